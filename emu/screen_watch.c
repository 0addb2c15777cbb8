#include "emu/screen_watch.h"

#include <stdlib.h>
#include <string.h>

/* Counted up from the bottom row. */
enum row {
    ROW_MESSAGE = 2,
    ROW_INPUT = 4
};

static size_t read_line(const struct display *display, enum row row, char text[ROW_TEXT_SIZE])
{
    return capture_row(display, display->rows - 1 - row, text);
}

bool screen_shows_basic(const struct display *display)
{
    for (unsigned row = 0; row < display->rows; row++) {
        char text[ROW_TEXT_SIZE];
        (void)capture_row(display, row, text);
        if (strstr(text, "BASIC Ready") || strstr(text, "BASIC Main"))
            return true;
    }
    return false;
}

enum hostcard_state screen_basic_state(const struct display *display)
{
    uint16_t light = display_cell(display, display->rows - 1, display->columns - 1);
    if ((light & 0xFF) == '?')
        return HOSTCARD_STATE_INPUT;
    if ((light & 0xFF) == '-')
        return HOSTCARD_STATE_PAUSED;
    bool dark = (light & 0xFF) == ' ' && !(light & ATTRIBUTE_INVERSE);
    return dark ? HOSTCARD_STATE_IDLE : HOSTCARD_STATE_RUNNING;
}

bool screen_has_input_line(const struct display *display)
{
    char text[ROW_TEXT_SIZE];
    return read_line(display, ROW_INPUT, text) > 0;
}

uint32_t screen_basic_error(const struct display *display, char message[ROW_TEXT_SIZE])
{
    static const char start[] = "ERROR ";
    (void)read_line(display, ROW_MESSAGE, message);
    if (strncmp(message, start, strlen(start)) != 0)
        return 0;
    char *indicators = strstr(message, "   "); /* Series 300 has them at the right */
    if (indicators)
        *indicators = '\0';
    return (uint32_t)strtoul(message + strlen(start), NULL, 10);
}
