/* The screen as a picture, as text and as files. Captures do not depend on the blink phase. */
#pragma once

#include "disks/bytes.h"
#include "peripherals/display/display.h"

/* Free `pens` when done. */
struct picture blank_picture(struct picture_size size);
struct picture capture_screen(const struct display *display);
struct picture capture_graphics(const struct display *display);

/* Scaled to the shape that it had on the tube. */
bool picture_save_png(const struct picture *picture, const char *path, struct problem *problem);

/* A row's Roman-8 characters without trailing blanks, and terminated; returns their number.
 * `text` has room for a row of the widest display. */
enum {
    ROW_TEXT_SIZE = 81
};
size_t capture_row(const struct display *display, unsigned row, char text[ROW_TEXT_SIZE]);

/* Appends a character of the screen as UTF-8; a control code is a glyph there, and stays one. */
void append_glyph(struct bytes *text, char code);

/* Appends every row as a line of UTF-8. */
void capture_alpha(const struct display *display, struct bytes *text);

bool save_screenshot(const struct display *display, const char *path, struct problem *problem);
bool save_alpha(const struct display *display, const char *path, struct problem *problem);

bool names_a_pbm(const char *path);

/* A PBM, with 1 for any pen but 0, if the name ends in .pbm; otherwise a PNG. */
bool save_graphics(const struct display *display, const char *path, struct problem *problem);
