/* One HP-IB card, at select code 7, with a printer at address 1 and nobody else. */
#include "basic/drivers/hostcard.h"
#include "basic/drivers/hpib.h"
#include "tests/native/native.h"

enum {
    PRINTER = 1,
    IN_CONTROL = 0xC0,
    LAST_STATUS = 7,
    LAST_CONTROL = 5,
    REG_ADDRESS = 3,
    REG_MASK = 5
};

static struct hpib_role role;
static bool printer_listens;
static uint16_t interrupt_mask;
static unsigned watched;
static bool serving;
static interface_handler *event_handler;

struct hpib_role hpib_role(int select_code)
{
    (void)select_code;
    return role;
}

size_t hpib_command(int select_code, const uint8_t *bytes, size_t count)
{
    (void)select_code;
    for (size_t i = 0; i < count; i++) {
        unsigned command = bytes[i] & HPIB_COMMAND_MASK;
        if (command == HPIB_UNL)
            printer_listens = role.listener = false;
        printer_listens |= command == HPIB_LISTEN + PRINTER;
        role.listener |= command == HPIB_LISTEN + (unsigned)role.address;
        if ((command & HPIB_GROUP_MASK) == HPIB_TALK)
            role.talker = command == HPIB_TALK + (unsigned)role.address;
    }
    return count;
}

bool hpib_standby(int select_code)
{
    (void)select_code;
    return true;
}

bool hpib_parallel_poll(int select_code, uint8_t *response)
{
    (void)select_code;
    *response = 0;
    return true;
}

void hpib_abort(int select_code)
{
    (void)select_code;
    printer_listens = role.talker = role.listener = false;
    role.active_controller = true;
}

void hpib_release_control(int select_code)
{
    (void)select_code;
    role.active_controller = false;
}

void hpib_set_remote(int select_code, bool asserted)
{
    (void)select_code;
    (void)asserted;
}

void hpib_request(int select_code, uint8_t status)
{
    (void)select_code;
    (void)status;
}

void hpib_set_poll_response(int select_code, bool needs_service)
{
    (void)select_code;
    (void)needs_service;
}

static void reset(int select_code)
{
    hpib_abort(select_code);
    interrupt_mask = 0;
    watched = 0;
}

static void begin(int select_code, enum interface_direction direction, bool words)
{
    (void)select_code;
    (void)direction;
    (void)words;
}

static void finish(int select_code)
{
    (void)select_code;
}

/* Time passes while nobody answers, so that timeouts come. */
static struct interface_moved move_nothing(void)
{
    native_tick();
    return (struct interface_moved){0};
}

static struct interface_moved send(int select_code, const uint8_t *bytes, size_t count, bool end)
{
    (void)select_code;
    (void)end;
    if (!role.talker || !printer_listens)
        return move_nothing();
    hostcard_print((const char *)bytes, count);
    return (struct interface_moved){.count = count};
}

// NOLINTNEXTLINE(readability-non-const-parameter): the type is the driver's
static struct interface_moved receive(int select_code, uint8_t *bytes, size_t count, int delimiter)
{
    (void)select_code;
    (void)bytes;
    (void)count;
    (void)delimiter;
    return move_nothing();
}

static enum interface_result status(int select_code, int number, int32_t *value)
{
    (void)select_code;
    *value = number == 0             ? INTERFACE_HPIB
             : number == REG_ADDRESS ? IN_CONTROL | role.address
             : number == REG_MASK    ? (int16_t)interrupt_mask
                                     : 0;
    return number >= 0 && number <= LAST_STATUS ? INTERFACE_OK : INTERFACE_NO_REGISTER;
}

static enum interface_result control(int select_code, int number, int32_t value)
{
    (void)select_code;
    if (number == REG_ADDRESS && (value < 0 || value > HPIB_MAX_ADDRESS))
        return INTERFACE_BAD_VALUE;
    if (number == REG_ADDRESS)
        role.address = (uint8_t)value;
    return number >= 0 && number <= LAST_CONTROL ? INTERFACE_OK : INTERFACE_NO_REGISTER;
}

static void set_interrupt_mask(int select_code, uint16_t mask)
{
    (void)select_code;
    interrupt_mask = mask;
}

static void enable_interrupt(int select_code, bool enabled)
{
    (void)select_code;
    (void)enabled;
}

static void watch(int select_code, unsigned events)
{
    watched = events;
    if (serving)
        return;
    serving = true;
    while ((watched & INTERFACE_WRITABLE) && role.talker && printer_listens)
        event_handler(select_code, INTERFACE_WRITABLE);
    serving = false;
}

const struct interface_driver hpib_driver = {
    .kind = INTERFACE_HPIB,
    .reset = reset,
    .begin = begin,
    .finish = finish,
    .write = send,
    .drained = hpib_standby,
    .read = receive,
    .status = status,
    .control = control,
    .set_interrupt_mask = set_interrupt_mask,
    .enable_interrupt = enable_interrupt,
    .watch = watch,
};

void interfaces_start(void)
{
    role = (struct hpib_role){.address = 21, .system_controller = true};
    serving = false;
    reset(HPIB_INTERNAL);
}

void interfaces_set_handler(interface_handler *handler)
{
    event_handler = handler;
}

const struct interface_driver *interface_at(int select_code)
{
    return select_code == HPIB_INTERNAL ? &hpib_driver : NULL;
}

bool interface_peek(int select_code, uint16_t offset, uint8_t *value)
{
    (void)offset;
    *value = 0;
    return select_code == HPIB_INTERNAL;
}

bool interface_poke(int select_code, uint16_t offset, uint8_t value)
{
    (void)offset;
    (void)value;
    return select_code == HPIB_INTERNAL;
}
