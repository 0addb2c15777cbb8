/* Softkeys: their typing-aid texts, the labels of ON KEY, and the two rows that show both. */
#pragma once

#include "basic/runtime/text.h"

enum {
    SOFTKEY_COUNT = 24,
    SOFTKEY_TEXT_MAX = 256,
    SOFTKEY_LABEL_MAX = 16
};

/* An empty text leaves the key undefined. Error 898 if it is too long, and 2. */
void softkey_define(unsigned key, struct text text);
struct text softkey_text(unsigned key);
void softkeys_define_defaults(void);

/* Tells where the labels of ON KEY come from: `claimed` returns whether a program has the key. */
void softkeys_connect(bool (*claimed)(unsigned key, struct text *label));

/* The values of CRT register 12. */
enum label_mode {
    LABELS_UNLESS_RUNNING,
    LABELS_OFF,
    LABELS_ON
};
void softkeys_set_label_mode(enum label_mode mode);
enum label_mode softkeys_label_mode(void);

/* An HP-HIL keyboard has eight keys and four menus for them: the system's, and three of the
 * user's. In compatibility mode it stands in for the ten keys of the older keyboards. */
enum {
    MENU_SYSTEM = 0,
    MENU_LAST_USER = 3,
    MENU_KEYS = 8
};
bool softkeys_have_menus(void);
void softkeys_set_menu(unsigned number);
unsigned softkeys_menu(void);
void softkeys_set_compatible(bool on);
bool softkeys_compatible(void);

/* The key of f1 in the first user menu: 1 unless KBD register 14 makes it 0. */
void softkeys_set_base(unsigned first);
unsigned softkeys_base(void);

/* What f1 to f8, counted from 0, mean in the present menu, as a key of key.h. */
int softkeys_menu_key(unsigned position, bool shift);

/* Restores the modes and the menu, but no text. */
void softkeys_reset(void);

/* Brings the rows up to date, after a change of the run light or of a program's labels. */
void softkeys_draw(void);
