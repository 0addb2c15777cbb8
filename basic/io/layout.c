#include "basic/io/layout.h"

enum {
    FIELD_WIDTH = 10,
    UNLIMITED_TAB_WIDTH = 80,
};

static uint32_t width_of(const struct path *path)
{
    return path->attributes.width == WIDTH_UNLIMITED ? UINT32_MAX : path->attributes.width;
}

static void write_folded(struct path *path, const uint8_t *text, size_t length)
{
    const uint32_t width = width_of(path);
    while (length > 0) {
        if (path->column >= width)
            path_end_line(path);
        const size_t room = width - path->column;
        const size_t part = length < room ? length : room;
        path_write(path, text, part);
        text += part;
        length -= part;
    }
}

void layout_text(struct path *path, const void *text, size_t length)
{
    for (; path; path = path->echo)
        write_folded(path, text, length);
}

void layout_number(struct path *path, const void *text, size_t length)
{
    for (; path; path = path->echo) {
        const uint32_t width = width_of(path);
        const bool fills_line = path->column + length == width;
        if (path->column + length > width)
            path_end_line(path);
        path_write(path, text, length);
        if (!fills_line)
            path_write(path, " ", 1);
    }
}

void layout_next_field(struct path *path, bool after_empty_item)
{
    for (; path; path = path->echo) {
        uint32_t blanks = FIELD_WIDTH - path->column % FIELD_WIDTH;
        if (blanks == FIELD_WIDTH && !after_empty_item)
            blanks = 0;
        if (path->column + blanks >= width_of(path))
            path_end_line(path);
        else
            path_write_repeated(path, ' ', blanks);
    }
}

void layout_tab(struct path *path, int32_t column)
{
    for (; path; path = path->echo) {
        const uint32_t width = path->attributes.width == WIDTH_UNLIMITED ? UNLIMITED_TAB_WIDTH
                                                                         : path->attributes.width;
        const uint32_t target = column < 1 ? 0 : (uint32_t)(column - 1) % width;
        if (path->column > target)
            path_end_line(path);
        path_write_repeated(path, ' ', target - path->column);
    }
}

void layout_end_line(struct path *path)
{
    for (; path; path = path->echo)
        path_end_line(path);
}

void layout_verbatim(struct path *path, const void *bytes, size_t count)
{
    for (; path; path = path->echo)
        path_write(path, bytes, count);
}

void layout_repeated(struct path *path, uint8_t byte, size_t count)
{
    for (; path; path = path->echo)
        path_write_repeated(path, byte, count);
}
