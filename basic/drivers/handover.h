/* What a boot ROM, HP's or ours, leaves at the top of RAM for the system that it starts.
 *
 * Assembly includes this too. The ROM's exception vectors point at six-byte slots here, each of
 * which holds a jump. Slots run downward: vectors 2 to 11, levels 1 to 7, TRAP 0 to 15, and others.
 */
#pragma once

#define SLOT_SIZE          6
#define SLOT_BUS_ERROR     0xFFFFFFFA
#define SLOT_ADDRESS_ERROR 0xFFFFFFF4
#define SLOT_LEVEL_1       0xFFFFFFBE
#define SLOT_TRAP_0        0xFFFFFF94
#define SLOT_SPURIOUS      0xFFFFFF1C
#define SLOT_OTHER         0xFFFFFEE0 /* the last: the FPU's exceptions, and in our ROM all others */

#define OPCODE_JMP 0x4EF9
#define OPCODE_JSR 0x4EB9

#define HANDOVER_BOOT_DEVICE  0xFFFFFEDC /* long */
#define HANDOVER_CPU_FLAGS    0xFFFFFEDA /* byte */
#define HANDOVER_WORK_AREA    0xFFFFFED4 /* long */
#define HANDOVER_SYSTEM_FLAGS 0xFFFFFED2 /* byte */
#define HANDOVER_LOWEST_RAM   0xFFFFFDCE /* long: the first byte that the system may use */
#define HANDOVER_SYSTEM_NAME  0xFFFFFDC2 /* ten characters */
#define HANDOVER_BOOT_TYPE    0xFFFFFDC0 /* word */
#define HANDOVER_STACK        0xFFFFFDAC

#define CPU_FLAG_NO_6840 0x02
#define CPU_FLAG_68000   0x04
#define CPU_FLAG_68020   0x10

#define SYSTEM_FLAG_50_COLUMNS   0x01
#define SYSTEM_FLAG_512_GRAPHICS 0x02
#define SYSTEM_FLAG_9816         0x04

#define BOOT_TYPE_NAMED 12 /* for a reboot: start the system that the name and the device give */

#define BOOT_ROM_REBOOT 0x01A4
