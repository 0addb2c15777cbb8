#include "emu/script/compare.h"

#include <limits.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "emu/capture.h"

enum {
    REFERENCE_LIMIT = 64 << 20,
    RGB_BYTES = 3,
    WHITE = 0xFFFFFF
};

enum difference_pen {
    SAME_DARK,
    SAME_LIT,
    ONLY_IN_REFERENCE,
    ONLY_IN_ACTUAL,
    OTHER_COLOUR
};

static const struct picture difference_colours = {
    .palette = {[SAME_LIT] = 0x404040,
                [ONLY_IN_REFERENCE] = 0xFF2020,
                [ONLY_IN_ACTUAL] = 0x20FF20,
                [OTHER_COLOUR] = 0xFFFF20},
};

/* Pictures ----------------------------------------------------------------------------------- */

static bool check_size(const struct picture_size *size, unsigned long width, unsigned long height,
                       struct problem *problem)
{
    return (width == size->width && height == size->height) ||
           problem_set(problem, "is %lu by %lu, and the picture %u by %u", width, height,
                       size->width, size->height);
}

static bool decode_png(const struct bytes *file, const struct picture_size *size, uint8_t *rgb,
                       struct problem *problem)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    bool good = png_image_begin_read_from_memory(&image, file->data, file->size) != 0;
    image.format = PNG_FORMAT_RGB;
    if (good && !check_size(size, image.width, image.height, problem))
        good = false;
    else if (!good || !png_image_finish_read(&image, NULL, rgb, 0, NULL))
        good = problem_set(problem, "is not a sound PNG file: %s", image.message);
    png_image_free(&image);
    return good;
}

/* `file` ends with an added NUL. */
static bool decode_pbm(const struct bytes *file, const struct picture_size *size, uint8_t *rgb,
                       struct problem *problem)
{
    char *rest = (char *)file->data;
    if (strncmp(rest, "P4", 2) != 0)
        return problem_set(problem, "is not a raw PBM file");
    unsigned long width = strtoul(rest + 2, &rest, 10);
    unsigned long height = strtoul(rest, &rest, 10);
    if (!check_size(size, width, height, problem))
        return false;
    size_t start = (size_t)(rest - (char *)file->data) + 1;
    size_t row_bytes = (width + 7) / 8;
    if (start + row_bytes * height >= file->size)
        return problem_set(problem, "is cut short");
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++)
            if (file->data[start + y * row_bytes + x / 8] << x % 8 & 0x80)
                memset(rgb + (y * width + x) * RGB_BYTES, UINT8_MAX, RGB_BYTES);
    return true;
}

static uint8_t difference_pen(uint32_t reference, uint32_t actual)
{
    if (reference == actual)
        return actual != 0 ? SAME_LIT : SAME_DARK;
    if (actual == 0)
        return ONLY_IN_REFERENCE;
    return reference == 0 ? ONLY_IN_ACTUAL : OTHER_COLOUR;
}

static void mark_differences(struct picture *difference, const struct picture *actual,
                             const uint8_t *rgb)
{
    const struct picture_size *size = &actual->size;
    uint8_t *pen = difference->pens;
    for (unsigned y = 0; y < difference->size.height; y++) {
        const uint8_t *row = actual->pens + y / size->scale_y * size->width;
        for (unsigned x = 0; x < difference->size.width; x++, rgb += RGB_BYTES)
            *pen++ = difference_pen((uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]),
                                    actual->palette[row[x / size->scale_x]]);
    }
}

/* Has no pens if the reference is unusable. */
static struct picture find_differences(struct picture (*capture)(const struct display *),
                                       const struct display *display, const char *path,
                                       struct problem *problem)
{
    struct picture actual = capture(display);
    struct picture difference = difference_colours;
    bool is_pbm = capture == capture_graphics && names_a_pbm(path);
    if (is_pbm) {
        actual.size.scale_x = actual.size.scale_y = 1;
        for (unsigned pen = 0; pen < DISPLAY_PALETTE_SIZE; pen++)
            actual.palette[pen] = pen == 0 ? 0 : WHITE;
    }
    difference.size = (struct picture_size){actual.size.width * actual.size.scale_x,
                                            actual.size.height * actual.size.scale_y, 1, 1};
    size_t pixels = (size_t)difference.size.width * difference.size.height;
    uint8_t *rgb = allocate(pixels * RGB_BYTES);
    struct bytes file = {0};
    if (bytes_load(&file, path, REFERENCE_LIMIT, problem)) {
        bytes_append_byte(&file, '\0');
        if ((is_pbm ? decode_pbm : decode_png)(&file, &difference.size, rgb, problem) ||
            problem_about(problem, path)) {
            difference.pens = allocate(pixels);
            mark_differences(&difference, &actual, rgb);
        }
    }
    bytes_free(&file);
    free(rgb);
    free(actual.pens);
    return difference;
}

