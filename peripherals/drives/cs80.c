/* The messages of a CS/80 transaction. */
#include "peripherals/drives/cs80.h"

#include <string.h>

#include "peripherals/state.h"

enum {
    LONGEST_COMMAND = 64,
    LOOP_PERIOD = 256,
    FIRST_LOOP_BYTE = 0xFF
};

static struct cs80_drive *cs80_of(struct hpib_drive *drive)
{
    return (struct cs80_drive *)drive;
}

void cs80_fail(struct cs80_drive *cs80, enum cs80_error error)
{
    cs80->units[cs80->selected].errors |= cs80_error_bit(error) & ~cs80->mask;
}

static void finish_execution(struct cs80_drive *cs80)
{
    cs80->phase = CS80_PHASE_REPORT;
    cs80->drive.ready = true;
}

/* A listener in this state throws its data away. */
static void have_nothing(struct cs80_drive *cs80)
{
    hpib_drive_reply(&cs80->drive, &(uint8_t){HPIB_DRIVE_DUMMY}, 1);
    cs80->phase = CS80_PHASE_REPORT;
}

static unsigned at_most(uint32_t count, unsigned limit)
{
    return count < limit ? count : limit;
}

/* Returns false at the end of the disc. */
static bool advance(struct cs80_drive *cs80)
{
    struct cs80_unit *unit = &cs80->units[cs80->selected];
    struct drive_unit *mechanism = &cs80->drive.units[cs80->selected];
    hpib_drive_work_until(&cs80->drive, drive_unit_time_pass(mechanism, unit->address, 1));
    if (++unit->address < drive_unit_sectors(mechanism))
        return true;
    unit->address = 0;
    return false;
}

static void reach_end_of_disc(struct cs80_drive *cs80)
{
    if (cs80->length != CS80_TO_THE_END)
        cs80_fail(cs80, CS80_END_OF_VOLUME);
}

/* A disc that is swapped in the middle of a transfer is not touched. */
static bool still_loaded(struct cs80_drive *cs80)
{
    if (cs80->drive.units[cs80->selected].changed)
        cs80_fail(cs80, CS80_NOT_READY);
    return !cs80->drive.units[cs80->selected].changed;
}

static void read_sector(struct cs80_drive *cs80)
{
    struct drive_unit *mechanism = &cs80->drive.units[cs80->selected];
    if (!still_loaded(cs80)) {
        have_nothing(cs80);
        return;
    }
    if (!drive_unit_read(mechanism, cs80->units[cs80->selected].address, cs80->drive.buffer))
        cs80_fail(cs80, CS80_DATA_ERROR);
    unsigned count = at_most(cs80->remaining, mechanism->geometry.sector_bytes);
    if (!advance(cs80) && cs80->remaining > count) {
        reach_end_of_disc(cs80);
        cs80->remaining = count;
    }
    hpib_drive_expect(&cs80->drive, count, count == cs80->remaining);
}

/* Returns whether there is room for more. */
static bool write_sector(struct cs80_drive *cs80)
{
    struct hpib_drive *drive = &cs80->drive;
    if (!still_loaded(cs80))
        return false;
    memset(drive->buffer + drive->position, 0, sizeof drive->buffer - drive->position);
    if (!drive_unit_write(&drive->units[cs80->selected], cs80->units[cs80->selected].address,
                          drive->buffer)) {
        cs80_fail(cs80, CS80_DATA_ERROR);
        return false;
    }
    bool room = advance(cs80);
    if (!room && cs80->remaining > 0)
        reach_end_of_disc(cs80);
    return room;
}

void cs80_continue(struct cs80_drive *cs80)
{
    struct hpib_drive *drive = &cs80->drive;
    if (cs80->phase == CS80_PHASE_READ) {
        read_sector(cs80);
    } else if (cs80->phase == CS80_PHASE_WRITE) {
        unsigned sector_bytes = drive->units[cs80->selected].geometry.sector_bytes;
        hpib_drive_expect(drive, at_most(cs80->remaining, sector_bytes), false);
    } else {
        for (unsigned i = 0; i < LOOP_PERIOD; i++)
            drive->buffer[i] = (uint8_t)(FIRST_LOOP_BYTE + i);
        hpib_drive_expect(drive, at_most(cs80->remaining, LOOP_PERIOD),
                          cs80->remaining <= LOOP_PERIOD);
    }
}

