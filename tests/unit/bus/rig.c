#include "tests/unit/bus/rig.h"

#include <stdio.h>
#include <string.h>

#include "peripherals/state.h"

enum {
    PATIENCE = 200000,
    INSTRUMENT_BYTE_NS = 5000,
    INSTRUMENT_STATUS = 0x01
};

static void ignore_pins(void *context)
{
    (void)context;
}

static void run_next_timer(void *context)
{
    struct clock *clock = context;
    assert_true(clock_next_due(clock) != CLOCK_NEVER);
    clock_advance(clock, clock_next_due(clock));
}

void controller_order(struct controller *controller, unsigned auxiliary)
{
    tms9914_write(&controller->chip, TMS9914_AUXILIARY, (uint8_t)auxiliary);
}

void controller_init(struct controller *controller, struct hpib_bus *bus)
{
    *controller = (struct controller){.pass_time = run_next_timer, .context = bus->clock};
    tms9914_init(&controller->chip, bus, ignore_pins, NULL);
    tms9914_write(&controller->chip, TMS9914_ADDRESS, CONTROLLER_ADDRESS);
    controller_order(controller, TMS9914_SWRST);
    controller_order(controller, TMS9914_SET | TMS9914_HDFA);
}

void controller_take_charge(struct controller *controller)
{
    controller_order(controller, TMS9914_SET | TMS9914_SIC);
    controller_order(controller, TMS9914_SIC);
    controller_order(controller, TMS9914_SET | TMS9914_SRE);
}

static void await(struct controller *controller, uint8_t bit)
{
    for (unsigned tries = 0;; tries++) {
        controller->status |= tms9914_read(&controller->chip, TMS9914_STATUS_0);
        if (controller->status & bit)
            return;
        assert_true(tries < PATIENCE);
        controller->pass_time(controller->context);
    }
}

static void forget_status(struct controller *controller)
{
    tms9914_read(&controller->chip, TMS9914_STATUS_0);
    controller->status = 0;
}

static bool is_commanding(const struct controller *controller)
{
    return controller->chip.control >= TMS9914_CONTROL_SEIZING;
}

static void take_bus(struct controller *controller)
{
    if (!is_commanding(controller)) {
        forget_status(controller);
        controller_order(controller, TMS9914_TCS);
    }
    await(controller, TMS9914_BO);
}

static void stand_by(struct controller *controller)
{
    if (!is_commanding(controller))
        return;
    await(controller, TMS9914_BO);
    forget_status(controller);
    controller_order(controller, TMS9914_GTS);
}

static void put(struct controller *controller, uint8_t byte)
{
    await(controller, TMS9914_BO);
    controller->status = 0;
    tms9914_write(&controller->chip, TMS9914_DATA, byte);
    await(controller, TMS9914_BO);
}

void controller_command(struct controller *controller, const uint8_t *bytes, size_t count)
{
    take_bus(controller);
    for (size_t i = 0; i < count; i++) {
        put(controller, bytes[i]);
        bool mine = (bytes[i] & HPIB_ADDRESS_MASK) == CONTROLLER_ADDRESS;
        if ((bytes[i] & HPIB_GROUP_MASK) == HPIB_TALK)
            controller_order(controller, (mine ? TMS9914_SET : 0) | TMS9914_TON);
        else if (bytes[i] == HPIB_UNL || bytes[i] == HPIB_LISTEN + CONTROLLER_ADDRESS)
            controller_order(controller, (mine ? TMS9914_SET : 0) | TMS9914_LON);
    }
}

void controller_write(struct controller *controller, const uint8_t *bytes, size_t count, bool end)
{
    stand_by(controller);
    for (size_t i = 0; i < count; i++) {
        if (end && i + 1 == count)
            controller_order(controller, TMS9914_FEOI);
        put(controller, bytes[i]);
    }
}

