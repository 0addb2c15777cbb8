#include "emu/run.h"

#include "emu/complain.h"
#include "emu/session.h"
#include "emu/throttle.h"

/* Short enough to keep a throttled run smooth and its output prompt. */
enum {
    SLICE_MS = 20
};

int run_batch(const struct options *options)
{
    struct problem problem;
    struct session *session = session_open(options, &problem);
    if (!session) {
        (void)complain("%s", problem.text);
        return EXIT_BAD_CALL;
    }

    struct throttle throttle;
    throttle_start(&throttle, options->speed, session_seconds(session));
    while (session_run(session, clock_from_ms(&session->machine->clock, SLICE_MS)))
        throttle_wait(&throttle, session_seconds(session));
    return session_close(session);
}

int run_command(int argc, char **argv)
{
    struct options options;
    return options_parse(&options, FRONT_END_BATCH, argc, argv) ? run_batch(&options)
                                                                : EXIT_BAD_CALL;
}
