#include "peripherals/plotter/paper.h"

#include "disks/endian.h"
#include "peripherals/state.h"

/* A line as it is kept and saved: sheet, pen, and four big-endian words. */
enum {
    LINE_BYTES = 10
};

size_t paper_line_count(const struct paper *paper)
{
    return paper->lines.size / LINE_BYTES;
}

struct paper_line paper_line(const struct paper *paper, size_t index)
{
    const uint8_t *bytes = paper->lines.data + index * LINE_BYTES;
    return (struct paper_line){
        bytes[0],           bytes[1], get_be16(bytes + 2), get_be16(bytes + 4), get_be16(bytes + 6),
        get_be16(bytes + 8)};
}

unsigned paper_sheets(const struct paper *paper)
{
    size_t count = paper_line_count(paper);
    return count > 0 ? paper_line(paper, count - 1).sheet + 1 : 1;
}

void paper_advance(struct paper *paper)
{
    paper->wants_new_sheet = paper_line_count(paper) > 0;
}

void paper_draw(struct paper *paper, struct paper_line line)
{
    unsigned sheet = paper_sheets(paper) - 1 + paper->wants_new_sheet;
    if (sheet >= PAPER_MAX_SHEETS || paper_line_count(paper) >= PAPER_MAX_LINES) {
        paper->is_full = true;
        return;
    }
    paper->wants_new_sheet = false;
    uint8_t *bytes = bytes_extend(&paper->lines, LINE_BYTES);
    bytes[0] = (uint8_t)sheet;
    bytes[1] = (uint8_t)line.pen;
    put_be16(bytes + 2, line.from_x);
    put_be16(bytes + 4, line.from_y);
    put_be16(bytes + 6, line.to_x);
    put_be16(bytes + 8, line.to_y);
}

static bool is_sound(const struct paper *paper)
{
    for (size_t i = 0; i < paper_line_count(paper); i++) {
        struct paper_line line = paper_line(paper, i);
        if (line.sheet >= paper_sheets(paper) || line.pen >= PAPER_PENS ||
            line.from_x > PAPER_WIDTH || line.to_x > PAPER_WIDTH || line.from_y > PAPER_HEIGHT ||
            line.to_y > PAPER_HEIGHT)
            return false;
    }
    return paper->lines.size % LINE_BYTES == 0 && paper_sheets(paper) <= PAPER_MAX_SHEETS;
}

void paper_visit(struct paper *paper, struct state *state)
{
    state_growing_bytes(state, "lines", &paper->lines);
    state_bool(state, "wants_new_sheet", &paper->wants_new_sheet);
    state_bool(state, "is_full", &paper->is_full);
    (void)state_require(state, "lines", is_sound(paper));
}

void paper_free(struct paper *paper)
{
    bytes_free(&paper->lines);
}
