/* Text as people save it, turned into lines of Roman-8. All text enters hp9k here: programs,
 * typed keys, scripts and standard input.
 *
 * Understood: UTF-8, UTF-16 and UTF-32, with or without a byte-order mark; Roman-8 and
 * Windows-1252; LF, CR LF or CR; a final Ctrl-Z, NUL padding or no last newline; and the records
 * of a LIF ASCII file, bare or behind a header that disks/typed_file.h knows.
 */
#pragma once

#include <stdio.h>

#include "disks/bytes.h"

enum {
    TEXT_LIMIT = 16 * 1024 * 1024, /* bytes in a file */
    TEXT_LINE_LIMIT = 32767,       /* characters in a line */
};

enum text_encoding {
    TEXT_DETECT,
    TEXT_UTF8,
    TEXT_ROMAN8,
    TEXT_WINDOWS_1252,
    TEXT_UTF16_LITTLE,
    TEXT_UTF16_BIG,
    TEXT_UTF32_LITTLE,
    TEXT_UTF32_BIG,
};

/* The value of the option --encoding: utf-8, roman8 or windows-1252. */
bool text_encoding_named(const char *name, enum text_encoding *encoding);

struct text_line {
    char *text; /* with a NUL after it; it may hold others */
    size_t length;
    uint32_t number; /* in the file, from 1 */
    char *original;  /* the line before disks/text/program.h changed it, or null */
};

struct text {
    struct text_line *lines;
    size_t count;
    /* Not a failure, but the user must see it: a guessed encoding, or a lost character. */
    struct problem notice;
};

/* Blank lines and tabs are kept. `name` is for messages. On failure there is nothing to free. */
bool text_decode(struct text *text, const char *name, const uint8_t *data, size_t size,
                 enum text_encoding encoding, struct problem *problem);
bool text_load(struct text *text, const char *path, enum text_encoding encoding,
               struct problem *problem);
/* Adds the records of a LIF ASCII file. Those before a fault stay. */
bool text_from_records(struct text *text, const char *name, const uint8_t *data, size_t size,
                       struct problem *problem);
/* Adds a copy of a line; a text may start as {0}. */
void text_append(struct text *text, const char *line, size_t length, uint32_t number);
void text_free(struct text *text);

/* For a pipe or terminal: the same decoding, reading no further than each line's end.
 * Start it as {.file = stdin, .name = "standard input", .encoding = ...}. */
struct text_reader {
    FILE *file;
    const char *name;
    enum text_encoding encoding;
    struct problem notice; /* set once at most; the caller may show it and leave it there */
    uint32_t number;       /* of the line last read */
    bool after_return;
    bool ended;
    uint8_t ahead[4]; /* read in looking for a byte-order mark */
    uint8_t ahead_count;
};

/* Replaces `line` with the next one, cut just past TEXT_LINE_LIMIT; false at the end. */
bool text_read_line(struct text_reader *reader, struct bytes *line);
