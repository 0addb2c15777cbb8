/* The bytes that a terminal sends for keys, in the forms of xterm, tmux, rxvt and Linux. */
#pragma once

#include <stdint.h>

#include "emu/desk/bindings.h"

enum terminal_key_kind {
    TERMINAL_IGNORED,
    TERMINAL_CHARACTER, /* the bytes themselves, in UTF-8 */
    TERMINAL_CHORD,
    TERMINAL_PASTE_BEGINS
};

struct terminal_key {
    enum terminal_key_kind kind;
    struct chord chord;
    size_t length; /* 0 if the key is not yet complete */
};

#define TERMINAL_PASTE_END "\033[201~"

/* The first key in at least one byte. With `no_more`, whatever is there counts as complete: that
 * is how Esc is told from the start of a sequence. */
struct terminal_key terminal_key_decode(const uint8_t *bytes, size_t size, bool no_more);
