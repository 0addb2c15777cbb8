/* What HP's BASIC is doing, as its user would tell: from the run light and the message line.
 *
 * Our BASIC needs none of this, since it tells the host card.
 */
#pragma once

#include "emu/capture.h"
#include "peripherals/hostcard_protocol.h"

/* Whether BASIC has announced itself. */
bool screen_shows_basic(const struct display *display);

/* The light is dark for some moments between a line being entered and being carried out. */
enum hostcard_state screen_basic_state(const struct display *display);

bool screen_has_input_line(const struct display *display);

/* The number of the error on the message line, which is copied to `message`; or 0. */
uint32_t screen_basic_error(const struct display *display, char message[ROW_TEXT_SIZE]);
