/* The host card, through which BASIC reaches the program that emulates the machine.
 *
 * A real machine has no such card. Then every call does nothing, settings are those of an
 * ordinary power-on, and there is nothing to read. None of these calls may be made from an
 * interrupt. Text is Roman-8 and is not terminated.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "peripherals/hostcard_protocol.h"

struct hostcard_message {
    uint32_t args[HOSTCARD_ARGS]; /* sent, then replaced by the reply's */
    const void *send;
    size_t send_length; /* at most HOSTCARD_DATA_SIZE */
    void *reply;
    size_t reply_capacity;
    size_t reply_length; /* set to the number of bytes stored in `reply` */
};

/* Looks for the card. Bus errors must be catchable by then. */
void hostcard_init(void);
bool hostcard_present(void);

/* Any request of any service. */
enum hostcard_status hostcard_call(uint16_t request, struct hostcard_message *message);

/* The host's mouse: see enum hostcard_pointer_word. Without a card it never moves. */
struct hostcard_pointer {
    uint16_t x, y, buttons;
    uint16_t clicks, click_x, click_y, click_buttons;
};

struct hostcard_pointer hostcard_pointer(void);

/* The session's requests -------------------------------------------------------------------- */

struct hostcard_settings {
    bool has_program;
    bool run_program;
    bool list_program;
    bool batch;
    bool unattended;
    bool hp_pace;
    enum hostcard_dialect dialect;
    uint16_t disc_selector; /* of the default volume, such as 702; 0 for the host's folder */
    uint8_t disc_unit;
};

struct hostcard_settings hostcard_settings(void);

/* What PRINT sends to the CRT as system printer, exactly as an 80-column printer would get it. */
void hostcard_print(const char *bytes, size_t length);

/* One line for standard error, such as "ERROR 31 IN 140  ...". */
void hostcard_diagnostic(const char *text, size_t length);

/* The next line of standard input. If false, report HOSTCARD_STATE_INPUT and read the keyboard. */
bool hostcard_input_line(char *text, size_t capacity, size_t *length);

/* The host types and ends a run by these reports. Report RUNNING whenever a line is entered, even
 * one that is only stored or is refused, and another state once keys are awaited again. Report
 * nothing else until the start-up program has been loaded and, if asked, run. `error` is the
 * untrapped error that the line or its program ended with, or 0. */
void hostcard_report_state(enum hostcard_state state, int error);

/* A device has long been silent, and no timeout is set. The host may know that it will stay so. */
void hostcard_report_stall(int select_code);

/* Ends the emulator. Returns if there is no card. */
void hostcard_exit(int status);

/* Waits until so many ticks of HOSTCARD_TICK_HZ have passed since the last call was due to end. A
 * caller that has fallen behind, as by waiting for a device, makes up no more than `most_made_up`.
 */
void hostcard_pad(uint32_t ticks, uint32_t most_made_up);
