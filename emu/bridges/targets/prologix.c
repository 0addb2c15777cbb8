/* prologix:, a Prologix or AR488 adapter on TCP or a serial device.
 *
 * A line that starts with ++ is for the adapter; any other is data, in which ESC protects CR, LF,
 * ESC and +. The adapter reports EOI by adding a byte of our choice to the reply. Data may hold
 * that byte too, so it counts only outside a block and when nothing follows it.
 */
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "emu/bridges/link.h"
#include "emu/bridges/target.h"
#include "emu/bridges/targets/framer.h"
#include "emu/throttle.h"
#include "peripherals/hpib/commands.h"

#define SETTINGS                                                                                   \
    "++mode 1\n++auto 0\n++eos 3\n++eoi 0\n++eot_enable 1\n++eot_char 4\n++read_tmo_ms 500\n"
#define ANSWER_SECONDS 0.9 /* read_tmo_ms, and time to travel */
#define QUIET_SECONDS  0.05
#define FINISH_SECONDS 5.0

enum {
    USUAL_PORT = 1234,
    EOT = 4,
    ESC = 27,
    LONGEST_DATA_LINE = 100, /* an AR488 mishandles one that fills its buffer */
    LINE_SIZE = 128,
    GREETINGS = 4 /* an Arduino restarts when its port is opened */
};

struct prologix {
    struct link link;
    bool is_addressed;
    unsigned address, secondary;
    bool sends_eoi;

    bool is_reading; /* the adapter may send more, until `reading_ends` */
    double reading_ends;
    struct framer framer;
    bool is_binary;
};

static bool create(void *target, const char *where, struct target_place place,
                   struct problem *problem)
{
    struct link *link = &((struct prologix *)target)->link;
    (void)place;
    if (!strchr(where, '/'))
        return link_to_host(link, where, USUAL_PORT, problem);
    link_to_device(link, where);
    return true;
}

