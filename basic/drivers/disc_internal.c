/* The drives of the 9826 and 9836, through the FD1793 and its sector buffer. */
#include "basic/drivers/cpu.h"
#include "basic/drivers/disc_drive.h"
#include "basic/drivers/handover.h"
#include "peripherals/drives/fd1793_registers.h"

enum {
    UNITS = 2,
    HEADS = 2,
    SIZE_CODE_256 = 1,
    /* Looks at the controller, each about 10 us: a few seconds, and a little over a revolution. */
    COMMAND_LOOKS = 300000,
    INDEX_LOOKS = 30000
};

/* A track, in bytes. */
enum {
    INDEX_GAP = 85,
    ID_GAP = 22,
    SECTOR_GAP = 50,
    SYNC_ZEROS = 12,
    SYNC_MARKS = 3
};

static struct {
    uint8_t control;
    volatile bool done;
    volatile uint8_t status;
    bool located[UNITS]; /* whether `cylinder` is known */
    uint8_t cylinder[UNITS];
    bool changed[UNITS];
} drives;

static uint32_t chip(enum fd1793_register reg)
{
    return FLOPPY_BASE + FLOPPY_CHIP + 2 * reg;
}

static uint8_t board_status(void)
{
    return io_read8(FLOPPY_BASE + FLOPPY_CONTROL);
}

static void set_control(unsigned extra)
{
    io_write8(FLOPPY_BASE + FLOPPY_CONTROL, (uint8_t)(drives.control | extra));
}

void internal_drives_serve(void *context)
{
    (void)context;
    if (!(board_status() & FLOPPY_INTERRUPT))
        return;
    set_control(0);
    drives.status = io_read8(chip(FD1793_COMMAND));
    drives.done = true;
}

static void start(uint8_t command)
{
    drives.done = false;
    io_write8(chip(FD1793_COMMAND), command);
}

static void stop(void)
{
    set_control(0);
    io_write8(chip(FD1793_COMMAND), FD1793_FORCE_INTERRUPT);
}

static bool await(uint32_t looks)
{
    for (; !drives.done && looks > 0; looks--) {
        if (!(board_status() & FLOPPY_INTERRUPT))
            continue;
        uint16_t saved = cpu_mask_interrupts();
        internal_drives_serve(NULL);
        cpu_restore_interrupts(saved);
    }
    if (!drives.done)
        stop();
    return drives.done;
}

static void select_unit(unsigned unit)
{
    drives.control = FLOPPY_ENABLE | FLOPPY_MOTOR | (unit ? FLOPPY_DRIVE_1 : 0);
    set_control(0);
}

/* One write clears both drives' flags, so both are read first. */
static bool take_change(unsigned unit)
{
    for (unsigned each = 0; each < UNITS; each++) {
        select_unit(each);
        drives.changed[each] |= (board_status() & FLOPPY_CHANGED) != 0;
    }
    io_write8(FLOPPY_BASE + FLOPPY_CLEAR_CHANGED, 0);
    select_unit(unit);
    stop();
    bool changed = drives.changed[unit];
    drives.changed[unit] = false;
    return changed;
}

static enum disc_result release(enum disc_result result)
{
    drives.control &= (uint8_t)~FLOPPY_MOTOR;
    set_control(0);
    return result;
}

static bool seek(unsigned unit, uint32_t track)
{
    uint8_t cylinder = (uint8_t)(track / HEADS);
    drives.control = (drives.control & ~FLOPPY_SIDE_1 & 0xFF) | (track % HEADS ? FLOPPY_SIDE_1 : 0);
    set_control(0);
    io_write8(chip(FD1793_TRACK), drives.cylinder[unit]);
    if (drives.cylinder[unit] == cylinder)
        return true;
    io_write8(chip(FD1793_DATA), cylinder);
    drives.cylinder[unit] = cylinder;
    start(FD1793_SEEK | FD1793_LOAD_HEAD | FD1793_STEP_RATE);
    return await(COMMAND_LOOKS);
}

