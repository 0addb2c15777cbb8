/* The host card's file requests, answered by hp9k's own service. */
#include "emu/volumes/volumes.h"

#include <string.h>

#include "basic/drivers/hostcard.h"
#include "disks/text/program.h"
#include "tests/native/native.h"

static struct text program;
static struct volumes *volumes;

/* Text that hp9k would refuse as a whole leaves the program empty. */
static void read_program(FILE *file)
{
    struct bytes contents = {0};
    struct problem problem;

    for (int c; file && (c = getc(file)) != EOF;)
        bytes_append_byte(&contents, (uint8_t)c);
    if (text_decode(&program, "program", contents.data, contents.size, TEXT_DETECT, &problem))
        program_tidy(&program, "program", &problem);
    bytes_free(&contents);
}

void native_volumes_open(const struct native_session *session)
{
    const struct volume_settings settings = {.program = &program,
                                             .folder = native_option("--folder"),
                                             .without_folder = true,
                                             .messages = session->diagnostics};
    struct problem problem;

    read_program(session->program);
    volumes = volumes_open(&settings, &problem);
}

void native_volumes_close(void)
{
    volumes_close(volumes);
    text_free(&program);
}

enum hostcard_status hostcard_call(uint16_t request, struct hostcard_message *message)
{
    struct hostcard_mailbox mailbox = {.request = request,
                                       .length = (uint16_t)message->send_length};

    message->reply_length = 0;
    if (!volumes || request >> 8 != HOSTCARD_SERVICE_FILES)
        return HOSTCARD_UNKNOWN;
    memcpy(mailbox.args, message->args, sizeof mailbox.args);
    if (mailbox.length)
        memcpy(mailbox.data, message->send, mailbox.length);

    const struct hostcard_service service = volumes_service(volumes);
    const enum hostcard_status status = service.serve(service.context, &mailbox);
    memcpy(message->args, mailbox.args, sizeof mailbox.args);
    message->reply_length = mailbox.reply_length < message->reply_capacity
                                ? mailbox.reply_length
                                : message->reply_capacity;
    if (message->reply_length)
        memcpy(message->reply, mailbox.data, message->reply_length);
    return status;
}
