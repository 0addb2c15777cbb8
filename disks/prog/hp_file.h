/* Reading PROG files in HP's tokenised format (LIF_PROG), which docs/prog-format.md describes.
 * Come through prog_read(). */
#pragma once

#include "disks/prog/prog.h"

enum prog_status hp_file_read(const uint8_t *data, size_t size, prog_sink *sink, void *context);
