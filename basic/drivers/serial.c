#include "basic/drivers/serial.h"

#include "basic/drivers/card.h"
#include "basic/drivers/clock.h"
#include "peripherals/serial/registers.h"

enum {
    DEFAULT_BAUD = 9600,
    DEFAULT_FORMAT = 0x03, /* 8 bits, no parity, 1 stop bit */
    LOWEST_BAUD = 4,
    HIGHEST_BAUD = INS8250_TOP_BAUD,
    HANDSHAKE_LINES = INS8250_CARRIER | INS8250_DSR | INS8250_CTS,
    WRITE_LINES = INS8250_DSR | INS8250_CTS,
    READ_LINES = INS8250_DSR | INS8250_CARRIER,
    DRIVERS_SHIFT = 4, /* from the card's register to BASIC's */
    BREAK_TENTHS = 4,
    TENTH = 100000, /* microseconds */
    AFTER_BREAK = 60000
};

struct serial_card {
    struct card_interrupts interrupts;
    uint8_t modem_control; /* as the program set it */
    uint8_t raised;        /* and the lines that a statement adds */
    uint8_t ignored;       /* handshake lines */
    uint8_t default_format;
    int32_t default_baud;

    /* Reading the chip clears these bits, so they are kept until the program has seen them. */
    uint8_t line_errors;
    uint8_t modem_changes;
    bool error_pending;
};

static struct serial_card cards[SELECT_CODE_COUNT];

static inline uint8_t get(int select_code, enum ins8250_register reg)
{
    return card_read(select_code, SERIAL_CARD_CHIP + 2 * reg);
}

static inline void put(int select_code, enum ins8250_register reg, unsigned value)
{
    card_write(select_code, SERIAL_CARD_CHIP + 2 * reg, value);
}

static inline uint8_t line_status(int select_code)
{
    uint8_t status = get(select_code, INS8250_LINE_STATUS);
    if (status & INS8250_LINE_ERRORS) {
        cards[select_code].line_errors |= status & INS8250_LINE_ERRORS;
        cards[select_code].error_pending = true;
    }
    return status;
}

static inline uint8_t modem_status(int select_code)
{
    uint8_t status = get(select_code, INS8250_MODEM_STATUS);
    if (status & INS8250_MODEM_CHANGES)
        cards[select_code].modem_changes |= status & INS8250_MODEM_CHANGES;
    return status;
}

static inline bool lines_allow(int select_code, unsigned lines)
{
    return ((modem_status(select_code) | cards[select_code].ignored) & lines) == lines;
}

static inline bool await(int select_code, unsigned lines, unsigned status)
{
    for (unsigned looks = CARD_PATIENCE / 8; looks > 0; looks--) {
        if (lines_allow(select_code, lines) && (line_status(select_code) & status))
            return true;
    }
    return false;
}

static void drive_modem_lines(int select_code)
{
    put(select_code, INS8250_MODEM_CONTROL,
        cards[select_code].modem_control | cards[select_code].raised);
}

static void begin(int select_code, enum interface_direction direction, bool words)
{
    (void)words;
    cards[select_code].raised |=
        direction == INTERFACE_OUT ? INS8250_DTR | INS8250_RTS : INS8250_DTR;
    drive_modem_lines(select_code);
}

/* The lines stay up until the last character has left, and while a TRANSFER runs. */
static void finish(int select_code)
{
    struct serial_card *card = &cards[select_code];
    if (card->interrupts.watched)
        return;
    if (card->raised & ~card->modem_control & INS8250_RTS) {
        while (!(line_status(select_code) & INS8250_SHIFTER_EMPTY))
            continue;
    }
    card->raised = 0;
    drive_modem_lines(select_code);
}

static struct interface_moved write(int select_code, const uint8_t *bytes, size_t count, bool end)
{
    (void)end;
    struct interface_moved moved = {0};
    while (moved.count < count && await(select_code, WRITE_LINES, INS8250_HOLDING_EMPTY)) {
        put(select_code, INS8250_DATA, bytes[moved.count++]);
        if (cards[select_code].interrupts.watched)
            break; /* an interrupt handler must not wait for the next character time */
    }
    return moved;
}

