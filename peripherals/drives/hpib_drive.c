#include "peripherals/drives/hpib_drive.h"

#include <string.h>

#include "peripherals/state.h"

enum {
    POLL_LINE_OF_ADDRESS_0 = 0x80
};

static void update_poll(struct hpib_drive *drive)
{
    bool answers = drive->ready && !timer_running(&drive->busy);
    drive->device.poll_response = answers ? POLL_LINE_OF_ADDRESS_0 >> drive->address : 0;
}

void hpib_drive_expect(struct hpib_drive *drive, unsigned length, bool ends)
{
    drive->length = (uint16_t)length;
    drive->position = 0;
    drive->ends = ends;
}

void hpib_drive_reply(struct hpib_drive *drive, const uint8_t *bytes, unsigned length)
{
    memcpy(drive->buffer, bytes, length);
    hpib_drive_expect(drive, length, true);
}

void hpib_drive_work_until(struct hpib_drive *drive, uint64_t cycle)
{
    if (cycle > drive->busy.clock->now && (!timer_running(&drive->busy) || cycle > drive->busy.due))
        timer_start_at(&drive->busy, cycle);
}

void hpib_drive_think(struct hpib_drive *drive)
{
    const struct clock *clock = drive->busy.clock;
    hpib_drive_work_until(drive, clock->now + clock_from_us(clock, drive->type->speed.command_us));
}

static void work_done(void *context)
{
    struct hpib_drive *drive = context;
    update_poll(drive);
    hpib_device_wake(&drive->device);
}

static void begin_message(struct hpib_drive *drive, void (*begin)(struct hpib_drive *))
{
    drive->secondary = drive->device.secondary;
    drive->ready = false;
    begin(drive);
}

static void abandon_work(struct hpib_drive *drive)
{
    timer_stop(&drive->busy);
    for (unsigned i = 0; i < DRIVE_UNITS; i++) {
        if (drive->units[i].free_at > drive->busy.clock->now)
            drive->units[i].free_at = drive->busy.clock->now;
    }
}

static void take_event(void *context, enum hpib_event event, unsigned address)
{
    (void)address;
    struct hpib_drive *drive = context;
    bool in_message = drive->secondary != HPIB_DRIVE_NO_MESSAGE;
    switch (event) {
    case HPIB_EVENT_LISTEN_SECONDARY:
        begin_message(drive, drive->protocol->begin_listening);
        break;
    case HPIB_EVENT_TALK_SECONDARY:
        begin_message(drive, drive->protocol->begin_talking);
        break;
    case HPIB_EVENT_UNLISTEN:
        if (in_message && drive->position > 0)
            drive->protocol->received(drive, true);
        drive->secondary = HPIB_DRIVE_NO_MESSAGE;
        break;
    case HPIB_EVENT_UNTALK:
        if (in_message)
            drive->protocol->untalked(drive);
        drive->secondary = HPIB_DRIVE_NO_MESSAGE;
        break;
    case HPIB_EVENT_UNTALK_SECONDARY:
        drive->device.talks_unaddressed = drive->device.secondary == drive->address;
        drive->identity_position = 0;
        break;
    case HPIB_EVENT_CLEAR:
        abandon_work(drive);
        drive->secondary = HPIB_DRIVE_NO_MESSAGE;
        drive->protocol->clear(drive);
        break;
    default:
        break;
    }
    update_poll(drive);
}

static bool can_receive(void *context)
{
    const struct hpib_drive *drive = context;
    return !timer_running(&drive->busy);
}

static void receive(void *context, uint8_t byte, bool end)
{
    struct hpib_drive *drive = context;
    if (drive->secondary == HPIB_DRIVE_NO_MESSAGE || drive->position >= drive->length)
        return;
    drive->buffer[drive->position++] = byte;
    if (!end && drive->position < drive->length)
        return;
    drive->protocol->received(drive, end);
    if (end)
        drive->secondary = HPIB_DRIVE_NO_MESSAGE;
    update_poll(drive);
}

static bool next(void *context, uint8_t *byte, bool *end)
{
    const struct hpib_drive *drive = context;
    if (drive->device.talks_unaddressed) {
        *end = drive->identity_position == 1;
        *byte = (uint8_t)(*end ? drive->type->identity : drive->type->identity >> 8);
        return true;
    }
    if (drive->secondary == HPIB_DRIVE_NO_MESSAGE || timer_running(&drive->busy) ||
        drive->position >= drive->length)
        return false;
    *byte = drive->buffer[drive->position];
    *end = drive->ends && drive->position + 1 == drive->length;
    return true;
}

static void sent(void *context)
{
    struct hpib_drive *drive = context;
    if (drive->device.talks_unaddressed) {
        drive->identity_position ^= 1;
    } else if (drive->position < drive->length && ++drive->position == drive->length) {
        drive->protocol->sent(drive);
        update_poll(drive);
    }
}

static const struct hpib_device_ops bus_side = {
    .event = take_event,
    .can_receive = can_receive,
    .receive = receive,
    .next = next,
    .sent = sent,
};

void hpib_drive_init(struct hpib_drive *drive, struct hpib_bus *bus, unsigned address,
                     const struct drive_type *type, const struct hpib_drive_protocol *protocol)
{
    *drive = (struct hpib_drive){
        .protocol = protocol,
        .type = type,
        .address = (uint8_t)address,
        .ready = true,
        .secondary = HPIB_DRIVE_NO_MESSAGE,
    };
    hpib_device_init(&drive->device, bus, 1U << address, type->speed.bus_byte_ns, &bus_side, drive);
    timer_init(&drive->busy, bus->clock, work_done, drive);
    for (unsigned i = 0; i < (type->removable ? DRIVE_UNITS : 1U); i++)
        drive_unit_init(&drive->units[i], type, bus->clock);
    update_poll(drive);
}

bool hpib_drive_insert(struct hpib_drive *drive, unsigned unit, struct medium *medium)
{
    if (unit >= DRIVE_UNITS || (medium && !drive_type_takes(drive->type, medium)))
        return false;
    struct drive_unit *target = &drive->units[unit];
    if (!target->type && medium)
        drive_unit_init(target, drive_type_for(medium, true), drive->busy.clock);
    if (target->type)
        drive_unit_insert(target, medium);
    return true;
}

void hpib_drive_visit(struct hpib_drive *drive, struct state *state)
{
    uint32_t identity = drive->type->identity;
    state_u32(state, "identity", &identity);
    state_require(state, "identity", identity == drive->type->identity);
    hpib_device_visit(&drive->device, state);
    for (unsigned i = 0; i < DRIVE_UNITS; i++) {
        state_enter_item(state, "unit", i);
        drive_unit_visit(&drive->units[i], state);
        state_leave(state);
    }
    state_timer(state, "busy", &drive->busy);
    state_bool(state, "ready", &drive->ready);
    state_u8(state, "secondary", &drive->secondary);
    STATE_BELOW(state, "identity_position", drive->identity_position, 2);
    state_bytes(state, "buffer", drive->buffer, sizeof drive->buffer);
    STATE_BELOW(state, "length", drive->length, sizeof drive->buffer + 1);
    STATE_BELOW(state, "position", drive->position, drive->length + 1);
    state_bool(state, "ends", &drive->ends);
}
