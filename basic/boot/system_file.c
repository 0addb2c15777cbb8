/* Finding a SYSTM file on a disc, and loading it.
 *
 * The file is a series of segments, each starting on a block: a load address, a byte count and
 * the bytes. Its directory entry holds the entry point.
 */
#include "basic/boot/boot.h"

#include "basic/drivers/boot_device.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/handover.h"
#include "basic/runtime/text.h"
#include "disks/endian.h"
#include "disks/lif/volume.h"

#define LOAD_LIMIT     0xFFFFFAC0U /* the boot ROM's variables start here */
#define UNDECODED_BITS 0xFF000000U /* of a 68000's addresses */

enum {
    SEGMENT_HEADER = 8
};

struct boot_disc {
    struct medium medium; /* first, so that each leads to the other */
    struct disc disc;
};

static bool read_blocks(struct medium *medium, uint32_t block, uint32_t count, uint8_t *data)
{
    return disc_read(&((struct boot_disc *)medium)->disc, block, count, data) == DISC_OK;
}

static bool find_system(struct medium *medium, struct text prefix, struct lif_entry *entry)
{
    struct lif_volume volume;
    if (lif_mount(&volume, medium) != LIF_OK)
        return false;
    for (uint32_t cursor = 0; lif_next(&volume, &cursor, entry) == LIF_OK;) {
        if (entry->type == LIF_SYSTM && !memcmp(entry->name, prefix.bytes, prefix.length))
            return true;
    }
    return false;
}

static void read_or_give_up(struct medium *medium, uint32_t block, uint32_t count, uint8_t *data)
{
    if (!medium_read(medium, block, count, data))
        boot_give_up("The system file cannot be read");
}

static uint8_t *claim_memory(uint32_t address, uint32_t size)
{
    if (!(io_read8(HANDOVER_CPU_FLAGS) & CPU_FLAG_68020))
        address |= UNDECODED_BITS;
    if (address > LOAD_LIMIT || size > LOAD_LIMIT - address)
        boot_give_up("The system file is damaged");
    if (address < io_read32(HANDOVER_LOWEST_RAM))
        boot_give_up("The system needs more memory");
    return (uint8_t *)(uintptr_t)address;
}

/* Returns how many of the file's remaining blocks the segment took. */
static uint32_t load_segment(struct medium *medium, uint32_t block, uint32_t blocks_left)
{
    uint8_t buffer[BLOCK_BYTES];
    read_or_give_up(medium, block, 1, buffer);
    const uint32_t size = get_be32(buffer + sizeof(uint32_t));
    if (size == 0)
        return 1;
    uint8_t *to = claim_memory(get_be32(buffer), size);
    const uint32_t blocks = lif_blocks_for(SEGMENT_HEADER + size);
    if (blocks > blocks_left)
        boot_give_up("The system file is damaged");

    const uint32_t head = blocks > 1 ? BLOCK_BYTES - SEGMENT_HEADER : size;
    const uint32_t whole = (size - head) / BLOCK_BYTES;
    const uint32_t tail = (size - head) % BLOCK_BYTES;
    memcpy(to, buffer + SEGMENT_HEADER, head);
    read_or_give_up(medium, block + 1, whole, to + head);
    if (tail > 0) {
        read_or_give_up(medium, block + 1 + whole, 1, buffer);
        memcpy(to + size - tail, buffer, tail);
    }
    return blocks;
}

static void announce(const struct lif_entry *entry)
{
    char text[] = "Loading ..........";
    memcpy(text + sizeof text - 1 - LIF_NAME_LENGTH, entry->name, LIF_NAME_LENGTH);
    boot_print(BOOT_MESSAGE_ROW, text);
}

enum disc_result boot_try_disc(struct disc_address where, struct text prefix)
{
    static const struct medium_ops ops = {.read = read_blocks};
    struct boot_disc drive = {.medium = {.ops = &ops}};
    struct lif_entry entry;
    const enum disc_result result = disc_open(&drive.disc, where);
    drive.medium.blocks = drive.disc.blocks;
    if (result != DISC_OK || !find_system(&drive.medium, prefix, &entry))
        return result;

    announce(&entry);
    for (uint32_t done = 0; done < entry.blocks;)
        done += load_segment(&drive.medium, entry.start + done, entry.blocks - done);
    memcpy((void *)(uintptr_t)HANDOVER_SYSTEM_NAME, entry.name, LIF_NAME_LENGTH);
    io_write32(HANDOVER_BOOT_DEVICE, boot_device_of(&drive.disc));
    boot_print(BOOT_MESSAGE_ROW, "");
    boot_enter(entry.detail);
}
