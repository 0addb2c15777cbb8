/* A 9122 at 702, whose disc is a copy in memory of the image after "--disc 702=". */
#include "basic/drivers/disc.h"

#include <string.h>

#include "basic/drivers/boot_device.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/hpib.h"
#include "tests/native/native.h"

#define OPTION_PREFIX "702="

enum {
    ADDRESS = 2,
    CYLINDERS = 77,
    HEADS = 2,
    SECTORS = 16,
    BLOCKS = CYLINDERS * HEADS * SECTORS
};

static uint8_t blocks[BLOCKS][DISC_BLOCK_SIZE];

static bool has_drive(void)
{
    static bool loaded;
    const char *option = native_option("--disc");
    if (loaded || !option || strncmp(option, OPTION_PREFIX, strlen(OPTION_PREFIX)) != 0)
        return loaded;
    FILE *image = fopen(option + strlen(OPTION_PREFIX), "rb");
    if (image) {
        loaded = fread(blocks, DISC_BLOCK_SIZE, BLOCKS, image) > 0;
        fclose(image);
    }
    return loaded;
}

enum disc_result disc_open(struct disc *disc, struct disc_address where)
{
    *disc = (struct disc){.where = where};
    if (where.select_code != HPIB_INTERNAL)
        return DISC_NO_INTERFACE;
    if (where.address != ADDRESS || !has_drive())
        return DISC_NO_DRIVE;
    *disc = (struct disc){.where = where,
                          .protocol = DISC_CS80,
                          .type = "CS80",
                          .removable = true,
                          .blocks = where.unit == 0 ? BLOCKS : 0,
                          .cylinders = CYLINDERS,
                          .heads = HEADS,
                          .track_blocks = SECTORS,
                          .sector_blocks = 1};
    return disc_check(disc);
}

enum disc_result disc_check(struct disc *disc)
{
    if (disc->where.unit > 1 || disc->where.volume != 0)
        return DISC_NO_UNIT;
    return disc->blocks > 0 ? DISC_OK : DISC_NO_MEDIUM;
}

static enum disc_result check_range(struct disc *disc, uint32_t block, uint32_t count)
{
    if (disc_check(disc) != DISC_OK)
        return disc_check(disc);
    return block <= BLOCKS && count <= BLOCKS - block ? DISC_OK : DISC_BAD_BLOCK;
}

enum disc_result disc_read(struct disc *disc, uint32_t block, uint32_t count, void *data)
{
    enum disc_result result = check_range(disc, block, count);
    if (result == DISC_OK)
        memcpy(data, blocks + block, (size_t)count * DISC_BLOCK_SIZE);
    return result;
}

enum disc_result disc_write(struct disc *disc, uint32_t block, uint32_t count, const void *data)
{
    enum disc_result result = check_range(disc, block, count);
    if (result == DISC_OK)
        memcpy(blocks + block, data, (size_t)count * DISC_BLOCK_SIZE);
    return result;
}

enum disc_result disc_format(struct disc *disc, unsigned interleave, unsigned option)
{
    (void)interleave;
    enum disc_result result = option > 1 ? DISC_BAD_OPTION : disc_check(disc);
    if (result == DISC_OK)
        memset(blocks, 0, sizeof blocks);
    return result;
}

void reboot_from(const struct disc *disc, const char name[BOOT_NAME_LENGTH])
{
    (void)disc;
    (void)name;
    cpu_reboot();
}
