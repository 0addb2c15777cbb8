#include "basic/console/softkeys.h"

#include "basic/console/key.h"
#include "basic/console/layout.h"
#include "basic/console/status_lines.h"
#include "basic/drivers/display.h"
#include "basic/runtime/error.h"
#include "basic/runtime/heap.h"

enum {
    LABEL_STYLE = CELL_INVERSE | CELL_HALF_BRIGHT,
    KEYS_IN_ROW = 5,
    MENU_LABEL_WIDTH = 8
};

/* Our own choice of aids. Each clears the input line first, and some end with ENTER. */
#define CLEAR "\xFF#"
#define ENTER                                                                                      \
    "\xFF"                                                                                         \
    "E"
static const char *const default_texts[] = {
    CLEAR "SCRATCH",
    CLEAR "EDIT",
    "\xFF"
    "C",
    CLEAR "RUN" ENTER,
    CLEAR "LIST" ENTER,
    CLEAR "CAT" ENTER,
    CLEAR "GET \"\"\xFF<\xFF+",
    CLEAR "LOAD \"\"\xFF<\xFF+",
    CLEAR "RE-SAVE \"\"\xFF<\xFF+",
    CLEAR "RE-STORE \"\"\xFF<\xFF+",
};

static const struct {
    const char *label;
    int16_t key, shifted;
} system_menu[MENU_KEYS] = {
    {"          Step", KEY_STEP, KEY_NONE},
    {"        Continue", KEY_CONTINUE, KEY_NONE},
    {"          RUN", KEY_RUN, KEY_NONE},
    {" Print    All", KEY_PRINT_ALL, KEY_NONE},
    {"Clr Tab Set Tab", KEY_SET_TAB, KEY_CLEAR_TAB},
    {"Display Fctns", KEY_DISPLAY_FUNCTIONS, KEY_NONE},
    {"  Any     char", KEY_ANY_CHAR, KEY_NONE},
    {"         Recall", KEY_RECALL, KEY_RECALL_FORWARD},
};

static struct {
    struct text text;
    uint8_t *block; /* holds the text, unless that is a default */
} aids[SOFTKEY_COUNT];

static bool (*program_claims)(unsigned key, struct text *label);
static enum label_mode label_mode;
static unsigned menu, base;
static bool has_hil_keyboard, is_compatible;
static bool rows_are_blank;

void softkey_define(unsigned key, struct text text)
{
    if (text.length > SOFTKEY_TEXT_MAX)
        raise_error(ERR_SOFTKEY_TOO_LONG);
    uint8_t *block = text.length > 0 ? heap_allocate(text.length) : NULL;
    if (block)
        memcpy(block, text.bytes, text.length);
    heap_free(aids[key].block);
    aids[key].block = block;
    aids[key].text = block ? (struct text){block, text.length} : TEXT("");
}

struct text softkey_text(unsigned key)
{
    return aids[key].text;
}

void softkeys_define_defaults(void)
{
    for (unsigned key = 0; key < SOFTKEY_COUNT; key++) {
        softkey_define(key, TEXT(""));
        if (key < COUNT_OF(default_texts))
            aids[key].text = text_of(default_texts[key]);
    }
}

void softkeys_connect(bool (*claimed)(unsigned key, struct text *label))
{
    program_claims = claimed;
}

static bool is_claimed(unsigned key, struct text *label)
{
    return run_light() == LIGHT_RUNNING && program_claims && program_claims(key, label);
}

static bool labels_are_wanted(void)
{
    if (label_mode != LABELS_UNLESS_RUNNING)
        return label_mode == LABELS_ON;
    struct text label;
    for (unsigned key = 0; key < SOFTKEY_COUNT; key++) {
        if (is_claimed(key, &label))
            return true;
    }
    return run_light() != LIGHT_RUNNING;
}

/* A typing aid is labelled with its characters, or with the name of its only key. */
static void build_aid_label(struct builder *label, struct text text)
{
    if (text.length == 2 && text.bytes[0] == KEY_PREFIX) {
        for (unsigned i = 0; i < MENU_KEYS; i++) {
            if (system_menu[i].key == (KEY_FUNCTION | text.bytes[1]))
                build_text(label, text_trim(text_of(system_menu[i].label)));
        }
    }
    for (uint16_t i = 0; i < text.length && !label->overflowed; i++) {
        if (text.bytes[i] == KEY_PREFIX)
            i++;
        else
            build_byte(label, text.bytes[i]);
    }
}

static struct text label_of(unsigned key, uint8_t bytes[SOFTKEY_LABEL_MAX])
{
    struct builder label = {.capacity = SOFTKEY_LABEL_MAX};
    struct text claimed;
    if (is_claimed(key, &claimed))
        return claimed;
    label.bytes = bytes;
    build_aid_label(&label, aids[key].text);
    return built_text(&label);
}

static unsigned softkey_in_menu(unsigned position)
{
    const unsigned key = (menu - 1) * MENU_KEYS + base + position;
    return key < SOFTKEY_COUNT ? key : 0;
}

