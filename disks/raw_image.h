/* A raw image file as a medium: blocks in order, read and written in place. */
#pragma once

#include "disks/medium.h"

/* Takes over the descriptor. The caller then sets the disc's size. */
struct medium *raw_image_new(int fd, bool writable);