static enum disc_result find_disc(unsigned unit)
{
    if (!drives.located[unit]) {
        start(FD1793_RESTORE | FD1793_LOAD_HEAD);
        if (!await(COMMAND_LOOKS) || !(drives.status & FD1793_TRACK_0))
            return DISC_NO_UNIT;
        drives.located[unit] = true;
        drives.cylinder[unit] = 0;
    }
    start(FD1793_FORCE_INTERRUPT | FD1793_ON_INDEX);
    bool turns = await(INDEX_LOOKS);
    stop();
    return turns ? DISC_OK : DISC_NO_MEDIUM;
}

static enum disc_result describe(struct disc *disc)
{
    unsigned unit = disc->where.unit;
    bool known = disc->blocks != 0;
    disc->type = "INTERNAL";
    disc->removable = true;
    disc->cylinders = FLOPPY_CYLINDERS;
    disc->heads = HEADS;
    disc->track_blocks = FLOPPY_SECTORS;
    disc->sector_blocks = 1;
    bool is_9826 = io_read8(HANDOVER_SYSTEM_FLAGS) & SYSTEM_FLAG_50_COLUMNS;
    if (unit >= (is_9826 ? 1U : UNITS) || disc->where.volume != 0)
        return DISC_NO_UNIT;
    bool changed = take_change(unit);
    enum disc_result result = known && !changed ? DISC_OK : find_disc(unit);
    disc->blocks = result == DISC_OK ? FLOPPY_CYLINDERS * HEADS * FLOPPY_SECTORS : 0;
    return release(result == DISC_OK && changed ? DISC_CHANGED : result);
}

static enum disc_result outcome(void)
{
    if (!await(COMMAND_LOOKS))
        return DISC_NO_MEDIUM;
    if (drives.status & FD1793_PROTECTED)
        return DISC_PROTECTED;
    if (drives.status & FD1793_NOT_FOUND)
        return DISC_UNFORMATTED;
    return (drives.status & (FD1793_CRC_ERROR | FD1793_LOST_DATA | FD1793_WRITE_FAULT))
               ? DISC_DATA_ERROR
               : DISC_OK;
}

static volatile uint8_t *buffer(void)
{
    return (volatile uint8_t *)(uintptr_t)(FLOPPY_BASE + FLOPPY_BUFFER);
}

static enum disc_result move_sector(unsigned unit, uint32_t sector, bool writing)
{
    if (!seek(unit, sector / FLOPPY_SECTORS))
        return DISC_FAULT;
    io_write8(chip(FD1793_SECTOR), sector % FLOPPY_SECTORS);
    (void)buffer()[0]; /* sets the pointer */
    uint16_t saved = cpu_mask_interrupts();
    start(writing ? FD1793_WRITE_SECTOR : FD1793_READ_SECTOR);
    set_control(writing ? FLOPPY_CONNECT : FLOPPY_CONNECT | FLOPPY_TO_BUFFER);
    cpu_restore_interrupts(saved);
    return outcome();
}

/* The copies are unrolled so that they fit in the gap between two sectors. */
static enum disc_result read(struct disc *disc, uint32_t sector, uint32_t bytes, uint8_t *data)
{
    enum disc_result result = take_change(disc->where.unit) ? DISC_CHANGED : DISC_OK;
    for (const uint8_t *end = data + bytes; data < end && result == DISC_OK; sector++) {
        result = move_sector(disc->where.unit, sector, false);
        for (volatile uint8_t *from = buffer(); from < buffer() + 2 * DISC_BLOCK_SIZE; from += 16) {
#pragma GCC unroll 8
            for (unsigned i = 0; i < 16; i += 2)
                *data++ = from[i];
        }
    }
    return release(result);
}

