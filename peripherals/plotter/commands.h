/* What HP-GL's commands do, for the parser in hpgl.c. */
#pragma once

#include "peripherals/plotter/hpgl.h"

struct hpgl_command {
    char name[3];
    /* Any may be NULL. With `point`, parameters are taken two at a time as they come. */
    void (*begin)(struct hpgl *plotter);
    void (*point)(struct hpgl *plotter);
    void (*finish)(struct hpgl *plotter);
};

/* A command that does nothing stands for one that is not known. */
const struct hpgl_command *hpgl_command_named(const char *name);

void hpgl_label_character(struct hpgl *plotter, uint8_t code);
