#include "emu/window/window.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "emu/window/input.h"

#define QUIET_DRAWING_SECONDS 0.25 /* often enough for the cursor's blinking */

struct window {
    struct sdl sdl;
};

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

/* Without a display, SDL falls back on drivers that show nothing. */
static bool start_video(const struct sdl *sdl, struct problem *problem)
{
    (void)sdl->SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    if (sdl->Init(SDL_INIT_VIDEO) != 0)
        return sdl_problem(sdl, problem);
    const char *driver = sdl->GetCurrentVideoDriver();
    if (is_set("SDL_VIDEODRIVER") ||
        (strcmp(driver, "offscreen") != 0 && strcmp(driver, "dummy") != 0)) {
        sdl->EnableScreenSaver();
        return true;
    }
    sdl->Quit();
    return problem_set(problem, "the display cannot be opened");
}

struct window *window_create(struct problem *problem)
{
    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") && !is_set("SDL_VIDEODRIVER"))
        return NULL;
    struct window *window = allocate(sizeof *window);
    if (sdl_load(&window->sdl, problem) && start_video(&window->sdl, problem))
        return window;
    free(window);
    return NULL;
}

/* Returns whether there were any. */
static bool take_events(const struct sdl *sdl, struct input *input)
{
    bool any = false;
    for (SDL_Event event; desk_is_open(input->desk) && sdl->PollEvent(&event); any = true)
        input_take_event(input, &event);
    if (desk_is_open(input->desk))
        input_finish(input);
    return any;
}

static void serve(const struct sdl *sdl, struct input *input)
{
    struct desk *desk = input->desk;
    double drawn = 0;
    while (desk_is_open(desk)) {
        double wake = desk_advance(desk);
        wake += host_seconds();
        bool stirred = take_events(sdl, input) || !desk_is_quiet(desk);
        if (!desk_is_open(desk))
            return;
        if (stirred || host_seconds() - drawn >= QUIET_DRAWING_SECONDS) {
            drawn = host_seconds();
            view_update(input->view, desk);
        }
        /* While the guest is awake, events wait for the next frame, so that a stream of them
         * costs no more drawing. */
        if (desk_is_quiet(desk))
            (void)sdl->WaitEventTimeout(NULL, (int)fmax(0, (wake - host_seconds()) * 1000));
        else
            host_sleep(fmin(wake - host_seconds(), DESK_FRAME_SECONDS));
    }
}

bool window_run(struct window *window, struct desk *desk, struct problem *problem)
{
    struct view view;
    struct speaker speaker = {.sdl = &window->sdl, .muted = desk->options.mute};
    struct input input = {.desk = desk, .view = &view, .speaker = &speaker};
    bool opened = view_open(&view, &window->sdl, desk, problem);
    desk->listener = (struct desk_listener){speaker_listen, &speaker};
    if (opened)
        serve(&window->sdl, &input);
    desk->listener = (struct desk_listener){0};
    speaker_close(&speaker);
    view_close(&view);
    return opened;
}

void window_destroy(struct window *window)
{
    window->sdl.Quit();
    free(window);
}
