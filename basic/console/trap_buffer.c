#include "basic/console/trap_buffer.h"

#include "basic/console/console.h"
#include "basic/console/key.h"

static uint8_t bytes[CONSOLE_LINE_MAX];
static uint16_t length;
static bool overflowed;

void trap_buffer_add(int key)
{
    unsigned prefixes = key & KEY_WITH_CONTROL ? 2 : key & KEY_FUNCTION ? 1 : 0;
    if (length + prefixes >= sizeof bytes) {
        overflowed = true;
        console_beep();
        return;
    }
    for (; prefixes > 0; prefixes--)
        bytes[length++] = KEY_PREFIX;
    bytes[length++] = (uint8_t)key;
}

struct text trap_buffer_take(void)
{
    const struct text text = {bytes, length};
    length = 0;
    return text;
}

bool trap_buffer_take_overflow(void)
{
    const bool was_full = overflowed;
    overflowed = false;
    return was_full;
}
