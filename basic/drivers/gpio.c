#include "basic/drivers/gpio.h"

#include "basic/drivers/card.h"
#include "peripherals/gpio_registers.h"

enum {
    REPORT_PSTS = 0x04, /* in control register 2 */
    ALL_CAUSES = GPIO_CARD_ON_EIR | GPIO_CARD_ON_READY,
    ALL_LINES = GPIO_CARD_PSTS | GPIO_CARD_EIR | GPIO_CARD_STI
};

struct gpio_card {
    struct card_interrupts interrupts;
    bool reports_psts;
    bool words;
    bool requested; /* a handshake for input has been started */
    bool has_half;  /* half a word is waiting, to be read or to be sent with its other half */
    uint8_t half;
};

static struct gpio_card cards[SELECT_CODE_COUNT];

static bool is_ready(int select_code)
{
    return card_read(select_code, GPIO_CARD_HANDSHAKE) & GPIO_CARD_READY;
}

static bool await_ready(int select_code)
{
    for (unsigned looks = CARD_PATIENCE / 2; looks > 0; looks--) {
        if (is_ready(select_code))
            return true;
    }
    return false;
}

static bool is_down(int select_code)
{
    return cards[select_code].reports_psts &&
           !(card_read(select_code, GPIO_CARD_LINES) & GPIO_CARD_PSTS);
}

static void set_pctl(int select_code)
{
    card_write(select_code, GPIO_CARD_HANDSHAKE, 0);
}

static uint16_t read_lines(int select_code)
{
    return io_read16(card_base(select_code) + GPIO_CARD_DATA_HIGH);
}

static void write_lines(int select_code, uint16_t value)
{
    io_write16(card_base(select_code) + GPIO_CARD_DATA_HIGH, value);
}

static void begin(int select_code, enum interface_direction direction, bool words)
{
    (void)direction;
    cards[select_code].words = words;
    cards[select_code].has_half = false;
}

static void finish(int select_code)
{
    cards[select_code].requested = false;
    cards[select_code].has_half = false;
}

static struct interface_moved write(int select_code, const uint8_t *bytes, size_t count, bool end)
{
    (void)end;
    struct gpio_card *card = &cards[select_code];
    struct interface_moved moved = {0};
    if (is_down(select_code))
        return (struct interface_moved){.result = INTERFACE_PERIPHERAL_DOWN};
    for (; moved.count < count && await_ready(select_code); moved.count++) {
        uint8_t byte = bytes[moved.count];
        card->has_half = card->words && !card->has_half;
        if (card->has_half) {
            card->half = byte;
            continue;
        }
        write_lines(select_code, card->words ? (uint16_t)(card->half << 8 | byte) : byte);
        set_pctl(select_code);
    }
    return moved;
}

static bool request_input(int select_code)
{
    struct gpio_card *card = &cards[select_code];
    if (!card->requested && is_ready(select_code)) {
        (void)read_lines(select_code); /* turns the I/O line round */
        set_pctl(select_code);
        card->requested = true;
    }
    return card->requested;
}

static bool read_byte(int select_code, uint8_t *byte)
{
    struct gpio_card *card = &cards[select_code];
    if (card->has_half) {
        card->has_half = false;
        *byte = card->half;
        return true;
    }
    if (!await_ready(select_code) || !request_input(select_code) || !await_ready(select_code))
        return false;
    uint16_t lines = read_lines(select_code);
    card->requested = false;
    card->has_half = card->words;
    card->half = (uint8_t)lines;
    *byte = (uint8_t)(card->words ? lines >> 8 : lines);
    return true;
}

static struct interface_moved read(int select_code, uint8_t *bytes, size_t count, int delimiter)
{
    struct interface_moved moved = {0};
    if (is_down(select_code))
        return (struct interface_moved){.result = INTERFACE_PERIPHERAL_DOWN};
    while (moved.count < count && !moved.end && read_byte(select_code, &bytes[moved.count])) {
        moved.end = !cards[select_code].has_half &&
                    (card_read(select_code, GPIO_CARD_LINES) & GPIO_CARD_EIR);
        if (bytes[moved.count++] == delimiter)
            break;
    }
    return moved;
}

