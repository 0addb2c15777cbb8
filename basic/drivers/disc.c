#include "basic/drivers/disc.h"

#include "basic/drivers/disc_drive.h"
#include "basic/drivers/handover.h"
#include "basic/drivers/hpib_link.h"
#include "peripherals/drives/amigo_protocol.h"
#include "peripherals/drives/cs80_protocol.h"

enum {
    LARGEST_SECTOR = 1024
};

static const struct disc_driver *driver_of(const struct disc *disc)
{
    if (disc->protocol == DISC_FD1793)
        return &internal_driver;
    return disc->protocol == DISC_CS80 ? &cs80_driver : &amigo_driver;
}

static bool has_internal_drives(void)
{
    return !(io_read8(HANDOVER_CPU_FLAGS) & CPU_FLAG_68020) &&
           !(io_read8(HANDOVER_SYSTEM_FLAGS) & SYSTEM_FLAG_9816);
}

static enum disc_result reach(const struct disc *disc)
{
    bool reachable =
        disc->protocol == DISC_FD1793 || hpib_role(disc->where.select_code).active_controller;
    return reachable ? DISC_OK : DISC_NOT_CONTROLLER;
}

static enum disc_result identify(struct disc *disc)
{
    if (disc->where.select_code == DISC_INTERNAL) {
        disc->protocol = DISC_FD1793;
        return has_internal_drives() ? DISC_OK : DISC_NO_INTERFACE;
    }
    if (card_id(disc->where.select_code) != HPIB_CARD_ID)
        return DISC_NO_INTERFACE;
    if (reach(disc) != DISC_OK)
        return DISC_NOT_CONTROLLER;
    if (disc->where.address > HPIB_MAX_ADDRESS ||
        !drive_read_identity(disc->where, &disc->identity))
        return DISC_NO_DRIVE;
    disc->protocol = disc->identity >> 8 == CS80_IDENTITY ? DISC_CS80 : DISC_AMIGO;
    bool known =
        disc->protocol == DISC_CS80 || disc->identity == AMIGO_9121 || disc->identity == AMIGO_9895;
    return known ? DISC_OK : DISC_NO_DRIVE;
}

enum disc_result disc_check(struct disc *disc)
{
    return reach(disc) == DISC_OK ? driver_of(disc)->describe(disc) : DISC_NOT_CONTROLLER;
}

static enum disc_result describe_anew(struct disc *disc)
{
    enum disc_result result = disc_check(disc);
    return result == DISC_CHANGED ? DISC_OK : result;
}

enum disc_result disc_open(struct disc *disc, struct disc_address where)
{
    *disc = (struct disc){.where = where};
    enum disc_result result = identify(disc);
    return result == DISC_OK ? describe_anew(disc) : result;
}

static enum disc_result prepare(struct disc *disc, uint32_t block, uint32_t count)
{
    enum disc_result result = disc->blocks == 0 ? disc_check(disc) : reach(disc);
    if (result == DISC_OK && (block > disc->blocks || count > disc->blocks - block))
        return DISC_BAD_BLOCK;
    return result;
}

static enum disc_result conclude(struct disc *disc, enum disc_result result)
{
    if (result != DISC_CHANGED)
        return result;
    disc->blocks = 0;
    result = describe_anew(disc);
    return result == DISC_OK ? DISC_CHANGED : result;
}

/* The next step of a transfer: whole sectors, or else a part of one. */
struct step {
    uint32_t sector;
    uint32_t offset;
    uint32_t bytes;
    bool partial;
};

static struct step next_step(const struct disc *disc, uint32_t block, uint32_t count)
{
    uint32_t size = disc->sector_blocks;
    if (size == 1)
        return (struct step){block, 0, count * DISC_BLOCK_SIZE, false};
    uint32_t skipped = block % size;
    bool partial = skipped != 0 || count < size;
    uint32_t blocks = count - count % size;
    if (partial)
        blocks = count < size - skipped ? count : size - skipped;
    return (struct step){block / size, skipped * DISC_BLOCK_SIZE, blocks * DISC_BLOCK_SIZE,
                         partial};
}

/* Reads into `in`, or else writes from `out`. */
static enum disc_result move_part(struct disc *disc, struct step step, uint8_t *in,
                                  const uint8_t *out)
{
    uint8_t sector[LARGEST_SECTOR];
    uint32_t size = (uint32_t)disc->sector_blocks * DISC_BLOCK_SIZE;
    enum disc_result result = driver_of(disc)->read(disc, step.sector, size, sector);
    if (result != DISC_OK)
        return result;
    if (in) {
        __builtin_memcpy(in, sector + step.offset, step.bytes);
        return DISC_OK;
    }
    __builtin_memcpy(sector + step.offset, out, step.bytes);
    return driver_of(disc)->write(disc, step.sector, size, sector);
}

enum disc_result disc_read(struct disc *disc, uint32_t block, uint32_t count, void *data)
{
    uint8_t *next = data;
    enum disc_result result = prepare(disc, block, count);
    for (uint32_t end = block + count; result == DISC_OK && block < end;) {
        struct step step = next_step(disc, block, end - block);
        result = step.partial ? move_part(disc, step, next, NULL)
                              : driver_of(disc)->read(disc, step.sector, step.bytes, next);
        next += step.bytes;
        block += step.bytes / DISC_BLOCK_SIZE;
    }
    return conclude(disc, result);
}

enum disc_result disc_write(struct disc *disc, uint32_t block, uint32_t count, const void *data)
{
    const uint8_t *next = data;
    enum disc_result result = prepare(disc, block, count);
    for (uint32_t end = block + count; result == DISC_OK && block < end;) {
        struct step step = next_step(disc, block, end - block);
        result = step.partial ? move_part(disc, step, NULL, next)
                              : driver_of(disc)->write(disc, step.sector, step.bytes, next);
        next += step.bytes;
        block += step.bytes / DISC_BLOCK_SIZE;
    }
    return conclude(disc, result);
}

enum disc_result disc_format(struct disc *disc, unsigned interleave, unsigned option)
{
    enum disc_result result = describe_anew(disc);
    if (result == DISC_OK || result == DISC_UNFORMATTED)
        result = driver_of(disc)->format(disc, interleave, option);
    return result == DISC_OK ? describe_anew(disc) : result;
}
