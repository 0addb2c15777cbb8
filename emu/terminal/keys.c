#include "emu/terminal/keys.h"

#include <ctype.h>

enum {
    ESCAPE = 0x1B,
    DELETE = 0x7F,
    CONTROL_LETTERS = 26,
    PASTE_BEGINS = 200,
    LARGEST_PARAMETER = 1000
};

/* In a sequence's second parameter, less one. */
enum xterm_modifier {
    XTERM_SHIFT = 1,
    XTERM_ALT = 2,
    XTERM_CTRL = 4
};

static struct terminal_key chord_key(unsigned key, unsigned modifiers, size_t length)
{
    return (struct terminal_key){key ? TERMINAL_CHORD : TERMINAL_IGNORED, {key, modifiers}, length};
}

static struct terminal_key incomplete(size_t size, bool no_more)
{
    return (struct terminal_key){.length = no_more ? size : 0};
}

static unsigned key_by_number(unsigned number)
{
    static const unsigned keys[] = {
        [1] = HOST_HOME,    [2] = HOST_INSERT,    [3] = HOST_DELETE,  [4] = HOST_END,
        [5] = HOST_PAGE_UP, [6] = HOST_PAGE_DOWN, [7] = HOST_HOME,    [8] = HOST_END,
        [11] = HOST_F1,     [12] = HOST_F1 + 1,   [13] = HOST_F1 + 2, [14] = HOST_F1 + 3,
        [15] = HOST_F1 + 4, [17] = HOST_F1 + 5,   [18] = HOST_F1 + 6, [19] = HOST_F1 + 7,
        [20] = HOST_F1 + 8, [21] = HOST_F1 + 9,   [23] = HOST_F11,    [24] = HOST_F12,
    };
    return number < sizeof keys / sizeof *keys ? keys[number] : 0;
}

static unsigned key_by_letter(uint8_t letter)
{
    static const unsigned keys[] = {
        ['A'] = HOST_UP,     ['B'] = HOST_DOWN,   ['C'] = HOST_RIGHT,  ['D'] = HOST_LEFT,
        ['F'] = HOST_END,    ['H'] = HOST_HOME,   ['M'] = HOST_ENTER,  ['P'] = HOST_F1,
        ['Q'] = HOST_F1 + 1, ['R'] = HOST_F1 + 2, ['S'] = HOST_F1 + 3, ['Z'] = HOST_TAB,
    };
    return letter < sizeof keys / sizeof *keys ? keys[letter] : 0;
}

/* ESC [ or ESC O, up to two numbers, and a final character. */
static struct terminal_key decode_sequence(const uint8_t *bytes, size_t size, bool no_more)
{
    unsigned parameters[2] = {0};
    size_t at = 2;
    for (unsigned *parameter = parameters; at < size && bytes[at] < '@'; at++) {
        if (bytes[at] == ';')
            parameter = &parameters[1];
        else if (isdigit(bytes[at]) && *parameter < LARGEST_PARAMETER)
            *parameter = *parameter * 10 + (unsigned)(bytes[at] - '0');
    }
    if (at == size || (bytes[at] == '[' && at + 1 == size))
        return incomplete(size, no_more);
    const uint8_t final = bytes[at++];
    if (final == '[') /* Linux's F1 to F5 */
        return chord_key(
            bytes[at] >= 'A' && bytes[at] <= 'E' ? HOST_F1 + (unsigned)(bytes[at] - 'A') : 0, 0,
            at + 1);
    if (final == '~' && parameters[0] == PASTE_BEGINS)
        return (struct terminal_key){.kind = TERMINAL_PASTE_BEGINS, .length = at};
    const unsigned held = parameters[1] > 0 ? parameters[1] - 1 : 0;
    return chord_key(final == '~' ? key_by_number(parameters[0]) : key_by_letter(final),
                     ((held & XTERM_SHIFT) || final == 'Z' ? HOST_SHIFT : 0U) |
                         (held & XTERM_ALT ? HOST_ALT : 0U) | (held & XTERM_CTRL ? HOST_CTRL : 0U),
                     at);
}

static struct terminal_key decode_control(uint8_t byte)
{
    switch (byte) {
    case '\r':
    case '\n':
        return chord_key(HOST_ENTER, 0, 1);
    case '\t':
        return chord_key(HOST_TAB, 0, 1);
    case '\b':
    case DELETE:
        return chord_key(HOST_BACKSPACE, 0, 1);
    case ESCAPE:
        return chord_key(HOST_ESCAPE, 0, 1);
    default:
        return chord_key(byte >= 1 && byte <= CONTROL_LETTERS ? 'a' + byte - 1U : 0, HOST_CTRL, 1);
    }
}

static bool is_control(uint8_t byte)
{
    return byte < ' ' || byte == DELETE;
}

/* Alt puts ESC before a key. */
static struct terminal_key decode_escape(const uint8_t *bytes, size_t size, bool no_more)
{
    if (size == 1 && !no_more)
        return incomplete(size, false);
    if (size == 1 || bytes[1] == ESCAPE || bytes[1] > DELETE)
        return decode_control(ESCAPE);
    if (bytes[1] == '[' || (bytes[1] == 'O' && (size > 2 || !no_more)))
        return decode_sequence(bytes, size, no_more);
    struct chord chord = {(unsigned)tolower(bytes[1]), isupper(bytes[1]) ? HOST_SHIFT : 0};
    if (is_control(bytes[1]))
        chord = decode_control(bytes[1]).chord;
    return chord_key(chord.key, chord.modifiers | HOST_ALT, 2);
}

struct terminal_key terminal_key_decode(const uint8_t *bytes, size_t size, bool no_more)
{
    if (bytes[0] == ESCAPE)
        return decode_escape(bytes, size, no_more);
    if (is_control(bytes[0]))
        return decode_control(bytes[0]);
    const size_t length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : bytes[0] >= 0xC0 ? 2 : 1;
    if (length > size)
        return incomplete(size, no_more);
    return (struct terminal_key){.kind = TERMINAL_CHARACTER, .length = length};
}
