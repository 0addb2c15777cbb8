#include "peripherals/drives/fd1793.h"

#include <string.h>

#include "peripherals/state.h"

enum {
    BYTE_US = 32,
    START_US = 24,
    SETTLE_MS = 30,
    INDEX_PULSE_MS = 4,
    SEARCH_REVOLUTIONS = 5,
    TRACK_BYTES = 6250,
    LAST_CYLINDER = 39, /* where the head stops */
    FORMATTED_CYLINDERS = FLOPPY_CYLINDERS + 2,
    ID_BYTES = 4,
    CRC_BYTES = 2,
    ID_TO_DATA_BYTES = 44, /* from the start of the ID */
    SIZE_CODE_256 = 1,
    ID_CRC_SEED = 0xB230, /* after the three sync bytes and the mark */
    CRC_POLYNOMIAL = 0x1021,
    SIDE_FLAG_SHIFT = 3,
    HEAD_COMMAND_MASK = 0xE0,
    COMMAND_MASK = 0xF0
};

static const struct clock *clock_of(const struct fd1793 *chip)
{
    return chip->timer.clock;
}

static void set_pins(struct fd1793 *chip, bool interrupt, bool data_request)
{
    chip->interrupt = interrupt;
    chip->data_request = data_request;
    chip->pins_changed(chip->context);
}

static void wait_bytes(struct fd1793 *chip, enum fd1793_phase phase, unsigned bytes)
{
    chip->phase = phase;
    timer_start(&chip->timer, clock_from_us(clock_of(chip), bytes * BYTE_US));
}

static void wait_until(struct fd1793 *chip, enum fd1793_phase phase, uint64_t cycle)
{
    chip->phase = phase;
    timer_start_at(&chip->timer, cycle);
}

static void finish(struct fd1793 *chip, uint8_t status)
{
    chip->status = (uint8_t)((chip->status | status) & ~FD1793_BUSY);
    chip->phase = FD1793_IDLE;
    set_pins(chip, true, false);
}

/* The disc ---------------------------------------------------------------------------------- */

static bool has_disc(const struct fd1793 *chip)
{
    return chip->drive && chip->drive->medium;
}

static bool is_protected(const struct fd1793 *chip)
{
    return has_disc(chip) && chip->drive->medium->write_protected;
}

static bool on_formatted_track(const struct fd1793 *chip)
{
    return has_disc(chip) && chip->drive->cylinder < FORMATTED_CYLINDERS;
}

static uint32_t block_of(const struct fd1793 *chip, unsigned sector)
{
    return (chip->drive->cylinder * 2 + chip->side_1) * FLOPPY_SECTORS + sector;
}

static bool move_block(struct fd1793 *chip, unsigned sector, bool writing)
{
    if (!on_formatted_track(chip) || sector >= FLOPPY_SECTORS)
        return false;
    uint32_t block = block_of(chip, sector);
    if (block < drive_unit_sectors(chip->drive))
        return writing ? drive_unit_write(chip->drive, block, chip->buffer)
                       : drive_unit_read(chip->drive, block, chip->buffer);
    uint8_t *spare = chip->spares[block % FD1793_SPARE_SECTORS];
    memcpy(writing ? spare : chip->buffer, writing ? chip->buffer : spare, BLOCK_BYTES);
    return true;
}

static uint64_t next_index(const struct fd1793 *chip, uint64_t from)
{
    uint64_t revolution = drive_unit_revolution(chip->drive);
    return from - from % revolution + revolution;
}

/* When the next ID passes; it sets `found`. */
static uint64_t next_id(struct fd1793 *chip, uint64_t from)
{
    uint64_t soonest = CLOCK_NEVER;
    for (unsigned sector = 0; sector < FLOPPY_SECTORS; sector++) {
        uint64_t arrival = drive_unit_arrival(chip->drive, block_of(chip, sector), from);
        if (arrival < soonest) {
            soonest = arrival;
            chip->found = (uint8_t)sector;
        }
    }
    return soonest;
}