static void draw_tall_label(unsigned column, unsigned width, struct text label)
{
    draw_text(ROW_LABELS, column, width, label, LABEL_STYLE);
    draw_text(ROW_LABELS + 1, column, width, text_slice(label, (uint16_t)width, UINT16_MAX),
              LABEL_STYLE);
}

/* Eight labels of two rows each, in two groups. */
static void draw_menu(void)
{
    static const uint8_t columns[MENU_KEYS] = {3, 12, 21, 30, 42, 51, 60, 69};
    for (unsigned position = 0; position < MENU_KEYS; position++) {
        uint8_t bytes[SOFTKEY_LABEL_MAX];
        draw_tall_label(columns[position], MENU_LABEL_WIDTH,
                        menu == MENU_SYSTEM ? text_of(system_menu[position].label)
                                            : label_of(softkey_in_menu(position), bytes));
    }
}

/* Ten labels of two rows each. Menu and System, which stand for k4 and k5, are set apart. */
static void draw_compatible_keys(void)
{
    enum {
        WIDTH = 7,
        FIRST_APART = 4,
        FIRST_AFTER = 6
    };
    for (unsigned key = 0, column = 0; key < 2 * KEYS_IN_ROW; key++, column += WIDTH + 1) {
        uint8_t bytes[SOFTKEY_LABEL_MAX];
        draw_tall_label(column, WIDTH, label_of(key, bytes));
        if (key != 0 && key != FIRST_APART && key != FIRST_AFTER)
            draw_tall_label(column - 1, 1, TEXT("||"));
    }
}

/* Ten labels, k0 to k4 above k5 to k9, divided by bars. On 80 columns the band is a cell wider at
 * each end. */
static void draw_ten_keys(void)
{
    enum {
        FIRST_COLUMN = 3,
        WIDE_LABEL = 14,
        NARROW_LABEL = 8
    };
    const unsigned width = layout_is_narrow() ? NARROW_LABEL : WIDE_LABEL;
    unsigned key = 0;
    for (unsigned row = ROW_LABELS; row < DISPLAY_ROWS; row++) {
        for (unsigned i = 0, column = FIRST_COLUMN; i < KEYS_IN_ROW; i++, column += width + 1) {
            uint8_t bytes[SOFTKEY_LABEL_MAX];
            draw_text(row, column, width, label_of(key++, bytes), LABEL_STYLE);
            if (i > 0)
                draw_text(row, column - 1, 1, TEXT("|"), LABEL_STYLE);
        }
        if (!layout_is_narrow()) {
            draw_text(row, FIRST_COLUMN - 1, 1, TEXT(" "), LABEL_STYLE);
            draw_text(row, DISPLAY_MAX_COLUMNS - FIRST_COLUMN, 1, TEXT(" "), LABEL_STYLE);
        }
    }
}

static void erase_rows(void)
{
    const uint16_t blank = layout_is_narrow() ? NARROW_BLANK : ' ';
    display_fill(ROW_LABELS, 0, blank, display_columns());
    display_fill(ROW_LABELS + 1, 0, blank, display_columns() - 1);
    rows_are_blank = true;
}

void softkeys_draw(void)
{
    if (has_hil_keyboard)
        message_draw();
    if (!labels_are_wanted()) {
        if (!rows_are_blank)
            erase_rows();
        return;
    }
    if (softkeys_have_menus())
        draw_menu();
    else if (is_compatible)
        draw_compatible_keys();
    else
        draw_ten_keys();
    rows_are_blank = false;
}

void softkeys_set_label_mode(enum label_mode mode)
{
    label_mode = mode;
    softkeys_draw();
}

enum label_mode softkeys_label_mode(void)
{
    return label_mode;
}

bool softkeys_have_menus(void)
{
    return has_hil_keyboard && !is_compatible;
}

void softkeys_set_menu(unsigned number)
{
    menu = number;
    softkeys_draw();
}

unsigned softkeys_menu(void)
{
    return menu;
}

void softkeys_set_compatible(bool on)
{
    is_compatible = on && has_hil_keyboard;
    erase_rows();
    softkeys_draw();
}

bool softkeys_compatible(void)
{
    return is_compatible;
}

void softkeys_set_base(unsigned first)
{
    base = first;
    softkeys_draw();
}

unsigned softkeys_base(void)
{
    return base;
}

int softkeys_menu_key(unsigned position, bool shift)
{
    if (menu == MENU_SYSTEM)
        return shift ? system_menu[position].shifted : system_menu[position].key;
    return shift ? KEY_NONE : key_of_softkey(softkey_in_menu(position));
}

void softkeys_reset(void)
{
    has_hil_keyboard = keyboard_configuration() & KEYBOARD_HIL;
    label_mode = has_hil_keyboard ? LABELS_ON : LABELS_UNLESS_RUNNING;
    menu = base = 1;
    softkeys_set_compatible(false);
}
