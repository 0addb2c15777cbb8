#include "peripherals/serial/ins8250.h"

#include "peripherals/state.h"

enum {
    CLOCKS_PER_HALF_BIT = 8,
    SHORTEST_LENGTH = 5
};

static unsigned data_bits(const struct ins8250 *chip)
{
    return SHORTEST_LENGTH + (chip->line_control & INS8250_LENGTH_MASK);
}

static uint8_t data_mask(const struct ins8250 *chip)
{
    return (uint8_t)((1U << data_bits(chip)) - 1);
}

static uint64_t character_cycles(const struct ins8250 *chip)
{
    unsigned half_bits = 2 * (1 + data_bits(chip) + 1);
    if (chip->line_control & INS8250_PARITY)
        half_bits += 2;
    if (chip->line_control & INS8250_LONG_STOP)
        half_bits += data_bits(chip) == SHORTEST_LENGTH ? 1 : 2;
    uint64_t divisor = chip->divisor ? chip->divisor : UINT16_MAX + 1;
    return clock_from_ticks(chip->send_timer.clock, divisor * CLOCKS_PER_HALF_BIT * half_bits,
                            INS8250_HZ);
}

static bool is_looped(const struct ins8250 *chip)
{
    return chip->modem_control & INS8250_LOOPBACK;
}

static enum ins8250_interrupt_id interrupt_id(const struct ins8250 *chip)
{
    unsigned enabled = chip->interrupt_enable;
    if ((enabled & INS8250_ON_LINE_ERROR) && (chip->line_status & INS8250_LINE_ERRORS))
        return INS8250_ID_LINE_ERROR;
    if ((enabled & INS8250_ON_RECEIVED) && (chip->line_status & INS8250_RECEIVED))
        return INS8250_ID_RECEIVED;
    if ((enabled & INS8250_ON_EMPTY) && chip->empty_pending)
        return INS8250_ID_EMPTY;
    if ((enabled & INS8250_ON_MODEM) && (chip->modem_status & INS8250_MODEM_CHANGES))
        return INS8250_ID_MODEM;
    return INS8250_ID_NONE;
}

static void update_interrupt(struct ins8250 *chip)
{
    bool interrupt = interrupt_id(chip) != INS8250_ID_NONE;
    if (interrupt == chip->interrupt)
        return;
    chip->interrupt = interrupt;
    chip->interrupt_changed(chip->context);
}

static void deliver(struct ins8250 *chip, uint8_t byte, uint8_t errors)
{
    if (chip->line_status & INS8250_RECEIVED)
        errors |= INS8250_OVERRUN;
    chip->received = byte & data_mask(chip);
    chip->line_status |= INS8250_RECEIVED | (errors & INS8250_LINE_ERRORS);
}

void ins8250_wake(struct ins8250 *chip)
{
    if (timer_running(&chip->receive_timer) || is_looped(chip) || !chip->peer.next)
        return;
    chip->shifting_errors = 0;
    if (chip->peer.next(chip->peer.context, &chip->shifting_in, &chip->shifting_errors))
        timer_start(&chip->receive_timer, character_cycles(chip));
}

static void finish_receiving(void *context)
{
    struct ins8250 *chip = context;
    deliver(chip, chip->shifting_in, chip->shifting_errors);
    ins8250_wake(chip);
    update_interrupt(chip);
}

static void start_sending(struct ins8250 *chip)
{
    if ((chip->line_status & INS8250_HOLDING_EMPTY) || timer_running(&chip->send_timer))
        return;
    chip->shifting_out = chip->holding & data_mask(chip);
    chip->line_status = (chip->line_status | INS8250_HOLDING_EMPTY) & ~INS8250_SHIFTER_EMPTY & 0xFF;
    chip->empty_pending = true;
    timer_start(&chip->send_timer, character_cycles(chip));
}

static void finish_sending(void *context)
{
    struct ins8250 *chip = context;
    chip->line_status |= INS8250_SHIFTER_EMPTY;
    if (is_looped(chip))
        deliver(chip, chip->shifting_out, 0);
    else if (chip->peer.receive && !(chip->line_control & INS8250_SEND_BREAK))
        chip->peer.receive(chip->peer.context, chip->shifting_out);
    start_sending(chip);
    update_interrupt(chip);
}

void ins8250_unplug(struct ins8250 *chip)
{
    while (timer_running(&chip->send_timer)) {
        timer_stop(&chip->send_timer);
        finish_sending(chip);
    }
    chip->peer = (struct serial_peer){0};
}

static uint8_t looped_inputs(uint8_t outputs)
{
    return (uint8_t)(((outputs & INS8250_RTS) ? INS8250_CTS : 0) |
                     ((outputs & INS8250_DTR) ? INS8250_DSR : 0) |
                     ((outputs & INS8250_OUT1) ? INS8250_RING : 0) |
                     ((outputs & INS8250_OUT2) ? INS8250_CARRIER : 0));
}

void ins8250_set_modem_inputs(struct ins8250 *chip, uint8_t lines)
{
    chip->modem_inputs = lines & (uint8_t)~INS8250_MODEM_CHANGES;
    unsigned seen = is_looped(chip) ? looped_inputs(chip->modem_control) : chip->modem_inputs;
    unsigned changed = (seen ^ chip->modem_status) & ~(seen & INS8250_RING); /* a ring's end only */
    chip->modem_status =
        (uint8_t)(seen | (chip->modem_status & INS8250_MODEM_CHANGES) | changed >> 4);
    update_interrupt(chip);
}

static void settings_changed(struct ins8250 *chip)
{
    if (chip->peer.settings_changed)
        chip->peer.settings_changed(chip->peer.context);
}

