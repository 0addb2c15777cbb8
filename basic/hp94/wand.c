#include "basic/hp94/wand.h"

#include "basic/drivers/hostcard.h"
#include "basic/hp94/lcd.h"

enum {
    BUFFER_SIZE = 512,
    CODE_MAX = 253,
    PAUSE_MARK = 0
};

static struct wand_options wand;
static uint8_t buffer[BUFFER_SIZE];
static uint16_t filled, taken;

void wand_configure(struct wand_options options)
{
    wand = options;
    filled = taken = 0;
}

/* The wand's reports on a configuration code. One tone stands for each run of beeps. */
static void sound_report(struct text code)
{
    if (text_is(code, "\033\\*"))
        lcd_beep(true, 4);
    else if (text_is(code, "\033\\+"))
        lcd_beep(true, 2);
    else if (text_is(code, "\033\\-"))
        lcd_beep(false, 4);
}

void wand_scan(struct text code)
{
    const bool is_escape = wand.is_smart && text_starts_with(code, "\033\\");

    memmove(buffer, buffer + taken, (size_t)(filled - taken));
    filled -= taken;
    taken = 0;
    if (!wand.is_on || (is_escape && !wand.passes_escapes) ||
        filled + code.length + 3 > BUFFER_SIZE)
        return;
    copy_bytes(buffer + filled, code);
    filled += code.length;
    buffer[filled++] = '\r';
    buffer[filled++] = '\n';
    buffer[filled++] = PAUSE_MARK;
    if (is_escape)
        sound_report(code);
    else if (wand.beeps)
        lcd_beep(true, 1);
}

bool wand_scan_host_line(void)
{
    uint8_t line[CODE_MAX];
    size_t length = 0;

    if (!hostcard_input_line((char *)line, sizeof line, &length))
        return false;
    wand_scan((struct text){line, (uint16_t)length});
    return true;
}

int wand_take(void)
{
    if (taken == filled)
        return WAND_NOTHING;

    const uint8_t byte = buffer[taken++];
    return byte == PAUSE_MARK ? WAND_PAUSE : byte;
}

void wand_skip_pause(void)
{
    if (taken < filled && buffer[taken] == PAUSE_MARK)
        taken++;
}
