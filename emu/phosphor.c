#include "emu/phosphor.h"

#include <stddef.h>
#include <strings.h>

static const struct phosphor phosphors[] = {
    {"white", 0xFFFFFF},
    {"green", 0x50FF70},
    {"amber", 0xFFB830},
};

#define PHOSPHORS_END (phosphors + sizeof phosphors / sizeof *phosphors)

const struct phosphor *phosphor_named(const char *name)
{
    for (const struct phosphor *phosphor = phosphors; phosphor < PHOSPHORS_END; phosphor++)
        if (strcasecmp(name, phosphor->name) == 0)
            return phosphor;
    return NULL;
}

const struct phosphor *phosphor_after(const struct phosphor *phosphor)
{
    return phosphor && phosphor + 1 < PHOSPHORS_END ? phosphor + 1 : phosphors;
}

uint32_t phosphor_tint(const struct phosphor *phosphor, uint32_t grey)
{
    uint32_t colour = 0;
    for (unsigned shift = 0; shift < 24; shift += 8)
        colour |= (phosphor->colour >> shift & 0xFF) * (grey & 0xFF) / 0xFF << shift;
    return colour;
}
