#include "basic/editor/typing_aids.h"

#include "basic/console/console.h"
#include "basic/console/input_line.h"
#include "basic/console/keys.h"
#include "basic/console/softkeys.h"
#include "basic/console/status_lines.h"
#include "basic/editor/edit_mode.h"
#include "basic/editor/entry.h"
#include "basic/editor/listing.h"
#include "basic/editor/report.h"
#include "basic/io/files/new_file.h"
#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/runtime/heap.h"
#include "disks/endian.h"

enum {
    NOT_EDITING = -1
};

static int edited_key = NOT_EDITING;

static unsigned key_number(int32_t number)
{
    if (number < 0 || number >= SOFTKEY_COUNT)
        raise_error(ERR_SOFTKEY_NUMBER);
    return (unsigned)number;
}

static void set_key(struct value *operands)
{
    softkey_define(key_number(operands[0].integer), operands[1].string);
    softkeys_draw();
}

/* Elements beyond the last key are ignored. */
static void set_keys(struct value *operands)
{
    const struct array *texts = operands[1].array;
    unsigned key = key_number(operands[0].integer);
    if (texts->rank != 1)
        raise_error(ERR_VECTOR_NEEDED);
    for (uint32_t i = 0; i < texts->count && key < SOFTKEY_COUNT; i++)
        softkey_define(key++, string_text(array_element(texts, i).address));
    softkeys_draw();
}

static void scratch_keys(struct value *operands)
{
    const bool is_one = is_given(&operands[0]);
    const unsigned first = is_one ? key_number(operands[0].integer) : 0;
    for (unsigned key = first; key < (is_one ? first + 1 : SOFTKEY_COUNT); key++)
        softkey_define(key, TEXT(""));
    softkeys_draw();
}

/* Each run of characters and each function key gets a line. */
static void list_text(struct path *printer, struct text text)
{
    while (text.length > 0) {
        const int32_t found = text_find(text, TEXT("\xFF"));
        uint16_t length = found < 0 ? text.length : (uint16_t)found;
        if (length > 0) {
            listing_print(printer, text_slice(text, 0, length));
        } else {
            uint8_t bytes[CONSOLE_LINE_MAX];
            struct builder line = BUILDER(bytes);
            build_string(&line, "System key: ");
            build_text(&line, text_slice(text, 1, 1));
            listing_print(printer, built_text(&line));
            length = 2;
        }
        text = text_slice(text, length, UINT16_MAX);
    }
}

static void list_keys(struct value *operands)
{
    struct path *printer = listing_printer(&operands[0]);
    bool is_first = true;
    for (unsigned key = 0; key < SOFTKEY_COUNT; key++) {
        if (softkey_text(key).length == 0)
            continue;
        uint8_t bytes[CONSOLE_LINE_MAX];
        struct builder title = BUILDER(bytes);
        build_string(&title, "Key ");
        build_integer(&title, (int32_t)key);
        build_byte(&title, ':');
        if (!is_first)
            listing_print(printer, TEXT(""));
        is_first = false;
        listing_print(printer, built_text(&title));
        list_text(printer, softkey_text(key));
    }
}

/* In a file, as in HP's, each defined key is an INTEGER and a string as FORMAT OFF writes them:
 * two bytes of number, four of length, and the text padded to an even length. */
enum {
    ENTRY_LENGTH = 2,
    ENTRY_TEXT = 6
};

static uint32_t entry_size(uint32_t length)
{
    return ENTRY_TEXT + length + length % 2;
}

static void store_keys(struct value *operands)
{
    uint8_t *bytes = statement_begin(SOFTKEY_COUNT * entry_size(SOFTKEY_TEXT_MAX), NULL);
    uint32_t size = 0;
    for (unsigned key = 0; key < SOFTKEY_COUNT; key++) {
        const struct text text = softkey_text(key);
        if (text.length == 0)
            continue;
        put_be16(bytes + size, (uint16_t)key);
        put_be32(bytes + size + ENTRY_LENGTH, text.length);
        memcpy(bytes + size + ENTRY_TEXT, text.bytes, text.length);
        size += entry_size(text.length);
    }
    bdat_store(operands[1].string, bytes, size, (enum existing)operands[0].integer);
    statement_end();
}

