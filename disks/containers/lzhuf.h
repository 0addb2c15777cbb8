/* The "advanced compression" of Teledisk 2: LZSS over a 4 KB window, with adaptive Huffman codes
 * for the literals and lengths. Debian packages no library that offers it alone.
 */
#pragma once

#include "disks/bytes.h"

/* Unpacks until the input ends or the output has `limit` bytes; the stream marks no end. */
void lzhuf_unpack(const uint8_t *packed, size_t size, struct bytes *output, size_t limit);
