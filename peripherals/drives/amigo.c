#include "peripherals/drives/amigo.h"

#include <string.h>

#include "disks/endian.h"
#include "peripherals/state.h"

enum {
    LONGEST_COMMAND = 8,
    ADDRESSABLE_UNITS = 4,
    UNIT_MASK = 0x0F,
    CYLINDERS_9121 = 35,
    CYLINDERS_9895 = 77,
    COLD_HEAD_SHIFT = 6,
    COLD_SECTOR_MASK = 0x3F
};

static struct amigo_drive *amigo_of(struct hpib_drive *drive)
{
    return (struct amigo_drive *)drive;
}

static struct drive_unit *mechanism_of(struct amigo_drive *amigo)
{
    return &amigo->drive.units[amigo->unit];
}

static bool succeed(struct amigo_drive *amigo, enum amigo_code code)
{
    amigo->code = code;
    amigo->dsj = AMIGO_GOOD;
    return true;
}

static bool fail(struct amigo_drive *amigo, enum amigo_code code)
{
    if (amigo->dsj != AMIGO_POWER_ON) {
        amigo->code = code;
        amigo->dsj = AMIGO_FAILED;
    }
    amigo->transfer = AMIGO_NO_TRANSFER;
    return false;
}

static bool fail_to_seek(struct amigo_drive *amigo)
{
    amigo->units[amigo->unit].flags |= AMIGO_ATTENTION | AMIGO_SEEK_CHECK;
    return fail(amigo, AMIGO_DRIVE_ATTENTION);
}

static uint32_t physical_sectors(struct amigo_drive *amigo)
{
    struct disc_geometry geometry = mechanism_of(amigo)->geometry;
    uint32_t cylinders =
        amigo->drive.type->identity == AMIGO_9121 ? CYLINDERS_9121 : CYLINDERS_9895;
    return cylinders * geometry.heads * geometry.sectors;
}

static bool has_disc(struct amigo_drive *amigo, bool to_write)
{
    if (amigo->unit >= DRIVE_UNITS)
        return fail(amigo, AMIGO_SEE_FLAGS);
    const struct drive_unit *mechanism = mechanism_of(amigo);
    bool usable = mechanism->medium && !mechanism->changed &&
                  !(to_write && mechanism->medium->write_protected);
    return usable || fail(amigo, AMIGO_SEE_FLAGS);
}

static bool error_unread(const struct amigo_drive *amigo)
{
    return amigo->dsj == AMIGO_FAILED && amigo->code != AMIGO_PROGRAM_ERROR &&
           amigo->code != AMIGO_ILLEGAL_OPCODE;
}

/* Moves one sector between the disc and `sector`, and steps to the next. */
static bool move_sector(struct amigo_drive *amigo, bool writing)
{
    if (!has_disc(amigo, writing))
        return false;
    struct drive_unit *mechanism = mechanism_of(amigo);
    uint32_t *target = &amigo->units[amigo->unit].target;
    if (*target >= physical_sectors(amigo))
        return fail_to_seek(amigo);
    hpib_drive_work_until(&amigo->drive, drive_unit_time_pass(mechanism, *target, 1));
    if (!writing && *target >= drive_unit_sectors(mechanism))
        memset(amigo->sector, 0, sizeof amigo->sector);
    else if (!(writing ? drive_unit_write(mechanism, *target, amigo->sector)
                       : drive_unit_read(mechanism, *target, amigo->sector)))
        return fail(amigo, AMIGO_DATA_ERROR);
    ++*target;
    return succeed(amigo, AMIGO_NORMAL);
}

/* Commands ---------------------------------------------------------------------------------- */