static bool shows_no_difference(struct picture difference, const char *path,
                                struct problem *problem)
{
    if (!difference.pens)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < (size_t)difference.size.width * difference.size.height; i++)
        count += difference.pens[i] > SAME_LIT;
    free(difference.pens);
    return count == 0 || problem_set(problem, "%s: %zu pixels differ", path, count);
}

static bool screen_matches(const struct display *display, const char *path, struct problem *problem)
{
    return shows_no_difference(find_differences(capture_screen, display, path, problem), path,
                               problem);
}

static bool graphics_match(const struct display *display, const char *path, struct problem *problem)
{
    return shows_no_difference(find_differences(capture_graphics, display, path, problem), path,
                               problem);
}

/* Text --------------------------------------------------------------------------------------- */

/* An editor or version control may have changed the line ends, or dropped empty last lines. */
static int take_row(const char **text, const char **row)
{
    size_t length = strcspn(*text, "\n");
    *row = *text;
    *text += length + ((*text)[length] != '\0');
    while (length > 0 && ((*row)[length - 1] == '\r' || (*row)[length - 1] == ' '))
        length--;
    return (int)length;
}

static bool rows_match(const char *reference, const char *actual, struct problem *problem)
{
    for (unsigned number = 1; *reference || *actual; number++) {
        const char *wanted = NULL;
        const char *shown = NULL;
        int wanted_length = take_row(&reference, &wanted);
        int shown_length = take_row(&actual, &shown);
        if (wanted_length != shown_length || memcmp(wanted, shown, (size_t)shown_length) != 0)
            return problem_set(problem, "row %u is \"%.*s\", not \"%.*s\"", number, shown_length,
                               shown, wanted_length, wanted);
    }
    return true;
}

static bool alpha_matches(const struct display *display, const char *path, struct problem *problem)
{
    struct bytes reference = {0};
    struct bytes actual = {0};
    bool same = bytes_load(&reference, path, REFERENCE_LIMIT, problem);
    capture_alpha(display, &actual);
    bytes_append_byte(&reference, '\0');
    bytes_append_byte(&actual, '\0');
    same = same && (rows_match((char *)reference.data, (char *)actual.data, problem) ||
                    problem_about(problem, path));
    bytes_free(&reference);
    bytes_free(&actual);
    return same;
}

/* Planes ------------------------------------------------------------------------------------- */

const struct plane *plane_named(const char *name)
{
    static const struct plane planes[] = {
        {"screen", save_screenshot, screen_matches, capture_screen},
        {"alpha", save_alpha, alpha_matches, NULL},
        {"graphics", save_graphics, graphics_match, capture_graphics},
    };
    for (size_t i = 0; i < sizeof planes / sizeof *planes; i++)
        if (strcmp(name, planes[i].name) == 0)
            return &planes[i];
    return NULL;
}

static void add_note(struct problem *problem, const char *introduction, const char *note)
{
    const struct problem so_far = *problem;
    (void)problem_set(problem, "%s%s%s", so_far.text, introduction, note);
}

void plane_save_evidence(const struct plane *plane, const struct display *display, const char *path,
                         struct problem *problem)
{
    const char *extension = strrchr(path, '.');
    if (!extension || strchr(extension, '/'))
        extension = path + strlen(path);
    int stem = (int)(extension - path);
    char name[PATH_MAX + sizeof ".diff.png"];
    struct problem failure;

    (void)snprintf(name, sizeof name, "%.*s.actual%s", stem, path, extension);
    if (!plane->save(display, name, &failure)) {
        add_note(problem, "; ", failure.text);
        return;
    }
    add_note(problem, "; see ", name);
    if (plane->capture) {
        struct picture difference = find_differences(plane->capture, display, path, &failure);
        (void)snprintf(name, sizeof name, "%.*s.diff.png", stem, path);
        if (difference.pens)
            add_note(problem, " and ",
                     picture_save_png(&difference, name, &failure) ? name : failure.text);
        free(difference.pens);
    }
    add_note(problem, ", or ", "use --accept");
}
