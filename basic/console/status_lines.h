/* The DISP line, the message line and the run light. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "basic/runtime/text.h"

/* Adds to the DISP line; too long a text shows its end. The first text after a line feed replaces
 * the line, so DISP sends CR LF like any other output. */
void disp_write(const char *text, size_t length);
void disp_end_statement(void); /* PRINTALL logs each statement's text as a line */
void disp_clear(void);
void disp_set_pen(uint16_t bits);
unsigned disp_column(void); /* where the next character goes, from 1 */
void disp_set_column(unsigned column);

/* Replaces the message line. */
void message_show(const char *text, size_t length);
void message_clear(void);
struct text message_text(void);
void message_draw(void);

/* While the program editor has their rows, neither line is drawn. */
void status_lines_set_hidden(bool hidden);

/* With PRINTALL on, the text of DISP, messages and entered lines are also handed to `copy`,
 * without a line end. */
void printall_connect(void (*copy)(const char *text, size_t length));
void printall_set(bool on);
bool printall_is_on(void);
void printall_copy(const char *text, size_t length);

enum run_light {
    LIGHT_IDLE,
    LIGHT_RUNNING,
    LIGHT_PAUSED,
    LIGHT_INPUT,
    LIGHT_COMMAND
};
void run_light_set(enum run_light state);
void run_light_show(bool is_shown);
enum run_light run_light(void);
