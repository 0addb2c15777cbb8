#include "basic/io/files/media.h"

#include "basic/drivers/interface.h"
#include "basic/io/files/host.h"
#include "basic/io/printer.h"
#include "basic/lang/statement.h"
#include "basic/runtime/heap.h"

enum {
    LAST_SELECT_CODE = 31,
    LAST_BUS_ADDRESS = 7,
    KEYBOARD_SELECT_CODE = 2
};

static bool verifies_writes;

static struct volume *volume_of(struct medium *medium)
{
    return (struct volume *)medium;
}

/* Drives */

static _Noreturn void raise_drive_error(const struct volume *volume, enum error error)
{
    error_note_device(volume->name.selector);
    raise_error(error);
}

static int32_t select_code_of(const struct volume *volume)
{
    const int32_t selector = volume->name.selector;

    return selector < 100 ? selector : selector / 100;
}

static void take_size(struct volume *volume)
{
    volume->medium.blocks = volume->disc.blocks;
    volume->medium.sector_bytes = (uint16_t)(volume->disc.sector_blocks * BLOCK_BYTES);
}

static void require(struct volume *volume, enum disc_result result)
{
    static const uint8_t errors[] = {
        [DISC_NO_INTERFACE] = ERR_NO_INTERFACE,   [DISC_NOT_CONTROLLER] = ERR_NOT_CONTROLLER,
        [DISC_NO_DRIVE] = ERR_NO_DRIVE,           [DISC_NO_UNIT] = ERR_NO_DRIVE,
        [DISC_NO_MEDIUM] = ERR_NO_MEDIUM,         [DISC_CHANGED] = ERR_NO_MEDIUM,
        [DISC_UNFORMATTED] = ERR_NOT_INITIALIZED, [DISC_PROTECTED] = ERR_WRITE_PROTECTED,
        [DISC_BAD_BLOCK] = ERR_SECTOR_ADDRESS,    [DISC_BAD_OPTION] = ERR_STORAGE_ARGUMENT,
        [DISC_DATA_ERROR] = ERR_READ_DATA,        [DISC_FAULT] = ERR_DRIVE_FAULT,
        [DISC_TIMEOUT] = ERR_DRIVE_FAULT,
    };

    if (result == DISC_CHANGED || result == DISC_NO_MEDIUM)
        volume->changes++;
    if (result == DISC_TIMEOUT || result == DISC_NO_DRIVE)
        volume->is_identified = false;
    if (volume->name.selector == DISC_INTERNAL &&
        (result == DISC_NO_INTERFACE || result == DISC_NO_UNIT))
        raise_drive_error(volume, ERR_BAD_UNIT);
    if (result == DISC_NO_INTERFACE && interface_at(select_code_of(volume)))
        result = DISC_NO_DRIVE;
    if (result != DISC_OK)
        raise_drive_error(volume, errors[result]);
}

static bool drive_answered(enum disc_result result)
{
    return result == DISC_OK || result == DISC_NO_MEDIUM || result == DISC_UNFORMATTED;
}

static enum disc_result open_drive(struct volume *volume)
{
    const struct volume_name *name = &volume->name;
    const int32_t select_code = select_code_of(volume);
    const int32_t address = name->selector < 100 ? 0 : name->selector % 100;

    if (select_code > LAST_SELECT_CODE)
        return DISC_NO_INTERFACE;
    if (select_code <= KEYBOARD_SELECT_CODE || address > LAST_BUS_ADDRESS)
        return DISC_NO_DRIVE;
    interface_claim(select_code);

    const enum disc_result result =
        disc_open(&volume->disc, (struct disc_address){(uint8_t)select_code, (uint8_t)address,
                                                       name->unit, name->number});
    volume->is_identified = drive_answered(result);
    return result;
}

/* Brings the size up to date, and tells whether there is a usable disc. */
static enum disc_result look_at_drive(struct volume *volume)
{
    enum disc_result result;