__attribute__((format(printf, 3, 4))) static bool
command(struct prologix *adapter, struct problem *problem, const char *format, ...)
{
    char line[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    return link_send(&adapter->link, line, strlen(line), problem);
}

static enum outcome query(struct prologix *adapter, const char *text, char answer[LINE_SIZE],
                          struct problem *problem)
{
    struct queue *input = &adapter->link.input;
    queue_clear(input);
    if (!command(adapter, problem, "%s\n", text))
        return OUTCOME_LOST;
    double deadline = host_seconds() + ANSWER_SECONDS;
    while (queue_size(input) == 0 || !memchr(queue_front(input), '\n', queue_size(input))) {
        if (host_seconds() > deadline || queue_size(input) >= LINE_SIZE)
            return OUTCOME_SILENT;
        if (!link_fill(&adapter->link, deadline - host_seconds(), problem))
            return OUTCOME_LOST;
    }
    (void)snprintf(answer, LINE_SIZE, "%.*s", (int)queue_size(input), queue_front(input));
    queue_clear(input);
    return OUTCOME_DONE;
}

static enum outcome query_status(struct prologix *adapter, const char *text, unsigned max,
                                 struct message *message, struct problem *problem)
{
    char answer[LINE_SIZE];
    enum outcome outcome = query(adapter, text, answer, problem);
    if (outcome != OUTCOME_DONE)
        return outcome;
    unsigned long status = strtoul(answer, NULL, 10);
    message->status = (uint8_t)status;
    if (isdigit((unsigned char)*answer) && status <= max)
        return OUTCOME_DONE;
    (void)problem_set(problem, "the adapter's answer to %s makes no sense", text);
    return OUTCOME_LOST;
}

static bool connect_adapter(void *target, struct problem *problem)
{
    struct prologix *adapter = target;
    char version[LINE_SIZE] = "";
    *adapter = (struct prologix){.link = adapter->link};
    if (!link_connect(&adapter->link, problem))
        return false;
    enum outcome outcome = OUTCOME_SILENT;
    for (unsigned i = 0; i < GREETINGS && outcome == OUTCOME_SILENT; i++)
        outcome = query(adapter, "++ver", version, problem);
    if (outcome == OUTCOME_SILENT)
        return problem_set(problem, "no adapter answers ++ver");
    /* A Prologix would store every change of address in its EEPROM. To an AR488, the same command
     * means "store now". */
    return outcome == OUTCOME_DONE && command(adapter, problem, "%s" SETTINGS,
                                              strstr(version, "Prologix") ? "++savecfg 0\n" : "");
}

static bool is_addressed(const struct prologix *adapter, const struct message *message)
{
    return adapter->is_addressed && adapter->address == message->address &&
           adapter->secondary == message->secondary;
}

static bool address(struct prologix *adapter, const struct message *message,
                    struct problem *problem)
{
    if (is_addressed(adapter, message))
        return true;
    adapter->is_addressed = true;
    adapter->address = message->address;
    adapter->secondary = message->secondary;
    if (message->secondary == NO_SECONDARY)
        return command(adapter, problem, "++addr %u\n", message->address);
    return command(adapter, problem, "++addr %u %u\n", message->address,
                   HPIB_SECONDARY + message->secondary);
}

/* Writing ------------------------------------------------------------------------------------ */

static bool write_line(struct prologix *adapter, const uint8_t *data, size_t size, bool end,
                       struct problem *problem)
{
    uint8_t line[2 * LONGEST_DATA_LINE + 1];
    size_t length = 0;
    if (end != adapter->sends_eoi && !command(adapter, problem, "++eoi %d\n", end))
        return false;
    adapter->sends_eoi = end;
    for (size_t i = 0; i < size; i++) {
        if (data[i] == '\r' || data[i] == '\n' || data[i] == ESC || data[i] == '+')
            line[length++] = ESC;
        line[length++] = data[i];
    }
    line[length++] = '\n';
    return link_send(&adapter->link, line, length, problem);
}

static bool write_message(struct prologix *adapter, const struct message *message,
                          struct problem *problem)
{
    for (size_t at = 0; at < message->data.size; at += LONGEST_DATA_LINE) {
        size_t left = message->data.size - at;
        bool is_last = left <= LONGEST_DATA_LINE;
        if (!write_line(adapter, message->data.data + at, is_last ? left : LONGEST_DATA_LINE,
                        is_last && message->end, problem))
            return false;
    }
    return true;
}

/* Reading ------------------------------------------------------------------------------------ */

static void take_byte(struct prologix *adapter, struct message *message)
{
    uint8_t byte = queue_take(&adapter->link.input);
    adapter->is_binary = adapter->is_binary ||
                         (!framer_in_block(&adapter->framer) && !isprint(byte) && !isspace(byte));
    framer_take(&adapter->framer, byte);
    bytes_append_byte(&message->data, byte);
}

/* With at most two bytes left: whether the last of them could be the adapter's mark. */
static bool ends_in_mark(const struct prologix *adapter)
{
    const struct queue *input = &adapter->link.input;
    struct framer framer = adapter->framer;
    size_t size = queue_size(input);
    if (size == 2)
        framer_take(&framer, *queue_front(input));
    return size > 0 && queue_front(input)[size - 1] == EOT && !framer_in_block(&framer);
}

static enum outcome end_reading(struct prologix *adapter, struct message *message)
{
    struct queue *input = &adapter->link.input;
    bool is_marked = ends_in_mark(adapter);
    while (queue_size(input) > (is_marked ? 1U : 0U))
        take_byte(adapter, message);
    queue_clear(input);
    message->end = is_marked && message->data.size > 0;
    adapter->is_reading = !is_marked && host_seconds() < adapter->reading_ends;
    return message->data.size > 0 ? OUTCOME_DONE : OUTCOME_SILENT;
}

/* The last two bytes are held back until it is known whether they are a byte with EOI. */
static enum outcome go_on_reading(struct prologix *adapter, struct message *message,
                                  struct problem *problem)
{
    struct queue *input = &adapter->link.input;
    while (message->data.size < LINK_CHUNK) {
        size_t held = queue_size(input);
        if (held == 2 && *queue_front(input) == '\n' && !adapter->is_binary &&
            ends_in_mark(adapter))
            return end_reading(adapter, message);
        double patience = held > 0 ? QUIET_SECONDS : adapter->reading_ends - host_seconds();
        if (!link_fill(&adapter->link, patience, problem))
            return OUTCOME_LOST;
        if (queue_size(input) == held)
            return end_reading(adapter, message);
        adapter->reading_ends = host_seconds() + ANSWER_SECONDS;
        while (queue_size(input) > 2)
            take_byte(adapter, message);
    }
    return OUTCOME_DONE;
}

/* The rest of a reply must not be taken for the answer to something else. */
static bool finish_reading(struct prologix *adapter, struct problem *problem)
{
    struct message rest = {0};
    double deadline = host_seconds() + FINISH_SECONDS;
    bool good = true;
    while (good && adapter->is_reading && host_seconds() < deadline) {
        rest.data.size = 0;
        good = go_on_reading(adapter, &rest, problem) != OUTCOME_LOST;
    }
    bytes_free(&rest.data);
    return good && (!adapter->is_reading || problem_set(problem, "a device never stops talking"));
}

static enum outcome start_reading(struct prologix *adapter, struct message *message,
                                  struct problem *problem)
{
    if (!command(adapter, problem, "++read eoi\n"))
        return OUTCOME_LOST;
    adapter->is_reading = true;
    adapter->reading_ends = host_seconds() + ANSWER_SECONDS;
    adapter->framer = (struct framer){0};
    adapter->is_binary = false;
    return go_on_reading(adapter, message, problem);
}

static enum outcome perform(void *target, struct message *message, struct problem *problem)
{
    static const char *const orders[MESSAGE_CONNECT] = {
        [MESSAGE_CLEAR] = "clr",   [MESSAGE_TRIGGER] = "trg",         [MESSAGE_LOCAL] = "loc",
        [MESSAGE_LOCKOUT] = "llo", [MESSAGE_INTERFACE_CLEAR] = "ifc",
    };
    struct prologix *adapter = target;
    if (message->kind == MESSAGE_REMOTE) /* the adapter keeps REN true */
        return OUTCOME_DONE;
    if (adapter->is_reading && message->kind == MESSAGE_READ && is_addressed(adapter, message))
        return go_on_reading(adapter, message, problem);
    if (adapter->is_reading && message->kind == MESSAGE_SRQ &&
        (host_seconds() < adapter->reading_ends || queue_size(&adapter->link.input) > 0))
        return OUTCOME_SILENT;
    if (!finish_reading(adapter, problem))
        return OUTCOME_LOST;
    if (message->kind == MESSAGE_SRQ)
        return query_status(adapter, "++srq", 1, message, problem);
    if (message->kind != MESSAGE_INTERFACE_CLEAR && !address(adapter, message, problem))
        return OUTCOME_LOST;
    if (message->kind == MESSAGE_READ)
        return start_reading(adapter, message, problem);
    if (message->kind == MESSAGE_POLL)
        return query_status(adapter, "++spoll", UINT8_MAX, message, problem);
    bool sent = message->kind == MESSAGE_WRITE
                    ? write_message(adapter, message, problem)
                    : command(adapter, problem, "++%s\n", orders[message->kind]);
    return sent ? OUTCOME_DONE : OUTCOME_LOST;
}

static void disconnect(void *target)
{
    link_drop(&((struct prologix *)target)->link);
}

static void destroy(void *target)
{
    link_free(&((struct prologix *)target)->link);
}

const struct target_kind prologix_target = {
    .prefix = "prologix:",
    .size = sizeof(struct prologix),
    .is_live = true,
    .can_be_bus = true,
    .carries_srq = true,
    .create = create,
    .perform = perform,
    .connect = connect_adapter,
    .disconnect = disconnect,
    .destroy = destroy,
};