static void free_file(void *state)
{
    heap_free(*(uint8_t **)state);
}

/* The whole file is checked before any key is changed. */
static void load_keys(struct value *operands)
{
    uint8_t **file = statement_begin(sizeof *file, free_file);
    uint32_t size = 0;
    struct text texts[SOFTKEY_COUNT] = {0};
    *file = bdat_load(operands[0].string, &size);
    for (uint32_t at = 0, length = 0; at < size; at += entry_size(length)) {
        const uint8_t *entry = *file + at;
        if (size - at < ENTRY_TEXT)
            raise_error(ERR_END_OF_FILE);
        const unsigned key = key_number(get_be16(entry));
        length = get_be32(entry + ENTRY_LENGTH);
        if (length > SOFTKEY_TEXT_MAX)
            raise_error(ERR_SOFTKEY_TOO_LONG);
        if (length > size - at - ENTRY_TEXT)
            raise_error(ERR_END_OF_FILE);
        texts[key] = (struct text){entry + ENTRY_TEXT, (uint16_t)length};
    }
    for (unsigned key = 0; key < SOFTKEY_COUNT; key++)
        softkey_define(key, texts[key]);
    softkeys_draw();
    statement_end();
}

static void load_default_keys(struct value *operands)
{
    (void)operands;
    softkeys_define_defaults();
    softkeys_draw();
}

static void edit_key(struct value *operands)
{
    const unsigned key = key_number(operands[0].integer);
    require_no_run();
    edit_mode_leave();
    edited_key = (int)key;
    keys_set_editing(true);
    input_line_set(softkey_text(key), softkey_text(key).length);

    uint8_t bytes[CONSOLE_LINE_MAX];
    struct builder message = BUILDER(bytes);
    build_string(&message, "Editing key ");
    build_integer(&message, edited_key);
    report_message(built_text(&message));
}

static void stop_editing(void)
{
    edited_key = NOT_EDITING;
    keys_set_editing(false);
    input_line_clear();
    message_clear();
}

bool typing_aids_are_edited(void)
{
    return edited_key != NOT_EDITING;
}

bool typing_aids_take_key(int key)
{
    if (!typing_aids_are_edited())
        return false;
    switch (key) {
    case KEY_ENTER:
    case KEY_EXECUTE:
        softkey_define((unsigned)edited_key, input_line_text());
        stop_editing();
        return true;
    case KEY_CLEAR_SCREEN:
        stop_editing();
        console_clear_screen();
        return true;
    case KEY_PAUSE:
    case KEY_STOP:
    case KEY_RUN:
    case KEY_CONTINUE:
    case KEY_STEP:
        stop_editing();
        return false;
    default:
        return false;
    }
}

static void reset(enum reset reason)
{
    if (reason == RESET_POWER_ON || reason == RESET_SCRATCH_A)
        softkeys_define_defaults();
    if (reason == RESET_KEY && edited_key != NOT_EDITING)
        stop_editing();
}

static const struct keyword keywords[] = {
    {"SET KEY %integer,%string_array", .action = set_keys},
    {"SET KEY %integer,%string", .action = set_key},
    {"SCRATCH KEY [%integer]", .action = scratch_keys, .flags = KEYBOARD_ONLY},
    {"SCRATCH K", .action = scratch_keys, .flags = KEYBOARD_ONLY},
    {"LIST KEY[ #%real]", .action = list_keys},
    {"STORE KEY ^0%string", .action = store_keys}, /* the constants are an enum existing */
    {"RE-STORE KEY ^1%string", .action = store_keys},
    {"LOAD KEY %string", .action = load_keys},
    {"LOAD KEY ", .action = load_default_keys},
    {"EDIT KEY %integer", .action = edit_key, .flags = KEYBOARD_ONLY},
};

const struct module typing_aids_module = {KEYWORDS(keywords), .reset = reset};
