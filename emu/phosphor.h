/* The colours in which the window can show a monochrome tube. Captures are always white. */
#pragma once

#include <stdint.h>

struct phosphor {
    const char *name;
    uint32_t colour; /* 0xRRGGBB */
};

/* NULL for an unknown name. */
const struct phosphor *phosphor_named(const char *name);

/* Goes round them all. NULL gives the default. */
const struct phosphor *phosphor_after(const struct phosphor *phosphor);

/* What a shade of grey looks like on it. */
uint32_t phosphor_tint(const struct phosphor *phosphor, uint32_t grey);
