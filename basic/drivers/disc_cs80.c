/* SS/80 and CS/80 drives. */
#include "basic/drivers/disc_drive.h"
#include "disks/endian.h"
#include "peripherals/drives/cs80_protocol.h"

enum {
    LAST_UNIT = 14,
    LAST_VOLUME = 7,
    LARGEST_SECTOR_BLOCKS = 4,
    FLOPPY_INTERLEAVE = 2,
    ERROR_BYTES = CS80_FIRST_NOTICE / 8
};

/* One of `in` and `out` holds the execution message, if there is one. */
struct transaction {
    const uint8_t *command;
    size_t command_size;
    uint8_t *in;
    const uint8_t *out;
    size_t size;
    bool formatting;
};

static bool run(const struct disc *disc, const struct transaction *transaction, uint8_t *report)
{
    if (!drive_send(disc, CS80_COMMAND, transaction->command, transaction->command_size) ||
        !drive_await(disc, transaction->formatting))
        return false;
    if (transaction->size > 0) {
        bool moved = transaction->in
                         ? drive_receive(disc, CS80_EXECUTION, transaction->in, transaction->size)
                         : drive_send(disc, CS80_EXECUTION, transaction->out, transaction->size);
        if (!moved || !drive_await(disc, false))
            return false;
    }
    return drive_receive(disc, CS80_REPORT, report, 1);
}

static enum disc_result explain(const uint8_t *errors)
{
    static const uint8_t meanings[][2] = {
        {CS80_NO_SUCH_UNIT, DISC_NO_UNIT},        {CS80_POWER_FAIL, DISC_CHANGED},
        {CS80_NOT_READY, DISC_NO_MEDIUM},         {CS80_UNINITIALIZED, DISC_UNFORMATTED},
        {CS80_WRITE_PROTECT, DISC_PROTECTED},     {CS80_ADDRESS_BOUNDS, DISC_BAD_BLOCK},
        {CS80_END_OF_VOLUME, DISC_BAD_BLOCK},     {CS80_DATA_ERROR, DISC_DATA_ERROR},
        {CS80_PARAMETER_BOUNDS, DISC_BAD_OPTION}, {CS80_ILLEGAL_OPCODE, DISC_BAD_OPTION},
    };
    for (size_t i = 0; i < sizeof meanings / sizeof meanings[0]; i++) {
        if (errors[meanings[i][0] / 8] & 0x80 >> meanings[i][0] % 8)
            return (enum disc_result)meanings[i][1];
    }
    for (size_t i = 0; i < ERROR_BYTES; i++) {
        if (errors[i] != 0)
            return DISC_FAULT;
    }
    return DISC_OK;
}

static enum disc_result transact(const struct disc *disc, const struct transaction *transaction)
{
    static const uint8_t request[] = {CS80_REQUEST_STATUS};
    uint8_t status[CS80_STATUS_SIZE] = {0};
    const struct transaction enquiry = {request, sizeof request, status, .size = sizeof status};
    uint8_t report = CS80_GOOD;
    if (!run(disc, transaction, &report))
        return DISC_TIMEOUT;
    if (report == CS80_GOOD)
        return DISC_OK;
    return run(disc, &enquiry, &report) ? explain(status + CS80_STATUS_ERRORS) : DISC_TIMEOUT;
}

#define SELECT(disc)                                                                               \
    (uint8_t)(CS80_SET_UNIT + (disc)->where.unit), (uint8_t)(CS80_SET_VOLUME + (disc)->where.volume)

