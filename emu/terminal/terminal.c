#include "emu/terminal/terminal.h"

#include <stdarg.h>
#include <string.h>

#include "emu/capture.h"
#include "emu/desk/sheet.h"
#include "emu/terminal/keys.h"
#include "emu/terminal/tty.h"

#define ESCAPE_SECONDS 0.05 /* after this, nothing more of a sequence will come */
#define HINT           "Alt+H help  Ctrl+Q quit"

enum {
    MOST_ROWS = SHEET_MAX_ROWS,
    ROWS_BELOW_OUTPUT = 7, /* the first of them is always blank */
    UTF8_MAX = 4
};

struct terminal {
    struct desk *desk;
    struct tty tty;
    unsigned rows, columns;
    struct bytes shown[MOST_ROWS];
    struct bytes output;

    struct bytes typed;
    double last_typed;
    bool pasting;
    bool shows_help;
    bool sounding;
};

/* Drawing ------------------------------------------------------------------------------------ */

static void append(struct bytes *output, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

static void append(struct bytes *output, const char *format, ...)
{
    char text[32];
    va_list arguments;
    va_start(arguments, format);
    bytes_append(output, text, (size_t)vsnprintf(text, sizeof text, format, arguments));
    va_end(arguments);
}

/* Codes that a terminal would act on, or has no glyph for, become a question mark. */
static void append_cell(struct bytes *line, unsigned cell, unsigned *attributes)
{
    const uint8_t code = (uint8_t)cell;
    cell &= ATTRIBUTE_INVERSE | ATTRIBUTE_BLINK | ATTRIBUTE_UNDERLINE | ATTRIBUTE_HALF_BRIGHT;
    if (cell != *attributes)
        append(line, "\033[0%s%s%s%sm", cell & ATTRIBUTE_INVERSE ? ";7" : "",
               cell & ATTRIBUTE_BLINK ? ";5" : "", cell & ATTRIBUTE_UNDERLINE ? ";4" : "",
               cell & ATTRIBUTE_HALF_BRIGHT ? ";2" : "");
    *attributes = cell;
    append_glyph(line, (char)((code >= 0x7F && code < 0xA0) || code == 0xFF ? '?' : code));
}

/* Sends the line if it is not already there, and frees it. */
static void show_line(struct terminal *terminal, unsigned row, struct bytes *line)
{
    struct bytes *shown = &terminal->shown[row];
    append(line, "\033[m");
    if (line->size != shown->size || memcmp(line->data, shown->data, line->size) != 0) {
        append(&terminal->output, "\033[%uH\033[K", row + 1);
        bytes_append(&terminal->output, line->data, line->size);
    }
    bytes_free(shown);
    *shown = *line;
}

static void show_sheet_row(struct terminal *terminal, unsigned row, const struct sheet *sheet,
                           unsigned sheet_row)
{
    static const unsigned looks[INKS] = {[INK_FAINT] = ATTRIBUTE_HALF_BRIGHT,
                                         [INK_ALERT] = ATTRIBUTE_INVERSE,
                                         [INK_BUTTON] = ATTRIBUTE_INVERSE};
    struct bytes line = {0};
    unsigned attributes = 0;
    for (unsigned column = 0; column < sheet->columns && column < terminal->columns; column++) {
        struct sheet_cell cell = sheet->cells[sheet_row][column];
        append_cell(&line, cell.code | looks[cell.ink], &attributes);
    }
    show_line(terminal, row, &line);
}

static bool is_blank_row(const struct display *display, unsigned row)
{
    char text[ROW_TEXT_SIZE];
    return capture_row(display, row, text) == 0;
}

/* Where there is no room for all, blank rows at the foot of the output area go, and then its top.
 * Returns how many rows are chosen. */
static unsigned choose_rows(const struct display *display, unsigned room,
                            unsigned chosen[MOST_ROWS])
{
    const unsigned gap_end = display->rows - ROWS_BELOW_OUTPUT + 1;
    unsigned excess = display->rows > room ? display->rows - room : 0;
    unsigned gap = gap_end;
    for (; excess > 0 && gap > 0 && is_blank_row(display, gap - 1); excess--)
        gap--;
    unsigned count = 0;
    for (unsigned row = 0; row < display->rows; row++) {
        if (row >= gap && row < gap_end)
            continue;
        if (excess > 0)
            excess--;
        else
            chosen[count++] = row;
    }
    return count;
}

static void show_screen(struct terminal *terminal)
{
    const struct display *display = terminal->desk->session->machine->display;
    unsigned chosen[MOST_ROWS];
    const unsigned count = choose_rows(display, terminal->rows - 1, chosen);
    unsigned cursor_row = 0;
    unsigned cursor_column = 0;
    bool has_cursor = display->ops->find_cursor(display, &cursor_row, &cursor_column);
    unsigned cursor_line = count;
    for (unsigned i = 0; i < count; i++) {
        struct bytes line = {0};
        unsigned attributes = 0;
        for (unsigned column = 0; column < display->columns && column < terminal->columns; column++)
            append_cell(&line, display_cell(display, chosen[i], column), &attributes);
        show_line(terminal, i, &line);
        if (has_cursor && chosen[i] == cursor_row)
            cursor_line = i;
    }
    struct sheet status;
    sheet_of_status(&status, terminal->desk,
                    terminal->columns < HELP_COLUMNS ? terminal->columns : HELP_COLUMNS, HINT);
    show_sheet_row(terminal, count, &status, 0);

    /* The cursor's commands are kept as one more line, which must follow any other. */
    struct bytes cursor = {0};
    struct bytes *shown = &terminal->shown[MOST_ROWS - 1];
    append(&cursor, "\033[%u;%uH\033[?25%c", cursor_line + 1, cursor_column + 1,
           cursor_line < count ? 'h' : 'l');
    if (terminal->output.size > 0 || cursor.size != shown->size ||
        memcmp(cursor.data, shown->data, cursor.size) != 0)
        bytes_append(&terminal->output, cursor.data, cursor.size);
    bytes_free(shown);
    *shown = cursor;
}

static void show_help(struct terminal *terminal)
{
    struct sheet help;
    sheet_of_help(&help, false);
    for (unsigned row = 0; row < help.rows && row < terminal->rows; row++)
        show_sheet_row(terminal, row, &help, row);
}

static void wipe(struct terminal *terminal)
{
    for (unsigned row = 0; row < MOST_ROWS; row++)
        bytes_free(&terminal->shown[row]);
    append(&terminal->output, "\033[2J\033[?25l");
}

static void draw(struct terminal *terminal)
{
    unsigned rows = 0;
    unsigned columns = 0;
    tty_size(&terminal->tty, &rows, &columns);
    if (rows != terminal->rows || columns != terminal->columns)
        wipe(terminal);
    terminal->rows = rows;
    terminal->columns = columns;
    if (terminal->shows_help)
        show_help(terminal);
    else
        show_screen(terminal);
    tty_write(&terminal->tty, terminal->output.data, terminal->output.size);
    terminal->output.size = 0;
}

static void ring_bell(void *context, const struct sound *sound)
{
    struct terminal *terminal = context;
    if (sound && !terminal->sounding && !terminal->desk->options.mute)
        append(&terminal->output, "\a");
    terminal->sounding = sound != NULL;
}

/* Keys --------------------------------------------------------------------------------------- */

static void take_key(struct terminal *terminal, struct terminal_key key, const uint8_t *bytes)
{
    enum desk_action action = ACTION_NONE;
    char character[UTF8_MAX + 1] = "";
    terminal->pasting = key.kind == TERMINAL_PASTE_BEGINS;
    if (key.kind == TERMINAL_CHARACTER)
        desk_type(terminal->desk, memcpy(character, bytes, key.length));
    else if (key.kind == TERMINAL_CHORD && !(terminal->shows_help && key.chord.key == HOST_ESCAPE))
        action = desk_press(terminal->desk, key.chord);
    if (action > ACTION_HELP)
        desk_say(terminal->desk, "That key works only in the window");
    if (terminal->shows_help || action == ACTION_HELP) {
        terminal->shows_help = !terminal->shows_help;
        wipe(terminal);
    }
}

/* Both return how many bytes they have used. */
static size_t take_paste(struct terminal *terminal, uint8_t *bytes, size_t size)
{
    uint8_t *end = memmem(bytes, size, TERMINAL_PASTE_END, strlen(TERMINAL_PASTE_END));
    if (!end)
        return 0;
    *end = '\0';
    desk_paste(terminal->desk, (const char *)bytes);
    terminal->pasting = false;
    return (size_t)(end - bytes) + strlen(TERMINAL_PASTE_END);
}

static size_t take_next_key(struct terminal *terminal, const uint8_t *bytes, size_t size)
{
    bool no_more = host_seconds() - terminal->last_typed > ESCAPE_SECONDS;
    struct terminal_key key = terminal_key_decode(bytes, size, no_more);
    if (key.length > 0)
        take_key(terminal, key, bytes);
    return key.length;
}

static void take_typed(struct terminal *terminal)
{
    struct bytes *typed = &terminal->typed;
    size_t done = 0;
    for (size_t used = 1; used > 0 && done < typed->size && desk_is_open(terminal->desk);
         done += used)
        used = terminal->pasting ? take_paste(terminal, typed->data + done, typed->size - done)
                                 : take_next_key(terminal, typed->data + done, typed->size - done);
    typed->size -= done;
    if (done > 0)
        memmove(typed->data, typed->data + done, typed->size);
}

static void serve(struct terminal *terminal)
{
    struct desk *desk = terminal->desk;
    for (double pause = 0; desk_is_open(desk);) {
        size_t before = terminal->typed.size;
        if (!tty_read(&terminal->tty, &terminal->typed, pause))
            session_end(desk->session, EXIT_DONE);
        if (terminal->typed.size > before)
            terminal->last_typed = host_seconds();
        pause = desk_advance(desk);
        take_typed(terminal);
        if (pause > DESK_FRAME_SECONDS && !desk_is_quiet(desk))
            pause = DESK_FRAME_SECONDS;
        if (desk_is_open(desk))
            draw(terminal);
    }
}

bool terminal_run(struct desk *desk, struct problem *problem)
{
    struct terminal terminal = {.desk = desk};
    if (!tty_take(&terminal.tty, problem))
        return false;
    desk->listener = (struct desk_listener){ring_bell, &terminal};
    serve(&terminal);
    desk->listener = (struct desk_listener){0};
    tty_give_back(&terminal.tty);
    wipe(&terminal);
    bytes_free(&terminal.output);
    bytes_free(&terminal.typed);
    return true;
}
