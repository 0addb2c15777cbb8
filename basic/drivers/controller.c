#include "basic/drivers/controller.h"

#include "basic/drivers/cpu.h"
#include "basic/drivers/processor.h"

#define DATA   0x428001U
#define STATUS 0x428003U /* written, it takes a command */

enum {
    CONTROLLER_LEVEL = 1
};
enum status_bit {
    BYTE_WAITING = 0x01,
    INPUT_BUSY = 0x02
};
enum byte_kind {
    KIND_TIMER = 2,
    KIND_TICK_AND_TIMER = 3,
    KIND_REPLY = 4,
    KIND_HIL_STATUS = 5,
    KIND_HIL_DATA = 6,
    KIND_FIRST_KEY = 8
};

static void (*key_handler)(uint8_t kind, uint8_t data);
static void (*timer_handler)(void);
static unsigned depth;
static bool timer_fired;
static bool has_reply;
static uint8_t reply, hil_status;

/* The timer's handler sends commands of its own, so it waits for the end of the exchange. */
static void take_byte(void)
{
    const uint8_t status = io_read8(STATUS);
    if (!(status & BYTE_WAITING))
        return;
    const uint8_t kind = status >> 4;
    const uint8_t data = io_read8(DATA);
    if (kind == KIND_REPLY || kind == KIND_HIL_DATA) {
        reply = data;
        has_reply = true;
    } else if (kind == KIND_HIL_STATUS) {
        hil_status = data;
    } else if (kind == KIND_TIMER || kind == KIND_TICK_AND_TIMER) {
        timer_fired = true;
    } else if (kind >= KIND_FIRST_KEY && key_handler) {
        key_handler(kind, data);
    }
}

static void serve(void *context)
{
    (void)context;
    const uint16_t saved = controller_begin();
    take_byte();
    controller_end(saved);
}

void controller_start(void)
{
    static struct interrupt_handler interrupt = {.serve = serve};
    cpu_add_handler(CONTROLLER_LEVEL, &interrupt);
}

void controller_on_key(void (*handler)(uint8_t kind, uint8_t data))
{
    key_handler = handler;
}

void controller_on_timer(void (*handler)(void))
{
    timer_handler = handler;
}

uint16_t controller_begin(void)
{
    const uint16_t saved = cpu_mask_level(CONTROLLER_LEVEL);
    depth++;
    return saved;
}

void controller_end(uint16_t saved)
{
    while (depth == 1 && timer_fired) {
        timer_fired = false;
        if (timer_handler)
            timer_handler();
    }
    depth--;
    cpu_restore_interrupts(saved);
}

static void write_when_ready(uint32_t address, uint8_t byte)
{
    while (io_read8(STATUS) & INPUT_BUSY)
        take_byte();
    io_write8(address, byte);
}

void controller_send(unsigned command, uint32_t data, unsigned count)
{
    const uint16_t saved = controller_begin();
    write_when_ready(STATUS, (uint8_t)command);
    for (; count > 0; count--, data >>= 8)
        write_when_ready(DATA, (uint8_t)data);
    controller_end(saved);
}

uint8_t controller_read(unsigned command)
{
    const uint16_t saved = controller_begin();
    has_reply = false;
    write_when_ready(STATUS, (uint8_t)command);
    while (!has_reply)
        take_byte();
    const uint8_t byte = reply;
    controller_end(saved);
    return byte;
}

int controller_read_hil(void)
{
    enum {
        POLLS = 5000
    };
    has_reply = false;
    for (unsigned i = 0; i < POLLS && !has_reply; i++)
        take_byte();
    return has_reply ? hil_status << 8 | reply : -1;
}

/* It cannot wait for an exchange to end: the interrupt would be taken again at once. */
void controller_clear_nmi(void)
{
    while (io_read8(STATUS) & INPUT_BUSY) {
    }
    io_write8(STATUS, COMMAND_FAST_HANDSHAKE);
    while (io_read8(STATUS) & INPUT_BUSY) {
    }
}
