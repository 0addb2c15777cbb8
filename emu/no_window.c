/* Takes the place of window/ in a build without SDL2. */
#include "emu/window/window.h"

#include <stdlib.h>

static bool refuse(struct problem *problem)
{
    return problem_set(problem, "this hp9k was built without SDL2");
}

struct window *window_create(struct problem *problem)
{
    if (getenv("DISPLAY") || getenv("WAYLAND_DISPLAY"))
        (void)refuse(problem);
    return NULL;
}

bool window_run(struct window *window, struct desk *desk, struct problem *problem)
{
    (void)window;
    (void)desk;
    return refuse(problem);
}

void window_destroy(struct window *window)
{
    (void)window;
}
