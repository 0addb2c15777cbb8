/* The colours of text: ALPHA PEN, PRINT PEN, KEY LABELS PEN and KBD LINE PEN.
 *
 * A pen is a number from 0 to 255. Those from 136 to 143 are the colour codes of PRINT.
 */
#pragma once

#include <stdint.h>

/* In the order of their registers, 15 to 17. */
enum text_pen {
    PEN_PRINT, /* the output area and the DISP line */
    PEN_LABELS,
    PEN_INPUT, /* the input line, messages and the editor */
    PEN_ALPHA, /* sets all of the others */
};

void pens_reset(void);

/* A monochrome display ignores every number, and a 9836C those that name no colour. */
void pens_select(enum text_pen pen, uint8_t number);
uint8_t pens_number(enum text_pen pen);

/* The bits of a cell. */
uint16_t pens_bits(enum text_pen pen);
uint16_t pens_bits_of_code(uint8_t colour_code);