size_t controller_read(struct controller *controller, uint8_t *bytes, size_t count)
{
    stand_by(controller);
    size_t done = 0;
    for (bool end = false; done < count && !end; done++) {
        controller_order(controller, TMS9914_RHDF);
        await(controller, TMS9914_BI);
        end = controller->status & TMS9914_END;
        controller->status = 0;
        bytes[done] = tms9914_read(&controller->chip, TMS9914_DATA);
    }
    return done;
}

uint8_t controller_parallel_poll(struct controller *controller)
{
    take_bus(controller);
    forget_status(controller);
    controller_order(controller, TMS9914_SET | TMS9914_RPP);
    uint8_t response = tms9914_read(&controller->chip, TMS9914_PASS_THROUGH);
    controller_order(controller, TMS9914_RPP);
    await(controller, TMS9914_BO);
    return response;
}

static void log_event(void *context, enum hpib_event event, unsigned address)
{
    static const char *const names[] = {
        [HPIB_EVENT_LISTEN_SECONDARY] = "listen",
        [HPIB_EVENT_TALK_SECONDARY] = "talk",
        [HPIB_EVENT_CLEAR] = "clear",
        [HPIB_EVENT_TRIGGER] = "trigger",
        [HPIB_EVENT_REMOTE] = "remote",
        [HPIB_EVENT_LOCAL] = "local",
        [HPIB_EVENT_LOCKOUT] = "lockout",
        [HPIB_EVENT_INTERFACE_CLEAR] = "ifc",
    };
    struct instrument *instrument = context;
    bool has_secondary = event == HPIB_EVENT_LISTEN_SECONDARY || event == HPIB_EVENT_TALK_SECONDARY;
    size_t used = strlen(instrument->log);
    if (names[event])
        (void)snprintf(instrument->log + used, sizeof instrument->log - used, "%s:%u ",
                       names[event], has_secondary ? instrument->device.secondary : address);
}

static bool can_receive(void *context)
{
    const struct instrument *instrument = context;
    return !instrument->deaf;
}

static void receive(void *context, uint8_t byte, bool end)
{
    struct instrument *instrument = context;
    if (instrument->complete)
        instrument->length = instrument->said = 0;
    assert_true(instrument->length < sizeof instrument->message);
    instrument->message[instrument->length++] = byte;
    instrument->complete = end || byte == '\n';
    if (instrument->complete && memcmp(instrument->message, "SRQ", 3) == 0)
        instrument->device.requesting = true;
}

static bool next(void *context, uint8_t *byte, bool *end)
{
    const struct instrument *instrument = context;
    if (instrument->said == instrument->length)
        return false;
    *byte = instrument->message[instrument->said];
    *end = instrument->said + 1 == instrument->length;
    return true;
}

static void sent(void *context)
{
    struct instrument *instrument = context;
    instrument->said++;
}

static bool poll(void *context, uint8_t *status)
{
    (void)context;
    *status |= INSTRUMENT_STATUS;
    return true;
}

static void polled(void *context)
{
    struct instrument *instrument = context;
    instrument->device.requesting = false;
}

void instrument_init(struct instrument *instrument, struct hpib_bus *bus, uint32_t addresses)
{
    static const struct hpib_device_ops ops = {log_event, can_receive, receive, next,
                                               sent,      poll,        polled};
    *instrument = (struct instrument){0};
    hpib_device_init(&instrument->device, bus, addresses, INSTRUMENT_BYTE_NS, &ops, instrument);
}

void copy_state(void (*visit)(void *, struct state *), void *from, void *to)
{
    struct state *saved = state_create();
    visit(from, saved);
    size_t size = 0;
    const uint8_t *data = state_data(saved, &size);
    struct state *loaded = state_open(data, size);
    visit(to, loaded);
    assert_null(state_error(saved));
    assert_null(state_error(loaded));
    state_destroy(loaded);
    state_destroy(saved);
}

uint32_t next_random(uint32_t *seed)
{
    *seed = *seed * 1664525 + 1013904223;
    return *seed >> 8;
}