static void give_up_searching(struct fd1793 *chip, uint64_t from)
{
    chip->status |= FD1793_NOT_FOUND;
    wait_until(chip, FD1793_ENDING,
               next_index(chip, from) +
                   (SEARCH_REVOLUTIONS - 1) * drive_unit_revolution(chip->drive));
}

/* Moving the head --------------------------------------------------------------------------- */

static void verify_track(struct fd1793 *chip)
{
    uint64_t settled = clock_of(chip)->now + clock_from_ms(clock_of(chip), SETTLE_MS);
    if (!(chip->command & FD1793_VERIFY)) {
        finish(chip, 0);
        return;
    }
    chip->status |= FD1793_HEAD_LOADED;
    if (!has_disc(chip))
        return;
    if (on_formatted_track(chip) && chip->track == chip->drive->cylinder)
        wait_until(chip, FD1793_ENDING, next_id(chip, settled));
    else
        give_up_searching(chip, settled);
}

static void step_once(struct fd1793 *chip, bool counted)
{
    static const uint8_t step_ms[] = {6, 12, 20, 30};
    struct drive_unit *drive = chip->drive;
    if (counted)
        chip->track = (uint8_t)(chip->track + (chip->inward ? 1 : -1));
    if (drive && chip->inward && drive->cylinder < LAST_CYLINDER)
        drive->cylinder++;
    else if (drive && !chip->inward && drive->cylinder > 0)
        drive->cylinder--;
    timer_start(&chip->timer,
                clock_from_ms(clock_of(chip), step_ms[chip->command & FD1793_STEP_RATE]));
}

static bool at_track_0(const struct fd1793 *chip)
{
    return chip->drive && chip->drive->cylinder == 0;
}

/* A restore is a seek from 255 to 0 that the track 0 sensor cuts short. */
static void keep_stepping(struct fd1793 *chip)
{
    bool seeking = chip->command < FD1793_STEP;
    if (seeking ? chip->track == chip->data : chip->position++ > 0) {
        if (chip->command < FD1793_SEEK && !at_track_0(chip))
            finish(chip, FD1793_SEEK_ERROR);
        else
            verify_track(chip);
        return;
    }
    if (seeking)
        chip->inward = chip->data > chip->track;
    if (!chip->inward && at_track_0(chip)) {
        chip->track = 0;
        verify_track(chip);
        return;
    }
    step_once(chip, seeking || (chip->command & FD1793_UPDATE_TRACK));
}

static void start_stepping(struct fd1793 *chip)
{
    if (chip->command < FD1793_SEEK) {
        chip->track = UINT8_MAX;
        chip->data = 0;
    } else if (chip->command >= FD1793_STEP_IN) {
        chip->inward = (chip->command & HEAD_COMMAND_MASK) == FD1793_STEP_IN;
    }
    if (chip->command & FD1793_LOAD_HEAD)
        chip->status |= FD1793_HEAD_LOADED;
    chip->position = 0;
    chip->phase = FD1793_STEPPING;
    timer_start(&chip->timer, clock_from_us(clock_of(chip), START_US));
}

/* Reading and writing ----------------------------------------------------------------------- */

static bool is_command(const struct fd1793 *chip, enum fd1793_command command)
{
    unsigned mask = command < FD1793_READ_ADDRESS ? HEAD_COMMAND_MASK : COMMAND_MASK;
    return (chip->command & mask) == command;
}

static bool sector_exists(const struct fd1793 *chip)
{
    bool side_matches = !(chip->command & FD1793_COMPARE_SIDE) ||
                        (chip->command >> SIDE_FLAG_SHIFT & 1) == chip->side_1;
    return chip->track == chip->drive->cylinder && side_matches && chip->sector < FLOPPY_SECTORS;
}

static void search(struct fd1793 *chip, uint64_t from)
{
    chip->phase = FD1793_SEARCHING;
    if (!has_disc(chip))
        return;
    if (chip->command >= FD1793_READ_TRACK) {
        timer_start_at(&chip->timer, next_index(chip, from));
    } else if (on_formatted_track(chip) && is_command(chip, FD1793_READ_ADDRESS)) {
        timer_start_at(&chip->timer, next_id(chip, from));
    } else if (on_formatted_track(chip) && sector_exists(chip)) {
        chip->found = chip->sector;
        timer_start_at(&chip->timer,
                       drive_unit_arrival(chip->drive, block_of(chip, chip->sector), from));
    } else {
        give_up_searching(chip, from);
    }
}

