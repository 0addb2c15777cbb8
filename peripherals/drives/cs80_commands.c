/* The settings and operations of a CS/80 command message. */
#include "peripherals/drives/cs80.h"

enum {
    UNIT_MASK = 0x0F,
    VOLUME_MASK = 0x07,
    NO_UNIT_PENDING = 0xFF,
    FAULT_ERRORS_SHIFT = 32,
    RETRY_TIME = 4500, /* in 10 ms, and far longer than anything here takes */
    ACCESS_TIME = 8400,
    SS80_CONTROLLER = 4,
    ADDRESS_BYTES = 6
};

static uint64_t get_number(const uint8_t *bytes, unsigned count)
{
    uint64_t value = 0;
    for (unsigned i = 0; i < count; i++)
        value = value << 8 | bytes[i];
    return value;
}

static void reply_number(struct hpib_drive *drive, uint64_t value, unsigned count)
{
    while (count-- > 0)
        drive->buffer[drive->length++] = (uint8_t)(value >> 8 * count);
}

static void begin_reply(struct cs80_drive *cs80)
{
    cs80->phase = CS80_PHASE_REPLY;
    hpib_drive_expect(&cs80->drive, 0, true);
}

static struct cs80_unit *unit_of(struct cs80_drive *cs80)
{
    return &cs80->units[cs80->selected];
}

/* NULL for the controller. */
static struct drive_unit *mechanism_of(struct cs80_drive *cs80)
{
    return cs80->selected < DRIVE_UNITS ? &cs80->drive.units[cs80->selected] : NULL;
}

static bool fail(struct cs80_drive *cs80, enum cs80_error error)
{
    cs80_fail(cs80, error);
    return false;
}

/* Settings: each returns whether to go on with the message ---------------------------------- */

static bool set_unit(struct cs80_drive *cs80, const uint8_t *command)
{
    unsigned number = command[0] & UNIT_MASK;
    if (number == CS80_CONTROLLER_UNIT)
        cs80->selected = DRIVE_UNITS;
    else if (number < DRIVE_UNITS && cs80->drive.units[number].type)
        cs80->selected = (uint8_t)number;
    else
        return fail(cs80, CS80_NO_SUCH_UNIT);
    cs80->length = unit_of(cs80)->length;
    cs80->mask = unit_of(cs80)->mask;
    return true;
}

static bool set_volume(struct cs80_drive *cs80, const uint8_t *command)
{
    return (command[0] & VOLUME_MASK) == 0 || fail(cs80, CS80_NO_SUCH_UNIT);
}

static bool move_to(struct cs80_drive *cs80, uint64_t sector)
{
    const struct drive_unit *mechanism = mechanism_of(cs80);
    if (!mechanism)
        return fail(cs80, CS80_ILLEGAL_PARAMETER);
    /* With no disc, or a new one, the operation has the better thing to report. */
    if (mechanism->medium && !mechanism->changed && sector >= drive_unit_sectors(mechanism))
        return fail(cs80, CS80_ADDRESS_BOUNDS);
    unit_of(cs80)->address = (uint32_t)sector;
    return true;
}

static bool set_address(struct cs80_drive *cs80, const uint8_t *command)
{
    return move_to(cs80, get_number(command + 1, ADDRESS_BYTES));
}

static bool displace(struct cs80_drive *cs80, const uint8_t *command)
{
    uint64_t sum = unit_of(cs80)->address + get_number(command + 1, ADDRESS_BYTES);
    return move_to(cs80, sum & ((UINT64_C(1) << 8 * ADDRESS_BYTES) - 1));
}

static bool set_position(struct cs80_drive *cs80, const uint8_t *command)
{
    const struct drive_unit *mechanism = mechanism_of(cs80);
    if (!mechanism)
        return fail(cs80, CS80_ILLEGAL_PARAMETER);
    struct disc_geometry geometry = mechanism->geometry;
    uint64_t head = command[4];
    uint64_t sector = get_number(command + 5, 2);
    if (head >= geometry.heads || sector >= geometry.sectors)
        return fail(cs80, CS80_ADDRESS_BOUNDS);
    uint64_t track = get_number(command + 1, 3) * geometry.heads + head;
    return move_to(cs80, track * geometry.sectors + sector);
}