/* A message that does not belong is refused, unless an earlier error explains it. */
static void refuse_message(struct cs80_drive *cs80)
{
    if (cs80->units[cs80->selected].errors == 0)
        cs80_fail(cs80, CS80_MESSAGE_SEQUENCE);
    have_nothing(cs80);
}

static void begin_listening(struct hpib_drive *drive)
{
    struct cs80_drive *cs80 = cs80_of(drive);
    bool expected = drive->secondary == CS80_EXECUTION
                        ? cs80->phase == CS80_PHASE_WRITE || cs80->phase == CS80_PHASE_OPTION
                        : drive->secondary == CS80_TRANSPARENT && cs80->phase == CS80_PHASE_LOOP_IN;
    if (expected)
        return;
    if (drive->secondary == CS80_COMMAND || drive->secondary == CS80_TRANSPARENT ||
        drive->secondary == CS80_REPORT) {
        cs80->phase = CS80_PHASE_REPORT;
        hpib_drive_expect(drive, LONGEST_COMMAND, false);
    } else {
        refuse_message(cs80);
    }
}

static void report(struct cs80_drive *cs80)
{
    if (cs80->phase == CS80_PHASE_READ || cs80->phase == CS80_PHASE_WRITE)
        cs80_fail(cs80, CS80_MESSAGE_LENGTH);
    struct cs80_unit *unit = &cs80->units[cs80->selected];
    uint8_t qstat = unit->errors ? CS80_SEE_STATUS : CS80_GOOD;
    if (unit->errors & cs80_error_bit(CS80_POWER_FAIL))
        qstat = CS80_POWER_ON;
    cs80->phase = CS80_PHASE_REPORT;
    hpib_drive_reply(&cs80->drive, &qstat, 1);
}

static void begin_talking(struct hpib_drive *drive)
{
    struct cs80_drive *cs80 = cs80_of(drive);
    bool expected =
        drive->secondary == CS80_EXECUTION
            ? cs80->phase == CS80_PHASE_READ || cs80->phase == CS80_PHASE_REPLY
            : drive->secondary == CS80_TRANSPARENT && cs80->phase == CS80_PHASE_LOOP_OUT;
    if (drive->secondary == CS80_REPORT)
        report(cs80);
    else if (!expected)
        refuse_message(cs80);
}

static void check_loop(struct cs80_drive *cs80)
{
    for (unsigned i = 0; i < cs80->drive.position; i++) {
        if (cs80->drive.buffer[i] != (uint8_t)(FIRST_LOOP_BYTE + i))
            cs80_fail(cs80, CS80_CHANNEL_PARITY);
    }
}

static void receive_data(struct cs80_drive *cs80, bool end)
{
    bool room = true;
    cs80->remaining -= at_most(cs80->drive.position, cs80->remaining);
    if (cs80->phase == CS80_PHASE_WRITE)
        room = write_sector(cs80);
    else
        check_loop(cs80);
    if (room && !end && cs80->remaining > 0) {
        cs80_continue(cs80);
        return;
    }
    if (room && cs80->remaining > 0 && cs80->length != CS80_TO_THE_END)
        cs80_fail(cs80, CS80_MESSAGE_LENGTH);
    cs80->drive.ready = cs80->phase == CS80_PHASE_WRITE || cs80->units[cs80->selected].errors;
    cs80->phase = CS80_PHASE_REPORT;
    hpib_drive_expect(&cs80->drive, 0, false);
}

static void receive_command(struct cs80_drive *cs80, bool end)
{
    struct hpib_drive *drive = &cs80->drive;
    uint8_t message[LONGEST_COMMAND];
    unsigned length = at_most(drive->position, sizeof message);
    bool transparent = drive->secondary == CS80_TRANSPARENT;
    memcpy(message, drive->buffer, length);
    hpib_drive_expect(drive, 0, false);
    drive->secondary = HPIB_DRIVE_NO_MESSAGE;
    drive->ready = true;
    hpib_drive_think(drive);
    if (end)
        cs80_obey(cs80, message, length, transparent);
    else
        cs80_fail(cs80, CS80_MESSAGE_LENGTH);
}

