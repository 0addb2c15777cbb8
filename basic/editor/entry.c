#include "basic/editor/entry.h"

#include "basic/console/console.h"
#include "basic/console/input_line.h"
#include "basic/console/status_lines.h"
#include "basic/editor/report.h"
#include "basic/lang/program.h"
#include "basic/lang/run.h"
#include "basic/runtime/heap.h"

void require_no_run(void)
{
    if (run_state() == RUN_RUNNING)
        raise_error(ERR_PROGRAM_RUNNING);
}

static void store(void *line)
{
    program_store(line);
}

uint16_t entry_store(struct text source, struct syntax_fault *fault)
{
    *fault = (struct syntax_fault){ERR_NONE, 0};
    struct line *line = line_parse(source, fault);
    if (!line)
        return 0;
    const uint16_t number = line->number;
    fault->error = run_state() == RUN_RUNNING ? ERR_PROGRAM_RUNNING : program_check_placement(line);
    if (fault->error == ERR_NONE)
        fault->error = error_catch(store, line);
    else
        heap_free(line);
    return fault->error == ERR_NONE ? number : 0;
}

uint16_t entry_submit(void)
{
    uint8_t bytes[CONSOLE_LINE_MAX];
    struct builder copy = BUILDER(bytes);
    build_text(&copy, input_line_text());
    const struct text source = built_text(&copy);

    input_line_remember(source);
    input_line_clear();
    input_line_draw();
    message_clear();
    if (text_trim(source).length == 0)
        return 0;
    printall_copy((const char *)bytes, source.length);

    struct syntax_fault fault = {ERR_NONE, 0};
    enum error error = ERR_NONE;
    uint16_t stored = 0;
    if (text_is_program_line(source))
        stored = entry_store(source, &fault);
    else
        error = run_command(source, &fault);
    if (fault.error != ERR_NONE) {
        error = fault.error;
        input_line_set(source, fault.column);
    }
    report_error(error, 0);
    return stored;
}