static void program_interrupts(int select_code)
{
    const struct card_interrupts *interrupts = &cards[select_code].interrupts;
    unsigned causes = (interrupts->enabled ? interrupts->mask : 0U) |
                      (interrupts->watched ? GPIO_CARD_ON_READY : 0U);
    card_write(select_code, GPIO_CARD_MASK, causes);
    card_write(select_code, DIO_CONTROL,
               interrupts->enabled || interrupts->watched ? DIO_INTERRUPT_ENABLE : 0);
}

static void serve(int select_code)
{
    struct card_interrupts *interrupts = &cards[select_code].interrupts;
    bool ready = is_ready(select_code);
    unsigned causes =
        (ready ? GPIO_CARD_ON_READY : 0U) |
        ((card_read(select_code, GPIO_CARD_LINES) & GPIO_CARD_EIR) ? GPIO_CARD_ON_EIR : 0U);
    if (interrupts->enabled && (causes & interrupts->mask)) {
        interrupts->enabled = false;
        program_interrupts(select_code);
        card_notify(select_code, INTERFACE_INTERRUPT);
    }
    if (!ready)
        return;
    if (interrupts->watched & INTERFACE_WRITABLE)
        card_notify(select_code, INTERFACE_WRITABLE);
    else if (interrupts->watched & INTERFACE_READABLE)
        card_notify(select_code, INTERFACE_READABLE);
}

static void set_interrupt_mask(int select_code, uint16_t mask)
{
    cards[select_code].interrupts.mask = mask & ALL_CAUSES;
    program_interrupts(select_code);
}

static void enable_interrupt(int select_code, bool enabled)
{
    cards[select_code].interrupts.enabled = enabled;
    program_interrupts(select_code);
}

static void watch(int select_code, unsigned events)
{
    cards[select_code].interrupts.watched = (uint8_t)events;
    program_interrupts(select_code);
}

static void reset(int select_code)
{
    card_write(select_code, DIO_ID, 0);
    cards[select_code] = (struct gpio_card){0};
}

static enum interface_result status(int select_code, int number, int32_t *value)
{
    switch (number) {
    case GPIO_ID:
        *value = GPIO_CARD_ID;
        break;
    case GPIO_INTERRUPT:
        *value = card_read(select_code, DIO_CONTROL);
        break;
    case GPIO_ACTIVITY:
        *value = card_activity(&cards[select_code].interrupts);
        break;
    case GPIO_DATA:
        *value = (int16_t)read_lines(select_code);
        break;
    case GPIO_READY:
        *value = is_ready(select_code);
        break;
    case GPIO_PERIPHERAL:
        *value = card_read(select_code, GPIO_CARD_LINES) & ALL_LINES;
        break;
    default:
        return INTERFACE_NO_REGISTER;
    }
    return INTERFACE_OK;
}

static enum interface_result control(int select_code, int number, int32_t value)
{
    switch (number) {
    case GPIO_ID:
        if (value != 0)
            reset(select_code);
        break;
    case GPIO_INTERRUPT:
        if (value != 0)
            set_pctl(select_code);
        break;
    case GPIO_ACTIVITY:
        cards[select_code].reports_psts = value & REPORT_PSTS;
        card_write(select_code, GPIO_CARD_LINES, value & GPIO_CARD_CTL);
        break;
    case GPIO_DATA:
        write_lines(select_code, (uint16_t)value);
        break;
    default:
        return INTERFACE_NO_REGISTER;
    }
    return INTERFACE_OK;
}

const struct interface_driver gpio_driver = {
    .kind = INTERFACE_GPIO,
    .reset = reset,
    .begin = begin,
    .finish = finish,
    .write = write,
    .drained = await_ready,
    .read = read,
    .status = status,
    .control = control,
    .set_interrupt_mask = set_interrupt_mask,
    .enable_interrupt = enable_interrupt,
    .watch = watch,
    .start = reset,
    .serve = serve,
};
