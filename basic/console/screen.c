#include "basic/console/screen.h"

#include "basic/console/console.h"
#include "basic/console/control_codes.h"
#include "basic/drivers/display.h"
#include "basic/pace/pace.h"

enum {
    LINES_KEPT = 128
}; /* a power of two */

struct screen_line {
    uint16_t length; /* the cells beyond it are blank */
    uint16_t cells[DISPLAY_MAX_COLUMNS];
};

/* Lines are numbered for ever, and line n lies in lines[n % LINES_KEPT]. Those from `oldest` to
 * before `end` exist; the print line is one of them. */
static struct screen_line lines[LINES_KEPT];
static int32_t oldest, end, top, print_line;
static unsigned print_column; /* from 0; a full line wraps only when more follows */
static unsigned height;
static uint16_t enhancement;
static uint8_t drawn_length[SCREEN_ROWS]; /* spares the blanks when a row is drawn again */
static bool shows_control_codes, is_hidden, column_was_set;

static struct screen_line *line_at(int32_t number)
{
    return &lines[(uint32_t)number % LINES_KEPT];
}

static unsigned row_of(int32_t number)
{
    return SCREEN_ROWS - height + (unsigned)(number - top);
}

static void draw_line(int32_t number)
{
    const struct screen_line *line = line_at(number);
    const unsigned row = row_of(number);
    const unsigned length = number < end ? line->length : 0;
    if (length > 0)
        display_write(row, 0, line->cells, length);
    if (drawn_length[row] > length)
        display_fill(row, length, ' ', drawn_length[row] - length);
    drawn_length[row] = (uint8_t)length;
}

static void draw_area(void)
{
    for (int32_t number = top; !is_hidden && number < top + (int32_t)height; number++)
        draw_line(number);
}

static void erase_rows(void)
{
    for (unsigned row = 0; row <= SCREEN_ROWS; row++)
        display_fill(row, 0, ' ', display_columns());
    for (unsigned row = 0; row < SCREEN_ROWS; row++)
        drawn_length[row] = 0;
}

static void go_to_line(int32_t number)
{
    for (; end <= number; end++)
        line_at(end)->length = 0;
    if (end - oldest > LINES_KEPT)
        oldest = end - LINES_KEPT;
    print_line = number;
}

static void reveal_print_line(void)
{
    if (print_line < top)
        top = print_line;
    else if (print_line >= top + (int32_t)height)
        top = print_line - (int32_t)height + 1;
    else
        return;
    draw_area();
    pace_charge(COST_SCREEN_SCROLL, 1);
}

/* Below the last row, the area scrolls only when the next character comes. */
static void feed_line(void)
{
    go_to_line(print_line + 1);
    pace_charge(COST_SCREEN_LINE, 1);
}

static void start_line(void)
{
    print_column = 0;
    feed_line();
}

/* Two lines down, and that line becomes the top one. */
static void feed_form(void)
{
    go_to_line(print_line + 2);
    print_column = 0;
    top = print_line;
    draw_area();
}

void screen_init(void)
{
    height = SCREEN_ROWS;
    enhancement = 0;
    shows_control_codes = false;
    screen_clear();
}

unsigned screen_width(void)
{
    return display_columns();
}

void screen_set_pen(uint16_t bits)
{
    enhancement = with_pen(enhancement, bits);
}

unsigned screen_height(void)
{
    return height;
}

void screen_set_height(unsigned rows)
{
    screen_clear();
    height = rows;
}

/* Puts as many characters as fit on the line, up to the next code to act on. Returns how many. */
static size_t put_run(const uint8_t *text, size_t length)
{
    if (print_column == display_columns())
        start_line();
    reveal_print_line();
    struct screen_line *line = line_at(print_line);
    const unsigned first = print_column;
    const size_t room = display_columns() - first;
    const size_t most = shows_control_codes ? 1 : length < room ? length : room;
    while (line->length < first)
        line->cells[line->length++] = ' ';

    unsigned count = 0;
    do {
        line->cells[first + count] = text[count] | enhancement;
    } while (++count < most && !is_control_code(text[count]));

    pace_charge(COST_SCREEN_CHARACTER, count);
    const unsigned row = row_of(print_line);
    display_write(row, first, &line->cells[first], count);
    print_column += count;
    if (line->length < print_column)
        line->length = (uint16_t)print_column;
    drawn_length[row] = (uint8_t)line->length;
    return count;
}

static void act_on(uint8_t code)
{
    reveal_print_line();
    switch (code) {
    case CHAR_BELL:
        console_beep();
        break;
    case CHAR_BACKSPACE:
        print_column -= print_column > 0;
        break;
    case CHAR_LINE_FEED:
        feed_line();
        break;
    case CHAR_FORM_FEED:
        feed_form();
        break;
    case CHAR_RETURN:
        print_column = 0;
        break;
    default:
        enhancement = enhancement_after(code, enhancement);
    }
}

void screen_write(const char *text, size_t length)
{
    const uint8_t *next = (const uint8_t *)text;
    const uint8_t *stop = next + length;
    screen_set_hidden(false);
    while (next < stop) {
        if (is_control_code(*next) && !shows_control_codes) {
            act_on(*next++);
            continue;
        }
        const bool ends_line = *next == CHAR_RETURN;
        next += put_run(next, (size_t)(stop - next));
        if (ends_line)
            start_line();
    }
}

void screen_clear(void)
{
    oldest = end = top = 0;
    column_was_set = true;
    print_column = 0;
    go_to_line(0);
    screen_set_hidden(false);
    draw_area();
}

static unsigned at_most(unsigned value, unsigned limit)
{
    return value < limit ? value : limit;
}

void screen_move_to_column(unsigned column)
{
    column_was_set = true;
    print_column = at_most(column - 1, display_columns());
}

void screen_move_to_row(unsigned row)
{
    go_to_line(top + (int32_t)at_most(row, LINES_KEPT) - 1);
}

void screen_move_to(unsigned column, unsigned row)
{
    if (column > 0)
        screen_move_to_column(at_most(column, display_columns()));
    if (row > 0)
        screen_move_to_row(at_most(row, height));
}

unsigned screen_column(void)
{
    return print_column + 1;
}

bool screen_column_was_set(void)
{
    const bool was_set = column_was_set;
    column_was_set = false;
    return was_set;
}

int screen_row(void)
{
    return print_line - top + 1;
}

size_t screen_read_line(char *text)
{
    const struct screen_line *line = line_at(print_line);
    size_t length = 0;
    for (unsigned column = print_column; column < line->length; column++)
        text[length++] = (char)line->cells[column];
    while (length > 0 && text[length - 1] == ' ')
        length--;
    start_line();
    return length;
}

void screen_scroll(int count)
{
    int32_t wanted = top + count;
    const int32_t last = end - 1 - (line_at(end - 1)->length == 0);
    if (count > 0 && wanted > last)
        wanted = last > top ? last : top;
    top = wanted < oldest ? oldest : wanted;
    draw_area();
}

unsigned screen_lines_above(void)
{
    return (unsigned)(top - oldest);
}

void screen_set_display_functions(bool on)
{
    shows_control_codes = on;
}

bool screen_display_functions(void)
{
    return shows_control_codes;
}

void screen_set_hidden(bool hidden)
{
    if (hidden == is_hidden)
        return;
    is_hidden = hidden;
    erase_rows();
    draw_area();
}

bool screen_is_hidden(void)
{
    return is_hidden;
}
