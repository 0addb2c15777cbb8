#include "emu/desk/bindings.h"

#include <ctype.h>
#include <stdio.h>

/* clang-format off */
#define PLAIN(key)     {key, 0}
#define SHIFT(key)     {key, HOST_SHIFT}
#define CTRL(key)      {key, HOST_CTRL}
#define ALT(key)       {key, HOST_ALT}
#define ALT_SHIFT(key) {key, HOST_ALT | HOST_SHIFT}

const struct binding bindings[] = {
    {ALT('r'), "RUN", .key = "run"},
    {ALT('c'), "CONTINUE", .key = "continue"},
    {PLAIN(HOST_ESCAPE), "PAUSE", .key = "pause"},
    {SHIFT(HOST_ESCAPE), NULL, .key = "stop"},
    {PLAIN(HOST_PAUSE), NULL, .key = "pause"},
    {ALT('p'), NULL, .line = "press pause"},
    {ALT('o'), "STOP", .key = "stop"},
    {ALT('s'), "STEP", .key = "step"},
    {CTRL('c'), "CLR I/O", .key = "clr-i/o"},
    {ALT('b'), "Break", .key = "break"},
    {ALT(HOST_BACKSPACE), "RESET", .key = "reset"},
    {PLAIN(HOST_ENTER), NULL, .key = "enter"},
    {ALT('x'), "EXECUTE", .key = "execute"},
    {ALT('e'), "EDIT", .key = "edit"},
    {ALT_SHIFT('e'), "DISPLAY FCTNS", .key = "display-fctns"},
    {ALT('a'), "ALPHA", .key = "alpha"},
    {ALT_SHIFT('a'), "DUMP ALPHA", .key = "dump-alpha"},
    {ALT('g'), "GRAPHICS", .key = "graphics"},
    {ALT_SHIFT('g'), "DUMP GRAPHICS", .key = "dump-graphics"},
    {ALT('w'), "PRT ALL", .key = "prt-all"},
    {ALT('n'), "ANY CHAR", .key = "any-char"},
    {ALT('u'), "CAPS LOCK", .key = "caps"},

    {ALT(HOST_UP), "RECALL", .key = "recall"},
    {ALT(HOST_DOWN), "Shift-RECALL", .key = "shift+recall"},
    {ALT('t'), "RESULT", .key = "result"},
    {ALT_SHIFT('t'), "SET TAB", .key = "set-tab"},
    {ALT_SHIFT('w'), "CLR TAB", .key = "clr-tab"},
    {ALT('l'), "CLR LN", .key = "clr-ln"},
    {ALT_SHIFT('l'), "CLR SCR", .key = "clr-scr"},
    {ALT('k'), "CLR->END", .key = "clr-end"},
    {PLAIN(HOST_INSERT), "INS CHR", .key = "ins-chr"},
    {PLAIN(HOST_DELETE), "DEL CHR", .key = "del-chr"},
    {ALT('i'), "INS LN", .key = "ins-ln"},
    {ALT('d'), "DEL LN", .key = "del-ln"},
    /* HP's only moves the cursor, which nobody now expects of this key. */
    {PLAIN(HOST_BACKSPACE), NULL, .line = "press backspace del-chr"},
    {SHIFT(HOST_BACKSPACE), NULL, .line = "press backspace del-chr"},
    {CTRL(HOST_BACKSPACE), "BACKSPACE", .key = "backspace"},
    {ALT('m'), "Menu", .key = "menu"},
    {ALT('y'), "System", .key = "system"},
    {ALT_SHIFT('y'), "User", .key = "user"},
    {ALT('j'), "Select", .key = "select"},
    {ALT(HOST_HOME), "Home", .key = "home"},
    {PLAIN(HOST_PAGE_UP), "Prev", .key = "prev"},
    {PLAIN(HOST_PAGE_DOWN), "Next", .key = "next"},
    {ALT(HOST_LEFT), "Knob left", .line = "knob -1"},
    {ALT(HOST_RIGHT), "Knob right", .line = "knob 1"},
    {ALT('0'), "HP-94 scan", .line = "scan"},
    {ALT('7'), "HP-94 on/off", .line = "power"},
    {ALT('8'), "HP-94 battery", .line = "battery"},

    {PLAIN(HOST_TAB), NULL, .key = "tab"},
    {PLAIN(HOST_UP), NULL, .key = "up"},
    {PLAIN(HOST_DOWN), NULL, .key = "down"},
    {PLAIN(HOST_LEFT), NULL, .key = "left"},
    {PLAIN(HOST_RIGHT), NULL, .key = "right"},
    {PLAIN(HOST_HOME), NULL, .key = "shift+left"},
    {PLAIN(HOST_END), NULL, .key = "shift+right"},
    {PLAIN(HOST_F1), NULL, .key = "k1"},
    {PLAIN(HOST_F1 + 1), NULL, .key = "k2"},
    {PLAIN(HOST_F1 + 2), NULL, .key = "k3"},
    {PLAIN(HOST_F1 + 3), NULL, .key = "k4"},
    {PLAIN(HOST_F1 + 4), NULL, .key = "k5"},
    {PLAIN(HOST_F1 + 5), NULL, .key = "k6"},
    {PLAIN(HOST_F1 + 6), NULL, .key = "k7"},
    {PLAIN(HOST_F1 + 7), NULL, .key = "k8"},
    {PLAIN(HOST_F1 + 8), NULL, .key = "k9"},
    {PLAIN(HOST_F1 + 9), NULL, .key = "k0"},

    {ALT('1'), "Full speed", .action = ACTION_SPEED},
    {ALT('2'), "Screenshot", .action = ACTION_SCREENSHOT},
    {ALT('3'), "Save state", .action = ACTION_SAVE_STATE},
    {ALT('4'), "Restore state", .action = ACTION_RESTORE_STATE},
    {ALT('5'), "Phosphor", .action = ACTION_PHOSPHOR},
    {ALT('6'), "Sound on/off", .action = ACTION_MUTE},
    {ALT('9'), "Power off/on", .action = ACTION_POWER},
    {PLAIN(HOST_F11), "Full screen", .action = ACTION_FULL_SCREEN},
    {{'c', HOST_CTRL | HOST_SHIFT}, "Copy screen", .action = ACTION_COPY},
    {CTRL('v'), "Paste", .action = ACTION_PASTE},
    {{'v', HOST_CTRL | HOST_SHIFT}, NULL, .action = ACTION_PASTE},
    {SHIFT(HOST_INSERT), NULL, .action = ACTION_PASTE},
    {PLAIN(HOST_F12), NULL, .action = ACTION_HELP},
    {ALT('h'), "Help", .action = ACTION_HELP},
    {CTRL('q'), "Quit", .action = ACTION_QUIT},
    {ALT('q'), NULL, .action = ACTION_QUIT},
    {.label = NULL},
};
/* clang-format on */

