/* The kernel's end of the host card's file requests (peripherals/hostcard_files.h). */
#pragma once

#include "basic/drivers/hostcard.h"
#include "basic/runtime/error.h"
#include "peripherals/hostcard_files.h"

struct host_root {
    enum host_root_kind kind;
    uint32_t blocks;
    uint16_t sector_bytes;
    uint8_t name[64];
    uint16_t name_length;
};

/* False past the last root, and at once on a machine with no card. */
bool host_describe_root(uint32_t index, struct host_root *root);

/* Returns ERR_NONE, ERR_END_OF_FILE for HOSTCARD_END, or the error that a fault amounts to. */
enum error host_try(enum host_files_request request, struct hostcard_message *message);
/* The same, but it raises every error, and returns false for HOSTCARD_END. */
bool host_ask(enum host_files_request request, struct hostcard_message *message);

void host_read_blocks(uint32_t root, uint32_t block, uint32_t count, uint8_t *data);
void host_write_blocks(uint32_t root, uint32_t block, uint32_t count, const uint8_t *data);

/* How much of `bytes` one request can carry. */
static inline uint32_t host_portion(uint32_t bytes)
{
    return bytes < HOST_TRANSFER_MAX ? bytes : HOST_TRANSFER_MAX;
}