static bool set_length(struct cs80_drive *cs80, const uint8_t *command)
{
    cs80->length = (uint32_t)get_number(command + 1, 4);
    return true;
}

static bool set_mask(struct cs80_drive *cs80, const uint8_t *command)
{
    const uint64_t faults = UINT64_C(0xFFFF) << FAULT_ERRORS_SHIFT;
    cs80->mask = get_number(command + 1, 8) & ~faults;
    return true;
}

static bool set_address_mode(struct cs80_drive *cs80, const uint8_t *command)
{
    if (command[1] > (cs80->drive.type->protocol == DRIVE_CS80 ? 1 : 0))
        return fail(cs80, CS80_PARAMETER_BOUNDS);
    unit_of(cs80)->three_vector = command[1];
    return true;
}

/* Operations -------------------------------------------------------------------------------- */

static bool notice_change(struct cs80_drive *cs80)
{
    struct drive_unit *mechanism = mechanism_of(cs80);
    bool is_new = mechanism->changed && mechanism->medium && mechanism->type->removable;
    mechanism->changed = false;
    if (is_new)
        cs80_fail(cs80, CS80_POWER_FAIL);
    return is_new;
}

static bool has_disc(struct cs80_drive *cs80, bool to_write)
{
    const struct drive_unit *mechanism = mechanism_of(cs80);
    if (!mechanism)
        return fail(cs80, CS80_ILLEGAL_OPCODE);
    if (notice_change(cs80))
        return false;
    if (!mechanism->medium)
        return fail(cs80, CS80_NOT_READY);
    return !to_write || !mechanism->medium->write_protected || fail(cs80, CS80_WRITE_PROTECT);
}

static bool locate(struct cs80_drive *cs80, bool to_write)
{
    if (!has_disc(cs80, to_write))
        return false;
    struct drive_unit *mechanism = mechanism_of(cs80);
    if (drive_unit_sectors(mechanism) == 0)
        return fail(cs80, CS80_UNINITIALIZED);
    if (unit_of(cs80)->address >= drive_unit_sectors(mechanism))
        return fail(cs80, CS80_ADDRESS_BOUNDS);
    hpib_drive_work_until(&cs80->drive, drive_unit_time_seek(mechanism, unit_of(cs80)->address));
    return cs80->length > 0;
}

static void begin_stream(struct cs80_drive *cs80, enum cs80_phase phase)
{
    cs80->phase = phase;
    cs80->remaining = cs80->length;
    cs80_continue(cs80);
}

static bool transfer(struct cs80_drive *cs80, const uint8_t *command)
{
    bool writing = command[0] == CS80_WRITE;
    if (locate(cs80, writing))
        begin_stream(cs80, writing ? CS80_PHASE_WRITE : CS80_PHASE_READ);
    return false;
}

static bool verify(struct cs80_drive *cs80, const uint8_t *command)
{
    (void)command;
    if (!locate(cs80, false))
        return false;
    struct cs80_unit *unit = unit_of(cs80);
    struct drive_unit *mechanism = mechanism_of(cs80);
    uint32_t left = drive_unit_sectors(mechanism) - unit->address;
    uint32_t count = (cs80->length - 1) / mechanism->geometry.sector_bytes + 1;
    if (count > left && cs80->length != CS80_TO_THE_END)
        cs80_fail(cs80, CS80_END_OF_VOLUME);
    hpib_drive_work_until(
        &cs80->drive, drive_unit_time_pass(mechanism, unit->address, count < left ? count : left));
    unit->address = count < left ? unit->address + count : 0;
    return false;
}

static bool spare(struct cs80_drive *cs80, const uint8_t *command)
{
    (void)command;
    return has_disc(cs80, true) && fail(cs80, CS80_NO_SPARES);
}

