/* LOADSUB. The wanted lines are gathered first, so that a fault leaves the program as it was. */
#include "basic/io/files/program_file.h"
#include "basic/io/printer.h"
#include "basic/lang/module.h"
#include "basic/lang/prerun.h"
#include "basic/lang/program.h"
#include "basic/lang/run.h"
#include "basic/runtime/heap.h"

enum {
    ROUND_NUMBER = 10
};

struct gathering {
    struct program_file *program;
    const struct name *wanted; /* null for all */
    bool is_inside, was_found, was_refused;
    struct line **lines;
    size_t count, capacity;
    size_t appended;
};

static void gather_line(void *data, const struct prog_line *source)
{
    struct gathering *gathering = data;
    const struct name *header = prog_line_defines(source);

    if (header) {
        gathering->is_inside =
            !gathering->wanted || (header == gathering->wanted && !gathering->was_found);
        gathering->was_found |= gathering->is_inside;
    }
    if (!gathering->is_inside)
        return;
    if (gathering->count == gathering->capacity) {
        const size_t larger = 2 * gathering->capacity + 64;

        gathering->lines = heap_resize(gathering->lines, larger * sizeof(struct line *));
        gathering->capacity = larger;
    }

    struct line *line = program_file_parse(gathering->program, source, &gathering->was_refused);
    if (line)
        gathering->lines[gathering->count++] = line;
}

static void gather_and_append(void *data)
{
    struct gathering *gathering = data;

    program_file_read(gathering->program, gather_line, gathering);
    if (gathering->was_refused)
        raise_error(ERR_GET_SYNTAX);
    if (gathering->count == 0)
        return;

    /* They start at the next round number, and keep their spacing. */
    const int32_t last = program_size() ? program_line(program_size() - 1)->number : 0;
    const int32_t shift = (last / ROUND_NUMBER + 1) * ROUND_NUMBER - gathering->lines[0]->number;
    for (size_t i = 0; i < gathering->count; i++)
        if (!line_shift(gathering->lines[i], shift) ||
            (i > 0 && gathering->lines[i]->number <= gathering->lines[i - 1]->number))
            raise_error(ERR_RENUMBER);
    while (gathering->appended < gathering->count)
        program_append(gathering->lines[gathering->appended++]);
}

/* Tells whether the file had it. */
static bool append_subprograms(struct program_file *program, const struct name *wanted)
{
    struct gathering gathering = {.program = program, .wanted = wanted};
    const enum error error = error_catch(gather_and_append, &gathering);

    for (size_t i = gathering.appended; i < gathering.count; i++)
        heap_free(gathering.lines[i]);
    heap_free(gathering.lines);
    if (error != ERR_NONE)
        raise_error(error);
    return gathering.was_found;
}

static void append_named(struct program_file *program, void *data)
{
    const struct value *name = data;

    if (!append_subprograms(program, is_given(name) ? name->name : NULL) && is_given(name))
        raise_error(ERR_NO_SUBPROGRAM);
}

static void loadsub(struct value *operands)
{
    with_program_file(operands[1].string, FORM_STORED, append_named, &operands[0]);
    if (run_state() != RUN_STOPPED)
        prerun_subprograms();
}

struct search {
    struct program_file *program;
    size_t line;
    bool any_missing;
};

struct earlier_call {
    const struct name *name;
    bool is_found;
};

static bool is_call(const struct mention *mention)
{
    return (mention->kind == MENTION_SUB || mention->kind == MENTION_FUNCTION) &&
           !mention->is_definition;
}

static void note_earlier_call(const struct mention *mention, void *data)
{
    struct earlier_call *call = data;

    call->is_found |= is_call(mention) && mention->name == call->name;
}

static void satisfy(const struct mention *mention, void *data)
{
    static const char heading[] = "UNDEFINED FUNCTIONS AND SUBS:";
    struct search *search = data;
    struct earlier_call call = {mention->name, false};

    if (!is_call(mention) || program_find_subprogram(mention->name) < program_size())
        return;
    for (size_t index = 0; index < search->line; index++)
        line_mentions(program_line(index), note_earlier_call, &call);
    if (call.is_found || append_subprograms(search->program, mention->name))
        return;
    if (!search->any_missing) {
        printer_line(printer_system(), heading, sizeof heading - 1);
        printer_line(printer_system(), "", 0);
    }
    search->any_missing = true;
    printer_line(printer_system(), mention->name->spelling, mention->name->length);
}

/* The lines that are appended are searched in their turn. */
static void append_needed(struct program_file *program, void *unused)
{
    struct search search = {.program = program};

    (void)unused;
    program_changed();
    for (; search.line < program_size(); search.line++)
        line_mentions(program_line(search.line), satisfy, &search);
    if (search.any_missing)
        raise_error(ERR_NO_SUBPROGRAM);
}

static void loadsub_needed(struct value *operands)
{
    if (run_state() == RUN_RUNNING)
        raise_error(ERR_PROGRAM_RUNNING);
    with_program_file(operands[0].string, FORM_STORED, append_needed, NULL);
}

static const struct keyword keywords[] = {
    {"LOADSUB FROM %string", .action = loadsub_needed, .flags = KEYBOARD_ONLY},
    {"LOADSUB <ALL^_|%context> FROM %string", .action = loadsub},
};

const struct module loadsub_module = {KEYWORDS(keywords)};
