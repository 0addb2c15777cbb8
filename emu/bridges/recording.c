#include "emu/bridges/recording.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "machine/interfaces.h"
#include "peripherals/hpib/commands.h"

enum {
    LAST_SELECTOR = 3130,
    FIELD_SIZE = 64
};

static const char *const verbs[] = {
    [MESSAGE_WRITE] = "write", [MESSAGE_READ] = "read",       [MESSAGE_POLL] = "poll",
    [MESSAGE_CLEAR] = "clear", [MESSAGE_TRIGGER] = "trigger", [MESSAGE_REMOTE] = "remote",
    [MESSAGE_LOCAL] = "local", [MESSAGE_LOCKOUT] = "lockout", [MESSAGE_SRQ] = "srq",
};

static const char escaped[] = "\r\n\t\"\\";
static const char escapes[] = "rnt\"\\";

static bool has_data(const struct message *message)
{
    return message->kind == MESSAGE_WRITE || message->kind == MESSAGE_READ;
}

/* Formatting --------------------------------------------------------------------------------- */

static void append(struct bytes *line, const char *text)
{
    bytes_append(line, text, strlen(text));
}

static void append_number(struct bytes *line, const char *before, unsigned number)
{
    char field[FIELD_SIZE];
    (void)snprintf(field, sizeof field, "%s%u", before, number);
    append(line, field);
}

static void append_data(struct bytes *line, const struct message *message)
{
    append(line, " \"");
    for (size_t i = 0; i < message->data.size; i++) {
        uint8_t byte = message->data.data[i];
        const char *special = byte ? strchr(escaped, byte) : NULL;
        char field[FIELD_SIZE] = {(char)byte};
        if (special)
            (void)snprintf(field, sizeof field, "\\%c", escapes[special - escaped]);
        else if (byte < ' ' || byte > '~')
            (void)snprintf(field, sizeof field, "\\x%02X", byte);
        append(line, field);
    }
    append(line, message->end ? "\" end" : "\"");
}

void entry_format(const struct entry *entry, struct bytes *line)
{
    const struct message *message = &entry->message;
    char field[FIELD_SIZE];
    append_number(line, "",
                  message->address == WHOLE_BUS
                      ? entry->select_code
                      : entry->select_code * ADDRESSES_PER_SELECT_CODE + message->address);
    if (message->secondary != NO_SECONDARY)
        append_number(line, ".", message->secondary);
    append(line, " ");
    append(line, verbs[message->kind]);
    if (entry->unanswered) {
        append(line, " nothing");
    } else if (has_data(message) && message->data.size > 0) {
        append_data(line, message);
    } else if (message->kind == MESSAGE_SRQ) {
        (void)snprintf(field, sizeof field, " %s after %.3f", message->status ? "on" : "off",
                       message->seconds);
        append(line, field);
    } else if (message->kind == MESSAGE_POLL) {
        append_number(line, " ", message->status);
    }
    bytes_append_byte(line, '\0');
}

/* Parsing ------------------------------------------------------------------------------------ */

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t\r");
}

static bool take_word(const char **text, const char *word)
{
    const char *start = skip_blanks(*text);
    size_t length = strlen(word);
    if (strncmp(start, word, length) != 0 || isalnum((unsigned char)start[length]))
        return false;
    *text = start + length;
    return true;
}

static bool take_number(const char **text, unsigned max, unsigned *number)
{
    const char *start = skip_blanks(*text);
    char *end = NULL;
    unsigned long value = strtoul(start, &end, 10);
    *number = (unsigned)value;
    *text = end;
    return isdigit((unsigned char)*start) && value <= max;
}

static bool take_selector(const char **text, struct entry *entry)
{
    struct message *message = &entry->message;
    unsigned selector = 0;
    if (!take_number(text, LAST_SELECTOR, &selector))
        return false;
    bool is_bus = selector < ADDRESSES_PER_SELECT_CODE;
    entry->select_code = is_bus ? selector : selector / ADDRESSES_PER_SELECT_CODE;
    message->address = is_bus ? WHOLE_BUS : selector % ADDRESSES_PER_SELECT_CODE;
    if (!is_bus && message->address > HPIB_MAX_ADDRESS)
        return false;
    if (**text != '.')
        return true;
    ++*text;
    return take_number(text, NO_SECONDARY - 1, &message->secondary);
}

/* Returns what follows the escape, or NULL. */
static const char *take_escape(const char *text, struct bytes *data)
{
    const char *special = *text ? strchr(escapes, *text) : NULL;
    if (special) {
        bytes_append_byte(data, (uint8_t)escaped[special - escapes]);
        return text + 1;
    }
    if (text[0] != 'x' || !isxdigit((unsigned char)text[1]) || !isxdigit((unsigned char)text[2]))
        return NULL;
    bytes_append_byte(data, (uint8_t)strtoul((char[]){text[1], text[2], '\0'}, NULL, 16));
    return text + 3;
}

