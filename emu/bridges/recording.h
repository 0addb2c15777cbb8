/* Recorded HP-IB traffic, as lines of text (docs/formats.md).
 *
 * A recording holds what the computer did and saw, not what the bridge did: bytes count as read
 * when the computer takes them, and a wait that came to nothing is a line too. So it replays the
 * same however the answers were timed or cut up.
 */
#pragma once

#include "emu/bridges/target.h"

#define RECORDING_TITLE "hp9k gpib "

enum {
    RECORDING_VERSION = 1,
    RECORDED_BYTES_PER_LINE = 256,
    WHOLE_BUS = 31 /* as the address of an SRQ */
};

struct entry {
    unsigned select_code;
    struct message message;
    bool unanswered; /* a poll; a read that was not answered has no data */
};

/* Appends its line, without a newline, and a NUL. */
void entry_format(const struct entry *entry, struct bytes *line);

/* The caller frees the entry's data, even after a failure. */
bool entry_parse(struct entry *entry, const char *line, struct problem *problem);

struct recording;

/* The file is left alone until `recording_begin`. */
struct recording *recording_new(const char *path);
bool recording_begin(struct recording *recording, struct problem *problem);

/* Bytes that continue the entry before are joined to it. */
void recording_add(struct recording *recording, const struct entry *entry);

/* Puts all that was added in the file. The next entry starts a line. */
void recording_flush(struct recording *recording);
bool recording_close(struct recording *recording, struct problem *problem);
