#include "disks/identify.h"

#include <string.h>

#include "disks/image.h"
#include "disks/memory_disc.h"

#define COUNT(array)   (sizeof(array) / sizeof *(array))
#define MAGIC(literal) literal, sizeof(literal) - 1

enum {
    HFS_MAGIC_OFFSET = 8192 + 1372,
    ROOM_FOR_A_DRIVE = IMAGE_LIMIT / BLOCK_BYTES
};

const char *identify_foreign(const uint8_t start[IDENTIFY_BLOCKS * BLOCK_BYTES])
{
    /* An HFS disc has a LIF header too, for the boot ROM's sake. */
    static const struct {
        size_t offset;
        const char *magic;
        size_t length;
        const char *name;
    } kinds[] = {
        {HFS_MAGIC_OFFSET, MAGIC("\x00\x01\x19\x54"), "an HFS disc"},
        {HFS_MAGIC_OFFSET, MAGIC("\x00\x09\x50\x14"), "an HFS disc"},
        {HFS_MAGIC_OFFSET, MAGIC("\x00\x19\x56\x12"), "an HFS disc"},
        {0, MAGIC("\x80\x00"), NULL},
        {0, MAGIC("\x00\x80"), "a LIF disc with its bytes swapped (dd conv=swab mends that)"},
        {0, MAGIC("\x07\x00"), "an SDF disc, of an SRM server or a Series 500"},
        {0, MAGIC("\x1F\x8B"), "packed with gzip (unpack it first)"},
        {0, MAGIC("\xFD\x37zXZ"), "packed with xz (unpack it first)"},
        {0, MAGIC("BZh"), "packed with bzip2 (unpack it first)"},
        {0, MAGIC("7z\xBC\xAF"), "a 7-Zip archive (unpack it first)"},
        {0, MAGIC("Rar!"), "a RAR archive (unpack it first)"},
        {0, MAGIC("PK\3\4"), "a zip inside a zip (unpack the outer one first)"},
        {0, MAGIC("HXC"), "an HxC flux image (export it as raw sectors or ImageDisk)"},
        {0, MAGIC("SCP"), "a SuperCard Pro flux image (export it as raw sectors or ImageDisk)"},
        {0, MAGIC("MComprHD"), "a MAME CHD image (chdman extractraw unpacks it)"},
        {0, MAGIC("CQ\x14"), "a CopyQM image (dsktrans converts it)"},
        {0, MAGIC("EXTENDED CPC"), "a CPC DSK image (dsktrans converts it)"},
        {0, MAGIC("MV - CPC"), "a CPC DSK image (dsktrans converts it)"},
        {510, MAGIC("\x55\xAA"), "an MS-DOS (FAT) disc"},
        {0, MAGIC("\xEB"), "an MS-DOS (FAT) disc"},
    };

    for (size_t i = 0; i < COUNT(kinds); i++)
        if (memcmp(start + kinds[i].offset, kinds[i].magic, kinds[i].length) == 0)
            return kinds[i].name;
    return NULL;
}

bool identify_blank(const uint8_t start[IDENTIFY_BLOCKS * BLOCK_BYTES], size_t size)
{
    const size_t seen = size < IDENTIFY_BLOCKS * BLOCK_BYTES ? size : IDENTIFY_BLOCKS * BLOCK_BYTES;

    return size % BLOCK_BYTES == 0 && (seen == 0 || memcmp(start, start + 1, seen - 1) == 0);
}

struct format {
    uint32_t blocks;
    uint32_t with_spares; /* as a dump of every track has it */
    uint16_t sector_bytes;
};

/* In rising order. */
static const struct format formats[] = {
    {1056, 1120, 256},  /* 9121, and the drives of the 9826 and 9836 */
    {2464, 2560, 256},  /* 9122 */
    {2772, 0, 512},     /* 9122, option 2 */
    {2880, 0, 512},     /* 9122, option 16 */
    {3080, 3200, 1024}, /* 9122, option 3 */
    {4500, 0, 256},     /* 9895 */
    {4620, 0, 256},     /* 9895 with its spare tracks */
    {4928, 5120, 256},  /* 9122C */
    {5544, 0, 512},     /* 9122C, option 2 */
    {5760, 0, 512},     /* 9122C, option 16 */
    {6160, 6400, 1024}, /* 9122C, option 3 */
    {58176, 0, 256},    /* 9133D */
    {64750, 0, 256},    /* 7908 */
    {77824, 0, 256},    /* 9133H */
    {155680, 0, 256},   /* 9133L */
    {510552, 0, 256},   /* 7958A */
    {594216, 0, 256},   /* 7958B */
};

static const struct format *format_of_size(uint64_t blocks, uint64_t used)
{
    for (size_t i = 0; i < COUNT(formats); i++)
        if (blocks == formats[i].blocks ||
            (blocks && blocks == formats[i].with_spares && used <= formats[i].blocks))
            return &formats[i];
    return NULL;
}

/* A short image that states no size is given the smallest usual disc that holds it. */
static uint32_t usual_size_for(uint32_t blocks)
{
    for (size_t i = 0; i < COUNT(formats); i++)
        if (formats[i].blocks >= blocks && formats[i].blocks >= USUAL_DISC_BLOCKS &&
            formats[i].sector_bytes == BLOCK_BYTES)
            return formats[i].blocks;
    return blocks;
}

void identify_size(struct medium *medium, uint32_t stored, uint64_t stated, uint64_t used)
{
    const struct format *format = format_of_size(stored, used);
    const bool is_stated = stated >= used && stated <= ROOM_FOR_A_DRIVE && stated > 0;

    if (is_stated && stated >= stored) {
        format = format_of_size(stated, UINT64_MAX);
        medium->blocks = (uint32_t)stated;
    } else if (format) {
        medium->blocks = format->blocks;
    } else if (is_stated) {
        medium->blocks = stored;
    } else {
        medium->blocks =
            usual_size_for(used > stored && used <= ROOM_FOR_A_DRIVE ? (uint32_t)used : stored);
    }
    medium->sector_bytes = format ? format->sector_bytes : BLOCK_BYTES;
}
