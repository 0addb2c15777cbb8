/* Comparing what a display shows with a reference file.
 *
 * Pictures are compared pixel by pixel, so a reference may have been through any lossless tool.
 */
#pragma once

#include "disks/problem.h"
#include "peripherals/display/display.h"

struct plane {
    const char *name;
    bool (*save)(const struct display *display, const char *path, struct problem *problem);
    /* If not, `problem` says how they differ, or why the reference is unusable. */
    bool (*matches)(const struct display *display, const char *path, struct problem *problem);
    struct picture (*capture)(const struct display *display); /* NULL for text */
};

/* "screen", "alpha" or "graphics"; NULL for any other. */
const struct plane *plane_named(const char *name);

/* Beside the reference NAME.EXT, writes NAME.actual.EXT and, for a picture of the same size,
 * NAME.diff.png. Adds what it did to `problem`. */
void plane_save_evidence(const struct plane *plane, const struct display *display, const char *path,
                         struct problem *problem);
