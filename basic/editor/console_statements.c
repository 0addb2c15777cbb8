/* The statements that set up the screen and the keyboard, most of which stand for a register. */
#include "basic/console/console.h"
#include "basic/console/input_line.h"
#include "basic/console/registers.h"
#include "basic/console/softkeys.h"
#include "basic/console/status_lines.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/display.h"
#include "basic/editor/listing.h"
#include "basic/io/device.h"
#include "basic/io/dump_device.h"
#include "basic/lang/module.h"

/* The operands of these two are a register's number and its value. */
static void control_crt(struct value *operands)
{
    crt_control(operands[0].integer, operands[1].integer);
}

static void control_keyboard(struct value *operands)
{
    kbd_control(operands[0].integer, operands[1].integer);
}

static void choose_user_menu(struct value *operands)
{
    if (operands[0].integer == MENU_SYSTEM)
        raise_error(ERR_BAD_VALUE);
    kbd_control(KBD_MENU, operands[0].integer);
}

static void show_alpha(struct value *operands)
{
    display_show_alpha(operands[0].integer != 0);
}

static void show_run_light(struct value *operands)
{
    run_light_show(operands[0].integer != 0);
}

static void clear_screen(struct value *operands)
{
    (void)operands;
    console_clear_screen();
}

static void clear_line(struct value *operands)
{
    (void)operands;
    input_line_clear();
    input_line_draw();
}

static void dump_alpha(struct value *operands)
{
    if (is_given(&operands[0]) && operands[0].integer != SELECT_CODE_CRT)
        raise_error(ERR_IO_NOT_ALLOWED);
    struct path *printer = dump_device(&operands[1]);
    for (unsigned row = 0; row < DISPLAY_ROWS; row++) {
        uint8_t bytes[DISPLAY_MAX_COLUMNS];
        uint16_t length = 0;
        for (unsigned column = 0; column < display_columns(); column++) {
            const uint8_t c = (uint8_t)display_read(row, column);
            bytes[column] = c < ' ' ? ' ' : c;
            length = bytes[column] != ' ' ? (uint16_t)(column + 1) : length;
        }
        listing_print(printer, (struct text){bytes, length});
    }
}

static void describe_crt(struct builder *answer)
{
    static const char *const abilities[] = {[DISPLAY_MONOCHROME] = " G 1  ",
                                            [DISPLAY_COLOUR] = "CG 15 ",
                                            [DISPLAY_BIT_MAPPED] = "CGB15 "};
    build_string(answer, "6:");
    build_padded_integer(answer, (int32_t)display_columns(), 3, ' ');
    build_string(answer, display_columns() == DISPLAY_MAX_COLUMNS ? "H" : " ");
    build_string(answer, abilities[display_kind()]);
}

static bool describe(struct text topic, struct builder *answer)
{
    static const char *const models[] = {[COMPUTER_9816] = "9816   ",
                                         [COMPUTER_9826] = "9826A  ",
                                         [COMPUTER_9836] = "9836A  ",
                                         [COMPUTER_320] = "S300:20"};
    if (text_is(topic, "KBD LINE"))
        build_text(answer, input_line_text());
    else if (text_is(topic, "CRT ID"))
        describe_crt(answer);
    else if (text_is(topic, "KEYBOARD LANGUAGE"))
        build_string(answer, "ASCII");
    else if (text_is(topic, "SYSTEM ID"))
        build_string(answer, models[cpu_computer()->model]);
    else
        return text_is(topic, "SERIAL NUMBER"); /* empty: there is no ID PROM */
    return true;
}

static void reset(enum reset reason)
{
    if (reason != RESET_POWER_ON && reason != RESET_SCRATCH_A)
        return;
    registers_reset();
}

static const struct keyword keywords[] = {
    {"ALPHA <ON^1|OFF^0>", .action = show_alpha},
    {"ALPHA HEIGHT ^13<%integer|^25>", .action = control_crt},
    {"ALPHA PEN ^5%integer", .action = control_crt},
    {"PRINT PEN ^15%integer", .action = control_crt},
    {"KEY LABELS PEN ^16%integer", .action = control_crt},
    {"KBD LINE PEN ^17%integer", .action = control_crt},
    {"KEY LABELS ^12<ON^2|OFF^1>", .action = control_crt},
    {"DISPLAY FUNCTIONS ^4<ON^1|OFF^0>", .action = control_crt},
    {"SET ALPHA MASK ^18%integer", .action = control_crt},
    {"SET DISPLAY MASK ^20%integer", .action = control_crt},
    {"KBD CMODE ^15<ON^1|OFF^0>", .action = control_keyboard},
    {"SYSTEM KEYS^2^0", .action = control_keyboard},
    {"USER %integer KEYS", .action = choose_user_menu},
    {"RUNLIGHT <ON^1|OFF^0>", .action = show_run_light},
    {"CLEAR SCREEN", .action = clear_screen},
    {"CLS", .action = clear_screen, .listed_as = "CLEAR SCREEN"},
    {"CLEAR LINE", .action = clear_line},
    {"DUMP ALPHA[ <#^_%real|%integer[ TO #%real]>]", .action = dump_alpha},
};

const struct module console_statements_module = {KEYWORDS(keywords), .reset = reset,
                                                 .describe = describe};
