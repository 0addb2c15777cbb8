/* The lines of a program in a file of any kind, for GET, LOAD, LOADSUB and CAT. */
#pragma once

#include "basic/io/files/file.h"
#include "basic/io/stream.h"
#include "basic/lang/line.h"
#include "disks/prog/prog.h"

enum program_form {
    FORM_TEXT,   /* ASCII or HP-UX, for GET */
    FORM_STORED, /* PROG; or plain text in a folder, which is how old programs often survive */
    FORM_EITHER,
};

struct program_file {
    uint16_t type;
    uint8_t *contents; /* of a PROG file */
    uint32_t size;
    struct stream *stream; /* of text on a LIF volume; with neither, the host has the text */
    bool is_in_folder;     /* and is not the start-up program */
    uint32_t index;        /* of the line being given, from 0 */
};

typedef void program_file_user(struct program_file *program, void *data);

/* Opens a file, calls `use`, and closes it even if that raises an error. Error 58 for the wrong
 * type. A name in a folder may lack its .bas. */
void with_program_file(struct text specifier, enum program_form form, program_file_user *use,
                       void *data);
/* The same for the program on the host's command line. */
void with_startup_program(program_file_user *use, void *data);

/* Gives every line to `sink`. It may be called again. */
void program_file_read(struct program_file *program, prog_sink *sink, void *context);

static inline struct text prog_line_text(const struct prog_line *line)
{
    return (struct text){line->text, (uint16_t)line->length};
}

/* Parses the line being given. One that is refused is reported, on the system printer and to the
 * host, and sets *was_refused. It comes back as a comment, or as null if it has no usable number.
 */
struct line *program_file_parse(const struct program_file *program, const struct prog_line *source,
                                bool *was_refused);
void program_file_refuse(const struct program_file *program, struct text text,
                         struct syntax_fault fault);
/* The line as a comment, or null. */
struct line *line_as_comment(struct text text);

static inline bool is_line_number(int32_t number)
{
    return number >= 1 && number <= LINE_NUMBER_MAX;
}

/* Adds to the line's number and to those that it refers to; false if its own would be unusable. */
bool line_shift(struct line *line, int32_t shift);

/* The name that the line defines if it is a SUB or DEF FN; quick for most others. */
struct name *prog_line_defines(const struct prog_line *source);
