/* What the displays draw for what is written to them. */
#include "tests/unit/machine/bench.h"

#include <stdlib.h>
#include <string.h>

#include "emu/capture.h"
#include "peripherals/display/font.h"
#include "peripherals/display/topcat_registers.h"

enum {
    FIRST_CELL = 0x5121A0,
    GRAPHICS = 0x530000,
    HIDDEN = 0x8000
};

static void set_6845(struct machine *machine, unsigned number, unsigned value)
{
    poke8(machine, 0x510001, number);
    poke8(machine, 0x510003, value);
}

/* 80 columns, with the cursor out of sight. */
static struct machine *with_text(const char *model, unsigned cell_lines)
{
    const unsigned values[] = {103, 80, 79,   11,  25, 8, 25, 25, 0, cell_lines - 1,
                               75,  11, 0x30, 0xD0};
    struct machine *machine = bench(model, NULL);
    for (unsigned i = 0; i < COUNT(values); i++)
        set_6845(machine, i, values[i]);
    for (unsigned i = 0; i < 2000; i++)
        poke16(machine, FIRST_CELL + 2 * i, ' ');
    return machine;
}

static uint32_t colour_when(const struct machine *machine, enum display_blink blink, unsigned x,
                            unsigned y)
{
    struct picture picture = capture_screen(machine->display);
    machine->display->ops->draw_screen(machine->display, blink, &picture);
    uint32_t rgb = picture.palette[picture.pens[y * picture.size.width + x]];
    free(picture.pens);
    return rgb;
}

static uint32_t colour(const struct machine *machine, unsigned x, unsigned y)
{
    return colour_when(machine, BLINK_STEADY, x, y);
}

enum {
    BLACK = 0,
    GREY = 0x909090,
    WHITE = 0xFFFFFF
};

static void every_character_has_a_glyph_of_its_own(void **unused)
{
    (void)unused;
    const struct font *fonts[] = {&font_9816, &font_9826, &font_9836, &font_98543, NULL};
    for (size_t i = 0; fonts[i]; i++) {
        for (unsigned code = 0; code < FONT_CHARACTERS; code++) {
            const uint32_t *glyph = fonts[i]->rows[code];
            bool blank = memcmp(glyph, fonts[i]->rows[' '], sizeof fonts[i]->rows[0]) == 0;
            assert_int_equal(blank, code == ' ' || code == 160);
            for (unsigned other = 0; code < 128 && other < code; other++)
                assert_memory_not_equal(glyph, fonts[i]->rows[other], sizeof fonts[i]->rows[0]);
        }
    }
}

static void attributes_and_the_cursor(void **unused)
{
    (void)unused;
    struct machine *machine = with_text("9816", 12);
    poke16(machine, FIRST_CELL, ' ' | ATTRIBUTE_INVERSE);
    poke16(machine, FIRST_CELL + 2, ' ' | ATTRIBUTE_INVERSE | ATTRIBUTE_HALF_BRIGHT);
    poke16(machine, FIRST_CELL + 4, ' ' | ATTRIBUTE_UNDERLINE | ATTRIBUTE_BLINK);
    set_6845(machine, 14, 0x30);
    set_6845(machine, 15, 0xD3);
    assert_int_equal(colour(machine, 9, 0), WHITE);
    assert_int_equal(colour(machine, 10, 0), GREY);
    assert_int_equal(colour(machine, 20, 10), BLACK);
    assert_int_equal(colour(machine, 20, 11), WHITE);
    assert_int_equal(colour(machine, 30, 11), WHITE);

    run_us(machine, 41 * 16667);
    assert_int_equal(colour_when(machine, BLINK_LIVE, 20, 11), BLACK);
    assert_int_equal(colour_when(machine, BLINK_LIVE, 30, 11), BLACK);
    assert_int_equal(colour(machine, 20, 11), WHITE);
    machine_destroy(machine);
}

static void the_address_of_an_access_shows_or_hides_a_plane(void **unused)
{
    (void)unused;
    struct machine *machine = with_text("9816", 12);
    poke16(machine, FIRST_CELL, ' ' | ATTRIBUTE_INVERSE);
    poke8(machine, GRAPHICS + 1, 0x81);
    assert_int_equal(colour(machine, 1, 0), BLACK);
    assert_int_equal(colour(machine, 2, 0), WHITE);
    assert_int_equal(colour(machine, 15, 0), WHITE);
    assert_int_equal(peek8(machine, GRAPHICS + HIDDEN + 1), 0x81);
    assert_int_equal(colour(machine, 15, 0), BLACK);
    poke16(machine, FIRST_CELL + HIDDEN + 2, 'x');
    assert_int_equal(colour(machine, 2, 0), BLACK);
    assert_int_equal(display_cell(machine->display, 0, 1), 'x');
    machine_destroy(machine);
}

static void the_start_address_hides_the_9836s_text_but_not_its_labels(void **unused)
{
    (void)unused;
    struct machine *machine = with_text("9836", 15);
    poke16(machine, FIRST_CELL, ' ' | ATTRIBUTE_INVERSE);
    poke16(machine, FIRST_CELL + 2 * 23 * 80, ' ' | ATTRIBUTE_INVERSE);
    assert_int_equal(colour(machine, 47, 15), BLACK);
    assert_int_equal(colour(machine, 48, 15), WHITE);
    set_6845(machine, 12, 0x10);
    assert_int_equal(colour(machine, 48, 15), BLACK);
    assert_int_equal(colour(machine, 48, 15 + 23 * 15), WHITE);
    machine_destroy(machine);
}

