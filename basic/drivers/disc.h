/* Discs as arrays of 256-byte blocks: Amigo, SS/80 and CS/80 drives on HP-IB, and the internal
 * drives of the 9826 and 9836.
 *
 * Calls return when the drive is done, or with DISC_TIMEOUT when it stops answering. Sectors of
 * 512 or 1024 bytes are hidden. Buffers need no alignment. The caller owns each struct disc, and
 * should keep one for each drive, because a drive reports a change of disc only once.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define DISC_BLOCK_SIZE 256

/* The select code that HP BASIC gives the internal drives. Unit 0 is the right-hand one. */
#define DISC_INTERNAL 4

enum disc_result {
    DISC_OK,
    DISC_NO_INTERFACE,   /* no HP-IB card or internal controller at that select code */
    DISC_NOT_CONTROLLER, /* the card is not the active controller */
    DISC_NO_DRIVE,       /* nothing at that address, or not a disc drive */
    DISC_NO_UNIT,
    DISC_NO_MEDIUM,
    DISC_CHANGED, /* another disc is in; nothing was moved, and the struct now describes it */
    DISC_UNFORMATTED,
    DISC_PROTECTED,
    DISC_BAD_BLOCK,  /* beyond the end of the disc */
    DISC_BAD_OPTION, /* a format option or interleave that the drive lacks */
    DISC_DATA_ERROR,
    DISC_FAULT,
    DISC_TIMEOUT,
};

enum disc_protocol {
    DISC_AMIGO,
    DISC_CS80, /* SS/80 too */
    DISC_FD1793,
};

/* ":,702,1,0" is select code 7, address 2, unit 1, volume 0. */
struct disc_address {
    _Alignas(2) uint8_t select_code;
    uint8_t address;
    uint8_t unit;
    uint8_t volume;
};

struct disc {
    struct disc_address where;
    enum disc_protocol protocol;
    uint16_t identity; /* of a drive on HP-IB */
    const char *type;  /* as BASIC writes it in a volume name: CS80, HP9121, HP9895, INTERNAL */
    bool removable;
    uint32_t blocks; /* 0 with no disc or an unformatted one */
    uint32_t cylinders;
    uint16_t heads;
    uint16_t track_blocks;
    uint16_t sector_blocks; /* 1, 2 or 4 */
};

/* Identifies the drive and describes its disc. After DISC_NO_MEDIUM and DISC_UNFORMATTED the
 * struct is still good for the calls below. */
enum disc_result disc_open(struct disc *disc, struct disc_address where);

/* Asks whether the same disc is still in, without moving the head. */
enum disc_result disc_check(struct disc *disc);

enum disc_result disc_read(struct disc *disc, uint32_t block, uint32_t count, void *data);
enum disc_result disc_write(struct disc *disc, uint32_t block, uint32_t count, const void *data);

/* Formats the medium and describes it anew; the caller writes the volume header. 0 is the
 * drive's default for both the interleave and the format option. */
enum disc_result disc_format(struct disc *disc, unsigned interleave, unsigned option);
