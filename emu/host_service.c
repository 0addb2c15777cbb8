#include "emu/host_service.h"

#include <string.h>

#include "disks/text/program.h"
#include "peripherals/hostcard.h"

static enum hostcard_status reply(struct hostcard_mailbox *mailbox, const void *text, size_t length)
{
    mailbox->reply_length = (uint16_t)(length < HOSTCARD_DATA_SIZE ? length : HOSTCARD_DATA_SIZE);
    if (length > 0)
        memcpy(mailbox->data, text, mailbox->reply_length);
    return HOSTCARD_OK;
}

static void give_settings(struct session *session, struct hostcard_mailbox *mailbox)
{
    const struct mounted_disc *first = &session->discs.mounted[0];
    mailbox->args[0] = session->start_up.flags;
    mailbox->args[1] = session->start_up.dialect;
    mailbox->args[2] = session->discs.count > 0 ? first->selector : 0;
    mailbox->args[3] = session->discs.count > 0 ? first->unit : 0;
    attendant_tell(session->attendant, HOSTCARD_STATE_RUNNING, 0);
}

static const struct text_line *program_line(const struct session *session, uint32_t number)
{
    const struct text *program = &session->start_up.program;
    return number - 1 < program->count ? &program->lines[number - 1] : NULL;
}

static enum hostcard_status give_program_line(const struct session *session,
                                              struct hostcard_mailbox *mailbox)
{
    const struct text_line *line = program_line(session, mailbox->args[0]);
    return line ? reply(mailbox, line->text, line->length) : HOSTCARD_END;
}

static void show_refused_line(const struct session *session, const struct hostcard_mailbox *mailbox)
{
    const struct text_line *line = program_line(session, mailbox->args[0]);
    size_t column = mailbox->args[1];
    (void)fflush(stdout);
    if (line && session->options.program) {
        (void)fprintf(stderr, "%s:%u:", session->options.program, line->number);
        if (column > 0 && column <= line->length + 1)
            (void)fprintf(stderr, "%zu:", program_source_column(line, column - 1));
        (void)fputc(' ', stderr);
    }
    print_diagnostic((const char *)mailbox->data, mailbox->length);
}

static enum hostcard_status give_input_line(const struct session *session,
                                            struct hostcard_mailbox *mailbox)
{
    struct bytes line = {0};
    enum hostcard_status status = attendant_read_input(session->attendant, &line)
                                      ? reply(mailbox, line.data, line.size)
                                      : HOSTCARD_END;
    bytes_free(&line);
    return status;
}

static enum hostcard_status serve(void *context, struct hostcard_mailbox *mailbox)
{
    struct session *session = context;
    switch (mailbox->request) {
    case HOSTCARD_SETTINGS:
        give_settings(session, mailbox);
        return HOSTCARD_OK;
    case HOSTCARD_PROGRAM_LINE:
        return give_program_line(session, mailbox);
    case HOSTCARD_REFUSED_LINE:
        show_refused_line(session, mailbox);
        return HOSTCARD_OK;
    case HOSTCARD_PRINT:
        for (unsigned i = 0; i < mailbox->length; i++)
            printout_put(&session->printout, mailbox->data[i]);
        return HOSTCARD_OK;
    case HOSTCARD_DIAGNOSTIC:
        print_diagnostic((const char *)mailbox->data, mailbox->length);
        return HOSTCARD_OK;
    case HOSTCARD_INPUT_LINE:
        return give_input_line(session, mailbox);
    case HOSTCARD_STATE:
        if (mailbox->args[0] > HOSTCARD_STATE_INPUT)
            return HOSTCARD_FAILED;
        attendant_tell(session->attendant, (enum hostcard_state)mailbox->args[0], mailbox->args[1]);
        return HOSTCARD_OK;
    case HOSTCARD_EXIT:
        session_end(session, (uint8_t)mailbox->args[0]);
        return HOSTCARD_OK;
    default:
        return HOSTCARD_UNKNOWN;
    }
}

void host_service_attach(struct session *session)
{
    hostcard_attach(session->machine->hostcard, HOSTCARD_SERVICE_SESSION,
                    (struct hostcard_service){serve, session});
}