static bool seek_to(struct amigo_drive *amigo, uint32_t cylinder, unsigned head, unsigned sector)
{
    if (!has_disc(amigo, false))
        return false;
    struct drive_unit *mechanism = mechanism_of(amigo);
    struct disc_geometry geometry = mechanism->geometry;
    uint32_t target = (cylinder * geometry.heads + head) * geometry.sectors + sector;
    if (head >= geometry.heads || sector >= geometry.sectors || target >= physical_sectors(amigo))
        return fail_to_seek(amigo);
    amigo->units[amigo->unit].target = target;
    hpib_drive_work_until(&amigo->drive, drive_unit_time_seek(mechanism, target));
    return true;
}

static void seek(struct amigo_drive *amigo, const uint8_t *command)
{
    if (!seek_to(amigo, get_be16(command + 2), command[4], command[5]))
        return;
    amigo->units[amigo->unit].flags |= AMIGO_ATTENTION;
    succeed(amigo, AMIGO_DRIVE_ATTENTION);
}

static void read_data(struct amigo_drive *amigo, const uint8_t *command)
{
    (void)command;
    bool buffered = amigo->drive.secondary == AMIGO_BUFFERED_READ ||
                    amigo->drive.secondary == AMIGO_BUFFERED_VERIFY;
    if (!error_unread(amigo) && move_sector(amigo, false))
        amigo->transfer = buffered ? AMIGO_READ_ONE : AMIGO_READ_MANY;
}

static void cold_load(struct amigo_drive *amigo, const uint8_t *command)
{
    amigo->dsj = AMIGO_GOOD;
    amigo->unit = 0;
    mechanism_of(amigo)->changed = false;
    if (seek_to(amigo, 0, command[1] >> COLD_HEAD_SHIFT, command[1] & COLD_SECTOR_MASK))
        read_data(amigo, command);
}

static void write_data(struct amigo_drive *amigo, const uint8_t *command)
{
    bool buffered = amigo->drive.secondary == AMIGO_BUFFERED_WRITE ||
                    (command[0] & AMIGO_OPCODE_MASK) == AMIGO_INITIALIZE;
    if (!error_unread(amigo) && has_disc(amigo, true))
        amigo->transfer = buffered ? AMIGO_WRITE_ONE : AMIGO_WRITE_MANY;
}

static void verify(struct amigo_drive *amigo, const uint8_t *command)
{
    if (!has_disc(amigo, false))
        return;
    uint32_t *target = &amigo->units[amigo->unit].target;
    uint32_t left = *target < physical_sectors(amigo) ? physical_sectors(amigo) - *target : 0;
    uint32_t wanted = get_be16(command + 2);
    uint32_t count = wanted < left ? wanted : left;
    hpib_drive_work_until(&amigo->drive, drive_unit_time_pass(mechanism_of(amigo), *target, count));
    *target += count;
    if (wanted > left)
        fail_to_seek(amigo);
    else
        succeed(amigo, AMIGO_NORMAL);
}

static void format(struct amigo_drive *amigo, const uint8_t *command)
{
    if (!has_disc(amigo, true))
        return;
    struct drive_unit *mechanism = mechanism_of(amigo);
    if ((command[2] & ~AMIGO_FORGET_BAD_TRACKS) != AMIGO_HP_FORMAT) {
        fail(amigo, AMIGO_PROGRAM_ERROR);
    } else if (drive_unit_format(mechanism, NULL, command[3])) {
        amigo->units[amigo->unit].target = 0;
        hpib_drive_work_until(&amigo->drive, drive_unit_time_format(mechanism));
        succeed(amigo, AMIGO_NORMAL);
    } else {
        amigo->units[amigo->unit].flags |= AMIGO_DRIVE_FAULT;
        fail(amigo, AMIGO_SEE_FLAGS);
    }
}

static void describe_unit(struct amigo_drive *amigo, uint8_t *type, uint8_t *flags)
{
    struct drive_unit *mechanism = mechanism_of(amigo);
    *flags = amigo->units[amigo->unit].flags;
    if (mechanism->medium) {
        *type |= AMIGO_TYPE_HP | (mechanism->geometry.heads > 1 ? AMIGO_TYPE_TWO_SIDES : 0);
        *flags |= (mechanism->changed ? AMIGO_FIRST_STATUS : 0) |
                  (mechanism->medium->write_protected ? AMIGO_PROTECTED : 0);
    } else {
        *flags |= AMIGO_NO_DISC;
    }
    amigo->units[amigo->unit].flags = 0;
    mechanism->changed = false;
}

