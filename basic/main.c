/* Wires the kernel's parts together. */
#include "basic/drivers/cpu.h"
#include "basic/drivers/display.h"
#include "basic/drivers/hostcard.h"
#include "basic/drivers/keyboard.h"

void kernel_main(void)
{
    hostcard_init();
    display_init();
    keyboard_init();
    for (;;)
        cpu_sleep();
}
