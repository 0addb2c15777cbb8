/* The 98622 GPIO card: 16 lines each way, with the PCTL and PFLG handshake.
 *
 * Everything goes through interface.h. A handshake carries one byte on the low lines, or with
 * words two, the first on the high lines.
 */
#pragma once

#include "basic/drivers/interface.h"

enum gpio_register {
    GPIO_ID = 0,        /* control: reset */
    GPIO_INTERRUPT = 1, /* control: set PCTL */
    GPIO_ACTIVITY = 2,  /* control: bit 2 report PSTS, 1-0 the CTL lines */
    GPIO_DATA = 3,
    GPIO_READY = 4,
    GPIO_PERIPHERAL = 5, /* bit 3 PSTS, 2 EIR, 1-0 STI */
};

extern const struct interface_driver gpio_driver;
