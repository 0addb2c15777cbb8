#include "emu/paper/raster.h"

#include <ctype.h>
#include <stdlib.h>

#include "emu/capture.h"
#include "emu/complain.h"
#include "peripherals/state.h"

enum {
    ESCAPE = 0x1B,
    LARGEST_VALUE = 32767,
    ROWS_BETWEEN_PICTURES = 16,
    WHITE = 0xFFFFFF
};

static size_t row_count(const struct raster *raster)
{
    return raster->rows.size / RASTER_ROW_BYTES;
}

static void add_rows(struct raster *raster, size_t count)
{
    raster->is_full = raster->is_full || row_count(raster) + count > RASTER_MAX_ROWS;
    if (!raster->is_full)
        bytes_extend(&raster->rows, count * RASTER_ROW_BYTES);
}

/* A small letter ends a command and begins another of the same group. */
static void carry_out(struct raster *raster, uint8_t letter)
{
    raster->phase = islower(letter) ? RASTER_VALUE : RASTER_TEXT;
    if (raster->group == 'r' && toupper(letter) == 'A' && row_count(raster) > 0)
        add_rows(raster, ROWS_BETWEEN_PICTURES);
    if (raster->group != 'b' || letter != 'W') {
        raster->value = 0;
        return;
    }
    add_rows(raster, 1);
    raster->column = 0;
    raster->phase = raster->value > 0 ? RASTER_DATA : RASTER_TEXT;
}

static void take_value(struct raster *raster, uint8_t byte)
{
    if (isdigit(byte)) {
        unsigned value = raster->value * 10U + (byte - (unsigned)'0');
        raster->value = (uint16_t)(value < LARGEST_VALUE ? value : LARGEST_VALUE);
    } else if (byte != ' ' && byte != '+' && byte != '-' && byte != '.') {
        carry_out(raster, byte);
    }
}

static void take_data(struct raster *raster, uint8_t byte)
{
    if (raster->column < RASTER_ROW_BYTES && !raster->is_full && row_count(raster) > 0) {
        raster->rows.data[(row_count(raster) - 1) * RASTER_ROW_BYTES + raster->column++] = byte;
        raster->widest = raster->column > raster->widest ? raster->column : raster->widest;
    }
    if (--raster->value == 0)
        raster->phase = RASTER_TEXT;
}

size_t raster_take(struct raster *raster, uint8_t byte, uint8_t text[RASTER_MAX_TEXT])
{
    size_t length = 0;
    if (raster->phase == RASTER_DATA) {
        take_data(raster, byte);
    } else if (raster->phase == RASTER_VALUE) {
        take_value(raster, byte);
    } else if (raster->phase == RASTER_GROUP) {
        raster->group = byte;
        raster->value = 0;
        raster->phase = RASTER_VALUE;
    } else if (raster->phase == RASTER_ESCAPE && byte == '*') {
        raster->phase = RASTER_GROUP;
    } else {
        if (raster->phase == RASTER_ESCAPE)
            text[length++] = ESCAPE;
        if (byte != ESCAPE)
            text[length++] = byte;
        raster->phase = byte == ESCAPE ? RASTER_ESCAPE : RASTER_TEXT;
    }
    return length;
}

bool raster_save_png(const struct raster *raster, const char *path, struct problem *problem)
{
    if (raster->widest == 0 || row_count(raster) == 0)
        return problem_set(problem, "%s: not written, because the printer got no picture", path);
    if (raster->is_full)
        (void)complain("%s: only the first %d rows are kept", path, RASTER_MAX_ROWS);
    struct picture picture = blank_picture(
        (struct picture_size){raster->widest * 8U, (unsigned)row_count(raster), 1, 1});
    picture.palette[0] = WHITE;
    uint8_t *pen = picture.pens;
    for (size_t y = 0; y < picture.size.height; y++) {
        for (size_t x = 0; x < picture.size.width; x++)
            *pen++ = raster->rows.data[y * RASTER_ROW_BYTES + x / 8] >> (7 - x % 8) & 1;
    }
    bool saved = picture_save_png(&picture, path, problem);
    free(picture.pens);
    return saved;
}

void raster_visit(struct raster *raster, struct state *state)
{
    STATE_BELOW(state, "phase", raster->phase, RASTER_PHASES);
    state_u8(state, "group", &raster->group);
    state_u16(state, "value", &raster->value);
    state_u16(state, "column", &raster->column);
    STATE_BELOW(state, "widest", raster->widest, RASTER_ROW_BYTES + 1);
    state_growing_bytes(state, "rows", &raster->rows);
    state_bool(state, "is_full", &raster->is_full);
    (void)state_require(state, "rows", row_count(raster) <= RASTER_MAX_ROWS);
}

void raster_free(struct raster *raster)
{
    bytes_free(&raster->rows);
}
