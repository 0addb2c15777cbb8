#include "basic/hp94/lcd.h"

#include "basic/console/control_codes.h"
#include "basic/console/layout.h"
#include "basic/drivers/clock.h"
#include "basic/drivers/hostcard.h"
#include "basic/drivers/keyboard.h"

enum {
    TOP_ROW = 8,
    MODE_ROW = TOP_ROW + LCD_ROWS + 1,
    NOTE_ROW = MODE_ROW + 2,
    CELLS = LCD_ROWS * LCD_COLUMNS,
    DEFAULT_LIGHT_SECONDS = 120,
    CODE_BEEP_TENTHS = 5,
    LOW_PITCH = 7, /* the beeper's nearest to 600 and 1200 Hz */
    HIGH_PITCH = 15,
    LONGEST_TONE = 250,
};

static struct {
    uint8_t cells[CELLS];
    unsigned row;
    unsigned column; /* past the last, until another character makes it wrap */
    bool has_cursor, is_alpha, is_lit;
    uint16_t light_seconds;
} lcd;

static struct clock_timer light_timer;
static unsigned printed_columns;

/* The beeper sounds for 2.5 s at most, so a timer starts it again. */
static struct {
    struct clock_timer timer;
    uint32_t end;
    bool is_high;
} tone;

static unsigned left_edge(void)
{
    return (display_columns() - LCD_COLUMNS) / 2;
}

static void draw_lcd_row(unsigned row)
{
    uint16_t cells[LCD_COLUMNS];

    for (unsigned i = 0; i < LCD_COLUMNS; i++)
        cells[i] = lcd.cells[row * LCD_COLUMNS + i] | (lcd.is_lit ? CELL_INVERSE : 0);
    if (row == lcd.row && lcd.has_cursor && lcd.is_alpha && lcd.column < LCD_COLUMNS)
        cells[lcd.column] ^= CELL_INVERSE;
    display_write(TOP_ROW + row, left_edge(), cells, LCD_COLUMNS);
}

/* Rows that have changed since they were drawn, a bit for each. */
static unsigned stale_rows;

static void refresh(void)
{
    static unsigned cursor_row;

    stale_rows |= 1U << cursor_row | 1U << lcd.row;
    for (unsigned row = 0; row < LCD_ROWS; row++)
        if (stale_rows >> row & 1)
            draw_lcd_row(row);
    stale_rows = 0;
    cursor_row = lcd.row;
    if (lcd.has_cursor)
        display_place_cursor(TOP_ROW + lcd.row,
                             left_edge() +
                                 (lcd.column < LCD_COLUMNS ? lcd.column : LCD_COLUMNS - 1));
    else
        display_hide_cursor();
}

static void draw_modes(void)
{
    draw_text(MODE_ROW, left_edge(), LCD_COLUMNS / 2,
              lcd.is_alpha ? TEXT("alpha") : TEXT("numeric"), 0);
    draw_text(MODE_ROW, left_edge() + LCD_COLUMNS / 2, LCD_COLUMNS / 2,
              lcd.is_lit ? TEXT("     light") : TEXT(""), 0);
    stale_rows = ~0U;
}

static void clear(void)
{
    memset(lcd.cells, ' ', CELLS);
    lcd.row = lcd.column = 0;
    stale_rows = ~0U;
}

static void draw_frame(void)
{
    for (unsigned row = 0; row < DISPLAY_ROWS; row++)
        display_fill(row, 0, ' ', display_columns());
    draw_text(TOP_ROW - 2, left_edge(), LCD_COLUMNS, TEXT("HP-94"), 0);
    for (unsigned row = TOP_ROW - 1; row <= TOP_ROW + LCD_ROWS; row++) {
        const bool is_edge = row < TOP_ROW || row == TOP_ROW + LCD_ROWS;
        display_fill(row, left_edge() - 1, is_edge ? '+' : '|', LCD_COLUMNS + 2);
        display_fill(row, left_edge(), is_edge ? '-' : ' ', LCD_COLUMNS);
    }
}

void lcd_switch_on(bool warm)
{
    if (!warm) {
        lcd.has_cursor = true;
        lcd.is_alpha = lcd.is_lit = false;
        lcd.light_seconds = DEFAULT_LIGHT_SECONDS;
    }
    draw_frame();
    draw_modes();
    clear();
    refresh();
}

void lcd_switch_off(void)
{
    draw_frame();
    display_hide_cursor();
    lcd_note(TEXT("Switched off"));
}

static void switch_light(bool on)
{
    if (on && !lcd.is_lit && lcd.light_seconds > 0)
        clock_start_timer(&light_timer, (uint32_t)lcd.light_seconds * CLOCK_TICKS_PER_SECOND, 0);
    if (!on || !lcd.is_lit)
        light_timer.expired = false;
    if (!on || (!lcd.is_lit && lcd.light_seconds == 0))
        clock_stop_timer(&light_timer);
    lcd.is_lit = on;
    draw_modes();
}

void lcd_set_light_seconds(uint16_t seconds)
{
    lcd.light_seconds = seconds;
}

