/* The host's keyboard, mouse and clipboard, turned into what is done at the desk. */
#pragma once

#include "emu/window/speaker.h"
#include "emu/window/view.h"

/* Starts with the three pointers set. */
struct input {
    struct desk *desk;
    struct view *view;
    struct speaker *speaker;

    bool key_was_used;  /* so the text that it also gives is not */
    unsigned modifiers; /* as of the event in hand */
    unsigned held;      /* those that the machine takes to be down, for the knob */
    struct pointer {
        unsigned x, y, buttons;
    } pointer, told;
};

void input_take_event(struct input *input, const SDL_Event *event);

/* After a batch of events, of whose mouse movements only the last matters. */
void input_finish(struct input *input);