static bool take_data(const char **text, struct message *message)
{
    const char *at = skip_blanks(*text);
    if (*at++ != '"')
        return false;
    while (at && *at && *at != '"') {
        if (*at == '\\')
            at = take_escape(at + 1, &message->data);
        else
            bytes_append_byte(&message->data, (uint8_t)*at++);
    }
    if (!at || *at != '"')
        return false;
    *text = at + 1;
    message->end = take_word(text, "end");
    return message->data.size > 0;
}

static bool take_srq(const char **text, struct message *message)
{
    message->status = take_word(text, "on");
    if (!message->status && !take_word(text, "off"))
        return false;
    if (!take_word(text, "after"))
        return true;
    char *end = NULL;
    message->seconds = strtod(*text, &end);
    bool found = end != *text;
    *text = end;
    return found && isfinite(message->seconds) && message->seconds >= 0;
}

static bool take_details(const char **text, struct entry *entry)
{
    struct message *message = &entry->message;
    unsigned status = 0;
    if (message->kind == MESSAGE_SRQ)
        return take_srq(text, message);
    if (message->address == WHOLE_BUS)
        return false;
    if (message->kind == MESSAGE_READ || message->kind == MESSAGE_POLL)
        entry->unanswered = take_word(text, "nothing");
    if (entry->unanswered)
        return true;
    if (has_data(message))
        return take_data(text, message);
    bool good = message->kind != MESSAGE_POLL || take_number(text, UINT8_MAX, &status);
    message->status = (uint8_t)status;
    return good;
}

bool entry_parse(struct entry *entry, const char *line, struct problem *problem)
{
    struct message *message = &entry->message;
    *entry = (struct entry){.message.secondary = NO_SECONDARY};
    if (!take_selector(&line, entry))
        return problem_set(problem, "expected a selector, such as 722");
    while (message->kind <= MESSAGE_SRQ && !take_word(&line, verbs[message->kind]))
        message->kind++;
    if (message->kind > MESSAGE_SRQ)
        return problem_set(problem, "expected write, read, poll, clear, trigger, remote, local, "
                                    "lockout or srq");
    return (take_details(&line, entry) && *skip_blanks(line) == '\0') ||
           problem_set(problem, "this %s is not well formed", verbs[message->kind]);
}

/* Writing ------------------------------------------------------------------------------------ */

struct recording {
    const char *path;
    FILE *file;
    struct entry open; /* while it has data */
};

struct recording *recording_new(const char *path)
{
    struct recording *recording = allocate(sizeof *recording);
    recording->path = path;
    return recording;
}

bool recording_begin(struct recording *recording, struct problem *problem)
{
    recording->file = fopen(recording->path, "we");
    if (!recording->file)
        return problem_from_errno(problem, recording->path);
    (void)fprintf(recording->file, RECORDING_TITLE "%d\n", RECORDING_VERSION);
    return true;
}

static void write_line(const struct recording *recording, const struct entry *entry)
{
    struct bytes line = {0};
    entry_format(entry, &line);
    (void)fprintf(recording->file, "%s\n", (const char *)line.data);
    bytes_free(&line);
}

static void end_line(struct recording *recording)
{
    if (recording->open.message.data.size > 0)
        write_line(recording, &recording->open);
    bytes_free(&recording->open.message.data);
}

static bool continues(const struct entry *open, const struct entry *next)
{
    return open->select_code == next->select_code && open->message.kind == next->message.kind &&
           open->message.address == next->message.address && !open->message.end &&
           open->message.secondary == next->message.secondary &&
           open->message.data.size < RECORDED_BYTES_PER_LINE;
}

void recording_add(struct recording *recording, const struct entry *entry)
{
    const struct bytes *data = &entry->message.data;
    struct entry *open = &recording->open;
    if (data->size == 0) {
        end_line(recording);
        write_line(recording, entry);
    }
    for (size_t i = 0; i < data->size; i++) {
        if (open->message.data.size == 0 || !continues(open, entry)) {
            end_line(recording);
            *open = *entry;
            open->message.data = (struct bytes){0};
        }
        bytes_append_byte(&open->message.data, data->data[i]);
        open->message.end = entry->message.end && i == data->size - 1;
    }
}

void recording_flush(struct recording *recording)
{
    end_line(recording);
    (void)fflush(recording->file);
}

bool recording_close(struct recording *recording, struct problem *problem)
{
    bool good = true;
    if (recording->file) {
        recording_flush(recording);
        good = !ferror(recording->file);
        good = fclose(recording->file) == 0 && good;
    }
    if (!good)
        (void)problem_set(problem, "%s: could not be written", recording->path);
    free(recording);
    return good;
}
