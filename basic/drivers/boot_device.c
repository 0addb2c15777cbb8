#include "basic/drivers/boot_device.h"

#include "basic/drivers/cpu.h"
#include "basic/drivers/handover.h"

void reboot_from(const struct disc *disc, const char name[BOOT_NAME_LENGTH])
{
    for (unsigned i = 0; i < BOOT_NAME_LENGTH; i++)
        io_write8(HANDOVER_SYSTEM_NAME + i, (uint8_t)name[i]);
    io_write32(HANDOVER_BOOT_DEVICE, boot_device_of(disc));
    io_write16(HANDOVER_BOOT_TYPE, BOOT_TYPE_NAMED);
    cpu_reboot();
}
