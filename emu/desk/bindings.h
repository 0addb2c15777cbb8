/* Where HP's keys and hp9k's own are on the host's keyboard, for the window and the terminal alike.
 *
 * Characters are not here: they arrive as text, in whatever layout the host has.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Below these come the small letters and the digits. */
enum host_key {
    HOST_F1 = 0x100,
    HOST_F11 = HOST_F1 + 10,
    HOST_F12,
    HOST_ENTER,
    HOST_BACKSPACE,
    HOST_TAB,
    HOST_ESCAPE,
    HOST_INSERT,
    HOST_DELETE,
    HOST_HOME,
    HOST_END,
    HOST_PAGE_UP,
    HOST_PAGE_DOWN,
    HOST_UP,
    HOST_DOWN,
    HOST_LEFT,
    HOST_RIGHT,
    HOST_PAUSE
};

enum host_modifier {
    HOST_SHIFT = 1,
    HOST_CTRL = 2,
    HOST_ALT = 4
};

struct chord {
    unsigned key; /* 0 for none */
    unsigned modifiers;
};

enum desk_action {
    ACTION_NONE,
    ACTION_SPEED,
    ACTION_SCREENSHOT,
    ACTION_SAVE_STATE,
    ACTION_RESTORE_STATE,
    ACTION_POWER,
    ACTION_QUIT,
    /* The front end carries out the rest. */
    ACTION_HELP,
    ACTION_FULL_SCREEN,
    ACTION_PHOSPHOR,
    ACTION_MUTE,
    ACTION_COPY,
    ACTION_PASTE
};

/* It has one of `key`, `line` and `action`. */
struct binding {
    struct chord chord;
    const char *label; /* NULL keeps it out of the help */
    const char *key;   /* HP's, to which Shift and Ctrl are passed on */
    const char *line;  /* of a script */
    enum desk_action action;
};

enum {
    CHORD_NAME_SIZE = 24
};

/* Up to a row with no chord. */
extern const struct binding bindings[];

/* NULL if the chord has no meaning. */
const struct binding *binding_for(struct chord chord);

/* Such as "Alt+Shift+L". */
void chord_name(struct chord chord, char name[CHORD_NAME_SIZE]);
