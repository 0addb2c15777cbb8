/* Softkeys: their typing-aid texts, the labels of ON KEY, and the two rows that show both. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum {
    SOFTKEY_COUNT = 24,
    SOFTKEY_TEXT_MAX = 256
};

/* An empty text leaves the key undefined. */
void softkey_define(unsigned key, const char *text, size_t length);
const char *softkey_text(unsigned key, size_t *length);
void softkeys_define_defaults(void);

/* The label of a key that a program has claimed; `text` is NULL for one that it has not. */
void softkey_set_label(unsigned key, const char *text, size_t length);

/* KEY LABELS ON and OFF. */
void softkeys_show(bool visible);
bool softkeys_visible(void);

/* Draws the rows as the run light's state demands. */
void softkeys_draw(void);
