#include "basic/hp94/rs232.h"

#include "basic/drivers/cpu.h"
#include "basic/drivers/serial.h"
#include "basic/hp94/fault.h"
#include "peripherals/serial/registers.h"

enum {
    BUFFER_SIZE = 64,
    XOFF_LEVEL = 48,
    XON = 0x11,
    XOFF = 0x13
};

static const struct interface_driver *card; /* null while the port is closed */
static struct rs232_settings line;

/* The interrupt handler alone moves `received` and `xoffs_due`. */
static uint8_t buffer[BUFFER_SIZE];
static volatile uint8_t received, taken, xoffs_due;
static uint8_t xoffs_sent;
static bool owes_xon;
static volatile bool is_held, has_line_error, was_full;

unsigned rs232_count(void)
{
    return (uint8_t)(received - taken);
}

static void receive(int select_code, enum interface_event event)
{
    uint8_t byte = 0;

    if (!card || event != INTERFACE_READABLE)
        return;
    cpu_attention = 1;
    if (rs232_count() == BUFFER_SIZE) {
        was_full = true;
        card->watch(select_code, 0);
        return;
    }

    const struct interface_moved moved = card->read(select_code, &byte, 1, NO_DELIMITER);
    if (moved.result != INTERFACE_OK) {
        has_line_error = true;
    } else if (line.uses_xon && (byte == XON || byte == XOFF)) {
        is_held = byte == XOFF;
    } else if (moved.count > 0 && (byte != 0 || !line.strips_nulls)) {
        buffer[received % BUFFER_SIZE] = byte;
        received++;
        if (line.uses_xon && rs232_count() >= XOFF_LEVEL)
            xoffs_due++;
    }
}

static int32_t status(enum serial_register number)
{
    int32_t value = 0;
    const uint16_t saved = cpu_mask_interrupts();
    card->status(RS232_SELECT_CODE, number, &value);
    cpu_restore_interrupts(saved);
    return value;
}

static bool is_connected(void)
{
    return status(SERIAL_MODEM_STATUS) & INS8250_CTS;
}

static bool send(uint8_t byte)
{
    return card->write(RS232_SELECT_CODE, &byte, 1, false).count == 1;
}

static void send_flow_control(uint8_t byte)
{
    while (is_connected() && !send(byte))
        continue;
}

void rs232_serve(void)
{
    if (!card)
        return;
    for (; xoffs_sent != xoffs_due; xoffs_sent++) {
        send_flow_control(XOFF);
        owes_xon = true;
    }
    if (owes_xon && rs232_count() == 0) {
        send_flow_control(XON);
        owes_xon = false;
    }
}

void rs232_discard_input(void)
{
    taken = received;
    if (card)
        card->watch(RS232_SELECT_CODE, INTERFACE_READABLE);
}

void rs232_open(struct rs232_settings settings)
{
    const struct interface_driver *found = interface_at(RS232_SELECT_CODE);

    fault_unless(found && found->kind == INTERFACE_SERIAL, FAULT_DISCONNECTED);
    rs232_drain();
    line = settings;
    card = found;
    xoffs_sent = xoffs_due;
    is_held = has_line_error = was_full = false;
    owes_xon = settings.uses_xon;
    card->control(RS232_SELECT_CODE, SERIAL_BAUD, settings.baud);
    card->control(RS232_SELECT_CODE, SERIAL_FORMAT, settings.format);
    card->control(RS232_SELECT_CODE, SERIAL_HANDSHAKE, INS8250_CARRIER | INS8250_DSR);
    card->control(RS232_SELECT_CODE, SERIAL_MODEM_CONTROL, INS8250_DTR | INS8250_RTS);
    interfaces_set_handler(receive);
    rs232_serve();
    rs232_discard_input();
}

void rs232_drain(void)
{
    while (card && !(status(SERIAL_LINE_STATUS) & INS8250_SHIFTER_EMPTY))
        continue;
}

void rs232_close(void)
{
    if (!card)
        return;
    rs232_drain();
    card->watch(RS232_SELECT_CODE, 0);
    card->control(RS232_SELECT_CODE, SERIAL_MODEM_CONTROL, 0);
    card = NULL;
    taken = received;
}

bool rs232_put(uint8_t byte)
{
    fault_unless(is_connected(), FAULT_DISCONNECTED);
    while (!is_held && is_connected())
        if (send(byte))
            return true;
    return false;
}

static _Noreturn void raise_line_error(void)
{
    const int32_t errors = status(SERIAL_LINE_STATUS);
    const int offset = (errors & INS8250_PARITY_ERROR ? 1 : 0) |
                       (errors & INS8250_OVERRUN && !was_full ? 2 : 0) |
                       (errors & (INS8250_FRAMING_ERROR | INS8250_BREAK) ? 4 : 0);

    has_line_error = was_full = false;
    fault_raise((enum fault)(FAULT_BUFFER_OVERFLOW + offset));
}

int rs232_take(void)
{
    if (rs232_count() == 0) {
        if (has_line_error)
            raise_line_error();
        was_full = false;
        return RS232_NOTHING;
    }

    const uint8_t byte = buffer[taken % BUFFER_SIZE];
    taken++;
    if (was_full)
        card->watch(RS232_SELECT_CODE, INTERFACE_READABLE);
    rs232_serve();
    return byte;
}
