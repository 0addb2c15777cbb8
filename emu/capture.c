#include "emu/capture.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "disks/text/roman8.h"
#include "emu/output_file.h"

struct picture blank_picture(struct picture_size size)
{
    return (struct picture){.size = size, .pens = allocate((size_t)size.width * size.height)};
}

struct picture capture_screen(const struct display *display)
{
    struct picture picture = blank_picture(display->screen);
    display->ops->draw_screen(display, BLINK_STEADY, &picture);
    return picture;
}

struct picture capture_graphics(const struct display *display)
{
    struct picture picture = blank_picture(display->graphics);
    display->ops->draw_graphics(display, &picture);
    return picture;
}

static uint8_t *scaled_pens(const struct picture *picture)
{
    const struct picture_size *size = &picture->size;
    size_t width = (size_t)size->width * size->scale_x;
    size_t height = (size_t)size->height * size->scale_y;
    uint8_t *pens = allocate(width * height);
    for (size_t y = 0; y < height; y++) {
        const uint8_t *row = picture->pens + y / size->scale_y * size->width;
        for (unsigned x = 0; x < width; x++)
            pens[y * width + x] = row[x / size->scale_x];
    }
    return pens;
}

bool picture_save_png(const struct picture *picture, const char *path, struct problem *problem)
{
    png_image image = {
        .version = PNG_IMAGE_VERSION,
        .width = picture->size.width * picture->size.scale_x,
        .height = picture->size.height * picture->size.scale_y,
        .format = PNG_FORMAT_RGB_COLORMAP,
        .colormap_entries = DISPLAY_PALETTE_SIZE,
    };
    uint8_t colours[DISPLAY_PALETTE_SIZE][3];
    for (unsigned pen = 0; pen < DISPLAY_PALETTE_SIZE; pen++)
        for (unsigned channel = 0; channel < 3; channel++)
            colours[pen][channel] = (uint8_t)(picture->palette[pen] >> (16 - 8 * channel));
    uint8_t *pens = scaled_pens(picture);
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *png = allocate(size);
    bool saved = png_image_write_to_memory(&image, png, &size, 0, pens, 0, colours)
                     ? output_file_write(path, png, size, problem)
                     : problem_set(problem, "%s: %s", path, image.message);
    free(png);
    free(pens);
    return saved;
}

static bool picture_save_pbm(const struct picture *picture, const char *path,
                             struct problem *problem)
{
    const struct picture_size *size = &picture->size;
    char header[32];
    struct bytes file = {0};
    bytes_append(&file, header,
                 (size_t)snprintf(header, sizeof header, "P4\n%u %u\n", size->width, size->height));
    for (unsigned y = 0; y < size->height; y++) {
        uint8_t *row = bytes_extend(&file, (size->width + 7) / 8);
        for (unsigned x = 0; x < size->width; x++)
            if (picture->pens[y * size->width + x] != 0)
                row[x / 8] |= (uint8_t)(0x80 >> x % 8);
    }
    bool saved = output_file_write(path, file.data, file.size, problem);
    bytes_free(&file);
    return saved;
}

size_t capture_row(const struct display *display, unsigned row, char text[ROW_TEXT_SIZE])
{
    size_t length = 0;
    for (unsigned column = 0; column < display->columns; column++) {
        text[column] = (char)display_cell(display, row, column);
        if (text[column] != ' ')
            length = column + 1;
    }
    text[length] = '\0';
    return length;
}

void append_glyph(struct bytes *text, char code)
{
    if ((uint8_t)code < ' ') {
        const char picture[] = {'\xE2', '\x90', (char)(0x80 + code)}; /* U+2400 onwards */
        bytes_append(text, picture, sizeof picture);
    } else {
        roman8_append_utf8(text, &code, 1);
    }
}

void capture_alpha(const struct display *display, struct bytes *text)
{
    for (unsigned row = 0; row < display->rows; row++) {
        char characters[ROW_TEXT_SIZE];
        size_t length = capture_row(display, row, characters);
        for (size_t i = 0; i < length; i++)
            append_glyph(text, characters[i]);
        bytes_append_byte(text, '\n');
    }
}

bool save_screenshot(const struct display *display, const char *path, struct problem *problem)
{
    struct picture picture = capture_screen(display);
    bool saved = picture_save_png(&picture, path, problem);
    free(picture.pens);
    return saved;
}

bool save_alpha(const struct display *display, const char *path, struct problem *problem)
{
    struct bytes text = {0};
    capture_alpha(display, &text);
    bool saved = output_file_write(path, text.data, text.size, problem);
    bytes_free(&text);
    return saved;
}

bool names_a_pbm(const char *path)
{
    const char *extension = strrchr(path, '.');
    return extension && strcasecmp(extension, ".pbm") == 0;
}

bool save_graphics(const struct display *display, const char *path, struct problem *problem)
{
    struct picture picture = capture_graphics(display);
    bool saved = names_a_pbm(path) ? picture_save_pbm(&picture, path, problem)
                                   : picture_save_png(&picture, path, problem);
    free(picture.pens);
    return saved;
}
