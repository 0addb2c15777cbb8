/* The layouts of CAT: their headings, and the line for a file. */
#pragma once

#include "basic/io/files/file.h"

enum catalog_layout {
    CATALOG_LIF,
    CATALOG_HFS, /* for a host folder */
    CATALOG_SRM, /* for a string array, whatever the volume */
};

struct catalog_format {
    enum catalog_layout layout;
    uint16_t width;        /* columns that do not fit are left out */
    struct text specifier; /* as given in CAT, or empty */
};

/* The fewest columns that the layout can do with. */
uint16_t catalog_least_width(enum catalog_layout layout);

/* Builds line `index` of the heading, from 0; false past the last. */
bool catalog_heading(struct catalog_format format, const struct file *directory, unsigned index,
                     struct builder *line);
void catalog_entry(struct catalog_format format, const struct file *file, struct builder *line);
