/* The registers and memory of the 6845 displays. For the display driver and the boot ROM. */
#pragma once

#include <stdint.h>

#include "basic/drivers/cpu.h"

#define CRT_REGISTER        0x510001U
#define CRT_DATA            0x510003U
#define CRT_ALPHA_SHOWN     0x512000U
#define CRT_ALPHA_HIDDEN    0x51A000U
#define CRT_GRAPHICS_SHOWN  0x530000U
#define CRT_GRAPHICS_HIDDEN 0x538000U

/* The 9836C. */
#define CRT_COLOUR_MAP      0x51F800U
#define CRT_COLOUR_ON       0x51FFFCU
#define CRT_ID              0x51FFFEU
#define CRT_COLOUR_GRAPHICS 0x520000U

enum {
    CRT_CELLS = 2048
};

/* Either start address puts the two softkey rows at the beginning of the cells. */
enum {
    CRT_START_80_COLUMNS = 0x30D0,
    CRT_START_50_COLUMNS = 0x3382
};

enum crt_register {
    CRT_CURSOR_SHAPE = 10,
    CRT_START_ADDRESS = 12,
    CRT_CURSOR_ADDRESS = 14
};

static inline void crt_set(unsigned number, uint8_t value)
{
    io_write8(CRT_REGISTER, (uint8_t)number);
    io_write8(CRT_DATA, value);
}

static inline void crt_set_address(enum crt_register high, unsigned address)
{
    crt_set(high, (uint8_t)(address >> 8));
    crt_set(high + 1U, (uint8_t)address);
}
