#include "peripherals/mc6840.h"

#include "peripherals/state.h"

enum {
    INPUT_HZ = 250000,
    PRESCALE = 8,
    STATUS_ANY = 0x80
};

enum mc6840_register {
    REG_CONTROL_1_OR_3,
    REG_CONTROL_2_AND_STATUS,
    REG_FIRST_COUNTER /* then a high and a low byte for each */
};

enum control {
    CONTROL_1_HOLD_ALL = 0x01,
    CONTROL_2_SELECT_1 = 0x01,
    CONTROL_3_PRESCALE = 0x01,
    CONTROL_DUAL_8_BIT = 0x04,
    CONTROL_KEEP_ON_WRITE = 0x10, /* writing the latch does not restart the counter */
    CONTROL_INTERRUPT = 0x40,
    CONTROL_OUTPUT = 0x80
};

/* The input pulses until a counter that holds `count` times out. */
static uint64_t pulses_left(const struct mc6840_counter *counter, unsigned count)
{
    if (counter->control & CONTROL_DUAL_8_BIT)
        return (count >> 8) * ((counter->latch & 0xFFU) + 1) + (count & 0xFF) + 1;
    return count + 1;
}

static uint16_t count_with_pulses_left(const struct mc6840_counter *counter, uint64_t left)
{
    unsigned low_period = (counter->latch & 0xFFU) + 1;
    if (counter->control & CONTROL_DUAL_8_BIT)
        return (uint16_t)((left - 1) / low_period << 8 | (left - 1) % low_period);
    return (uint16_t)(left - 1);
}

/* Returns how often the counter timed out. */
static uint64_t count_down(struct mc6840 *chip, unsigned index, uint64_t pulses)
{
    struct mc6840_counter *counter = &chip->counters[index];
    uint64_t left = pulses_left(counter, counter->count);
    uint64_t period = pulses_left(counter, counter->latch);
    if (pulses < left) {
        counter->count = count_with_pulses_left(counter, left - pulses);
        return 0;
    }
    chip->flags |= (uint8_t)(1U << index);
    counter->count = count_with_pulses_left(counter, period - (pulses - left) % period);
    return (pulses - left) / period + 1;
}

/* In 16-bit mode the output changes at each time-out; in dual 8-bit mode it pulses. */
static uint64_t falling_edges_of_3(struct mc6840 *chip, uint64_t timeouts)
{
    uint8_t control = chip->counters[2].control;
    uint64_t edges = timeouts;
    if (!(control & CONTROL_DUAL_8_BIT)) {
        edges = (timeouts + chip->output_3) / 2;
        chip->output_3 = (timeouts + chip->output_3) % 2 != 0;
    }
    return (control & CONTROL_OUTPUT) ? edges : 0;
}

static bool held(const struct mc6840 *chip)
{
    return (chip->counters[0].control & CONTROL_1_HOLD_ALL) != 0;
}

static bool prescaled(const struct mc6840 *chip)
{
    return (chip->counters[2].control & CONTROL_3_PRESCALE) != 0;
}

static void catch_up(struct mc6840 *chip)
{
    const struct clock *clock = chip->next_interrupt.clock;
    uint64_t now = clock_to_ticks(clock, clock->now, INPUT_HZ);
    uint64_t pulses = now - chip->ticks;
    chip->ticks = now;
    if (held(chip))
        return;
    (void)count_down(chip, 0, pulses);
    if (prescaled(chip)) {
        pulses += chip->prescaler;
        chip->prescaler = (uint8_t)(pulses % PRESCALE);
        pulses /= PRESCALE;
    }
    (void)count_down(chip, 1, falling_edges_of_3(chip, count_down(chip, 2, pulses)));
}

static unsigned enabled_flags(const struct mc6840 *chip)
{
    unsigned enabled = 0;
    for (unsigned i = 0; i < MC6840_COUNTERS; i++)
        if (chip->counters[i].control & CONTROL_INTERRUPT)
            enabled |= 1U << i;
    return enabled;
}

/* Sets the line, and the timer for the next time-out that could raise it. */
static void update_interrupt(struct mc6840 *chip)
{
    const struct mc6840_counter *counters = chip->counters;
    unsigned enabled = enabled_flags(chip);
    irq_set(&chip->irq, (chip->flags & enabled) != 0);
    timer_stop(&chip->next_interrupt);
    if (held(chip) || enabled == 0 || chip->irq.asserted)
        return;
    uint64_t wait = (enabled & 1) ? pulses_left(&counters[0], counters[0].count) : UINT64_MAX;
    uint64_t wait_3 = pulses_left(&counters[2], counters[2].count);
    if (prescaled(chip))
        wait_3 = wait_3 * PRESCALE - chip->prescaler;
    if (enabled > 1 && wait_3 < wait)
        wait = wait_3;
    timer_start_at(&chip->next_interrupt,
                   clock_from_ticks(chip->next_interrupt.clock, chip->ticks + wait, INPUT_HZ));
}

