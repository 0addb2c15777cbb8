/* A stack of pieces of text, for turning postfix tokens back into a line. The pieces lie end to
 * end, so those that are left at the end are the line.
 *
 * A form says how a token joins the topmost phrases, its operands, into one:
 *
 *     %      the next operand, starting from the deepest
 *     `      the topmost operand
 *     _      a blank, unless the text so far ends in a blank or a semicolon
 *
 * A form with any of these also takes a count, n:
 *
 *     ?      the next n operands, with commas between
 *     ~      the next n operands, each after a comma
 *     {...}  left out if n is 0
 *     a|b|c  a if n is 0, b if it is 1, and so on
 *
 * An empty form leaves the stack alone.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    PHRASES_TEXT_MAX = 512,
    PHRASES_MAX = 256
};

struct phrases {
    uint8_t text[PHRASES_TEXT_MAX];
    uint16_t starts[PHRASES_MAX];
    uint16_t length, count;
    bool is_broken; /* something did not fit, or an operand was missing */
};

void phrases_clear(struct phrases *phrases);

/* Starts a phrase, to which the next four add. */
void phrases_push(struct phrases *phrases);
void phrases_add_byte(struct phrases *phrases, uint8_t byte);
void phrases_add_bytes(struct phrases *phrases, const uint8_t *bytes, size_t length);
void phrases_add_string(struct phrases *phrases, const char *string);
void phrases_add_integer(struct phrases *phrases, int32_t value);

bool phrases_form_has_count(const char *form);
void phrases_join(struct phrases *phrases, const char *form, uint8_t count);
