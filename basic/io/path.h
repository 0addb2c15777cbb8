/* I/O paths: a stream, and the attributes that say how data crosses it.
 *
 * A path is what an @name stands for. The system printer, the display line and the device or
 * string that a single OUTPUT or ENTER names are paths too. Bytes written here are converted, given
 * parity and paired into words as the attributes ask; bytes read go the opposite way.
 */
#pragma once

#include "basic/io/stream.h"

enum {
    EOL_CAPACITY = 8,
    WIDTH_UNLIMITED = 0,
    PATH_EXHAUSTED = -1, /* from path_read_byte */
};

enum parity {
    PARITY_OFF,
    PARITY_EVEN,
    PARITY_ODD,
    PARITY_ONE,
    PARITY_ZERO,
};

struct string;

/* CONVERT: the table is a live string variable, or NULL. */
struct conversion {
    const struct string *table;
    bool by_pairs;
};

struct line_end {
    uint8_t bytes[EOL_CAPACITY];
    uint8_t length;
    bool with_end;     /* EOI goes with the last byte */
    uint16_t delay_ms; /* pause after it */
};

#define LINE_END_DEFAULT ((struct line_end){.bytes = "\r\n", .length = 2})

struct attributes {
    bool formatted; /* FORMAT ON */
    bool words;     /* WORD rather than BYTE */
    enum parity parity;
    struct conversion conversions[2]; /* by direction */
    struct line_end eol;
    uint16_t width; /* where PRINT folds its lines */
};

struct path {
    struct stream *stream;
    struct attributes attributes;
    struct path *echo;         /* gets what is printed here too, laid out to its own width */
    uint32_t column;           /* bytes written since the last EOL */
    enum error deferred_error; /* of a TRANSFER; reported at the next use */
    uint32_t records_ended;    /* by TRANSFERs, for WAIT FOR EOR */
    bool busy;                 /* a statement is using it */
    bool odd;                  /* that statement has moved an odd number of bytes */
    bool holds_back;           /* see path_hold_back */
    bool has_held;
    uint8_t held;
};

/* Gives the path the default attributes of its stream: FORMAT OFF for a file, else ON; CR LF. */
void path_init(struct path *path, struct stream *stream);
void path_restore_attributes(struct path *path);

/* Bracket a statement's use of the path. Beginning twice is error 174. */
void path_begin(struct path *path, enum direction direction);
void path_finish(struct path *path);
/* Finishes after an error, and raises none. */
void path_abandon(struct path *path);

void path_write(struct path *path, const void *bytes, size_t count);
void path_write_repeated(struct path *path, uint8_t byte, size_t count);
/* Sends the EOL attribute and goes back to column 0. */
void path_end_line(struct path *path);

/* EOI goes with a byte, so a statement that ends in END must keep its latest byte back until
 * path_send_end. */
void path_hold_back(struct path *path);
void path_send_end(struct path *path);

/* Whether a W field has to be preceded by a pad byte. */
bool path_is_misaligned(const struct path *path);
/* With the WORD attribute, completes a half-sent word with a null. */
void path_complete_word(struct path *path);

/* A byte, or PATH_EXHAUSTED. The stream's `ended` and `shortage` tell more. */
int path_read_byte(struct path *path);
/* Unformatted input, which has neither parity nor conversion: all the bytes, or an error. */
void path_read_exactly(struct path *path, void *into, size_t count);

/* Raises, once, the error that a TRANSFER ended with. */
void path_report_deferred_error(struct path *path);