static void load_id(struct fd1793 *chip)
{
    const uint8_t id[ID_BYTES] = {(uint8_t)chip->drive->cylinder, chip->side_1, chip->found,
                                  SIZE_CODE_256};
    uint16_t crc = ID_CRC_SEED;
    for (unsigned i = 0; i < ID_BYTES; i++) {
        crc ^= (uint16_t)(id[i] << 8);
        for (unsigned bit = 0; bit < 8; bit++)
            crc = (uint16_t)((crc << 1) ^ ((crc & 0x8000) ? CRC_POLYNOMIAL : 0));
    }
    memcpy(chip->buffer, id, ID_BYTES);
    chip->buffer[ID_BYTES] = (uint8_t)(crc >> 8);
    chip->buffer[ID_BYTES + 1] = (uint8_t)crc;
    chip->length = ID_BYTES + CRC_BYTES;
    chip->sector = id[0];
}

static void start_track(struct fd1793 *chip)
{
    if (chip->data_request || is_command(chip, FD1793_READ_TRACK)) {
        finish(chip, FD1793_LOST_DATA);
        return;
    }
    chip->field = FD1793_IN_GAP;
    chip->track_bytes = TRACK_BYTES;
    chip->ids_written = 0;
    wait_bytes(chip, FD1793_FORMATTING, 0);
}

static void start_field(struct fd1793 *chip)
{
    chip->position = 0;
    chip->length = BLOCK_BYTES;
    if (!has_disc(chip)) {
        finish(chip, FD1793_NOT_FOUND);
    } else if (chip->command >= FD1793_READ_TRACK) {
        start_track(chip);
    } else if (is_command(chip, FD1793_READ_ADDRESS)) {
        load_id(chip);
        wait_bytes(chip, FD1793_READING, 1);
    } else if (is_command(chip, FD1793_READ_SECTOR)) {
        if (!move_block(chip, chip->found, false))
            chip->status |= FD1793_CRC_ERROR;
        wait_bytes(chip, FD1793_READING, ID_TO_DATA_BYTES);
    } else {
        wait_bytes(chip, FD1793_WRITING, ID_TO_DATA_BYTES);
        set_pins(chip, chip->interrupt, true);
    }
}

static void end_field(struct fd1793 *chip)
{
    if (chip->command < FD1793_READ_ADDRESS && (chip->command & FD1793_MULTIPLE)) {
        chip->sector++;
        search(chip, clock_of(chip)->now);
    } else {
        wait_bytes(chip, FD1793_ENDING, CRC_BYTES);
    }
}

static void read_byte(struct fd1793 *chip)
{
    if (chip->data_request)
        chip->status |= FD1793_LOST_DATA;
    chip->data = chip->buffer[chip->position++ % BLOCK_BYTES];
    if (chip->position < chip->length)
        wait_bytes(chip, FD1793_READING, 1);
    else
        end_field(chip);
    set_pins(chip, chip->interrupt, true);
}

static uint8_t take_byte(struct fd1793 *chip)
{
    if (chip->data_request)
        chip->status |= FD1793_LOST_DATA;
    return chip->data_request ? 0 : chip->data;
}

static void write_byte(struct fd1793 *chip)
{
    if (chip->position == 0 && chip->data_request) {
        finish(chip, FD1793_LOST_DATA);
        return;
    }
    chip->buffer[chip->position++ % BLOCK_BYTES] = take_byte(chip);
    if (chip->position < BLOCK_BYTES) {
        wait_bytes(chip, FD1793_WRITING, 1);
        set_pins(chip, chip->interrupt, true);
    } else if (move_block(chip, chip->found, true)) {
        end_field(chip);
    } else {
        finish(chip, FD1793_WRITE_FAULT);
    }
}

