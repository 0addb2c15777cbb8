/* Between disc.c and the drivers of each kind of drive. These count in the drive's own sectors. */
#pragma once

#include "basic/drivers/disc.h"

#include <stddef.h>

struct disc_driver {
    /* Fills in the struct from `type` on. It returns DISC_CHANGED for a disc that it has not
     * described before. */
    enum disc_result (*describe)(struct disc *disc);
    /* `bytes` is a multiple of the block size, and for writing of the sector size. */
    enum disc_result (*read)(struct disc *disc, uint32_t sector, uint32_t bytes, uint8_t *data);
    enum disc_result (*write)(struct disc *disc, uint32_t sector, uint32_t bytes,
                              const uint8_t *data);
    enum disc_result (*format)(struct disc *disc, unsigned interleave, unsigned option);
};

extern const struct disc_driver amigo_driver;
extern const struct disc_driver cs80_driver;
extern const struct disc_driver internal_driver;

/* The internal controller's interrupt cannot be disabled, so the kernel makes this its handler.
 * The driver also polls with it, which is all that the boot ROM needs. */
void internal_drives_serve(void *context);

/* Messages to and from a drive on HP-IB. Each returns false if the drive stops answering. */

/* The two bytes by which a drive names itself. A silent address is given up at once. */
bool drive_read_identity(struct disc_address where, uint16_t *identity);
bool drive_send(const struct disc *disc, uint8_t secondary, const uint8_t *bytes, size_t count);
/* A message that ends early is padded with nothing: the drive's report says why. */
bool drive_receive(const struct disc *disc, uint8_t secondary, uint8_t *bytes, size_t count);
/* Waits for the parallel poll response; for many minutes if `formatting`. */
bool drive_await(const struct disc *disc, bool formatting);
