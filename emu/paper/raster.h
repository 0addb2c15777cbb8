/* The pictures among a printer's bytes, in HP's raster format: ESC*rA, rows of ESC*b<count>W and
 * so many bytes, and ESC*rB. Each dot becomes a pixel.
 *
 * Not modelled: compression, resolution and position. Those sequences are dropped.
 */
#pragma once

#include <stdbool.h>

#include "disks/bytes.h"

struct state;

enum {
    RASTER_MAX_ROWS = 32768,
    RASTER_ROW_BYTES = 320, /* the rest of a longer row is cut off */
    RASTER_MAX_TEXT = 2
};

enum raster_phase {
    RASTER_TEXT,
    RASTER_ESCAPE,
    RASTER_GROUP,
    RASTER_VALUE,
    RASTER_DATA,
    RASTER_PHASES
};

/* Starts as {0}. */
struct raster {
    enum raster_phase phase;
    uint8_t group;     /* the letter after ESC* */
    uint16_t value;    /* the number after that; then the bytes of the row still to come */
    uint16_t column;   /* in bytes */
    uint16_t widest;   /* likewise */
    struct bytes rows; /* RASTER_ROW_BYTES for each */
    bool is_full;
};

/* Puts in `text` what is no part of a picture, and returns how many bytes that is. */
size_t raster_take(struct raster *raster, uint8_t byte, uint8_t text[RASTER_MAX_TEXT]);

/* Black on white, each picture below the one before. */
bool raster_save_png(const struct raster *raster, const char *path, struct problem *problem);

void raster_visit(struct raster *raster, struct state *state);
void raster_free(struct raster *raster);
