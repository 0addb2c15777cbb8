/* replay:, which plays the instruments' part of a recording and checks the program's. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "emu/bridges/recording.h"
#include "peripherals/hpib/commands.h"

enum {
    LARGEST_RECORDING = 256 << 20,
    SHOWN_BYTES = RECORDED_BYTES_PER_LINE
};

struct replay {
    struct target_place place;
    struct bytes text; /* with a NUL for each newline */
    size_t next_line;
    unsigned line_number;

    bool has_entry;
    struct entry entry;
    size_t matched; /* of a write's bytes */
    bool srq_changed;
    bool srq;
};

static bool is_ours(const struct replay *replay, const struct entry *entry)
{
    unsigned address = entry->message.address;
    return entry->select_code == replay->place.select_code &&
           (address == WHOLE_BUS || (replay->place.addresses >> address & 1));
}

static const char *take_line(struct replay *replay)
{
    const char *line = (const char *)replay->text.data + replay->next_line;
    replay->next_line += strlen(line) + 1;
    replay->line_number++;
    return line + strspn(line, " \t\r");
}

/* On to the next entry for our addresses. */
static bool advance(struct replay *replay, struct problem *problem)
{
    replay->has_entry = false;
    replay->matched = 0;
    while (!replay->has_entry && replay->next_line < replay->text.size) {
        const char *line = take_line(replay);
        struct problem fault;
        if (*line == '\0' || *line == '#')
            continue;
        bytes_free(&replay->entry.message.data);
        if (!entry_parse(&replay->entry, line, &fault))
            return problem_set(problem, "line %u: %s", replay->line_number, fault.text);
        replay->has_entry = is_ours(replay, &replay->entry);
    }
    return true;
}

static bool rewind_replay(struct replay *replay, struct problem *problem)
{
    replay->next_line = replay->line_number = 0;
    const char *title = take_line(replay);
    if (strncmp(title, RECORDING_TITLE, strlen(RECORDING_TITLE)) != 0)
        return problem_set(problem, "is not a recording of --gpib-record");
    if (strtoul(title + strlen(RECORDING_TITLE), NULL, 10) != RECORDING_VERSION)
        return problem_set(problem, "was recorded by a later hp9k");
    return advance(replay, problem);
}

/* Every line is checked before the run starts. */
static bool create(void *target, const char *where, struct target_place place,
                   struct problem *problem)
{
    struct replay *replay = target;
    struct bytes *text = &replay->text;
    replay->place = place;
    if (!bytes_load(text, where, LARGEST_RECORDING, problem))
        return false;
    if (text->size == 0 || text->data[text->size - 1] != '\n')
        bytes_append_byte(text, '\n');
    for (size_t i = 0; i < text->size; i++)
        text->data[i] = text->data[i] == '\n' ? '\0' : text->data[i];
    bool good = rewind_replay(replay, problem);
    while (good && replay->has_entry)
        good = advance(replay, problem);
    return good && rewind_replay(replay, problem);
}

static void describe(const struct entry *entry, struct bytes *line)
{
    struct entry shown = *entry;
    struct bytes *data = &shown.message.data;
    shown.message.end = shown.message.end && data->size <= SHOWN_BYTES;
    data->size = data->size < SHOWN_BYTES ? data->size : SHOWN_BYTES;
    entry_format(&shown, line);
}

/* `actual` is NULL at the program's end. */
static enum outcome depart(const struct replay *replay, const struct message *actual,
                           struct problem *problem)
{
    struct bytes recorded = {0};
    struct bytes done = {0};
    if (replay->has_entry)
        describe(&replay->entry, &recorded);
    if (actual)
        describe(&(struct entry){replay->place.select_code, *actual, false}, &done);
    if (actual && actual->kind == MESSAGE_POLL)
        *strrchr((char *)done.data, ' ') = '\0'; /* it has no status yet */
    (void)problem_set(problem,
                      "the program departs from the recording at line %u\n"
                      "  recorded: %.440s\n  program:  %.440s",
                      replay->line_number, recorded.data ? (char *)recorded.data : "(the end)",
                      done.data ? (char *)done.data : "(the end)");
    bytes_free(&recorded);
    bytes_free(&done);
    return OUTCOME_DEPARTED;
}

/* Takes the changes of SRQ that come no later than this. */
static void pass_srq(struct replay *replay, double seconds, struct problem *problem)
{
    const struct message *recorded = &replay->entry.message;
    while (replay->has_entry && recorded->kind == MESSAGE_SRQ && recorded->seconds <= seconds) {
        replay->srq = recorded->status;
        replay->srq_changed = true;
        (void)advance(replay, problem);
    }
}

static bool is_next(struct replay *replay, const struct message *message, struct problem *problem)
{
    const struct message *recorded = &replay->entry.message;
    pass_srq(replay, INFINITY, problem);
    return replay->has_entry && recorded->kind == message->kind &&
           recorded->address == message->address && recorded->secondary == message->secondary;
}

/* Only the bytes and EOI count, not where writes were cut. */
static enum outcome check_write(struct replay *replay, const struct message *message,
                                struct problem *problem)
{
    const struct message *recorded = &replay->entry.message;
    struct message rest = *message;
    for (size_t i = 0; i < message->data.size; i++) {
        if (i % SHOWN_BYTES == 0)
            rest.data = (struct bytes){message->data.data + i, message->data.size - i, 0};
        if (!is_next(replay, message, problem))
            return depart(replay, &rest, problem);
        bool is_last = replay->matched == recorded->data.size - 1;
        if (recorded->data.data[replay->matched++] != message->data.data[i] ||
            (is_last && recorded->end) != (message->end && i == message->data.size - 1))
            return depart(replay, &rest, problem);
        if (is_last)
            (void)advance(replay, problem);
    }
    return OUTCOME_DONE;
}

static enum outcome perform(void *target, struct message *message, struct problem *problem)
{
    struct replay *replay = target;
    const struct message *recorded = &replay->entry.message;
    if (message->kind == MESSAGE_WRITE)
        return check_write(replay, message, problem);
    if (message->kind == MESSAGE_SRQ) {
        pass_srq(replay, message->seconds, problem);
        bool changed = replay->srq_changed;
        replay->srq_changed = false;
        message->status = replay->srq;
        return changed ? OUTCOME_DONE : OUTCOME_SILENT;
    }
    if (!is_next(replay, message, problem))
        return depart(replay, message, problem);
    enum outcome outcome = replay->entry.unanswered ? OUTCOME_SILENT : OUTCOME_DONE;
    if (recorded->data.size > 0)
        bytes_append(&message->data, recorded->data.data, recorded->data.size);
    message->end = recorded->end;
    message->status = recorded->status;
    if (message->status & HPIB_RQS)
        replay->srq_changed = false;
    (void)advance(replay, problem);
    return outcome;
}

static bool is_satisfied(void *target, struct problem *problem)
{
    struct replay *replay = target;
    pass_srq(replay, INFINITY, problem);
    return !replay->has_entry || depart(replay, NULL, problem) != OUTCOME_DEPARTED;
}

static void destroy(void *target)
{
    struct replay *replay = target;
    bytes_free(&replay->text);
    bytes_free(&replay->entry.message.data);
}

const struct target_kind replay_target = {
    .prefix = "replay:",
    .size = sizeof(struct replay),
    .can_be_bus = true,
    .carries_srq = true,
    .create = create,
    .perform = perform,
    .is_satisfied = is_satisfied,
    .destroy = destroy,
};