static uint8_t read_register(struct ins8250 *chip, enum ins8250_register reg)
{
    uint8_t value = 0xFF;
    switch (reg) {
    case INS8250_DATA:
        chip->line_status &= (uint8_t)~INS8250_RECEIVED;
        ins8250_wake(chip);
        return chip->received;
    case INS8250_INTERRUPT_ENABLE:
        return chip->interrupt_enable;
    case INS8250_INTERRUPT_ID:
        value = interrupt_id(chip);
        if (value == INS8250_ID_EMPTY)
            chip->empty_pending = false;
        break;
    case INS8250_LINE_CONTROL:
        return chip->line_control;
    case INS8250_MODEM_CONTROL:
        return chip->modem_control;
    case INS8250_LINE_STATUS:
        value = chip->line_status;
        chip->line_status &= (uint8_t)~INS8250_LINE_ERRORS;
        break;
    case INS8250_MODEM_STATUS:
        value = chip->modem_status;
        chip->modem_status &= (uint8_t)~INS8250_MODEM_CHANGES;
        break;
    default:
        break;
    }
    return value;
}

static bool is_divisor(const struct ins8250 *chip, enum ins8250_register reg)
{
    return (chip->line_control & INS8250_DIVISOR_ACCESS) && reg <= INS8250_INTERRUPT_ENABLE;
}

uint8_t ins8250_read(struct ins8250 *chip, enum ins8250_register reg)
{
    if (is_divisor(chip, reg))
        return (uint8_t)(chip->divisor >> 8 * reg);
    if (reg >= INS8250_LINE_STATUS && chip->peer.looked_at)
        chip->peer.looked_at(chip->peer.context);
    uint8_t value = read_register(chip, reg);
    update_interrupt(chip);
    return value;
}

static void write_line_control(struct ins8250 *chip, uint8_t value)
{
    if (is_looped(chip) && (value & ~chip->line_control & INS8250_SEND_BREAK)) {
        chip->shifting_in = 0;
        chip->shifting_errors = INS8250_BREAK | INS8250_FRAMING_ERROR;
        timer_start(&chip->receive_timer, character_cycles(chip));
    }
    chip->line_control = value;
    settings_changed(chip);
}

static void write_register(struct ins8250 *chip, enum ins8250_register reg, uint8_t value)
{
    switch (reg) {
    case INS8250_DATA:
        chip->holding = value;
        chip->line_status &= (uint8_t)~INS8250_HOLDING_EMPTY;
        chip->empty_pending = false;
        start_sending(chip);
        break;
    case INS8250_INTERRUPT_ENABLE:
        if (value & ~chip->interrupt_enable & INS8250_ON_EMPTY)
            chip->empty_pending = chip->line_status & INS8250_HOLDING_EMPTY;
        chip->interrupt_enable = value & INS8250_ON_ANY;
        break;
    case INS8250_LINE_CONTROL:
        write_line_control(chip, value);
        break;
    case INS8250_MODEM_CONTROL:
        chip->modem_control = value & INS8250_MODEM_CONTROL_MASK;
        ins8250_set_modem_inputs(chip, chip->modem_inputs);
        settings_changed(chip);
        ins8250_wake(chip);
        break;
    default:
        break;
    }
}

void ins8250_write(struct ins8250 *chip, enum ins8250_register reg, uint8_t value)
{
    if (is_divisor(chip, reg)) {
        unsigned shift = 8 * reg;
        chip->divisor = (uint16_t)((chip->divisor & ~(0xFFU << shift)) | (unsigned)value << shift);
        settings_changed(chip);
        return;
    }
    write_register(chip, reg, value);
    update_interrupt(chip);
}

/* A reset leaves the divisor, and a character that is on its way in. */
void ins8250_reset(struct ins8250 *chip)
{
    timer_stop(&chip->send_timer);
    chip->interrupt_enable = 0;
    chip->line_control = 0;
    chip->modem_control = 0;
    chip->line_status = INS8250_HOLDING_EMPTY | INS8250_SHIFTER_EMPTY;
    chip->modem_status = chip->modem_inputs;
    chip->empty_pending = false;
    update_interrupt(chip);
    settings_changed(chip);
}

void ins8250_init(struct ins8250 *chip, struct clock *clock,
                  void (*interrupt_changed)(void *context), void *context)
{
    *chip = (struct ins8250){.interrupt_changed = interrupt_changed, .context = context};
    timer_init(&chip->send_timer, clock, finish_sending, chip);
    timer_init(&chip->receive_timer, clock, finish_receiving, chip);
    ins8250_reset(chip);
}

void ins8250_visit(struct ins8250 *chip, struct state *state)
{
    state_enter(state, "ins8250");
    state_bool(state, "interrupt", &chip->interrupt);
    state_u16(state, "divisor", &chip->divisor);
    state_u8(state, "interrupt_enable", &chip->interrupt_enable);
    state_u8(state, "line_control", &chip->line_control);
    state_u8(state, "modem_control", &chip->modem_control);
    state_u8(state, "line_status", &chip->line_status);
    state_u8(state, "modem_status", &chip->modem_status);
    state_u8(state, "modem_inputs", &chip->modem_inputs);
    state_u8(state, "received", &chip->received);
    state_u8(state, "holding", &chip->holding);
    state_u8(state, "shifting_out", &chip->shifting_out);
    state_u8(state, "shifting_in", &chip->shifting_in);
    state_u8(state, "shifting_errors", &chip->shifting_errors);
    state_bool(state, "empty_pending", &chip->empty_pending);
    state_timer(state, "send", &chip->send_timer);
    state_timer(state, "receive", &chip->receive_timer);
    state_leave(state);
}