static void reply_position(struct hpib_drive *drive, struct disc_geometry geometry, uint32_t sector)
{
    uint32_t track = sector / geometry.sectors;
    reply_number(drive, track / geometry.heads, 3);
    reply_number(drive, track % geometry.heads, 1);
    reply_number(drive, sector % geometry.sectors, 2);
}

static bool request_status(struct cs80_drive *cs80, const uint8_t *command)
{
    (void)command;
    struct hpib_drive *drive = &cs80->drive;
    struct cs80_unit *unit = unit_of(cs80);
    const struct drive_unit *mechanism = mechanism_of(cs80);
    begin_reply(cs80);
    reply_number(drive, mechanism ? cs80->selected : CS80_CONTROLLER_UNIT, 1);
    reply_number(drive, NO_UNIT_PENDING, 1);
    reply_number(drive, unit->errors, 8);
    if (unit->three_vector && mechanism)
        reply_position(drive, mechanism->geometry, unit->address);
    else
        reply_number(drive, unit->address, ADDRESS_BYTES);
    reply_number(drive, 0, CS80_STATUS_SIZE - drive->length);
    unit->errors = 0;
    return false;
}

static void describe_controller(struct hpib_drive *drive)
{
    bool has_two = drive->units[1].type != NULL;
    reply_number(drive, 1U << CS80_CONTROLLER_UNIT | (has_two ? 3U : 1U), 2);
    reply_number(drive, 1000000U / drive->type->speed.bus_byte_ns, 2); /* KB a second */
    reply_number(drive, (drive->type->protocol == DRIVE_SS80 ? SS80_CONTROLLER : 0U) + has_two, 1);
}

static void describe_unit(struct hpib_drive *drive, const struct drive_unit *mechanism)
{
    const struct drive_type *type = mechanism->type;
    struct disc_geometry geometry = mechanism->geometry;
    uint32_t sector_us = 60000000U / type->speed.rpm / geometry.sectors;
    uint32_t sectors = drive_unit_sectors(mechanism);
    reply_number(drive, type->removable ? CS80_REMOVABLE : CS80_FIXED, 1);
    reply_number(drive, type->product, 3);
    reply_number(drive, geometry.sector_bytes, 2);
    reply_number(drive, type->removable ? 1 : geometry.sectors, 1); /* sectors buffered */
    reply_number(drive, 0, 1);                                      /* burst size */
    reply_number(drive, sector_us, 2);
    reply_number(drive, geometry.sector_bytes * 1000U / sector_us, 2); /* KB a second */
    reply_number(drive, RETRY_TIME, 2);
    reply_number(drive, ACCESS_TIME, 2);
    reply_number(drive, geometry.sectors - 1U, 1); /* the largest interleave */
    reply_number(drive, !type->removable, 1);      /* maps of fixed and removable volumes */
    reply_number(drive, type->removable, 1);

    reply_position(drive, geometry, geometry.cylinders * geometry.heads * geometry.sectors - 1);
    reply_number(drive, sectors > 0 ? sectors - 1 : 0, ADDRESS_BYTES);
    reply_number(drive, mechanism->interleave, 1);
}

static bool describe(struct cs80_drive *cs80, const uint8_t *command)
{
    (void)command;
    struct hpib_drive *drive = &cs80->drive;
    if (mechanism_of(cs80))
        notice_change(cs80);
    begin_reply(cs80);
    describe_controller(drive);
    for (unsigned i = 0; i < DRIVE_UNITS; i++) {
        if (drive->units[i].type && (i == cs80->selected || !mechanism_of(cs80)))
            describe_unit(drive, &drive->units[i]);
    }
    return false;
}

static const struct disc_layout *layout_for(const struct drive_type *type, uint8_t option)
{
    for (const struct disc_layout *layout = type->layouts; layout->geometry.cylinders; layout++) {
        if (layout->option == option)
            return layout;
    }
    return NULL;
}