static void on_timeout(void *context)
{
    catch_up(context);
    update_interrupt(context);
}

static void restart(struct mc6840 *chip, unsigned index)
{
    chip->counters[index].count = chip->counters[index].latch;
    if (index == 2)
        chip->output_3 = false;
}

static void clear_flag(struct mc6840 *chip, unsigned index)
{
    chip->flags &= (uint8_t) ~(1U << index);
    chip->flags_seen &= chip->flags;
}

static uint8_t read_register(struct mc6840 *chip, unsigned reg)
{
    if (reg == REG_CONTROL_1_OR_3)
        return 0;
    if (reg == REG_CONTROL_2_AND_STATUS) {
        chip->flags_seen = chip->flags;
        return chip->flags | ((chip->flags & enabled_flags(chip)) ? STATUS_ANY : 0);
    }
    if (reg & 1)
        return chip->low_buffer;
    unsigned index = (reg - REG_FIRST_COUNTER) / 2;
    if (chip->flags_seen & 1U << index)
        clear_flag(chip, index);
    chip->low_buffer = (uint8_t)chip->counters[index].count;
    return (uint8_t)(chip->counters[index].count >> 8);
}

static void write_register(struct mc6840 *chip, unsigned reg, uint8_t value)
{
    struct mc6840_counter *counters = chip->counters;
    if (reg == REG_CONTROL_1_OR_3) {
        counters[(counters[1].control & CONTROL_2_SELECT_1) ? 0 : 2].control = value;
    } else if (reg == REG_CONTROL_2_AND_STATUS) {
        counters[1].control = value;
    } else if (!(reg & 1)) {
        chip->high_buffer = value;
    } else {
        unsigned index = (reg - REG_FIRST_COUNTER) / 2;
        counters[index].latch = (uint16_t)(chip->high_buffer << 8 | value);
        clear_flag(chip, index);
        if (!(counters[index].control & CONTROL_KEEP_ON_WRITE))
            restart(chip, index);
    }
    for (unsigned i = 0; i < MC6840_COUNTERS && held(chip); i++) {
        restart(chip, i);
        clear_flag(chip, i);
    }
}

static bool mc6840_read(void *device, uint32_t offset, enum bus_width width, uint16_t *value)
{
    if (bus_reaches_odd_byte(offset, width)) {
        catch_up(device);
        *value = read_register(device, offset >> 1 & 7);
        update_interrupt(device);
    }
    return true;
}

static bool mc6840_write(void *device, uint32_t offset, enum bus_width width, uint16_t value)
{
    if (bus_reaches_odd_byte(offset, width)) {
        catch_up(device);
        write_register(device, offset >> 1 & 7, (uint8_t)value);
        update_interrupt(device);
    }
    return true;
}

static void mc6840_reset(void *device)
{
    struct mc6840 *chip = device;
    for (unsigned i = 0; i < MC6840_COUNTERS; i++)
        chip->counters[i] = (struct mc6840_counter){.latch = UINT16_MAX, .count = UINT16_MAX};
    chip->counters[0].control = CONTROL_1_HOLD_ALL;
    chip->flags = chip->flags_seen = chip->prescaler = 0;
    chip->output_3 = false;
    update_interrupt(chip);
}

static void mc6840_visit(void *device, struct state *state)
{
    struct mc6840 *chip = device;
    for (unsigned i = 0; i < MC6840_COUNTERS; i++) {
        state_enter_item(state, "counter", i + 1);
        state_u8(state, "control", &chip->counters[i].control);
        state_u16(state, "latch", &chip->counters[i].latch);
        state_u16(state, "count", &chip->counters[i].count);
        state_leave(state);
    }
    state_irq(state, "irq", &chip->irq);
    state_timer(state, "next_interrupt", &chip->next_interrupt);
    state_u64(state, "ticks", &chip->ticks);
    STATE_BELOW(state, "flags", chip->flags, 1 << MC6840_COUNTERS);
    state_u8(state, "flags_seen", &chip->flags_seen);
    state_u8(state, "high_buffer", &chip->high_buffer);
    state_u8(state, "low_buffer", &chip->low_buffer);
    STATE_BELOW(state, "prescaler", chip->prescaler, PRESCALE);
    state_bool(state, "output_3", &chip->output_3);
}

const struct device_ops mc6840_ops = {
    .read = mc6840_read,
    .write = mc6840_write,
    .reset = mc6840_reset,
    .visit = mc6840_visit,
};

void mc6840_init(struct mc6840 *chip, struct clock *clock, struct irq_line irq)
{
    *chip = (struct mc6840){.irq = irq};
    timer_init(&chip->next_interrupt, clock, on_timeout, chip);
}