const struct binding *binding_for(struct chord chord)
{
    const struct binding *nearest = NULL;
    for (const struct binding *binding = bindings; binding->chord.key != 0; binding++) {
        unsigned wanted = binding->chord.modifiers;
        if (binding->chord.key != chord.key)
            continue;
        if (wanted == chord.modifiers)
            return binding;
        bool leaves_only_shift_or_ctrl =
            (wanted & ~chord.modifiers) == 0 && (wanted & HOST_ALT) == (chord.modifiers & HOST_ALT);
        if (binding->key && leaves_only_shift_or_ctrl)
            nearest = binding;
    }
    return nearest;
}

void chord_name(struct chord chord, char name[CHORD_NAME_SIZE])
{
    static const char *const names[] = {"Enter",  "Bksp", "Tab",  "Esc",   "Insert",
                                        "Delete", "Home", "End",  "PgUp",  "PgDn",
                                        "Up",     "Down", "Left", "Right", "Pause"};
    char key[sizeof "F4294967295"] = {0};
    if (chord.key < HOST_F1)
        key[0] = (char)toupper((int)chord.key);
    else if (chord.key < HOST_ENTER)
        (void)snprintf(key, sizeof key, "F%u", chord.key - HOST_F1 + 1);
    (void)snprintf(name, CHORD_NAME_SIZE, "%s%s%s%.6s", chord.modifiers & HOST_CTRL ? "Ctrl+" : "",
                   chord.modifiers & HOST_ALT ? "Alt+" : "",
                   chord.modifiers & HOST_SHIFT ? "Shift+" : "",
                   chord.key < HOST_ENTER ? key : names[chord.key - HOST_ENTER]);
}
