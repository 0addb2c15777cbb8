/* The guest's RAM and ROM by physical address. Devices are left alone, since even reading one of
 * their registers can change them. */
#pragma once

#include "machine/machine.h"

/* Both return how many bytes there were before an address with nothing suitable. */
size_t guest_read(const struct machine *machine, uint32_t address, uint8_t *data, size_t size);
size_t guest_write(struct machine *machine, uint32_t address, const uint8_t *data, size_t size);

/* Without the bits for which the processor has no pins. */
static inline uint32_t guest_address(const struct machine *machine, uint32_t address)
{
    return address & machine->config.model->last_address;
}
