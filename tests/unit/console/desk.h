/* A user at a machine that runs our BASIC: presses real keys, and reads the screen. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "emu/session.h"

/* Rows count from 1, as in the manuals. */
enum {
    DISP_ROW = 20,
    INPUT_ROW = 21,
    MESSAGE_ROW = 23,
    LABEL_ROW = 24,
    EDIT_ROW = 11,
    EDIT_MESSAGE_ROW = 13
};

struct session *desk_open(const char *model);
void desk_wait(struct session *session, unsigned hundredths);

/* Types text, in which a newline is ENTER and {name}, {shift name} or {ctrl name} is a key. Then
 * leaves the machine a moment to answer. */
void desk_type(struct session *session, const char *text);

/* Without trailing blanks; valid until the next call. */
const char *desk_row(struct session *session, unsigned row);
char desk_light(struct session *session);

#define assert_row(session, row, text) assert_string_equal(desk_row(session, row), text)
#define assert_row_has(session, row, text)                                                         \
    assert_string_equal(strstr(desk_row(session, row), text) ? (text) : desk_row(session, row),    \
                        text)
