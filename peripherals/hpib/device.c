#include "peripherals/hpib/device.h"

#include "peripherals/state.h"

enum {
    COMMAND_NS = 1000, /* interface chips take commands without asking the device's processor */
    MANAGEMENT_LINES = HPIB_ATN | HPIB_IFC | HPIB_REN
};

static void tell(struct hpib_device *device, enum hpib_event event, unsigned address)
{
    if (device->ops->event)
        device->ops->event(device->context, event, address);
}

static void tell_each(struct hpib_device *device, enum hpib_event event, uint32_t addresses)
{
    for (unsigned address = 0; addresses >> address != 0 && address < HPIB_NOBODY; address++) {
        if (addresses >> address & 1)
            tell(device, event, address);
    }
}

static bool is_mine(const struct hpib_device *device, unsigned address)
{
    return address != HPIB_NOBODY && (device->addresses >> address & 1);
}

static void stop_listening(struct hpib_device *device, uint32_t addresses)
{
    uint32_t stopped = device->listeners & addresses;
    device->listeners &= ~addresses;
    tell_each(device, HPIB_EVENT_UNLISTEN, stopped);
}

static void stop_talking(struct hpib_device *device)
{
    unsigned talker = device->talker;
    device->talker = HPIB_NOBODY;
    if (talker != HPIB_NOBODY)
        tell(device, HPIB_EVENT_UNTALK, talker);
}

static void take_listen_address(struct hpib_device *device, unsigned address)
{
    if (address == HPIB_NOBODY)
        stop_listening(device, device->listeners);
    if (!is_mine(device, address))
        return;
    if (device->talker == address)
        stop_talking(device);
    uint32_t bit = 1U << address;
    device->listeners |= bit;
    if ((device->seen & HPIB_REN) && !(device->remote & bit)) {
        device->remote |= bit;
        tell(device, HPIB_EVENT_REMOTE, address);
    }
    tell(device, HPIB_EVENT_LISTEN, address);
}

static void take_talk_address(struct hpib_device *device, unsigned address)
{
    if (device->talker != address)
        stop_talking(device);
    if (!is_mine(device, address))
        return;
    stop_listening(device, 1U << address);
    device->talker = (uint8_t)address;
    tell(device, HPIB_EVENT_TALK, address);
}

static void take_secondary(struct hpib_device *device, uint8_t secondary)
{
    unsigned group = device->primary & HPIB_GROUP_MASK;
    unsigned address = device->primary & HPIB_ADDRESS_MASK;
    if (device->primary == HPIB_UNT) {
        device->secondary = secondary;
        tell(device, HPIB_EVENT_UNTALK_SECONDARY, HPIB_NOBODY);
    } else if ((group == HPIB_LISTEN || group == HPIB_TALK) && is_mine(device, address)) {
        device->secondary = secondary;
        tell(device, group == HPIB_TALK ? HPIB_EVENT_TALK_SECONDARY : HPIB_EVENT_LISTEN_SECONDARY,
             address);
    }
}

static void take_order(struct hpib_device *device, uint8_t command)
{
    switch (command) {
    case HPIB_GTL:
        device->remote &= ~device->listeners;
        tell_each(device, HPIB_EVENT_LOCAL, device->listeners);
        break;
    case HPIB_SDC:
        tell_each(device, HPIB_EVENT_CLEAR, device->listeners);
        break;
    case HPIB_GET:
        tell_each(device, HPIB_EVENT_TRIGGER, device->listeners);
        break;
    case HPIB_LLO:
        if (device->seen & HPIB_REN)
            tell(device, HPIB_EVENT_LOCKOUT, HPIB_NOBODY);
        break;
    case HPIB_DCL:
        tell(device, HPIB_EVENT_CLEAR, HPIB_NOBODY);
        break;
    case HPIB_SPE:
    case HPIB_SPD:
        device->serial_poll = command == HPIB_SPE;
        break;
    default:
        break;
    }
}

static void take_command(struct hpib_device *device, uint8_t command)
{
    unsigned group = command & HPIB_GROUP_MASK;
    uint8_t address = command & HPIB_ADDRESS_MASK;
    device->talks_unaddressed = false;
    if (group == HPIB_SECONDARY) {
        take_secondary(device, address);
        return;
    }
    device->primary = command;
    if (group == HPIB_LISTEN)
        take_listen_address(device, address);
    else if (group == HPIB_TALK)
        take_talk_address(device, address);
    else
        take_order(device, command);
}

static void take_byte(struct hpib_device *device, uint16_t lines)
{
    bool command = lines & HPIB_ATN;
    device->acceptor = HPIB_ACCEPTING;
    timer_start(&device->accept_timer, command ? device->command_cycles : device->byte_cycles);
    if (command)
        take_command(device, lines & HPIB_COMMAND_MASK);
    else if (device->ops->receive)
        device->ops->receive(device->context, (uint8_t)lines, lines & HPIB_EOI);
}

static bool is_ready(const struct hpib_device *device, uint16_t lines)
{
    if (device->holding)
        return false;
    return (lines & HPIB_ATN) || !device->ops->can_receive ||
           device->ops->can_receive(device->context);
}

static uint16_t run_acceptor(struct hpib_device *device, uint16_t lines)
{
    if (!(lines & HPIB_ATN) && !device->listeners) {
        device->acceptor = HPIB_NOT_READY;
        return 0;
    }
    if (!(lines & HPIB_DAV))
        device->acceptor = is_ready(device, lines) ? HPIB_READY : HPIB_NOT_READY;
    else if (device->acceptor == HPIB_READY)
        take_byte(device, lines);
    else if (device->acceptor == HPIB_ACCEPTING && !timer_running(&device->accept_timer))
        device->acceptor = HPIB_ACCEPTED;

    if (device->acceptor == HPIB_READY)
        return HPIB_NDAC;
    return device->acceptor == HPIB_ACCEPTED ? HPIB_NRFD : HPIB_NRFD | HPIB_NDAC;
}

