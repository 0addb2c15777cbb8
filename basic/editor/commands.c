/* RUN, CONT, SCRATCH, LIST, DEL and SECURE. */
#include "basic/console/console.h"
#include "basic/console/input_line.h"
#include "basic/editor/editor.h"
#include "basic/editor/entry.h"
#include "basic/editor/listing.h"
#include "basic/editor/report.h"
#include "basic/lang/program.h"
#include "basic/lang/range.h"
#include "basic/lang/run.h"
#include "basic/runtime/heap.h"

static void run(struct value *operands)
{
    const struct line_reference *where = is_given(&operands[0]) ? &operands[0].line : NULL;
    require_no_run();
    run_start(where ? where->number : 0, where ? where->label : NULL);
}

static void resume(struct value *operands)
{
    require_no_run();
    run_continue(&operands[0]);
    editor_resume();
}

static void scratch_program(enum reset reason)
{
    run_discard(reason);
    program_delete(0, program_size());
}

static void scratch(struct value *operands)
{
    const struct text what = is_given(&operands[0]) ? operands[0].string : TEXT("");
    require_no_run();
    if (what.length == 0)
        scratch_program(RESET_SCRATCH);
    else if (text_is(what, "A") || text_is(what, "BIN"))
        scratch_program(RESET_SCRATCH_A);
    else if (text_is(what, "C"))
        run_discard(RESET_SCRATCH_C);
    else if (text_is(what, "R"))
        input_line_forget();
    else
        raise_error(ERR_BAD_SCRATCH);
}

static void show_available_memory(void)
{
    uint8_t bytes[CONSOLE_LINE_MAX];
    struct builder text = BUILDER(bytes);
    build_string(&text, "Available memory = ");
    build_integer(&text, (int32_t)heap_available());
    report_message(built_text(&text));
}

static void list(struct value *operands)
{
    const struct range range = range_of(&operands[1], LONE_TO_END);
    struct path *printer = listing_printer(&operands[0]);
    for (size_t index = range.first; index < range.end; index++) {
        uint8_t bytes[LISTING_MAX];
        struct builder listing = BUILDER(bytes);
        line_list(program_line(index), &listing);
        listing_print(printer, built_text(&listing));
    }
    show_available_memory();
}

/* A header may go only with its whole context, or its lines would join the context before. */
static void delete_lines(struct value *operands)
{
    require_no_run();
    const struct range range = range_of(operands, LONE_ALONE);
    if (range.first == range.end)
        return;
    if (range_splits_subprogram(range))
        raise_error(ERR_PARTIAL_CONTEXT);
    program_delete(range.first, range.end);
}

static void secure(struct value *operands)
{
    const struct range range = range_of(operands, LONE_ALONE);
    for (size_t index = range.first; index < range.end; index++)
        program_line(index)->is_secure = true;
}

static const struct keyword keywords[] = {
    {"RUN [%line]", .action = run, .flags = KEYBOARD_ONLY},
    {"CONT [%line]", .action = resume, .flags = KEYBOARD_ONLY},
    {"SCRATCH [%word]", .action = scratch, .flags = KEYBOARD_ONLY},
    {"LIST #%real[;%line[,%line]]", .action = list},
    {"LIST ^_[%line[,%line]]", .action = list},
    {"DEL %line[,%line]", .action = delete_lines, .flags = KEYBOARD_ONLY},
    {"SECURE [%line[,%line]]", .action = secure, .flags = KEYBOARD_ONLY},
};

const struct module commands_module = {KEYWORDS(keywords)};