static enum disc_result take_description(struct disc *disc, const uint8_t *description)
{
    uint32_t last = get_be32(description + CS80_VOLUME_LAST_ADDRESS + 2);
    disc->removable = description[CS80_UNIT_CLASS] != CS80_FIXED;
    disc->sector_blocks = get_be16(description + CS80_UNIT_SECTOR_SIZE) / DISC_BLOCK_SIZE;
    disc->cylinders = (get_be32(description + CS80_VOLUME_LAST_CYLINDER) >> 8) + 1;
    disc->heads = description[CS80_VOLUME_LAST_HEAD] + 1;
    disc->track_blocks =
        (uint16_t)((get_be16(description + CS80_VOLUME_LAST_SECTOR) + 1) * disc->sector_blocks);
    if (last == 0)
        return DISC_NO_MEDIUM;
    if (disc->sector_blocks == 0 || disc->sector_blocks > LARGEST_SECTOR_BLOCKS)
        return DISC_UNFORMATTED;
    disc->blocks = (last + 1) * disc->sector_blocks;
    return DISC_OK;
}

/* A drive that has just been switched on reports that first, and then its disc as new. */
static enum disc_result describe(struct disc *disc)
{
    enum {
        ATTEMPTS = 4
    };
    if (disc->where.unit > LAST_UNIT || disc->where.volume > LAST_VOLUME)
        return DISC_NO_UNIT;
    const uint8_t command[] = {SELECT(disc), CS80_DESCRIBE};
    _Alignas(2) uint8_t description[CS80_DESCRIPTION_SIZE] = {0};
    const struct transaction transaction = {command, sizeof command, description,
                                            .size = sizeof description};
    enum disc_result result = DISC_CHANGED;
    unsigned attempts = 0;
    disc->type = "CS80";
    disc->blocks = 0;
    for (; result == DISC_CHANGED && attempts < ATTEMPTS; attempts++)
        result = transact(disc, &transaction);
    if (result == DISC_OK)
        result = take_description(disc, description);
    return result == DISC_OK && attempts > 1 ? DISC_CHANGED : result;
}

static enum disc_result transfer(const struct disc *disc, uint32_t sector,
                                 struct transaction transaction)
{
    enum {
        ADDRESS_AT = 5,
        LENGTH_AT = 10
    };
    uint8_t command[] = {SELECT(disc), CS80_SET_ADDRESS, [LENGTH_AT - 1] = CS80_SET_LENGTH,
                         [LENGTH_AT + 4] = transaction.in ? CS80_READ : CS80_WRITE};
    put_be32(command + ADDRESS_AT, sector);
    put_be32(command + LENGTH_AT, (uint32_t)transaction.size);
    transaction.command = command;
    transaction.command_size = sizeof command;
    return transact(disc, &transaction);
}

static enum disc_result read(struct disc *disc, uint32_t sector, uint32_t bytes, uint8_t *data)
{
    struct transaction transaction = {.size = bytes};
    transaction.in = data;
    return transfer(disc, sector, transaction);
}

static enum disc_result write(struct disc *disc, uint32_t sector, uint32_t bytes,
                              const uint8_t *data)
{
    return transfer(disc, sector, (struct transaction){.out = data, .size = bytes});
}

/* A drive with no options refuses even the default one. */
static enum disc_result format(struct disc *disc, unsigned interleave, unsigned option)
{
    if (interleave > UINT8_MAX || option >= CS80_HAS_OPTIONS)
        return DISC_BAD_OPTION;
    if (interleave == 0)
        interleave = disc->removable ? FLOPPY_INTERLEAVE : 1;
    const uint8_t utility[] = {SELECT(disc), CS80_UTILITY_IN, CS80_FORMAT_UTILITY, CS80_FORMAT_KEY};
    const uint8_t command[] = {SELECT(disc), CS80_INITIALIZE, 0, (uint8_t)interleave};
    const uint8_t choice = (uint8_t)option;
    enum disc_result result =
        transact(disc, &(struct transaction){utility, sizeof utility, .out = &choice, .size = 1});
    if (result != DISC_OK && (result != DISC_BAD_OPTION || option != 0))
        return result;
    return transact(disc, &(struct transaction){command, sizeof command, .formatting = true});
}

const struct disc_driver cs80_driver = {describe, read, write, format};
