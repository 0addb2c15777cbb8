/* pace-model PROGRAM: runs it on the native kernel once for each row of costs.def, with that cost
 * at 1 and the others at 0, and so prints how often each is charged. */
#include <stdlib.h>

#include "basic/runtime/pace.h"
#include "tests/native/native.h"

int main(int count, char **arguments)
{
    if (count != 2)
        return NATIVE_BAD_CALL;
    pace_is_on = true;
    for (size_t row = 0; row < pace_cost_count; row++) {
        memset(pace_costs, 0, pace_cost_count * sizeof *pace_costs);
        pace_costs[row] = 1;
        pace_owed = 0;
        const uint64_t before = native_padded_ticks();
        struct native_session session = {.program = fopen(arguments[1], "r"),
                                         .diagnostics = stderr};
        if (!session.program || native_run(&session) != NATIVE_DONE)
            return NATIVE_ERROR;
        fclose(session.program);
        printf("%llu\n", (unsigned long long)(native_padded_ticks() - before + pace_owed));
    }
    return NATIVE_DONE;
}