static void narrow_memories_refuse_even_bytes(void **unused)
{
    (void)unused;
    const struct {
        const char *model;
        bool alpha, graphics;
    } cases[] = {{"9816", true, false}, {"9826", false, false}, {"9836", true, true}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct machine *machine = bench(cases[i].model, NULL);
        assert_int_equal(answers(machine, 0x512704, BUS_BYTE), cases[i].alpha);
        assert_int_equal(answers(machine, GRAPHICS, BUS_BYTE), cases[i].graphics);
        assert_true(answers(machine, GRAPHICS, BUS_WORD));
        machine_destroy(machine);
    }
}

static void the_9836c_maps_pens_and_lays_text_over_them(void **unused)
{
    (void)unused;
    struct machine *machine = with_text("9836c", 15);
    assert_int_equal(peek16(machine, 0x51FFFE), 0x0A30);
    poke16(machine, 0x51F800 + 2 * 9, ~0xF80 & 0xFFF);
    poke8(machine, 0x520000 + 15 * 512 + 16, 0xF9);
    assert_int_equal(colour(machine, 48, 15), BLACK);
    poke16(machine, 0x51FFFC, 1);
    assert_int_equal(colour(machine, 48, 15), 0xFF8800);
    poke16(machine, FIRST_CELL, ' ' | ATTRIBUTE_INVERSE | 0x3000);
    assert_int_equal(colour(machine, 48, 15), 0xFF0000);
    machine_destroy(machine);
}

static void set_topcat(struct machine *machine, enum topcat_register reg, unsigned value)
{
    poke16(machine, TOPCAT_CARD + reg, value);
}

static void the_98543_combines_pixels_by_rule_in_the_enabled_planes(void **unused)
{
    (void)unused;
    struct machine *machine = bench("320", "98543");
    for (unsigned rule = 0; rule < 16; rule++) {
        set_topcat(machine, TOPCAT_PIXEL_RULE, TOPCAT_RULE_COPY);
        poke8(machine, TOPCAT_BUFFER, 0x5);
        set_topcat(machine, TOPCAT_PIXEL_RULE, rule << 8);
        poke8(machine, TOPCAT_BUFFER, 0x3);
        assert_int_equal(peek8(machine, TOPCAT_BUFFER), rule);
    }
    set_topcat(machine, TOPCAT_PIXEL_RULE, TOPCAT_RULE_CLEAR);
    set_topcat(machine, TOPCAT_WRITE_ENABLE, 0x0600);
    poke8(machine, TOPCAT_BUFFER, 0);
    set_topcat(machine, TOPCAT_RED, 0x12);
    set_topcat(machine, TOPCAT_BLUE, 0x56);
    set_topcat(machine, TOPCAT_COLOUR_INDEX, ~9U);
    set_topcat(machine, TOPCAT_COLOUR_WRITE, 0);
    assert_int_equal(colour(machine, 0, 0), 0x120056);
    machine_destroy(machine);
}

static void the_98543_moves_overlapping_blocks_and_its_text_is_read_back(void **unused)
{
    (void)unused;
    struct machine *machine = bench("320", "98543");
    for (unsigned y = 0; y < 15; y++)
        for (unsigned x = 0; x < 12; x++)
            poke8(machine, TOPCAT_BUFFER + (y + 5) * TOPCAT_WIDTH + x + 30,
                  font_98543.rows['R'][y] >> (11 - x) & 1 ? 0 : 4);
    const unsigned writes[][2] = {{TOPCAT_SOURCE_X, 30},      {TOPCAT_SOURCE_Y, 5},
                                  {TOPCAT_TARGET_X, 32},      {TOPCAT_TARGET_Y, 10},
                                  {TOPCAT_MOVE_WIDTH, 12},    {TOPCAT_MOVE_HEIGHT, 15},
                                  {TOPCAT_START_MOVE, 0x0F00}};
    for (size_t i = 0; i < COUNT(writes); i++)
        set_topcat(machine, writes[i][0], writes[i][1]);
    assert_int_equal(display_cell(machine->display, 0, 0), 'R' | ATTRIBUTE_INVERSE);
    assert_int_equal(peek8(machine, TOPCAT_CARD + TOPCAT_MOVER_BUSY), 0x0F);
    run_us(machine, 10);
    assert_int_equal(peek8(machine, TOPCAT_CARD + TOPCAT_MOVER_BUSY), 0);
    machine_destroy(machine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_character_has_a_glyph_of_its_own),
        cmocka_unit_test(attributes_and_the_cursor),
        cmocka_unit_test(the_address_of_an_access_shows_or_hides_a_plane),
        cmocka_unit_test(the_start_address_hides_the_9836s_text_but_not_its_labels),
        cmocka_unit_test(narrow_memories_refuse_even_bytes),
        cmocka_unit_test(the_9836c_maps_pens_and_lays_text_over_them),
        cmocka_unit_test(the_98543_combines_pixels_by_rule_in_the_enabled_planes),
        cmocka_unit_test(the_98543_moves_overlapping_blocks_and_its_text_is_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