static enum disc_result write(struct disc *disc, uint32_t sector, uint32_t bytes,
                              const uint8_t *data)
{
    enum disc_result result = take_change(disc->where.unit) ? DISC_CHANGED : DISC_OK;
    for (const uint8_t *end = data + bytes; data < end && result == DISC_OK; sector++) {
        for (volatile uint8_t *to = buffer(); to < buffer() + 2 * DISC_BLOCK_SIZE; to += 16) {
#pragma GCC unroll 8
            for (unsigned i = 0; i < 16; i += 2)
                to[i] = *data++;
        }
        result = move_sector(disc->where.unit, sector, true);
    }
    return release(result);
}

struct run {
    uint16_t count;
    uint8_t byte;
};

/* The chip wants a byte every 32 us, and interrupts at the end of the track. */
static void feed(const struct run *run, const struct run *end)
{
    for (; run < end; run++) {
        for (uint16_t left = run->count; left > 0; left--) {
            uint8_t status = board_status();
            for (uint16_t looks = UINT16_MAX; !(status & FLOPPY_DRQ); status = board_status()) {
                if ((status & FLOPPY_INTERRUPT) || --looks == 0)
                    return;
            }
            io_write8(chip(FD1793_DATA), run->byte);
        }
    }
}

static struct run *add_sector(struct run *run, uint32_t track, uint8_t sector)
{
    const struct run runs[] = {
        {SYNC_ZEROS, 0},           {SYNC_MARKS, FD1793_SYNC},
        {1, FD1793_ID_MARK},       {1, (uint8_t)(track / HEADS)},
        {1, track % HEADS},        {1, sector},
        {1, SIZE_CODE_256},        {1, FD1793_WRITE_CRC},
        {ID_GAP, FD1793_GAP},      {SYNC_ZEROS, 0},
        {SYNC_MARKS, FD1793_SYNC}, {1, FD1793_DATA_MARK},
        {DISC_BLOCK_SIZE, 0},      {1, FD1793_WRITE_CRC},
        {SECTOR_GAP, FD1793_GAP},
    };
    for (size_t i = 0; i < sizeof runs / sizeof runs[0]; i++)
        *run++ = runs[i];
    return run;
}

static enum disc_result format_track(uint32_t track, const uint8_t *order)
{
    enum {
        RUNS_PER_SECTOR = 15
    };
    struct run runs[FLOPPY_SECTORS * RUNS_PER_SECTOR + 2];
    struct run *end = runs;
    *end++ = (struct run){INDEX_GAP, FD1793_GAP};
    for (unsigned slot = 0; slot < FLOPPY_SECTORS; slot++)
        end = add_sector(end, track, order[slot]);
    *end++ = (struct run){UINT16_MAX, FD1793_GAP};
    uint16_t saved = cpu_mask_interrupts();
    start(FD1793_WRITE_TRACK | FD1793_SETTLE);
    feed(runs, end);
    cpu_restore_interrupts(saved);
    return outcome();
}

static enum disc_result format(struct disc *disc, unsigned interleave, unsigned option)
{
    if (option != 0 || interleave >= FLOPPY_SECTORS)
        return DISC_BAD_OPTION;
    uint8_t order[FLOPPY_SECTORS];
    unsigned taken = 0;
    for (unsigned sector = 0, slot = 0; sector < FLOPPY_SECTORS; sector++) {
        while (taken >> slot & 1)
            slot = (slot + 1) % FLOPPY_SECTORS;
        order[slot] = (uint8_t)sector;
        taken |= 1U << slot;
        slot = (slot + interleave) % FLOPPY_SECTORS;
    }
    enum disc_result result = DISC_OK;
    take_change(disc->where.unit);
    for (uint32_t track = 0; track < FLOPPY_CYLINDERS * HEADS && result == DISC_OK; track++)
        result = seek(disc->where.unit, track) ? format_track(track, order) : DISC_FAULT;
    return release(result);
}

const struct disc_driver internal_driver = {describe, read, write, format};
