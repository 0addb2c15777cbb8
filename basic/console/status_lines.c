#include "basic/console/status_lines.h"

#include "basic/console/console.h"
#include "basic/console/control_codes.h"
#include "basic/console/keys.h"
#include "basic/console/layout.h"
#include "basic/console/screen.h"
#include "basic/console/softkeys.h"
#include "basic/drivers/display.h"
#include "basic/pace/pace.h"

static struct {
    uint16_t cells[DISPLAY_MAX_COLUMNS];
    unsigned length, column;
    uint16_t enhancement;
    bool is_finished; /* the next character starts a new line */
} disp;

static char unlogged[CONSOLE_LINE_MAX]; /* what PRINTALL has yet to see of the DISP line */
static size_t unlogged_length;

static uint8_t message[DISPLAY_MAX_COLUMNS];
static uint16_t message_length;
static bool is_hidden;

static void (*copy_line)(const char *text, size_t length);
static bool prints_all;
static enum run_light light;
static bool light_is_hidden;

static void draw_disp(void)
{
    if (is_hidden)
        return;
    display_write(ROW_DISP, 0, disp.cells, disp.length);
    display_fill(ROW_DISP, disp.length, ' ', display_columns() - disp.length);
}

static void put_disp(uint8_t c)
{
    if (disp.is_finished && disp.column < disp.length)
        disp.length = disp.column;
    disp.is_finished = false;
    if (unlogged_length < sizeof unlogged)
        unlogged[unlogged_length++] = (char)c;
    if (disp.column == display_columns()) {
        disp.column--;
        memmove(disp.cells, disp.cells + 1, disp.column * sizeof disp.cells[0]);
    }
    while (disp.length <= disp.column)
        disp.cells[disp.length++] = ' ';
    disp.cells[disp.column++] = c | disp.enhancement;
}

void disp_end_statement(void)
{
    const size_t length = unlogged_length;
    unlogged_length = 0;
    if (length > 0)
        printall_copy(unlogged, length);
}

static void finish_disp(void)
{
    if (disp.is_finished)
        disp.length = 0;
    disp.is_finished = true;
}

static void act_on(uint8_t code)
{
    switch (code) {
    case CHAR_BELL:
        console_beep();
        break;
    case CHAR_BACKSPACE:
        disp.column -= disp.column > 0;
        break;
    case CHAR_LINE_FEED:
        finish_disp();
        break;
    case CHAR_FORM_FEED:
        disp.length = disp.column = 0;
        break;
    case CHAR_RETURN:
        disp.column = 0;
        break;
    default:
        disp.enhancement = enhancement_after(code, disp.enhancement);
    }
}

void disp_write(const char *text, size_t length)
{
    screen_set_hidden(false);
    for (size_t i = 0; i < length; i++) {
        const uint8_t c = (uint8_t)text[i];
        if (is_control_code(c))
            act_on(c);
        else
            put_disp(c);
    }
    display_show_alpha(true);
    draw_disp();
    pace_charge(COST_DISP_CHARACTER, length);
}

void disp_clear(void)
{
    disp.length = disp.column = 0;
    draw_disp();
}

void disp_set_pen(uint16_t bits)
{
    disp.enhancement = with_pen(disp.enhancement, bits);
}

unsigned disp_column(void)
{
    return disp.column + 1;
}

void disp_set_column(unsigned column)
{
    const unsigned offset = column > 0 ? column - 1 : 0;
    disp.column = offset < display_columns() ? offset : display_columns() - 1;
}

/* With menus, a short message leaves room for the menu's name, CAPS LOCK and the state in words. */
void message_draw(void)
{
    enum {
        MENU_COLUMN = 57,
        CAPS_COLUMN = 66,
        STATE_COLUMN = 73
    };
    static const char *const menus[] = {"System", "User 1", "User 2", "User 3"};
    static const char *const states[] = {
        [LIGHT_IDLE] = " Idle",   [LIGHT_RUNNING] = "Running", [LIGHT_PAUSED] = "Paused",
        [LIGHT_INPUT] = "Input?", [LIGHT_COMMAND] = "Command",
    };
    if (is_hidden)
        return;
    uint8_t bytes[DISPLAY_MAX_COLUMNS];
    struct builder row = BUILDER(bytes);
    build_text(&row, message_text());
    if (softkeys_have_menus() && softkeys_label_mode() != LABELS_OFF && row.length < MENU_COLUMN) {
        build_blanks_to(&row, MENU_COLUMN);
        build_string(&row, menus[softkeys_menu()]);
        build_blanks_to(&row, CAPS_COLUMN);
        build_string(&row, keys_caps_lock() ? "Caps" : "");
        build_blanks_to(&row, STATE_COLUMN);
        build_string(&row, light_is_hidden ? "" : states[light]);
    }
    draw_row(ROW_MESSAGE, built_text(&row));
}

void message_show(const char *text, size_t length)
{
    message_length = (uint16_t)(length < sizeof message ? length : sizeof message);
    memcpy(message, text, message_length);
    display_show_alpha(true);
    message_draw();
    printall_copy(text, length);
}

void message_clear(void)
{
    if (message_length == 0)
        return;
    message_length = 0;
    message_draw();
}

struct text message_text(void)
{
    return (struct text){message, message_length};
}

void status_lines_set_hidden(bool hidden)
{
    is_hidden = hidden;
    draw_disp();
    message_draw();
}

void printall_connect(void (*copy)(const char *text, size_t length))
{
    copy_line = copy;
}

void printall_set(bool on)
{
    prints_all = on;
}

bool printall_is_on(void)
{
    return prints_all;
}

void printall_copy(const char *text, size_t length)
{
    if (prints_all && copy_line)
        copy_line(text, length);
}

void run_light_set(enum run_light state)
{
    static const uint16_t cells[][2] = {
        [LIGHT_IDLE] = {' ', NARROW_BLANK},
        [LIGHT_RUNNING] = {' ' | CELL_INVERSE | CELL_HALF_BRIGHT, ' '},
        [LIGHT_PAUSED] = {'-', NARROW_MINUS},
        [LIGHT_INPUT] = {'?', NARROW_QUERY},
        [LIGHT_COMMAND] = {'*', NARROW_STAR},
    };
    light = state;
    display_fill(
        DISPLAY_ROWS - 1, display_columns() - 1,
        cells[light_is_hidden ? LIGHT_IDLE : state][layout_is_narrow()] | pens_bits(PEN_INPUT), 1);
    softkeys_draw();
}

void run_light_show(bool is_shown)
{
    light_is_hidden = !is_shown;
    run_light_set(light);
}

enum run_light run_light(void)
{
    return light;
}
