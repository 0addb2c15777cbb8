/* basic-native run PROGRAM [--keys FILE] [--max-seconds N] [--dump-alpha FILE]
 *
 * Other options of hp9k run are left to the stand-ins, or ignored.
 */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

#include "basic/drivers/display.h"
#include "tests/native/native.h"

static FILE *open_or_exit(const char *name, const char *mode)
{
    FILE *file = fopen(name, mode);
    if (!file) {
        perror(name);
        exit(NATIVE_BAD_CALL);
    }
    return file;
}

static void on_alarm(int signal_number)
{
    (void)signal_number;
    native_tick(); // NOLINT(bugprone-signal-handler): it stands for an interrupt
}

/* Lets timers expire under a program that never sleeps. */
static void start_ticking(void)
{
    const struct itimerval period = {{0, 1000}, {0, 1000}};
    signal(SIGVTALRM, on_alarm);
    setitimer(ITIMER_VIRTUAL, &period, NULL);
}

static void dump_alpha(FILE *file)
{
    for (unsigned row = 0; row < DISPLAY_ROWS; row++) {
        for (unsigned column = 0; column < display_columns(); column++)
            fputc((uint8_t)display_read(row, column), file);
        fputc('\n', file);
    }
    fclose(file);
}

int main(int count, char **arguments)
{
    if (count < 3 || strcmp(arguments[1], "run") != 0) {
        fputs("usage: basic-native run PROGRAM [options of hp9k run]\n", stderr);
        return NATIVE_BAD_CALL;
    }
    static struct native_session session;
    session = (struct native_session){.program = open_or_exit(arguments[2], "r"),
                                      .input = stdin,
                                      .output = stdout,
                                      .diagnostics = stderr,
                                      .options = arguments + 3};
    for (int i = 3; i + 1 < count; i++) {
        if (strcmp(arguments[i], "--keys") == 0)
            session.keys = open_or_exit(arguments[i + 1], "r");
        if (strcmp(arguments[i], "--max-seconds") == 0)
            session.max_seconds = (uint32_t)strtoul(arguments[i + 1], NULL, 10);
    }
    start_ticking();
    const enum native_status status = native_run(&session);
    if (native_option("--dump-alpha"))
        dump_alpha(open_or_exit(native_option("--dump-alpha"), "w"));
    return (int)status;
}