void cs80_set_format_option(struct cs80_drive *cs80, uint8_t option)
{
    const struct drive_type *type = mechanism_of(cs80)->type;
    if (layout_for(type, option))
        unit_of(cs80)->format_option = option;
    else if (option != CS80_HAS_OPTIONS || !type->removable)
        cs80_fail(cs80, CS80_PARAMETER_BOUNDS);
}

/* By default a fixed disc, or an image of a size of its own, keeps its size. */
static bool initialize(struct cs80_drive *cs80, const uint8_t *command)
{
    if (!has_disc(cs80, true))
        return false;
    struct drive_unit *mechanism = mechanism_of(cs80);
    uint8_t option = unit_of(cs80)->format_option;
    uint32_t blocks = mechanism->medium->blocks;
    bool standard = mechanism->type->removable && drive_type_layout(mechanism->type, blocks);
    bool resized = option != 0 || standard || blocks == 0;
    if (!drive_unit_format(mechanism, resized ? layout_for(mechanism->type, option) : NULL,
                           command[2]))
        return fail(cs80, CS80_UNIT_FAULT);
    unit_of(cs80)->address = 0;
    hpib_drive_work_until(&cs80->drive, drive_unit_time_format(mechanism));
    return false;
}

static bool start_utility(struct cs80_drive *cs80, const uint8_t *command)
{
    bool sets_option = command[1] == CS80_FORMAT_UTILITY && command[2] == CS80_FORMAT_KEY;
    if (!sets_option || !mechanism_of(cs80) || cs80->drive.type->protocol != DRIVE_SS80)
        return fail(cs80, CS80_PARAMETER_BOUNDS);
    cs80->phase = CS80_PHASE_OPTION;
    hpib_drive_expect(&cs80->drive, 1, false);
    return false;
}

/* No test finds a fault, so the logs are always empty. */
static bool run_utility(struct cs80_drive *cs80, const uint8_t *command)
{
    enum {
        LOG_HEADER_BYTES = 9
    };
    if (cs80->drive.type->protocol != DRIVE_CS80)
        return fail(cs80, CS80_ILLEGAL_OPCODE);
    if (command[1] < CS80_READ_RUN_LOG || command[1] > CS80_PRESET)
        return fail(cs80, CS80_PARAMETER_BOUNDS);
    if (command[0] == CS80_UTILITY_OUT) {
        begin_reply(cs80);
        for (unsigned i = 0; i < LOG_HEADER_BYTES; i++)
            reply_number(&cs80->drive, 0, 1);
    }
    return false;
}

/* Transparent commands ---------------------------------------------------------------------- */

void cs80_clear(struct cs80_drive *cs80)
{
    bool all = cs80->selected == DRIVE_UNITS;
    for (unsigned i = 0; i <= DRIVE_UNITS; i++) {
        if (all || i == cs80->selected)
            cs80->units[i] = (struct cs80_unit){.length = CS80_TO_THE_END};
    }
    cs80->mask = 0;
    if (all)
        cs80->selected = 0;
}

static bool clear(struct cs80_drive *cs80, const uint8_t *command)
{
    (void)command;
    cs80_clear(cs80);
    return false;
}

static bool loop_back(struct cs80_drive *cs80, const uint8_t *command)
{
    cs80->length = (uint32_t)get_number(command + 1, 4);
    if (cs80->length == 0)
        return fail(cs80, CS80_PARAMETER_BOUNDS);
    cs80->drive.ready = false;
    begin_stream(cs80, command[0] == CS80_READ_LOOPBACK ? CS80_PHASE_LOOP_OUT : CS80_PHASE_LOOP_IN);
    return false;
}

static bool set_parity(struct cs80_drive *cs80, const uint8_t *command)
{
    (void)command;
    cs80->drive.ready = false; /* it has no report */
    return false;
}

/* The tables -------------------------------------------------------------------------------- */

struct command {
    uint8_t first_opcode;
    uint8_t last_opcode;
    uint8_t parameters;
    bool (*obey)(struct cs80_drive *cs80, const uint8_t *command); /* NULL: accepted, no effect */
};