static void received(struct hpib_drive *drive, bool end)
{
    struct cs80_drive *cs80 = cs80_of(drive);
    if (cs80->phase == CS80_PHASE_WRITE || cs80->phase == CS80_PHASE_LOOP_IN) {
        receive_data(cs80, end);
    } else if (drive->secondary == CS80_COMMAND || drive->secondary == CS80_TRANSPARENT) {
        receive_command(cs80, end);
    } else if (drive->secondary != CS80_REPORT) {
        if (cs80->phase == CS80_PHASE_OPTION)
            cs80_set_format_option(cs80, drive->buffer[0]);
        finish_execution(cs80);
        hpib_drive_expect(drive, 0, false);
    }
}

static void sent(struct hpib_drive *drive)
{
    struct cs80_drive *cs80 = cs80_of(drive);
    bool streaming = cs80->phase == CS80_PHASE_READ || cs80->phase == CS80_PHASE_LOOP_OUT;
    if (drive->secondary == CS80_REPORT) {
        cs80->units[cs80->selected].interlocked = false;
    } else if (streaming && !drive->ends) {
        cs80->remaining -= at_most(drive->length, cs80->remaining);
        cs80_continue(cs80);
    } else {
        finish_execution(cs80);
        drive->ready = drive->secondary != CS80_TRANSPARENT;
    }
}

static void untalked(struct hpib_drive *drive)
{
    if (drive->secondary == CS80_EXECUTION)
        drive->ready = true;
}

static void clear(struct hpib_drive *drive)
{
    struct cs80_drive *cs80 = cs80_of(drive);
    cs80->selected = DRIVE_UNITS;
    cs80_clear(cs80);
    finish_execution(cs80);
    hpib_drive_think(drive);
}

static const struct hpib_drive_protocol protocol = {
    .begin_listening = begin_listening,
    .begin_talking = begin_talking,
    .received = received,
    .sent = sent,
    .untalked = untalked,
    .clear = clear,
};

void cs80_drive_init(struct cs80_drive *cs80, struct hpib_bus *bus, unsigned address,
                     const struct drive_type *type)
{
    *cs80 = (struct cs80_drive){0};
    hpib_drive_init(&cs80->drive, bus, address, type, &protocol);
    for (unsigned i = 0; i <= DRIVE_UNITS; i++) {
        cs80->units[i] = (struct cs80_unit){
            .errors = cs80_error_bit(CS80_POWER_FAIL),
            .length = CS80_TO_THE_END,
            .interlocked = true,
        };
    }
}

static void visit_unit(struct cs80_unit *unit, struct state *state)
{
    state_u64(state, "errors", &unit->errors);
    state_u64(state, "mask", &unit->mask);
    state_u32(state, "address", &unit->address);
    state_u32(state, "length", &unit->length);
    state_u8(state, "format_option", &unit->format_option);
    state_bool(state, "three_vector", &unit->three_vector);
    state_bool(state, "interlocked", &unit->interlocked);
}

static void cs80_drive_visit(void *device, struct state *state)
{
    struct cs80_drive *cs80 = device;
    hpib_drive_visit(&cs80->drive, state);
    state_enter(state, "cs80");
    for (unsigned i = 0; i <= DRIVE_UNITS; i++) {
        state_enter_item(state, "unit", i);
        visit_unit(&cs80->units[i], state);
        state_leave(state);
    }
    STATE_BELOW(state, "selected", cs80->selected, DRIVE_UNITS + 1);
    STATE_BELOW(state, "phase", cs80->phase, CS80_PHASES);
    bool is_controller = cs80->selected == DRIVE_UNITS;
    bool needs_unit = cs80->phase == CS80_PHASE_READ || cs80->phase == CS80_PHASE_WRITE ||
                      cs80->phase == CS80_PHASE_OPTION;
    state_require(state, "selected",
                  is_controller ? !needs_unit : cs80->drive.units[cs80->selected].type != NULL);
    state_u64(state, "mask", &cs80->mask);
    state_u32(state, "length", &cs80->length);
    state_u32(state, "remaining", &cs80->remaining);
    state_leave(state);
}

const struct device_ops cs80_drive_ops = {.visit = cs80_drive_visit};