static void request_status(struct amigo_drive *amigo, const uint8_t *command)
{
    (void)command;
    uint8_t type = amigo->drive.type->identity == AMIGO_9121 ? AMIGO_TYPE_9121 : 0;
    uint8_t flags = AMIGO_NO_DRIVE;
    if (amigo->unit < DRIVE_UNITS)
        describe_unit(amigo, &type, &flags);
    if (flags & (AMIGO_READY_MASK | AMIGO_SEEK_CHECK | AMIGO_DRIVE_FAULT))
        type |= AMIGO_TYPE_TROUBLE;
    memcpy(amigo->reply, (uint8_t[]){amigo->code, amigo->unit, type, flags}, AMIGO_REPLY_SIZE);
    amigo->has_reply = true;
    succeed(amigo, AMIGO_NORMAL);
}

static void request_address(struct amigo_drive *amigo, const uint8_t *command)
{
    (void)command;
    if (amigo->unit >= DRIVE_UNITS) {
        fail(amigo, AMIGO_SEE_FLAGS);
        return;
    }
    struct disc_geometry geometry = mechanism_of(amigo)->geometry;
    uint32_t target = amigo->units[amigo->unit].target;
    bool physical = amigo->drive.secondary == AMIGO_SPECIAL;
    put_be16(amigo->reply, (uint16_t)(target / geometry.sectors / geometry.heads));
    amigo->reply[2] = (uint8_t)(target / geometry.sectors % geometry.heads);
    amigo->reply[3] = physical ? 0 : (uint8_t)(target % geometry.sectors);
    amigo->has_reply = true;
    succeed(amigo, AMIGO_NORMAL);
}

static void acknowledge(struct amigo_drive *amigo, const uint8_t *command)
{
    succeed(amigo, AMIGO_NORMAL);
    amigo->drive.ready = command[0] != AMIGO_END;
}

#define VIA(secondary) (1U << (secondary))

static const struct command {
    uint8_t opcode;
    uint8_t length;
    uint32_t secondaries;
    void (*obey)(struct amigo_drive *amigo, const uint8_t *command);
} commands[] = {
    {AMIGO_COLD_LOAD, 2, VIA(AMIGO_COMMAND), cold_load},
    {AMIGO_SEEK, 6, VIA(AMIGO_COMMAND), seek},
    {AMIGO_STATUS, 2, VIA(AMIGO_COMMAND) | VIA(AMIGO_BUFFERED_READ), request_status},
    {AMIGO_READ, 2,
     VIA(AMIGO_COMMAND) | VIA(AMIGO_BUFFERED_READ) | VIA(AMIGO_BUFFERED_VERIFY) |
         VIA(AMIGO_SPECIAL),
     read_data},
    {AMIGO_VERIFY, 4, VIA(AMIGO_COMMAND), verify},
    {AMIGO_WRITE, 2, VIA(AMIGO_COMMAND) | VIA(AMIGO_BUFFERED_WRITE), write_data},
    {AMIGO_INITIALIZE, 2, VIA(AMIGO_COMMAND), write_data},
    {AMIGO_ADDRESS, 2, VIA(AMIGO_COMMAND) | VIA(AMIGO_BUFFERED_READ) | VIA(AMIGO_SPECIAL),
     request_address},
    {AMIGO_END, 2, VIA(AMIGO_COMMAND), acknowledge},
    {AMIGO_FORMAT, 5, VIA(AMIGO_SPECIAL), format},
    {AMIGO_LOCK, 2, VIA(AMIGO_SPECIAL), acknowledge},
    {AMIGO_UNLOCK, 2, VIA(AMIGO_SPECIAL), acknowledge},
};

