#include "emu/host_service.h"

#include <string.h>

#include "emu/bridges/bridges.h"
#include "emu/dialect_hint.h"
#include "peripherals/hostcard.h"

enum {
    ERROR_LINES_REFUSED = 68
};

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
    if (session->options.front_end == FRONT_END_BATCH && !session->options.script)
        mailbox->args[0] |= HOSTCARD_FLAG_UNATTENDED;
    mailbox->args[1] = session->start_up.dialect;
    mailbox->args[2] = session->discs.count > 0 ? first->selector : 0;
    mailbox->args[3] = session->discs.count > 0 ? first->unit : 0;
    attendant_tell(session->attendant, HOSTCARD_STATE_RUNNING, 0);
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

/* In a run that nobody attends, a device that has been silent for so long stays silent. */
static void note_stall(struct session *session, unsigned select_code)
{
    if (session->options.front_end != FRONT_END_BATCH || session->options.script ||
        bridges_may_answer(session->bridges, select_code))
        return;
    (void)complain("the program waits for a device at select code %u, where nothing answers",
                   select_code);
    session_end(session, EXIT_LIMIT);
}

static void hint_at_dialect(const struct session *session, uint32_t error)
{
    if (error == ERROR_LINES_REFUSED && session->start_up.dialect == HOSTCARD_DIALECT_RMB &&
        looks_like_hp94(&session->start_up.program))
        (void)complain("this looks like a program for the HP-94: add --dialect hp94");
}

static enum hostcard_status serve(void *context, struct hostcard_mailbox *mailbox)
{
    struct session *session = context;
    switch (mailbox->request) {
    case HOSTCARD_SETTINGS:
        give_settings(session, mailbox);
        return HOSTCARD_OK;
    case HOSTCARD_TAKEN:
        session->start_up.flags &= ~(uint32_t)(HOSTCARD_FLAG_PROGRAM | HOSTCARD_FLAG_RUN);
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
        hint_at_dialect(session, mailbox->args[1]);
        attendant_tell(session->attendant, (enum hostcard_state)mailbox->args[0], mailbox->args[1]);
        return HOSTCARD_OK;
    case HOSTCARD_STALLED:
        note_stall(session, mailbox->args[0]);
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
    hostcard_attach(session->machine->hostcard, HOSTCARD_SERVICE_FILES,
                    volumes_service(session->volumes));
}
