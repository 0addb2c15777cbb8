#include "basic/console/input_line.h"

#include "basic/console/console.h"
#include "basic/console/key.h"
#include "basic/console/layout.h"
#include "basic/drivers/display.h"

enum {
    RECALL_BYTES = 2048,
    RECALL_LINES = 64
};

static uint8_t line[CONSOLE_LINE_MAX];
static uint16_t length, cursor; /* the cursor may lie beyond the text */
static bool inserts;
static bool tab_stops[CONSOLE_LINE_MAX];

static unsigned first_row = ROW_INPUT;
static uint16_t window; /* the offset of the first character shown */
static bool cursor_hidden, needs_drawing;

/* The newest line comes first. */
static struct {
    uint8_t bytes[RECALL_BYTES];
    uint16_t lengths[RECALL_LINES];
    unsigned count;
    unsigned shown; /* from 1; 0 when none has been recalled */
} recall;

struct text input_line_text(void)
{
    return (struct text){line, length};
}

static void move_cursor(int position)
{
    if (position >= 0)
        cursor = (uint16_t)(position < CONSOLE_LINE_MAX ? position : CONSOLE_LINE_MAX);
}

void input_line_set(struct text text, unsigned position)
{
    length = text.length < CONSOLE_LINE_MAX ? text.length : CONSOLE_LINE_MAX;
    memmove(line, text.bytes, length);
    move_cursor((int)position);
    inserts = false;
    window = 0;
    needs_drawing = true;
}

void input_line_clear(void)
{
    input_line_set(TEXT(""), 0);
}

static bool type_character(uint8_t c)
{
    const bool shifts = inserts && cursor < length;
    if ((shifts ? length : cursor) == CONSOLE_LINE_MAX)
        return false;
    if (shifts)
        memmove(line + cursor + 1, line + cursor, (size_t)(length++ - cursor));
    while (length <= cursor)
        line[length++] = ' ';
    line[cursor++] = c;
    return true;
}

void input_line_type(struct text text)
{
    needs_drawing = true;
    display_show_alpha(true);
    for (uint16_t i = 0; i < text.length; i++) {
        if (!type_character(text.bytes[i])) {
            console_beep();
            return;
        }
    }
}

static void delete_character(void)
{
    if (cursor < length)
        memmove(line + cursor, line + cursor + 1, (size_t)(--length - cursor));
}

static void go_to_tab_stop(int direction)
{
    int position = cursor + direction;
    while (position > 0 && position < CONSOLE_LINE_MAX && !tab_stops[position])
        position += direction;
    if (position < CONSOLE_LINE_MAX)
        move_cursor(position);
}

static uint16_t length_without_blanks(void)
{
    uint16_t end = length;
    while (end > 0 && line[end - 1] == ' ')
        end--;
    return end;
}

static size_t recall_offset(unsigned lines)
{
    size_t offset = 0;
    for (unsigned i = 0; i < lines; i++)
        offset += recall.lengths[i];
    return offset;
}

void input_line_remember(struct text text)
{
    recall.shown = 0;
    if (text_trim(text).length == 0 || text.length > CONSOLE_LINE_MAX)
        return;
    while (recall.count == RECALL_LINES || recall_offset(recall.count) + text.length > RECALL_BYTES)
        recall.count--;
    memmove(recall.bytes + text.length, recall.bytes, recall_offset(recall.count));
    memmove(recall.lengths + 1, recall.lengths, recall.count++ * sizeof recall.lengths[0]);
    memcpy(recall.bytes, text.bytes, text.length);
    recall.lengths[0] = text.length;
}

void input_line_forget(void)
{
    recall.count = recall.shown = 0;
}

static void recall_line(unsigned number)
{
    if (number < 1 || number > recall.count)
        return;
    const struct text text = {recall.bytes + recall_offset(number - 1), recall.lengths[number - 1]};
    recall.shown = number;
    input_line_set(text, text.length);
}

static bool edit(int key)
{
    switch (key) {
    case KEY_LEFT:
    case KEY_BACKSPACE:
        move_cursor(cursor - 1);
        return true;
    case KEY_RIGHT:
        move_cursor(cursor + (cursor < length));
        return true;
    case KEY_LINE_START:
        cursor = 0;
        return true;
    case KEY_LINE_END:
        cursor = length_without_blanks();
        return true;
    case KEY_TAB:
    case KEY_BACK_TAB:
        go_to_tab_stop(key == KEY_TAB ? 1 : -1);
        return true;
    case KEY_SET_TAB:
    case KEY_CLEAR_TAB:
        tab_stops[cursor % CONSOLE_LINE_MAX] = key == KEY_SET_TAB;
        return true;
    case KEY_INSERT:
        inserts = !inserts;
        return true;
    case KEY_DELETE:
        delete_character();
        return true;
    case KEY_CLEAR_TO_END:
        length = cursor < length ? cursor : length;
        return true;
    case KEY_CLEAR_LINE:
        input_line_clear();
        return true;
    case KEY_RECALL:
    case KEY_RECALL_FORWARD:
        recall_line(key == KEY_RECALL ? recall.shown + 1 : recall.shown - 1);
        return true;
    default:
        return false;
    }
}

bool input_line_edit(int key)
{
    if (!edit(key))
        return false;
    needs_drawing = true;
    display_show_alpha(true);
    return true;
}

void input_line_set_insert(bool on)
{
    inserts = on;
    needs_drawing = true;
}

bool input_line_inserts(void)
{
    return inserts;
}

void input_line_clear_tabs(void)
{
    memset(tab_stops, 0, sizeof tab_stops);
}

void input_line_move(unsigned row)
{
    first_row = row;
    needs_drawing = true;
}

void input_line_show_cursor(bool visible)
{
    cursor_hidden = !visible;
    needs_drawing = true;
}

bool input_line_cursor_visible(void)
{
    return !cursor_hidden;
}

/* Insert mode shows as an inverse cell under the cursor. */
static void draw_cursor(unsigned row, unsigned column)
{
    if (inserts)
        display_fill(row, column, display_read(row, column) ^ CELL_INVERSE, 1);
    if (cursor_hidden)
        display_hide_cursor();
    else
        display_place_cursor(row, column);
}

void input_line_draw(void)
{
    if (!needs_drawing)
        return;
    needs_drawing = false;
    const uint16_t width = (uint16_t)display_columns();
    if (cursor < window)
        window = cursor;
    if (cursor >= window + 2 * width)
        window = (uint16_t)(cursor - 2 * width + 1);
    draw_row(first_row, text_slice(input_line_text(), window, width));
    draw_row(first_row + 1, text_slice(input_line_text(), window + width, width));
    const unsigned offset = (unsigned)(cursor - window);
    if (offset < width)
        draw_cursor(first_row, offset);
    else
        draw_cursor(first_row + 1, offset - width);
}
