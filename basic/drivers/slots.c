/* The vector slots, which the boot ROM and the kernel both fill. */
#include "basic/drivers/cpu.h"
#include "basic/drivers/handover.h"
#include "basic/drivers/processor.h"

void cpu_set_slot(uint32_t slot, uint16_t opcode, void (*target)(void))
{
    io_write16(slot, opcode);
    io_write32(slot + 2, (uint32_t)(uintptr_t)target);
}

void cpu_catch_all_exceptions(void)
{
    for (uint32_t slot = SLOT_BUS_ERROR; slot >= SLOT_OTHER; slot -= SLOT_SIZE)
        cpu_set_slot(slot, OPCODE_JSR,
                     slot >= SLOT_ADDRESS_ERROR ? cpu_access_error_entry : cpu_fault_entry);
}
