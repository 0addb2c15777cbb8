/* A queue of key presses, fed to the keyboard as fast as the guest reads them. */
#pragma once

#include "disks/bytes.h"
#include "peripherals/keyboard/controller.h"

/* Starts as {.keyboard = ...}. */
struct typist {
    struct keyboard_controller *keyboard;
    struct bytes queue; /* a key code and its modifiers for each press */
    size_t next;
};

void typist_press(struct typist *typist, struct key_press press);

/* Roman-8, as with CAPS on. */
void typist_type(struct typist *typist, const char *text, size_t length);

/* How many presses have not yet been offered. */
size_t typist_backlog(const struct typist *typist);

/* Whether any key is still to be read. */
bool typist_is_busy(const struct typist *typist);

/* Offers the next key. Returns whether any key is still to be read. */
bool typist_step(struct typist *typist);

void typist_visit(struct typist *typist, struct state *state);
void typist_free(struct typist *typist);