/* The distance from sector 0 to sector 1 is the interleave. */
static void note_id(struct fd1793 *chip)
{
    chip->found = chip->buffer[2];
    if (chip->found == 0)
        chip->slot_of_0 = chip->ids_written;
    else if (chip->found == 1 && chip->ids_written > chip->slot_of_0 && chip->drive)
        chip->drive->interleave = (uint8_t)(chip->ids_written - chip->slot_of_0);
    chip->ids_written++;
}

static void lay_byte(struct fd1793 *chip, uint8_t byte)
{
    if (chip->field == FD1793_IN_ID || chip->field == FD1793_IN_DATA) {
        bool is_id = chip->field == FD1793_IN_ID;
        chip->buffer[chip->position++ % BLOCK_BYTES] = byte;
        if (chip->position < (is_id ? ID_BYTES : BLOCK_BYTES))
            return;
        if (is_id)
            note_id(chip);
        else
            move_block(chip, chip->found, true);
        chip->field = FD1793_IN_GAP;
    } else if (chip->field == FD1793_IN_SYNC && byte == FD1793_ID_MARK) {
        chip->field = FD1793_IN_ID;
    } else if (chip->field == FD1793_IN_SYNC && byte == FD1793_DATA_MARK) {
        chip->field = FD1793_IN_DATA;
    } else {
        chip->field = byte == FD1793_SYNC ? FD1793_IN_SYNC : FD1793_IN_GAP;
    }
    chip->position = 0;
}

static void format_byte(struct fd1793 *chip)
{
    uint8_t byte = take_byte(chip);
    uint16_t width = byte == FD1793_WRITE_CRC ? CRC_BYTES : 1;
    lay_byte(chip, byte);
    if (chip->track_bytes <= width) {
        wait_bytes(chip, FD1793_ENDING, 1);
        return;
    }
    chip->track_bytes = (uint16_t)(chip->track_bytes - width);
    wait_bytes(chip, FD1793_FORMATTING, width);
    set_pins(chip, chip->interrupt, true);
}

static void start_transfer(struct fd1793 *chip)
{
    bool formats = is_command(chip, FD1793_WRITE_TRACK);
    uint64_t delay = (chip->command & FD1793_SETTLE) ? clock_from_ms(clock_of(chip), SETTLE_MS) : 0;
    if ((formats || is_command(chip, FD1793_WRITE_SECTOR)) && is_protected(chip)) {
        chip->status |= FD1793_PROTECTED;
        wait_bytes(chip, FD1793_ENDING, 1);
        return;
    }
    search(chip, clock_of(chip)->now + delay);
    if (formats)
        set_pins(chip, chip->interrupt, true);
}

/* Commands and registers -------------------------------------------------------------------- */

static void await_index(struct fd1793 *chip)
{
    if (has_disc(chip))
        wait_until(chip, FD1793_AWAITING_INDEX, next_index(chip, clock_of(chip)->now));
}

static void step(void *context)
{
    struct fd1793 *chip = context;
    switch (chip->phase) {
    case FD1793_STEPPING:
        keep_stepping(chip);
        break;
    case FD1793_SEARCHING:
        start_field(chip);
        break;
    case FD1793_READING:
        read_byte(chip);
        break;
    case FD1793_WRITING:
        write_byte(chip);
        break;
    case FD1793_FORMATTING:
        format_byte(chip);
        break;
    case FD1793_AWAITING_INDEX:
        await_index(chip);
        set_pins(chip, true, false);
        break;
    default:
        finish(chip, 0);
        break;
    }
}

static void force_interrupt(struct fd1793 *chip, uint8_t command)
{
    if (!(chip->status & FD1793_BUSY)) {
        chip->status &= chip->moved_head ? FD1793_HEAD_LOADED : 0;
        chip->moved_head = true;
    }
    chip->status &= (uint8_t)~FD1793_BUSY;
    chip->phase = FD1793_IDLE;
    timer_stop(&chip->timer);
    if (command & FD1793_ON_INDEX)
        await_index(chip);
    chip->interrupt_forced = command & FD1793_AT_ONCE;
    set_pins(chip, chip->interrupt_forced, false);
}