static void sound_rest_of_tone(void)
{
    const int32_t left = (int32_t)(tone.end - clock_ticks());

    tone.timer.expired = false;
    if (left > LONGEST_TONE)
        clock_start_timer(&tone.timer, LONGEST_TONE, 0);
    if (left > 0)
        keyboard_beep(tone.is_high ? HIGH_PITCH : LOW_PITCH,
                      left > LONGEST_TONE ? LONGEST_TONE + 5 : (unsigned)left);
}

void lcd_beep(bool is_high, unsigned tenths)
{
    const uint32_t now = clock_ticks();
    const uint32_t end = now + tenths * (CLOCK_TICKS_PER_SECOND / 10);
    const bool is_sounding = (int32_t)(tone.end - now) > 0;

    if (is_sounding && (is_high == tone.is_high ? (int32_t)(tone.end - end) > 0 : !is_high))
        return;
    tone.is_high = is_high;
    tone.end = end;
    sound_rest_of_tone();
}

void lcd_serve(void)
{
    if (light_timer.expired) {
        switch_light(false);
        refresh();
    }
    if (tone.timer.expired)
        sound_rest_of_tone();
}

static void line_feed(void)
{
    if (lcd.row + 1 < LCD_ROWS) {
        lcd.row++;
        return;
    }
    memmove(lcd.cells, lcd.cells + LCD_COLUMNS, CELLS - LCD_COLUMNS);
    memset(lcd.cells + CELLS - LCD_COLUMNS, ' ', LCD_COLUMNS);
    stale_rows = ~0U;
}

static void back_up(void)
{
    if (lcd.column > 0) {
        lcd.column--;
    } else if (lcd.row > 0) {
        lcd.row--;
        lcd.column = LCD_COLUMNS - 1;
    }
}

static void blank(unsigned count)
{
    memset(lcd.cells + lcd.row * LCD_COLUMNS + lcd.column, ' ', count);
    stale_rows |= 1U << lcd.row;
}

static void obey(uint8_t code)
{
    switch (code) {
    case LCD_CURSOR_ON:
    case LCD_CURSOR_OFF:
        lcd.has_cursor = code == LCD_CURSOR_ON;
        break;
    case LCD_HIGH_BEEP:
    case LCD_LOW_BEEP:
        lcd_beep(code == LCD_HIGH_BEEP, CODE_BEEP_TENTHS);
        break;
    case LCD_BACKSPACE:
        back_up();
        break;
    case '\n':
        line_feed();
        break;
    case LCD_CLEAR_TO_END:
        blank(LCD_COLUMNS - lcd.column);
        break;
    case LCD_HOME:
        clear();
        break;
    case '\r':
        lcd.column = 0;
        break;
    case LCD_NUMERIC:
    case LCD_ALPHA:
        lcd.is_alpha = code == LCD_ALPHA;
        draw_modes();
        break;
    case LCD_LIGHT_ON:
    case LCD_LIGHT_OFF:
        switch_light(code == LCD_LIGHT_ON);
        break;
    default:
        break;
    }
}

static uint8_t glyph(uint8_t c)
{
    return is_control_code(c) ? ' ' : c;
}

void lcd_write(struct text text)
{
    for (uint16_t i = 0; i < text.length; i++) {
        if (text.bytes[i] < ' ') {
            obey(text.bytes[i]);
            continue;
        }
        if (lcd.column == LCD_COLUMNS) {
            lcd.column = 0;
            line_feed();
        }
        lcd.cells[lcd.row * LCD_COLUMNS + lcd.column++] = glyph(text.bytes[i]);
        stale_rows |= 1U << lcd.row;
    }
    refresh();
}

static void end_printed_line(void)
{
    hostcard_print("\r\n", 2);
    printed_columns = 0;
}

static void print_character(uint8_t c)
{
    hostcard_print((const char *)&c, 1);
    printed_columns++;
}

void lcd_print(struct text text)
{
    lcd_write(text);
    for (uint16_t i = 0; i < text.length; i++) {
        const uint8_t c = text.bytes[i];
        if (c == '\n' || (c == LCD_HOME && printed_columns > 0))
            end_printed_line();
        else if (c >= ' ')
            print_character(glyph(c));
    }
}

void lcd_move(unsigned column, unsigned row)
{
    if (row != lcd.row && printed_columns > 0)
        end_printed_line();
    while (printed_columns < column)
        print_character(' ');
    lcd.column = column;
    lcd.row = row;
    refresh();
}

unsigned lcd_row(void)
{
    return lcd.row;
}

void lcd_rub_out(void)
{
    back_up();
    blank(1);
    refresh();
}

void lcd_toggle_shift(void)
{
    obey(lcd.is_alpha ? LCD_NUMERIC : LCD_ALPHA);
    refresh();
}

void lcd_note(struct text text)
{
    const unsigned width = display_columns();
    const unsigned start = text.length < width ? (width - text.length) / 2 : 0;

    display_fill(NOTE_ROW, 0, ' ', width);
    draw_text(NOTE_ROW, start, width - start, text, 0);
}

void lcd_show_error(struct text message, const char *reason)
{
    if (lcd.column > 0)
        lcd_write(TEXT("\r\n"));
    lcd_write(message);
    lcd_note(text_of(reason));
}
