/* tcp: and exec:, an instrument on a plain stream. A line feed stands for EOI, outside blocks. */
#include "emu/bridges/link.h"
#include "emu/bridges/target.h"
#include "emu/bridges/targets/framer.h"

#define READ_SECONDS 0.02

enum {
    SCPI_PORT = 5025,
    MESSAGE_AVAILABLE = 0x10, /* in the status byte of IEEE 488.2 */
    MOST_CHUNKS_DISCARDED = 1024
};

struct stream {
    struct link link;
    struct framer framer;
};

static bool create_tcp(void *target, const char *where, struct target_place place,
                       struct problem *problem)
{
    (void)place;
    return link_to_host(&((struct stream *)target)->link, where, SCPI_PORT, problem);
}

static bool create_exec(void *target, const char *where, struct target_place place,
                        struct problem *problem)
{
    (void)place;
    link_to_command(&((struct stream *)target)->link, where);
    return *where || problem_set(problem, "expected a command");
}

static bool connect_stream(void *target, struct problem *problem)
{
    struct stream *stream = target;
    stream->framer = (struct framer){0};
    queue_clear(&stream->link.input);
    return link_connect(&stream->link, problem);
}

static void discard_input(struct stream *stream, struct problem *problem)
{
    struct queue *input = &stream->link.input;
    bool is_in_block = framer_in_block(&stream->framer);
    unsigned chunks = 0;
    do
        queue_clear(input);
    while (chunks++ < MOST_CHUNKS_DISCARDED &&
           link_fill(&stream->link, is_in_block ? READ_SECONDS : 0, problem) &&
           queue_size(input) > 0);
    stream->framer = (struct framer){0};
}

static bool write_message(struct stream *stream, struct message *message, struct problem *problem)
{
    struct bytes *data = &message->data;
    if (stream->framer.state != FRAMER_AT_START)
        discard_input(stream, problem);
    /* Some instruments hang up when idle. Nothing is lost by calling again now. */
    if (!link_fill(&stream->link, 0, problem) && !link_connect(&stream->link, problem))
        return false;
    if (message->end && data->data[data->size - 1] != '\n')
        bytes_append_byte(data, '\n');
    return link_send(&stream->link, data->data, data->size, problem);
}

static enum outcome read_message(struct stream *stream, struct message *message,
                                 struct problem *problem)
{
    struct queue *input = &stream->link.input;
    if (queue_size(input) == 0 && !link_fill(&stream->link, READ_SECONDS, problem))
        return OUTCOME_LOST;
    while (queue_size(input) > 0 && !message->end) {
        uint8_t byte = queue_take(input);
        message->end = byte == '\n' && !framer_in_block(&stream->framer);
        framer_take(&stream->framer, byte);
        bytes_append_byte(&message->data, byte);
    }
    if (message->end)
        stream->framer = (struct framer){0};
    return message->data.size > 0 ? OUTCOME_DONE : OUTCOME_SILENT;
}

static enum outcome perform(void *target, struct message *message, struct problem *problem)
{
    struct stream *stream = target;
    switch (message->kind) {
    case MESSAGE_WRITE:
        return write_message(stream, message, problem) ? OUTCOME_DONE : OUTCOME_LOST;
    case MESSAGE_READ:
        return read_message(stream, message, problem);
    case MESSAGE_POLL:
        if (queue_size(&stream->link.input) == 0 && !link_fill(&stream->link, 0, problem))
            return OUTCOME_LOST;
        message->status = queue_size(&stream->link.input) > 0 ? MESSAGE_AVAILABLE : 0;
        return OUTCOME_DONE;
    case MESSAGE_CLEAR:
        discard_input(stream, problem);
        return OUTCOME_DONE;
    case MESSAGE_TRIGGER:
        (void)problem_set(problem, "a stream cannot carry TRIGGER; OUTPUT \"*TRG\" may do");
        return OUTCOME_REFUSED;
    default:
        return OUTCOME_DONE;
    }
}

static void disconnect(void *target)
{
    link_drop(&((struct stream *)target)->link);
}

static void destroy(void *target)
{
    link_free(&((struct stream *)target)->link);
}

const struct target_kind tcp_target = {
    .prefix = "tcp:",
    .size = sizeof(struct stream),
    .is_live = true,
    .create = create_tcp,
    .perform = perform,
    .connect = connect_stream,
    .disconnect = disconnect,
    .destroy = destroy,
};

const struct target_kind exec_target = {
    .prefix = "exec:",
    .size = sizeof(struct stream),
    .is_live = true,
    .create = create_exec,
    .perform = perform,
    .connect = connect_stream,
    .disconnect = disconnect,
    .destroy = destroy,
};