static bool drained(int select_code)
{
    return line_status(select_code) & INS8250_HOLDING_EMPTY;
}

static struct interface_moved read(int select_code, uint8_t *bytes, size_t count, int delimiter)
{
    struct serial_card *card = &cards[select_code];
    struct interface_moved moved = {0};
    while (moved.count < count && await(select_code, READ_LINES, INS8250_RECEIVED)) {
        uint8_t byte = get(select_code, INS8250_DATA);
        bytes[moved.count++] = byte;
        if (byte == delimiter || card->error_pending || card->interrupts.watched)
            break;
    }
    if (card->error_pending)
        moved.result = INTERFACE_LINE_ERROR;
    card->error_pending = false;
    return moved;
}

/* Without a TRANSFER the chip keeps the program's mask even while the card is disabled, so that
 * the program can ask it for the cause. */
static void program_interrupts(int select_code)
{
    const struct card_interrupts *interrupts = &cards[select_code].interrupts;
    unsigned causes = interrupts->enabled || !interrupts->watched ? interrupts->mask : 0;
    if (interrupts->watched)
        causes |= INS8250_ON_MODEM;
    if ((interrupts->watched & INTERFACE_READABLE) && lines_allow(select_code, READ_LINES))
        causes |= INS8250_ON_RECEIVED;
    if ((interrupts->watched & INTERFACE_WRITABLE) && lines_allow(select_code, WRITE_LINES))
        causes |= INS8250_ON_EMPTY;
    put(select_code, INS8250_INTERRUPT_ENABLE, 0); /* so that an empty register interrupts anew */
    put(select_code, INS8250_INTERRUPT_ENABLE, causes);
    card_write(select_code, DIO_CONTROL,
               interrupts->enabled || interrupts->watched ? DIO_INTERRUPT_ENABLE : 0);
}

static unsigned causes_in(const struct serial_card *card, uint8_t status)
{
    return ((status & INS8250_RECEIVED) ? INS8250_ON_RECEIVED : 0U) |
           ((status & INS8250_HOLDING_EMPTY) ? INS8250_ON_EMPTY : 0U) |
           (card->line_errors ? INS8250_ON_LINE_ERROR : 0U) |
           (card->modem_changes ? INS8250_ON_MODEM : 0U);
}

/* This runs for every character, so the chip is programmed anew only when something has changed. */
static void serve_transfers(int select_code)
{
    struct serial_card *card = &cards[select_code];
    struct card_interrupts *interrupts = &card->interrupts;
    const uint8_t status = line_status(select_code);
    const uint8_t lines = modem_status(select_code) | card->ignored;
    if ((interrupts->watched & INTERFACE_READABLE) && (status & INS8250_RECEIVED) &&
        (lines & READ_LINES) == READ_LINES)
        card_notify(select_code, INTERFACE_READABLE);
    if ((interrupts->watched & INTERFACE_WRITABLE) && (status & INS8250_HOLDING_EMPTY) &&
        (lines & WRITE_LINES) == WRITE_LINES)
        card_notify(select_code, INTERFACE_WRITABLE);

    if (interrupts->enabled && (causes_in(card, status) & interrupts->mask)) {
        interrupts->enabled = false;
        card_notify(select_code, INTERFACE_INTERRUPT);
    } else if ((lines & (HANDSHAKE_LINES | INS8250_MODEM_CHANGES)) == HANDSHAKE_LINES) {
        return;
    }
    program_interrupts(select_code);
}

static void serve(int select_code)
{
    struct card_interrupts *interrupts = &cards[select_code].interrupts;
    if (interrupts->watched) {
        serve_transfers(select_code);
        return;
    }
    interrupts->enabled = false;
    card_write(select_code, DIO_CONTROL, 0);
    card_notify(select_code, INTERFACE_INTERRUPT);
}

static void set_interrupt_mask(int select_code, uint16_t mask)
{
    uint16_t saved = cpu_mask_interrupts();
    cards[select_code].interrupts.mask = mask & INS8250_ON_ANY;
    program_interrupts(select_code);
    cpu_restore_interrupts(saved);
}