static void start_command(struct fd1793 *chip, uint8_t command)
{
    if ((command & COMMAND_MASK) == FD1793_FORCE_INTERRUPT) {
        force_interrupt(chip, command);
        return;
    }
    if (chip->status & FD1793_BUSY)
        return;
    timer_stop(&chip->timer);
    chip->command = command;
    chip->status = FD1793_BUSY;
    chip->moved_head = command < FD1793_READ_SECTOR;
    set_pins(chip, chip->interrupt_forced, false);
    if (chip->moved_head)
        start_stepping(chip);
    else
        start_transfer(chip);
}

static uint8_t read_status(struct fd1793 *chip)
{
    unsigned status = chip->status;
    if (status & FD1793_BUSY)
        status &= ~(unsigned)FD1793_NOT_FOUND; /* decided, but not yet known to the chip */
    set_pins(chip, chip->interrupt_forced, chip->data_request);
    if (!chip->moved_head)
        return (uint8_t)(status | (chip->data_request ? FD1793_DRQ : 0));
    if (has_disc(chip) && clock_of(chip)->now % drive_unit_revolution(chip->drive) <
                              clock_from_ms(clock_of(chip), INDEX_PULSE_MS))
        status |= FD1793_INDEX;
    return (uint8_t)(status | (at_track_0(chip) ? FD1793_TRACK_0 : 0) |
                     (is_protected(chip) ? FD1793_PROTECTED : 0));
}

uint8_t fd1793_read(struct fd1793 *chip, enum fd1793_register reg)
{
    switch (reg) {
    case FD1793_COMMAND:
        return read_status(chip);
    case FD1793_TRACK:
        return chip->track;
    case FD1793_SECTOR:
        return chip->sector;
    default:
        set_pins(chip, chip->interrupt, false);
        return chip->data;
    }
}

void fd1793_write(struct fd1793 *chip, enum fd1793_register reg, uint8_t value)
{
    switch (reg) {
    case FD1793_COMMAND:
        start_command(chip, value);
        break;
    case FD1793_TRACK:
        chip->track = value;
        break;
    case FD1793_SECTOR:
        chip->sector = value;
        break;
    default:
        chip->data = value;
        set_pins(chip, chip->interrupt, false);
        break;
    }
}

void fd1793_hold_reset(struct fd1793 *chip)
{
    force_interrupt(chip, FD1793_FORCE_INTERRUPT);
    chip->sector = 1;
}

void fd1793_release_reset(struct fd1793 *chip)
{
    start_command(chip, FD1793_RESTORE | FD1793_STEP_RATE);
}

void fd1793_init(struct fd1793 *chip, struct clock *clock, void (*pins_changed)(void *context),
                 void *context)
{
    *chip = (struct fd1793){.pins_changed = pins_changed, .context = context};
    timer_init(&chip->timer, clock, step, chip);
}

void fd1793_visit(struct fd1793 *chip, struct state *state)
{
    state_enter(state, "fd1793");
    state_bool(state, "interrupt", &chip->interrupt);
    state_bool(state, "data_request", &chip->data_request);
    state_u8(state, "command", &chip->command);
    state_u8(state, "status", &chip->status);
    state_u8(state, "track", &chip->track);
    state_u8(state, "sector", &chip->sector);
    state_u8(state, "data", &chip->data);
    state_bool(state, "moved_head", &chip->moved_head);
    state_bool(state, "inward", &chip->inward);
    state_bool(state, "interrupt_forced", &chip->interrupt_forced);
    STATE_BELOW(state, "phase", chip->phase, FD1793_PHASES);
    state_bytes(state, "buffer", chip->buffer, sizeof chip->buffer);
    state_u16(state, "position", &chip->position);
    state_u16(state, "length", &chip->length);
    state_u8(state, "found", &chip->found);
    STATE_BELOW(state, "field", chip->field, FD1793_FIELDS);
    state_u16(state, "track_bytes", &chip->track_bytes);
    state_u8(state, "ids_written", &chip->ids_written);
    state_u8(state, "slot_of_0", &chip->slot_of_0);
    state_bytes(state, "spares", (uint8_t *)chip->spares, sizeof chip->spares);
    state_timer(state, "step", &chip->timer);
    state_leave(state);
}
