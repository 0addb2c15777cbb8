/* The program in memory as a PROG file that HP's BASIC 5.1 loads. See docs/prog-format.md. */
#pragma once

#include <stdint.h>

/* A block from the heap. Null if there is no room, or if the format cannot hold every line so that
 * it reads back as the same text. */
uint8_t *hp_store_program(uint32_t *size);