static void enable_interrupt(int select_code, bool enabled)
{
    uint16_t saved = cpu_mask_interrupts();
    cards[select_code].interrupts.enabled = enabled;
    program_interrupts(select_code);
    cpu_restore_interrupts(saved);
}

static void watch(int select_code, unsigned events)
{
    uint16_t saved = cpu_mask_interrupts();
    cards[select_code].interrupts.watched = (uint8_t)events;
    program_interrupts(select_code);
    cpu_restore_interrupts(saved);
}

/* Divisors and baud rates convert to each other alike. */
static uint32_t reciprocal(uint32_t value)
{
    return value == 0 ? 0 : (INS8250_TOP_BAUD + value / 2) / value;
}

static uint16_t get_divisor(int select_code)
{
    uint16_t saved = cpu_mask_interrupts();
    uint8_t format = get(select_code, INS8250_LINE_CONTROL);
    put(select_code, INS8250_LINE_CONTROL, format | INS8250_DIVISOR_ACCESS);
    uint16_t divisor = (uint16_t)(get(select_code, INS8250_INTERRUPT_ENABLE) << 8 |
                                  get(select_code, INS8250_DATA));
    put(select_code, INS8250_LINE_CONTROL, format);
    cpu_restore_interrupts(saved);
    return divisor;
}

static void set_baud(int select_code, uint32_t baud)
{
    uint32_t divisor = reciprocal(baud);
    uint16_t saved = cpu_mask_interrupts();
    uint8_t format = get(select_code, INS8250_LINE_CONTROL);
    put(select_code, INS8250_LINE_CONTROL, format | INS8250_DIVISOR_ACCESS);
    put(select_code, INS8250_DATA, divisor);
    put(select_code, INS8250_INTERRUPT_ENABLE, divisor >> 8);
    put(select_code, INS8250_LINE_CONTROL, format);
    cpu_restore_interrupts(saved);
}

static void reset(int select_code)
{
    struct serial_card *card = &cards[select_code];
    uint8_t format = get(select_code, INS8250_LINE_CONTROL) & INS8250_FORMAT_MASK;
    card_write(select_code, DIO_ID, 0);
    *card = (struct serial_card){.default_baud = card->default_baud,
                                 .default_format = card->default_format};
    put(select_code, INS8250_LINE_CONTROL, format);
}

static void start(int select_code)
{
    static const uint16_t switched_bauds[] = {50,   75,   110,  134,  150,  200,  300,  600,
                                              1200, 1800, 2400, 3600, 4800, 7200, 9600, 19200};
    struct serial_card *card = &cards[select_code];
    *card = (struct serial_card){.default_baud = DEFAULT_BAUD, .default_format = DEFAULT_FORMAT};
    if (card_id(select_code) == SERIAL_98626_ID) {
        card->default_baud =
            switched_bauds[card_read(select_code, SERIAL_CARD_SPEED) & SERIAL_CARD_SPEED_MASK];
        card->default_format = card_read(select_code, SERIAL_CARD_FORMAT) & INS8250_FORMAT_MASK;
    }
    reset(select_code);
    put(select_code, INS8250_LINE_CONTROL, card->default_format);
    set_baud(select_code, (uint32_t)card->default_baud);
}

static void send_break(int select_code)
{
    uint8_t format = get(select_code, INS8250_LINE_CONTROL);
    put(select_code, INS8250_LINE_CONTROL, format | INS8250_SEND_BREAK);
    for (unsigned tenths = 0; tenths < BREAK_TENTHS; tenths++)
        clock_delay(TENTH);
    put(select_code, INS8250_LINE_CONTROL, format);
    clock_delay(AFTER_BREAK);
}

static uint8_t take_line_status(int select_code)
{
    struct serial_card *card = &cards[select_code];
    uint8_t status = line_status(select_code);
    status |= card->line_errors;
    card->line_errors = 0;
    card->error_pending = false;
    return status;
}