static bool fetch_byte(struct hpib_device *device)
{
    const struct hpib_device_ops *ops = device->ops;
    uint8_t byte = device->requesting ? HPIB_RQS : 0;
    bool end = false;
    bool fetched = device->serial_poll ? !ops->poll || ops->poll(device->context, &byte)
                                       : ops->next && ops->next(device->context, &byte, &end);
    device->offered = (uint16_t)(byte | (end ? HPIB_EOI : 0));
    return fetched;
}

static void report_sent(struct hpib_device *device)
{
    void (*report)(void *) = device->serial_poll ? device->ops->polled : device->ops->sent;
    if (report)
        report(device->context);
}

static bool is_talking(const struct hpib_device *device)
{
    return device->talker != HPIB_NOBODY || device->talks_unaddressed;
}

static uint16_t run_source(struct hpib_device *device, uint16_t lines)
{
    if ((lines & HPIB_ATN) || !is_talking(device)) {
        device->source = HPIB_EMPTY;
        return 0;
    }
    if (device->source == HPIB_OFFERING && !(lines & HPIB_NDAC)) {
        device->source = HPIB_EMPTY;
        report_sent(device);
    }
    if (device->source == HPIB_EMPTY) {
        if (!fetch_byte(device))
            return 0;
        device->source = HPIB_SETTLING;
        timer_start(&device->settle_timer, device->byte_cycles);
    }
    bool listeners_ready = (lines & (HPIB_NRFD | HPIB_NDAC)) == HPIB_NDAC;
    if (listeners_ready && !timer_running(&device->settle_timer))
        device->source = HPIB_OFFERING;
    return device->offered | (device->source == HPIB_OFFERING ? HPIB_DAV : 0);
}

static void follow_management_lines(struct hpib_device *device, uint16_t lines)
{
    uint16_t changed = lines ^ device->seen;
    device->seen = lines;
    if (changed & lines & HPIB_IFC) {
        stop_listening(device, device->listeners);
        stop_talking(device);
        device->serial_poll = false;
        device->talks_unaddressed = false;
        device->primary = HPIB_UNL;
        tell(device, HPIB_EVENT_INTERFACE_CLEAR, HPIB_NOBODY);
    }
    if (changed & ~lines & HPIB_REN) {
        device->remote = 0;
        tell(device, HPIB_EVENT_LOCAL, HPIB_NOBODY);
    }
}

static uint16_t react(void *context, uint16_t lines)
{
    struct hpib_device *device = context;
    follow_management_lines(device, lines);
    uint16_t asserted = run_acceptor(device, lines);
    asserted |= run_source(device, lines);
    if ((lines & HPIB_IDENTIFY) == HPIB_IDENTIFY)
        asserted |= device->poll_response;
    if (device->requesting)
        asserted |= HPIB_SRQ;

    bool involved = (lines & HPIB_ATN) || device->listeners || is_talking(device);
    device->port.watched = involved ? HPIB_ALL_LINES : MANAGEMENT_LINES;
    return asserted;
}

static void timer_expired(void *context)
{
    hpib_device_wake(context);
}

void hpib_device_init(struct hpib_device *device, struct hpib_bus *bus, uint32_t addresses,
                      uint32_t byte_ns, const struct hpib_device_ops *ops, void *context)
{
    *device = (struct hpib_device){
        .ops = ops,
        .context = context,
        .addresses = addresses,
        .byte_cycles = clock_from_ns(bus->clock, byte_ns > 0 ? byte_ns : 1),
        .command_cycles = clock_from_ns(bus->clock, COMMAND_NS),
        .talker = HPIB_NOBODY,
        .primary = HPIB_UNL,
        .seen = bus->lines,
    };
    timer_init(&device->accept_timer, bus->clock, timer_expired, device);
    timer_init(&device->settle_timer, bus->clock, timer_expired, device);
    hpib_plug(&device->port, bus, react, device);
    bus->addresses |= addresses;
}

void hpib_device_unplug(struct hpib_device *device)
{
    device->port.bus->addresses &= ~device->addresses;
    device->addresses = 0;
    timer_stop(&device->accept_timer);
    timer_stop(&device->settle_timer);
    hpib_unplug(&device->port);
}

void hpib_device_visit(struct hpib_device *device, struct state *state)
{
    state_enter(state, "bus");
    hpib_port_visit(&device->port, state);
    state_u32(state, "listeners", &device->listeners);
    state_u32(state, "remote", &device->remote);
    STATE_BELOW(state, "talker", device->talker, HPIB_NOBODY + 1);
    STATE_BELOW(state, "secondary", device->secondary, HPIB_ADDRESS_MASK + 1);
    state_bool(state, "serial_poll", &device->serial_poll);
    state_bool(state, "holding", &device->holding);
    state_bool(state, "requesting", &device->requesting);
    state_u8(state, "poll_response", &device->poll_response);
    state_bool(state, "talks_unaddressed", &device->talks_unaddressed);
    state_u8(state, "primary", &device->primary);
    state_u16(state, "seen", &device->seen);
    state_u16(state, "offered", &device->offered);
    state_require(state, "offered", !(device->offered & ~(HPIB_DATA | HPIB_EOI)));
    STATE_BELOW(state, "acceptor", device->acceptor, HPIB_ACCEPTOR_STATES);
    STATE_BELOW(state, "source", device->source, HPIB_SOURCE_STATES);
    state_timer(state, "accept", &device->accept_timer);
    state_timer(state, "settle", &device->settle_timer);
    state_leave(state);
}
