/* A session with somebody in front of it: all that the window and the terminal have in common.
 *
 * Input reaches the machine only as script commands, between its runs. That is why a recording of
 * those commands and their cycles replays exactly.
 */
#pragma once

#include "emu/desk/bindings.h"
#include "emu/script/recorder.h"
#include "emu/throttle.h"

#define DESK_FRAME_SECONDS (1.0 / 60)

enum {
    DESK_SLICE_MS = 10
};

/* Called after each slice of emulated time with what is sounding, or with NULL for silence. */
struct desk_listener {
    void (*listen)(void *context, const struct sound *sound);
    void *context;
};

struct desk {
    struct session *session; /* replaced by a restore */
    struct options options;  /* as at first */
    struct recorder recorder;
    struct desk_listener listener;

    struct throttle throttle;
    bool hurrying;
    double opened;
    double last_stirred; /* when the guest last did anything, or was given input */

    struct problem message;
    double message_until;
    char last_state[PATH_MAX];
    struct bytes names; /* of the files that a replaced session's options point to */
};

bool desk_open(struct desk *desk, const struct options *options, struct problem *problem);

/* Returns the exit status. */
int desk_close(struct desk *desk);

static inline bool desk_is_open(const struct desk *desk)
{
    return desk->session && !desk->session->over;
}

/* Runs the machine up to the present, but for no longer than a frame. Returns the seconds for
 * which the front end may then sleep, unless input comes. */
double desk_advance(struct desk *desk);

/* Whether the guest has been asleep for so long that only blinking changes its screen. */
bool desk_is_quiet(const struct desk *desk);

/* Carries out a line of script, and records it. A failure becomes the message. */
bool desk_do(struct desk *desk, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The same for a command that ends with text or a file's name, which this quotes. */
bool desk_do_with(struct desk *desk, const char *command, const char *text, size_t length);

/* UTF-8. */
void desk_type(struct desk *desk, const char *text);
void desk_paste(struct desk *desk, const char *text);

/* Both return the action if it is one for the front end. */
enum desk_action desk_press(struct desk *desk, struct chord chord);
enum desk_action desk_use(struct desk *desk, const struct binding *binding, unsigned modifiers);

/* Something to show for a few seconds. The message is UTF-8, and empty when there is none. */
void desk_say(struct desk *desk, const char *format, ...) __attribute__((format(printf, 2, 3)));
const char *desk_message(const struct desk *desk);