    if (volume->is_identified) {
        interface_claim(select_code_of(volume));
        result = disc_check(&volume->disc);
    } else {
        result = open_drive(volume);
    }
    if (result == DISC_CHANGED) {
        volume->changes++;
        result = disc_check(&volume->disc);
    }
    if (drive_answered(result))
        take_size(volume);
    return result;
}

void drive_identify(struct volume *volume)
{
    const enum disc_result result = look_at_drive(volume);

    if (!drive_answered(result))
        require(volume, result);
}

void drive_format(struct volume *volume, unsigned interleave, unsigned option)
{
    drive_identify(volume);
    require(volume, disc_format(&volume->disc, interleave, option));
    take_size(volume);
}

void drives_verify_writes(bool verify)
{
    verifies_writes = verify;
}

static bool read_drive(struct medium *medium, uint32_t block, uint32_t count, uint8_t *data)
{
    struct volume *volume = volume_of(medium);

    interface_claim(select_code_of(volume));
    require(volume, disc_read(&volume->disc, block, count, data));
    return true;
}

static bool write_drive(struct medium *medium, uint32_t block, uint32_t count, const uint8_t *data)
{
    struct volume *volume = volume_of(medium);
    uint8_t written[BLOCK_BYTES];

    interface_claim(select_code_of(volume));
    require(volume, disc_write(&volume->disc, block, count, data));
    for (uint32_t i = 0; verifies_writes && i < count; i++) {
        read_drive(medium, block + i, 1, written);
        if (memcmp(written, data + i * BLOCK_BYTES, BLOCK_BYTES) != 0)
            raise_drive_error(volume, ERR_CHECKREAD);
    }
    return true;
}

/* Memory */

void memory_volume_resize(struct volume *volume, uint32_t blocks)
{
    heap_free(volume->memory);
    volume->memory = NULL;
    volume->medium.blocks = 0;
    if (blocks)
        volume->memory = heap_allocate_zeroed(blocks * BLOCK_BYTES);
    volume->medium.blocks = blocks;
}

static bool read_memory(struct medium *medium, uint32_t block, uint32_t count, uint8_t *data)
{
    memcpy(data, volume_of(medium)->memory + block * BLOCK_BYTES, count * BLOCK_BYTES);
    return true;
}

static bool write_memory(struct medium *medium, uint32_t block, uint32_t count, const uint8_t *data)
{
    memcpy(volume_of(medium)->memory + block * BLOCK_BYTES, data, count * BLOCK_BYTES);
    return true;
}

/* The host's images */

static bool read_image(struct medium *medium, uint32_t block, uint32_t count, uint8_t *data)
{
    host_read_blocks(volume_of(medium)->root, block, count, data);
    return true;
}

static bool write_image(struct medium *medium, uint32_t block, uint32_t count, const uint8_t *data)
{
    host_write_blocks(volume_of(medium)->root, block, count, data);
    return true;
}

/* All kinds */

void medium_attach(struct volume *volume)
{
    static const struct medium_ops ops[VOLUME_FOLDER + 1] = {
        [VOLUME_DRIVE] = {.read = read_drive, .write = write_drive},
        [VOLUME_MEMORY] = {.read = read_memory, .write = write_memory},
        [VOLUME_IMAGE] = {.read = read_image, .write = write_image},
    };

    volume->medium = (struct medium){.ops = &ops[volume->kind], .sector_bytes = BLOCK_BYTES};
}

void lif_require(enum lif_status status)
{
    static const uint8_t errors[] = {
        [LIF_NOT_FOUND] = ERR_NO_FILE,
        [LIF_NOT_LIF] = ERR_BAD_LABEL,
        [LIF_MEDIUM_FAILED] = ERR_SECTOR_ADDRESS,
        [LIF_DIRECTORY_FULL] = ERR_DIRECTORY_FULL,
        [LIF_NO_ROOM] = ERR_MEDIUM_FULL,
    };

    if (status != LIF_OK)
        raise_error(errors[status]);
}

void volume_mount(struct volume *volume)
{
    if (volume->kind == VOLUME_DRIVE)
        require(volume, look_at_drive(volume));
    else
        volume_check_present(volume);
    lif_require(lif_mount(&volume->lif, &volume->medium));
}