static const struct command *find_command(uint8_t secondary, uint8_t opcode)
{
    for (size_t i = 0; i < sizeof commands / sizeof commands[0]; i++) {
        if (commands[i].opcode == (opcode & AMIGO_OPCODE_MASK) &&
            (commands[i].secondaries >> (secondary & HPIB_ADDRESS_MASK) & 1))
            return &commands[i];
    }
    return NULL;
}

static void obey(struct amigo_drive *amigo)
{
    struct hpib_drive *drive = &amigo->drive;
    const struct command *command = find_command(drive->secondary, drive->buffer[0]);
    bool cold = command && command->opcode == AMIGO_COLD_LOAD;
    amigo->transfer = AMIGO_NO_TRANSFER;
    amigo->has_reply = false;
    hpib_drive_think(drive);
    if (!command) {
        fail(amigo, AMIGO_ILLEGAL_OPCODE);
    } else if (drive->position != command->length) {
        fail(amigo, AMIGO_PROGRAM_ERROR);
    } else if (!cold && (drive->buffer[1] & UNIT_MASK) >= ADDRESSABLE_UNITS) {
        fail(amigo, AMIGO_NO_SUCH_UNIT);
    } else if (cold || amigo->dsj != AMIGO_POWER_ON) {
        amigo->unit = drive->buffer[1] % ADDRESSABLE_UNITS;
        command->obey(amigo, drive->buffer);
    }
}

/* Messages ---------------------------------------------------------------------------------- */

static void power_on(struct amigo_drive *amigo)
{
    memset(amigo->units, 0, sizeof amigo->units);
    amigo->code = AMIGO_NORMAL;
    amigo->dsj = AMIGO_POWER_ON;
    amigo->unit = 0;
    amigo->transfer = AMIGO_NO_TRANSFER;
    amigo->has_reply = false;
}

static void begin_listening(struct hpib_drive *drive)
{
    bool is_data = drive->secondary == AMIGO_DATA || drive->secondary == AMIGO_LOOPBACK;
    hpib_drive_expect(drive, is_data ? BLOCK_BYTES : LONGEST_COMMAND, false);
}

/* A short sector is filled out with what the buffer held before. */
static void receive_data(struct amigo_drive *amigo, bool end)
{
    if (amigo->transfer != AMIGO_WRITE_ONE && amigo->transfer != AMIGO_WRITE_MANY) {
        if (amigo->dsj == AMIGO_GOOD)
            fail(amigo, AMIGO_PROGRAM_ERROR);
        return;
    }
    if (move_sector(amigo, true) && amigo->transfer == AMIGO_WRITE_MANY && !end)
        return;
    amigo->transfer = AMIGO_NO_TRANSFER;
}

static void received(struct hpib_drive *drive, bool end)
{
    struct amigo_drive *amigo = amigo_of(drive);
    drive->ready = drive->secondary != AMIGO_DSJ;
    if (drive->secondary == AMIGO_DATA || drive->secondary == AMIGO_LOOPBACK)
        memcpy(amigo->sector, drive->buffer,
               drive->position < BLOCK_BYTES ? drive->position : BLOCK_BYTES);
    if (drive->secondary == AMIGO_DATA)
        receive_data(amigo, end);
    else if (drive->secondary == AMIGO_SELF_TEST)
        power_on(amigo);
    else if (drive->secondary >= AMIGO_COMMAND && drive->secondary <= AMIGO_SPECIAL)
        obey(amigo);
    hpib_drive_expect(drive, amigo->transfer == AMIGO_WRITE_MANY ? BLOCK_BYTES : 0, false);
}

static void send_dummy(struct hpib_drive *drive)
{
    hpib_drive_reply(drive, &(uint8_t){HPIB_DRIVE_DUMMY}, 1);
}

