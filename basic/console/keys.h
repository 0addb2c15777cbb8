/* The way of a key from the keyboard, OUTPUT KBD or a typing aid to its effect.
 *
 * Most keys act at once, even in the middle of a statement. A command key (ENTER, RUN, PAUSE and
 * the like) needs the editor, and so waits for the end of a line; all later keys wait behind it.
 * So does a function key that does not exist, for the editor to report.
 */
#pragma once

#include "basic/console/key.h"
#include "basic/runtime/text.h"

/* What the editor and a running program add. A trap returns whether it has taken the key. */
struct key_hooks {
    bool (*trap_key)(int key); /* real keystrokes only */
    bool (*trap_knob)(int turn, bool vertical);
    bool (*trap_softkey)(unsigned number);
    /* STEP, or a command key that does not end a reply, while one is awaited. May not return. */
    void (*interrupt_reply)(int key);
    /* Does not return. */
    void (*take_break)(enum keyboard_break kind);
};

void keys_connect(const struct key_hooks *hooks);
const struct key_hooks *keys_hooks(void);

/* Acts on keys up to the first command key, and returns that, which stays in place; or KEY_NONE. */
int keys_serve(void);
/* The same, but takes the command key away. */
int keys_take_command(void);
/* Whether keys_serve has anything to do or to return. */
bool keys_waiting(void);
/* Forgets all keys that wait, and any half-finished sequence. */
void keys_flush(void);

/* In the program editor, the keys that scroll or clear the output area are command keys. */
void keys_set_editing(bool on);

/* What the RESULT key types. */
void keys_set_result(struct text text);

/* Whether a typing aid has found no room since the last call. */
bool keys_take_aid_overflow(void);

/* What was down when the knob last turned: 1 for Shift, plus 2 for Ctrl. */
unsigned keys_knob_modifiers(void);

void keys_set_caps_lock(bool on);
bool keys_caps_lock(void);

/* KBD register 16: the user may not scroll the output area. */
void keys_lock_scrolling(bool on);
bool keys_scrolling_locked(void);
