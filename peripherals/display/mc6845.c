#include "peripherals/display/mc6845.h"

#include "peripherals/state.h"

enum mc6845_register {
    HORIZONTAL_TOTAL = 0,
    HORIZONTAL_DISPLAYED = 1,
    VERTICAL_TOTAL = 4,
    VERTICAL_ADJUST = 5,
    VERTICAL_DISPLAYED = 6,
    LAST_LINE = 9,
    CURSOR_START = 10,
    CURSOR_END = 11,
    START_ADDRESS = 12, /* both addresses have their high byte first */
    CURSOR_ADDRESS = 14
};

enum cursor_mode {
    CURSOR_STEADY,
    CURSOR_OFF,
    CURSOR_FAST,
    CURSOR_SLOW
};

enum {
    NUMBER_MASK = 0x1F,
    LINE_MASK = 0x1F,
    ADDRESS_MASK = 0x3FFF
};

static const uint8_t existing_bits[MC6845_REGISTERS] = {
    0xFF, 0xFF, 0xFF, 0xFF, 0x7F, 0x1F, 0x7F, 0x7F, 0xFF, 0x1F, 0x7F, 0x1F, 0x3F, 0xFF, 0x3F, 0xFF,
};

void mc6845_select(struct mc6845 *chip, uint8_t number)
{
    chip->selected = number & NUMBER_MASK;
}

uint8_t mc6845_read(const struct mc6845 *chip)
{
    bool readable = chip->selected >= START_ADDRESS && chip->selected < MC6845_REGISTERS;
    return readable ? chip->registers[chip->selected] : 0;
}

void mc6845_write(struct mc6845 *chip, uint8_t value)
{
    if (chip->selected < MC6845_REGISTERS)
        chip->registers[chip->selected] = value & existing_bits[chip->selected];
}

static unsigned address_in(const struct mc6845 *chip, enum mc6845_register high)
{
    return (unsigned)chip->registers[high] << 8 | chip->registers[high + 1];
}

unsigned mc6845_address(const struct mc6845 *chip, unsigned row, unsigned column)
{
    unsigned offset = row * chip->registers[HORIZONTAL_DISPLAYED] + column;
    return (address_in(chip, START_ADDRESS) + offset) & ADDRESS_MASK;
}

bool mc6845_displays(const struct mc6845 *chip, unsigned row, unsigned column)
{
    return row < chip->registers[VERTICAL_DISPLAYED] &&
           column < chip->registers[HORIZONTAL_DISPLAYED];
}

bool mc6845_cursor(const struct mc6845 *chip, unsigned address, unsigned line, uint64_t frame)
{
    if (address != address_in(chip, CURSOR_ADDRESS))
        return false;
    unsigned mode = chip->registers[CURSOR_START] >> 5;
    if (mode == CURSOR_OFF || (mode == CURSOR_FAST && (frame & 8)) ||
        (mode == CURSOR_SLOW && (frame & 16)))
        return false;
    unsigned first = chip->registers[CURSOR_START] & LINE_MASK;
    unsigned last = chip->registers[CURSOR_END];
    return first <= last ? line >= first && line <= last : line >= first || line <= last;
}

unsigned mc6845_cells_per_line(const struct mc6845 *chip)
{
    return chip->registers[HORIZONTAL_TOTAL] + 1U;
}

unsigned mc6845_lines_per_frame(const struct mc6845 *chip)
{
    const uint8_t *registers = chip->registers;
    return (registers[VERTICAL_TOTAL] + 1U) * (registers[LAST_LINE] + 1U) +
           registers[VERTICAL_ADJUST];
}

void mc6845_visit(struct mc6845 *chip, struct state *state)
{
    state_u8(state, "selected", &chip->selected);
    state_bytes(state, "registers", chip->registers, sizeof chip->registers);
}