/* Sectors and status go without EOI; a listener that asks for more gets the dummy. */
static void send_open_ended(struct hpib_drive *drive, const uint8_t *bytes, unsigned length)
{
    hpib_drive_reply(drive, bytes, length);
    drive->ends = false;
}

static void begin_talking(struct hpib_drive *drive)
{
    struct amigo_drive *amigo = amigo_of(drive);
    bool reading = amigo->transfer == AMIGO_READ_ONE || amigo->transfer == AMIGO_READ_MANY;
    if (drive->secondary == AMIGO_DSJ) {
        hpib_drive_reply(drive, &amigo->dsj, 1);
    } else if (drive->secondary == AMIGO_DATA && reading) {
        send_open_ended(drive, amigo->sector, BLOCK_BYTES);
    } else if (drive->secondary == AMIGO_COMMAND && amigo->has_reply) {
        send_open_ended(drive, amigo->reply, AMIGO_REPLY_SIZE);
    } else if (drive->secondary == AMIGO_LOOPBACK) {
        hpib_drive_reply(drive, amigo->sector, BLOCK_BYTES);
    } else if (drive->secondary == AMIGO_SELF_TEST) {
        hpib_drive_reply(drive, (uint8_t[]){0, 0}, 2);
    } else {
        send_dummy(drive);
    }
}

/* Reading ahead stops short of the last sector's end, which is no error until it is asked for. */
static void sent(struct hpib_drive *drive)
{
    struct amigo_drive *amigo = amigo_of(drive);
    if (drive->secondary == AMIGO_DSJ) {
        if (amigo->dsj == AMIGO_POWER_ON)
            amigo->dsj = AMIGO_GOOD;
        return;
    }
    bool more = drive->secondary == AMIGO_DATA && amigo->transfer == AMIGO_READ_MANY &&
                has_disc(amigo, false) &&
                amigo->units[amigo->unit].target < physical_sectors(amigo);
    if (more && move_sector(amigo, false)) {
        send_open_ended(drive, amigo->sector, BLOCK_BYTES);
        return;
    }
    drive->ready = true;
    if (!drive->ends)
        send_dummy(drive);
}

static void untalked(struct hpib_drive *drive)
{
    if (drive->secondary == AMIGO_DATA)
        amigo_of(drive)->transfer = AMIGO_NO_TRANSFER;
    if (drive->secondary != AMIGO_DSJ)
        drive->ready = true;
}

static void clear(struct hpib_drive *drive)
{
    struct amigo_drive *amigo = amigo_of(drive);
    power_on(amigo);
    amigo->dsj = AMIGO_GOOD;
    drive->ready = true;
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

void amigo_drive_init(struct amigo_drive *amigo, struct hpib_bus *bus, unsigned address,
                      const struct drive_type *type)
{
    *amigo = (struct amigo_drive){0};
    hpib_drive_init(&amigo->drive, bus, address, type, &protocol);
    power_on(amigo);
}

static void amigo_drive_visit(void *device, struct state *state)
{
    struct amigo_drive *amigo = device;
    hpib_drive_visit(&amigo->drive, state);
    state_enter(state, "amigo");
    for (unsigned i = 0; i < DRIVE_UNITS; i++) {
        state_enter_item(state, "unit", i);
        state_u32(state, "target", &amigo->units[i].target);
        state_u8(state, "flags", &amigo->units[i].flags);
        state_leave(state);
    }
    state_u8(state, "dsj", &amigo->dsj);
    state_u8(state, "code", &amigo->code);
    STATE_BELOW(state, "selected", amigo->unit, ADDRESSABLE_UNITS);
    STATE_BELOW(state, "transfer", amigo->transfer, AMIGO_TRANSFERS);
    state_bytes(state, "sector", amigo->sector, sizeof amigo->sector);
    state_bytes(state, "reply", amigo->reply, sizeof amigo->reply);
    state_bool(state, "has_reply", &amigo->has_reply);
    state_leave(state);
}

const struct device_ops amigo_drive_ops = {.visit = amigo_drive_visit};
