#include "emu/paper/plot.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "emu/capture.h"
#include "emu/complain.h"
#include "emu/output_file.h"

/* In plotter units. A margin goes round each sheet, so that lines along its edge are whole. */
enum {
    MARGIN = 80,
    SHEET_WIDTH = PAPER_WIDTH + 2 * MARGIN,
    SHEET_HEIGHT = PAPER_HEIGHT + 2 * MARGIN,
    PEN_WIDTH = 14,
    UNITS_PER_PIXEL = 5, /* 203 dots an inch */
    WHITE = 0xFFFFFF
};

/* Pens 2 to 7 have the hues that they have on a colour screen. */
static const uint32_t inks[PAPER_PENS] = {0x000000, 0xD01818, 0xD89800, 0x109030,
                                          0x0098B0, 0x1838D0, 0xB020A8, 0x805020};

struct place {
    int x, y;
};

static struct place place_of(unsigned sheet, unsigned x, unsigned y)
{
    return (struct place){(int)(MARGIN + x),
                          (int)(sheet * SHEET_HEIGHT + MARGIN + PAPER_HEIGHT - y)};
}

/* SVG ---------------------------------------------------------------------------------------- */

__attribute__((format(printf, 2, 3))) static void print(struct bytes *file, const char *format, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    bytes_append(file, text, (size_t)length);
}

/* A path for each run of lines in one pen. */
static void print_paths(struct bytes *file, const struct paper *paper)
{
    struct place at = {0};
    unsigned pen = PAPER_PENS;
    for (size_t i = 0; i < paper_line_count(paper); i++) {
        struct paper_line line = paper_line(paper, i);
        struct place from = place_of(line.sheet, line.from_x, line.from_y);
        if (line.pen != pen)
            print(file, "%s<path stroke=\"#%06X\" d=\"", i > 0 ? "\"/>\n" : "", inks[line.pen]);
        if (line.pen != pen || from.x != at.x || from.y != at.y)
            print(file, "\nM%d %d", from.x, from.y);
        pen = line.pen;
        at = place_of(line.sheet, line.to_x, line.to_y);
        print(file, "L%d %d", at.x, at.y);
    }
    if (paper_line_count(paper) > 0)
        print(file, "\"/>\n");
}

static bool save_svg(const struct paper *paper, const char *path, struct problem *problem)
{
    unsigned height = paper_sheets(paper) * SHEET_HEIGHT;
    struct bytes file = {0};
    print(&file,
          "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%dmm\" height=\"%umm\" "
          "viewBox=\"0 0 %d %u\">\n",
          SHEET_WIDTH / PAPER_UNITS_PER_MM, height / PAPER_UNITS_PER_MM, SHEET_WIDTH, height);
    print(&file, "<rect width=\"%d\" height=\"%u\" fill=\"white\"/>\n", SHEET_WIDTH, height);
    print(&file,
          "<g fill=\"none\" stroke-width=\"%d\" stroke-linecap=\"round\" "
          "stroke-linejoin=\"round\">\n",
          PEN_WIDTH);
    print_paths(&file, paper);
    print(&file, "</g>\n</svg>\n");
    bool saved = output_file_write(path, file.data, file.size, problem);
    bytes_free(&file);
    return saved;
}

/* PNG ---------------------------------------------------------------------------------------- */

/* The nib is a cross of five pixels. The margin keeps it within the picture. */
static void draw_line(struct picture *picture, struct paper_line line)
{
    struct place from = place_of(line.sheet, line.from_x, line.from_y);
    struct place to = place_of(line.sheet, line.to_x, line.to_y);
    ptrdiff_t width = picture->size.width;
    int across = abs(to.x - from.x);
    int down = abs(to.y - from.y);
    int steps = (across > down ? across : down) / UNITS_PER_PIXEL + 1;
    for (int i = 0; i <= steps; i++) {
        ptrdiff_t x = (from.x + (to.x - from.x) * i / steps) / UNITS_PER_PIXEL;
        ptrdiff_t y = (from.y + (to.y - from.y) * i / steps) / UNITS_PER_PIXEL;
        uint8_t *pixel = picture->pens + y * width + x;
        pixel[-width] = pixel[-1] = pixel[0] = pixel[1] = pixel[width] = (uint8_t)(line.pen + 1);
    }
}

static bool save_png(const struct paper *paper, const char *path, struct problem *problem)
{
    struct picture picture = blank_picture((struct picture_size){
        SHEET_WIDTH / UNITS_PER_PIXEL, paper_sheets(paper) * SHEET_HEIGHT / UNITS_PER_PIXEL, 1, 1});
    picture.palette[0] = WHITE;
    memcpy(&picture.palette[1], inks, sizeof inks);
    for (size_t i = 0; i < paper_line_count(paper); i++)
        draw_line(&picture, paper_line(paper, i));
    bool saved = picture_save_png(&picture, path, problem);
    free(picture.pens);
    return saved;
}

bool save_plot(const struct paper *paper, const char *path, struct problem *problem)
{
    const char *suffix = strrchr(path, '.');
    if (paper->is_full)
        (void)complain("%s: only the first %d sheets and %d lines of the plot are kept", path,
                       PAPER_MAX_SHEETS, PAPER_MAX_LINES);
    if (suffix && strcasecmp(suffix, ".png") == 0)
        return save_png(paper, path, problem);
    return save_svg(paper, path, problem);
}
