/* Program text: each line is parsed, its listing must parse and list the same, and prerun must
 * either compile the whole or raise an error. */
#include <stdlib.h>

#include "basic/lang/prerun.h"
#include "basic/lang/program.h"
#include "basic/lang/run.h"
#include "basic/runtime/heap.h"
#include "tests/native/native.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_listing(const struct line *line)
{
    uint8_t first_bytes[LISTING_MAX];
    uint8_t second_bytes[LISTING_MAX];
    struct builder first = BUILDER(first_bytes);
    struct builder second = BUILDER(second_bytes);
    struct syntax_fault fault;
    line_list_exactly(line, &first);
    if (first.length > SOURCE_MAX)
        return;
    struct line *again = line_parse(built_text(&first), &fault);
    if (again)
        line_list_exactly(again, &second);
    if (!text_equal(built_text(&first), built_text(&second))) {
        fprintf(stderr, "listed: %.*s\nthen:   %.*s\n", first.length, first_bytes, second.length,
                second_bytes);
        abort();
    }
    heap_free(again);
}

static void enter_and_compile(void *data)
{
    struct text rest = *(const struct text *)data;
    while (rest.length) {
        const int32_t found = text_find(rest, TEXT("\n"));
        const uint16_t length = found < 0 ? rest.length : (uint16_t)found;
        struct syntax_fault fault;
        struct line *line = line_parse(text_slice(rest, 0, length), &fault);
        if (line) {
            check_listing(line);
            program_store(line);
        }
        rest = text_slice(rest, length + 1, rest.length);
    }
    prerun_program();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static unsigned runs;
    if (size >= UINT16_MAX)
        return 0;
    /* Names are never freed, so start afresh now and then. */
    if (runs++ % 1000 == 0)
        native_run(&(struct native_session){0});
    struct text source = {data, (uint16_t)size};
    error_catch(enter_and_compile, &source);
    program_delete(0, program_size());
    run_discard(RESET_SCRATCH_C);
    return 0;
}
