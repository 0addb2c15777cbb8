/* The handheld's display of 4 lines by 20 characters, drawn in a frame on the CRT; its backlight,
 * which shows as inverse video; and its beeper.
 *
 * Not modelled: user-defined characters, which are blank.
 */
#pragma once

#include "basic/runtime/text.h"

enum {
    LCD_ROWS = 4,
    LCD_COLUMNS = 20
};

enum lcd_code {
    LCD_CURSOR_ON = 0x01,
    LCD_CURSOR_OFF = 0x02,
    LCD_HIGH_BEEP = 0x06,
    LCD_LOW_BEEP = 0x07,
    LCD_BACKSPACE = 0x08,
    LCD_CLEAR_TO_END = 0x0B,
    LCD_HOME = 0x0C,
    LCD_NUMERIC = 0x0E,
    LCD_ALPHA = 0x0F,
    LCD_LIGHT_ON = 0x1E,
    LCD_LIGHT_OFF = 0x1F
};

/* Clears the display. A cold start also resets the cursor, the keyboard's mode and the light. */
void lcd_switch_on(bool warm);
void lcd_switch_off(void);
/* Puts the backlight out when its time is up. */
void lcd_serve(void);

/* Both act on control codes. Printing also copies the text and line ends to the host's printout. */
void lcd_write(struct text text);
void lcd_print(struct text text);
void lcd_move(unsigned column, unsigned row);
unsigned lcd_row(void);
/* Takes back the last character written. */
void lcd_rub_out(void);

void lcd_toggle_shift(void);
void lcd_set_light_seconds(uint16_t seconds);
void lcd_beep(bool is_high, unsigned tenths);

/* A line of ours below the frame. */
void lcd_note(struct text text);
void lcd_show_error(struct text message, const char *reason);
