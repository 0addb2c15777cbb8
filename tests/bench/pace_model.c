/* pace-model SHORTER LONGER: prints how many more times the second program is charged each cost of
 * costs.def than the first. They run on the native kernel, with some costs at 1 and the rest at 0.
 */
#include <stdlib.h>

#include "basic/pace/pace.h"
#include "tests/native/native.h"

static uint64_t charges(const char *program, size_t first, size_t end)
{
    for (size_t row = 0; row < pace_cost_count; row++)
        pace_costs[row] = row >= first && row < end;
    pace_owed = 0;
    const uint64_t before = native_padded_ticks();
    struct native_session session = {.program = fopen(program, "r"), .diagnostics = stderr};
    if (!session.program || native_run(&session) != NATIVE_DONE)
        exit(NATIVE_ERROR);
    fclose(session.program);
    return native_padded_ticks() - before + pace_owed;
}

static uint64_t extra_charges(char *const *programs, size_t first, size_t end)
{
    return charges(programs[1], first, end) - charges(programs[0], first, end);
}

/* Shares out the charges of some rows by halving, which is quick because most rows have none. */
static void print_rows(char *const *programs, size_t first, size_t end, uint64_t total)
{
    if (end - first == 1) {
        printf("%llu\n", (unsigned long long)total);
        return;
    }
    const size_t middle = (first + end) / 2;
    const uint64_t in_first_half = total ? extra_charges(programs, first, middle) : 0;
    print_rows(programs, first, middle, in_first_half);
    print_rows(programs, middle, end, total - in_first_half);
}

int main(int count, char **arguments)
{
    if (count != 3)
        return NATIVE_BAD_CALL;
    char *const *programs = arguments + 1;
    pace_is_on = true;
    print_rows(programs, 0, pace_cost_count, extra_charges(programs, 0, pace_cost_count));
    return NATIVE_DONE;
}
