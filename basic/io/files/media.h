/* The blocks of a LIF volume: in a drive, in memory, or in an image that the host mapped.
 * These media raise BASIC's errors and never return false for a fault. */
#pragma once

#include "basic/io/files/volume.h"

/* Gives a new volume the operations of its kind. */
void medium_attach(struct volume *volume);

/* Reads the header of whichever disc is in now. */
void volume_mount(struct volume *volume);
/* Raises the error for an outcome other than LIF_OK. */
void lif_require(enum lif_status status);

void drive_identify(struct volume *volume);
void drive_format(struct volume *volume, unsigned interleave, unsigned option);
/* CHECKREAD: whether what is written to a drive is read back and compared. */
void drives_verify_writes(bool verify);

/* Gives a memory volume new, blank memory, or with 0 removes it. */
void memory_volume_resize(struct volume *volume, uint32_t blocks);
