#include "emu/debug/memory.h"

static uint8_t *byte_at(const struct machine *machine, uint32_t address, bool write)
{
    return cpu_memory_at(machine->cpu, guest_address(machine, address), write);
}

size_t guest_read(const struct machine *machine, uint32_t address, uint8_t *data, size_t size)
{
    size_t count = 0;
    for (const uint8_t *byte; count < size && (byte = byte_at(machine, address++, false));)
        data[count++] = *byte;
    return count;
}

size_t guest_write(struct machine *machine, uint32_t address, const uint8_t *data, size_t size)
{
    size_t count = 0;
    for (uint8_t *byte; count < size && (byte = byte_at(machine, address++, true));)
        *byte = data[count++];
    return count;
}
