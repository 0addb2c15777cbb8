#include "basic/editor/edit_mode.h"

#include "basic/console/console.h"
#include "basic/console/input_line.h"
#include "basic/console/keys.h"
#include "basic/console/layout.h"
#include "basic/console/screen.h"
#include "basic/console/status_lines.h"
#include "basic/drivers/display.h"
#include "basic/editor/entry.h"
#include "basic/lang/module.h"
#include "basic/lang/program.h"
#include "basic/lang/range.h"

enum {
    ROW_CURRENT = 10,
    ROW_BELOW = ROW_CURRENT + 2,
    PAGE = ROW_CURRENT
};
enum {
    DEFAULT_STEP = 10,
    STATEMENT_COLUMN = 6
};

static bool is_active;
static bool is_inserting; /* a stored line is followed by a fresh one, not by the next */
static uint16_t current;  /* no line has this number while it is a fresh one */
static uint16_t step = DEFAULT_STEP;
static uint16_t suggested;

static bool needs_drawing;
static uint8_t drawn_message[DISPLAY_MAX_COLUMNS];
static uint16_t drawn_message_length;

static size_t current_index(void)
{
    return program_seek(current);
}

static int32_t number_before(size_t index)
{
    return index > 0 ? program_line(index - 1)->number : 0;
}

/* A line too long for the input line is marked with a star, so that it cannot be entered cut. */
static void load_input_line(void)
{
    uint8_t bytes[LISTING_MAX];
    struct builder text = BUILDER(bytes);
    const struct line *line = program_find(current);
    if (line) {
        line_list(line, &text);
    } else {
        build_integer(&text, current);
        build_blanks_to(&text, STATEMENT_COLUMN);
    }
    if (text.length > CONSOLE_LINE_MAX) {
        uint16_t digits = 0;
        while (is_digit(bytes[digits]))
            digits++;
        bytes[digits] = '*';
    }
    input_line_set(built_text(&text), text.length);
    needs_drawing = true;
}

static void show(uint16_t number)
{
    current = suggested = number;
    load_input_line();
}

/* A number for a new line before the one at `index`, or 0 if there is no room. */
static uint16_t fresh_number(size_t index)
{
    const int32_t before = number_before(index);
    const int32_t after =
        index < program_size() ? program_line(index)->number : LINE_NUMBER_MAX + 1;
    if (before + step < after)
        return (uint16_t)(before + step);
    return (uint16_t)(before + 1 < after ? before + 1 : 0);
}

/* An index past the last line means a fresh one there. */
static void go_to_index(int32_t wanted)
{
    const size_t size = program_size();
    const size_t index = wanted < 0 ? 0 : (size_t)wanted;
    is_inserting = false;
    if (index < size)
        show(program_line(index)->number);
    else
        show(fresh_number(size) != 0 ? fresh_number(size) : program_line(size - 1)->number);
}

static void enter_mode(void)
{
    is_active = true;
    screen_set_hidden(true);
    status_lines_set_hidden(true);
    keys_set_editing(true);
    input_line_move(ROW_CURRENT);
    display_show_alpha(true);
}

void edit_mode_go_to(uint16_t number)
{
    enter_mode();
    const size_t index = program_seek(number);
    go_to_index((int32_t)index);
    if (index == program_size() && number != 0)
        show(number);
}

void edit_mode_leave(void)
{
    if (!is_active)
        return;
    is_active = false;
    screen_set_hidden(false);
    status_lines_set_hidden(false);
    keys_set_editing(false);
    input_line_move(ROW_INPUT);
    input_line_clear();
    input_line_draw();
}

uint16_t edit_mode_line(void)
{
    return is_active ? current : 0;
}

void edit_mode_suggest(uint16_t number)
{
    if (number != 0)
        suggested = number;
}

static void draw_program_line(unsigned row, int32_t index)
{
    uint8_t bytes[DISPLAY_MAX_COLUMNS];
    struct builder listing = BUILDER(bytes);
    if (index >= 0 && (size_t)index < program_size())
        line_list(program_line((size_t)index), &listing);
    draw_row(row, built_text(&listing));
}

