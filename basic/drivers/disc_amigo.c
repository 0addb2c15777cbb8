/* The 9121 and 9895, by their unbuffered commands, which move many sectors in one message. */
#include "basic/drivers/disc_drive.h"
#include "peripherals/drives/amigo_protocol.h"

enum {
    LAST_UNIT = 3,
    DEFAULT_INTERLEAVE = 2,
    CYLINDERS_9121 = 33,
    SECTORS_9121 = 16,
    CYLINDERS_9895 = 75,
    CYLINDERS_9895_ONE_SIDE = 73,
    SECTORS_9895 = 30
};

struct status {
    _Alignas(2) uint8_t code;
    uint8_t unit;
    uint8_t type;
    uint8_t flags;
};

static bool order(const struct disc *disc, uint8_t opcode)
{
    const uint8_t command[] = {opcode, disc->where.unit};
    return drive_send(disc, AMIGO_COMMAND, command, sizeof command) && drive_await(disc, false);
}

static bool request_status(const struct disc *disc, struct status *status)
{
    return order(disc, AMIGO_STATUS) &&
           drive_receive(disc, AMIGO_COMMAND, (uint8_t *)status, sizeof *status);
}

static enum disc_result explain_unit(struct status status)
{
    if ((status.flags & AMIGO_READY_MASK) == AMIGO_NO_DRIVE)
        return DISC_NO_UNIT;
    if (status.flags & AMIGO_READY_MASK)
        return DISC_NO_MEDIUM;
    if (status.flags & AMIGO_FIRST_STATUS)
        return DISC_CHANGED;
    return (status.type & AMIGO_TYPE_HP) ? DISC_OK : DISC_UNFORMATTED;
}

/* How the commands since the last such question went. */
static enum disc_result outcome(const struct disc *disc)
{
    uint8_t dsj = AMIGO_FAILED;
    struct status status = {0};
    if (!drive_receive(disc, AMIGO_DSJ, &dsj, 1))
        return DISC_TIMEOUT;
    if (dsj == AMIGO_GOOD)
        return DISC_OK;
    if (!request_status(disc, &status))
        return DISC_TIMEOUT;
    if (explain_unit(status) != DISC_OK)
        return explain_unit(status);
    if (status.flags & AMIGO_SEEK_CHECK)
        return DISC_BAD_BLOCK;
    if ((status.code & AMIGO_CODE_MASK) != AMIGO_SEE_FLAGS)
        return DISC_DATA_ERROR;
    return (status.flags & AMIGO_PROTECTED) ? DISC_PROTECTED : DISC_FAULT;
}

static enum disc_result describe(struct disc *disc)
{
    uint8_t dsj = 0;
    struct status status = {0};
    bool is_9121 = disc->identity == AMIGO_9121;
    disc->type = is_9121 ? "HP9121" : "HP9895";
    disc->removable = true;
    disc->sector_blocks = 1;
    disc->track_blocks = is_9121 ? SECTORS_9121 : SECTORS_9895;
    disc->blocks = 0;
    if (disc->where.unit > LAST_UNIT || disc->where.volume != 0)
        return DISC_NO_UNIT;
    if (!drive_receive(disc, AMIGO_DSJ, &dsj, 1) || !request_status(disc, &status))
        return DISC_TIMEOUT;
    disc->heads = is_9121 || (status.type & AMIGO_TYPE_TWO_SIDES) ? 2 : 1;
    disc->cylinders = is_9121            ? CYLINDERS_9121
                      : disc->heads == 2 ? CYLINDERS_9895
                                         : CYLINDERS_9895_ONE_SIDE;
    enum disc_result result = explain_unit(status);
    if (result == DISC_OK || result == DISC_CHANGED)
        disc->blocks = disc->cylinders * disc->heads * disc->track_blocks;
    return result;
}

static enum disc_result seek(const struct disc *disc, uint32_t sector)
{
    uint32_t track = sector / disc->track_blocks;
    const uint8_t command[] = {AMIGO_SEEK,
                               disc->where.unit,
                               0,
                               (uint8_t)(track / disc->heads),
                               (uint8_t)(track % disc->heads),
                               (uint8_t)(sector % disc->track_blocks)};
    if (!drive_send(disc, AMIGO_COMMAND, command, sizeof command) || !drive_await(disc, false))
        return DISC_TIMEOUT;
    return outcome(disc);
}

static enum disc_result read(struct disc *disc, uint32_t sector, uint32_t bytes, uint8_t *data)
{
    enum disc_result result = seek(disc, sector);
    if (result != DISC_OK)
        return result;
    bool moved = order(disc, AMIGO_READ) && drive_receive(disc, AMIGO_DATA, data, bytes) &&
                 drive_await(disc, false);
    return moved ? outcome(disc) : DISC_TIMEOUT;
}

static enum disc_result write(struct disc *disc, uint32_t sector, uint32_t bytes,
                              const uint8_t *data)
{
    enum disc_result result = seek(disc, sector);
    if (result != DISC_OK)
        return result;
    bool moved = order(disc, AMIGO_WRITE) && drive_send(disc, AMIGO_DATA, data, bytes) &&
                 drive_await(disc, false);
    return moved ? outcome(disc) : DISC_TIMEOUT;
}

static enum disc_result format(struct disc *disc, unsigned interleave, unsigned option)
{
    if (option != 0 || interleave >= disc->track_blocks)
        return DISC_BAD_OPTION;
    const uint8_t command[] = {AMIGO_FORMAT, disc->where.unit,
                               AMIGO_HP_FORMAT | AMIGO_FORGET_BAD_TRACKS,
                               (uint8_t)(interleave ? interleave : DEFAULT_INTERLEAVE), 0};
    if (!drive_send(disc, AMIGO_SPECIAL, command, sizeof command) || !drive_await(disc, true))
        return DISC_TIMEOUT;
    return outcome(disc);
}

const struct disc_driver amigo_driver = {describe, read, write, format};