#define ONE(opcode) (opcode), (opcode)

static const struct command commands[] = {
    {CS80_SET_UNIT, CS80_SET_UNIT + UNIT_MASK, 0, set_unit},
    {CS80_SET_VOLUME, CS80_SET_VOLUME + VOLUME_MASK, 0, set_volume},
    {ONE(CS80_SET_ADDRESS), ADDRESS_BYTES, set_address},
    {ONE(CS80_SET_POSITION), ADDRESS_BYTES, set_position},
    {ONE(CS80_DISPLACE), ADDRESS_BYTES, displace},
    {ONE(CS80_SET_LENGTH), 4, set_length},
    {ONE(CS80_SET_MASK), 8, set_mask},
    {ONE(CS80_SET_ADDRESS_MODE), 1, set_address_mode},
    {ONE(CS80_NO_OP), 0, NULL},
    {ONE(CS80_SET_OPTIONS), 1, NULL},
    {CS80_SET_RPS, CS80_SET_RETRY_TIME, 2, NULL},
    {CS80_SET_RELEASE, CS80_SET_BURST_EOI, 1, NULL},
    {CS80_RELEASE, CS80_RELEASE_DENIED, 0, NULL},
    {ONE(CS80_DIAGNOSE), 3, NULL},
    {ONE(CS80_READ), 0, transfer},
    {ONE(CS80_COLD_LOAD), 0, transfer},
    {ONE(CS80_WRITE), 0, transfer},
    {ONE(CS80_VERIFY), 0, verify},
    {ONE(CS80_SPARE), 1, spare},
    {ONE(CS80_REQUEST_STATUS), 0, request_status},
    {ONE(CS80_DESCRIBE), 0, describe},
    {ONE(CS80_INITIALIZE), 2, initialize},
    {ONE(CS80_UTILITY_IN), 2, start_utility},
    {ONE(CS80_UTILITY), 1, run_utility},
    {ONE(CS80_UTILITY_OUT), 1, run_utility},
};

static const struct command transparent_commands[] = {
    {CS80_SET_UNIT, CS80_SET_UNIT + UNIT_MASK, 0, set_unit},
    {ONE(CS80_PARITY), 1, set_parity},
    {CS80_READ_LOOPBACK, CS80_WRITE_LOOPBACK, 4, loop_back},
    {ONE(CS80_CLEAR), 0, clear},
    {ONE(CS80_CANCEL), 0, NULL}, /* any message ends the transaction before it */
};

static const struct command *find_command(uint8_t opcode, bool transparent)
{
    const struct command *table = transparent ? transparent_commands : commands;
    size_t count = (transparent ? sizeof transparent_commands : sizeof commands) / sizeof *table;
    for (size_t i = 0; i < count; i++) {
        if (opcode >= table[i].first_opcode && opcode <= table[i].last_opcode)
            return &table[i];
    }
    return NULL;
}

/* Returns whether the message held nothing but settings. */
static bool obey_each(struct cs80_drive *cs80, const uint8_t *message, unsigned length,
                      bool transparent)
{
    for (unsigned at = 0; at < length;) {
        const struct command *command = find_command(message[at], transparent);
        bool selects = command && command->obey == set_unit;
        if (unit_of(cs80)->interlocked && !transparent && !selects)
            return false;
        if (!command)
            return fail(cs80, CS80_ILLEGAL_OPCODE);
        if (command->parameters >= length - at)
            return fail(cs80, CS80_ILLEGAL_PARAMETER);
        if (command->obey && !command->obey(cs80, message + at))
            return false;
        at += 1U + command->parameters;
    }
    return true;
}

void cs80_obey(struct cs80_drive *cs80, const uint8_t *message, unsigned length, bool transparent)
{
    cs80->length = unit_of(cs80)->length;
    cs80->mask = unit_of(cs80)->mask;
    if (obey_each(cs80, message, length, transparent)) {
        unit_of(cs80)->length = cs80->length;
        unit_of(cs80)->mask = cs80->mask;
    }
}