static void draw(void)
{
    const struct text message = message_text();
    int32_t index = (int32_t)current_index() - ROW_CURRENT;
    for (unsigned row = 0; row < ROW_CURRENT; row++)
        draw_program_line(row, index++);
    index += program_find(current) != NULL;

    unsigned row = ROW_BELOW;
    if (message.length > 0)
        draw_row(row++, message);
    for (; row < ROW_LABELS; row++)
        draw_program_line(row, index++);

    memcpy(drawn_message, message.bytes, message.length);
    drawn_message_length = message.length;
    needs_drawing = false;
}

/* While keys are waiting the picture would be out of date at once, so it is put off. */
void edit_mode_refresh(void)
{
    if (is_active && !screen_is_hidden())
        edit_mode_leave();
    if (!is_active || keys_waiting())
        return;
    if (needs_drawing ||
        !text_equal(message_text(), (struct text){drawn_message, drawn_message_length}))
        draw();
    input_line_draw();
}

static void open_line(size_t index)
{
    const uint16_t number = fresh_number(index);
    if (number == 0) {
        go_to_index((int32_t)index);
        raise_error(ERR_NO_ROOM_TO_RENUMBER);
    }
    is_inserting = index < program_size();
    show(number);
}

static void enter_line(void)
{
    const uint16_t stored = entry_submit();
    if (stored == 0) {
        if (is_active && input_line_text().length == 0)
            load_input_line();
    } else if (stored == current && is_inserting) {
        open_line(program_seek(stored) + 1);
    } else {
        go_to_index((int32_t)program_seek(stored) + 1);
    }
}

static void delete_line(void)
{
    const size_t index = current_index();
    const struct line *line = program_find(current);
    if (line && line_defines(line) && program_context_end(index) > index + 1)
        raise_error(ERR_PARTIAL_CONTEXT);
    if (line) {
        load_input_line();
        input_line_remember(input_line_text());
        program_delete(index, index + 1);
    }
    go_to_index((int32_t)index);
}

/* The arrows move the text, so the up arrow goes to the next line. */
static bool move(int key)
{
    const int32_t index = (int32_t)current_index();
    const int32_t next = index + (program_find(current) != NULL);
    switch (key) {
    case KEY_UP:
    case KEY_NEXT:
        go_to_index(key == KEY_UP ? next : index + PAGE);
        return true;
    case KEY_DOWN:
    case KEY_PREVIOUS:
        go_to_index(index - (key == KEY_DOWN ? 1 : PAGE));
        return true;
    case KEY_SHIFT_UP:
    case KEY_SHIFT_HOME:
        go_to_index((int32_t)program_size());
        return true;
    case KEY_SHIFT_DOWN:
    case KEY_HOME:
        go_to_index(0);
        return true;
    default:
        return false;
    }
}

bool edit_mode_take_key(int key)
{
    if (!is_active)
        return false;
    message_clear();
    switch (key) {
    case KEY_ENTER:
    case KEY_EXECUTE:
        enter_line();
        return true;
    case KEY_INSERT_LINE:
        if (is_inserting)
            go_to_index((int32_t)current_index());
        else
            open_line(current_index());
        return true;
    case KEY_DELETE_LINE:
        delete_line();
        return true;
    case KEY_CLEAR_SCREEN:
        edit_mode_leave();
        console_clear_screen();
        return true;
    case KEY_PAUSE:
    case KEY_STOP:
    case KEY_CONTINUE:
    case KEY_RUN:
    case KEY_STEP:
        edit_mode_leave();
        return false;
    default:
        return move(key);
    }
}

static void edit(struct value *operands)
{
    const int16_t wanted_step = integer_or(&operands[1], DEFAULT_STEP);
    require_no_run();
    if (wanted_step < 1)
        raise_error(ERR_BAD_VALUE);
    const uint16_t number = is_given(&operands[0]) ? range_number(&operands[0]) : 0;
    step = (uint16_t)wanted_step;
    if (number != 0) {
        edit_mode_go_to(number);
        return;
    }
    enter_mode();
    go_to_index((int32_t)program_seek(suggested));
}

static void reset(enum reset reason)
{
    if (reason == RESET_STOP || reason == RESET_SCRATCH_C)
        return;
    edit_mode_leave();
    if (reason != RESET_KEY && reason != RESET_PRERUN)
        suggested = 0;
}

static const struct keyword keywords[] = {
    {"EDIT [%line[,%integer]]", .action = edit, .flags = KEYBOARD_ONLY},
};

const struct module edit_mode_module = {KEYWORDS(keywords), .reset = reset};