static uint8_t take_modem_status(int select_code)
{
    uint8_t status = modem_status(select_code);
    status |= cards[select_code].modem_changes;
    cards[select_code].modem_changes = 0;
    return status;
}

static int32_t read_register(int select_code, enum serial_register reg)
{
    const struct serial_card *card = &cards[select_code];
    switch (reg) {
    case SERIAL_ID:
        return card_read(select_code, DIO_ID);
    case SERIAL_INTERRUPT:
        return card_read(select_code, DIO_CONTROL);
    case SERIAL_ACTIVITY:
        return card_activity(&card->interrupts);
    case SERIAL_BAUD:
        return (int32_t)reciprocal(get_divisor(select_code));
    case SERIAL_FORMAT:
        return get(select_code, INS8250_LINE_CONTROL) & INS8250_FORMAT_MASK;
    case SERIAL_MODEM_CONTROL:
        return get(select_code, INS8250_MODEM_CONTROL);
    case SERIAL_DATA:
        return get(select_code, INS8250_DATA);
    case SERIAL_OPTIONAL_LINES:
        return card_read(select_code, SERIAL_CARD_SPEED) >> DRIVERS_SHIFT;
    case SERIAL_INTERRUPT_MASK:
        return card->interrupts.mask;
    case SERIAL_INTERRUPT_CAUSE:
        return get(select_code, INS8250_INTERRUPT_ID);
    case SERIAL_LINE_STATUS:
        return take_line_status(select_code);
    case SERIAL_MODEM_STATUS:
        return take_modem_status(select_code);
    case SERIAL_HANDSHAKE:
        return card->ignored;
    case SERIAL_DEFAULT_BAUD:
        return card->default_baud;
    default:
        return card->default_format;
    }
}

static enum interface_result status(int select_code, int number, int32_t *value)
{
    if (number < 0 || number > SERIAL_DEFAULT_FORMAT)
        return INTERFACE_NO_REGISTER;
    *value = read_register(select_code, (enum serial_register)number);
    return INTERFACE_OK;
}

static enum interface_result control(int select_code, int number, int32_t value)
{
    struct serial_card *card = &cards[select_code];
    uint8_t byte = (uint8_t)value;
    if ((number == SERIAL_BAUD || number == SERIAL_DEFAULT_BAUD) &&
        (value < LOWEST_BAUD || value > HIGHEST_BAUD))
        return INTERFACE_BAD_VALUE;
    switch (number) {
    case SERIAL_ID:
        if (value != 0)
            reset(select_code);
        break;
    case SERIAL_INTERRUPT:
        if (value != 0)
            send_break(select_code);
        break;
    case SERIAL_BAUD:
        set_baud(select_code, (uint32_t)value);
        break;
    case SERIAL_FORMAT:
        put(select_code, INS8250_LINE_CONTROL, byte & INS8250_FORMAT_MASK);
        break;
    case SERIAL_MODEM_CONTROL:
        card->modem_control = byte & INS8250_MODEM_CONTROL_MASK;
        drive_modem_lines(select_code);
        break;
    case SERIAL_DATA:
        put(select_code, INS8250_DATA, byte);
        break;
    case SERIAL_OPTIONAL_LINES:
        card_write(select_code, SERIAL_CARD_SPEED, (unsigned)byte << DRIVERS_SHIFT);
        break;
    case SERIAL_HANDSHAKE:
        card->ignored = byte & HANDSHAKE_LINES;
        break;
    case SERIAL_DEFAULT_BAUD:
        card->default_baud = value;
        break;
    case SERIAL_DEFAULT_FORMAT:
        card->default_format = byte & INS8250_FORMAT_MASK;
        break;
    default:
        return INTERFACE_NO_REGISTER;
    }
    return INTERFACE_OK;
}

const struct interface_driver serial_driver = {
    .kind = INTERFACE_SERIAL,
    .reset = reset,
    .begin = begin,
    .finish = finish,
    .write = write,
    .drained = drained,
    .read = read,
    .status = status,
    .control = control,
    .set_interrupt_mask = set_interrupt_mask,
    .enable_interrupt = enable_interrupt,
    .watch = watch,
    .start = start,
    .serve = serve,
};
