#include "basic/graphics/crt_plotter.h"

#include "basic/graphics/colour.h"
#include "basic/graphics/fill.h"
#include "basic/graphics/raster.h"
#include "basic/pace/pace.h"

enum {
    GDUS_PER_STRETCH = 5,
    ECHO_ARM = 4
};

static const uint16_t dash_patterns[] = {0x8080, 0xAAAA, 0x81FF, 0xAFFF, 0xB7FF, 0x927F};

static bool has_echo;
static struct point echo;

struct box crt_limits(void)
{
    const struct frame_buffer *buffer = frame_buffer();
    return (struct box){0, buffer->width - 1, 0, buffer->height - 1};
}

static __attribute__((noinline)) void flip_echo(void)
{
    const struct box screen = crt_limits();
    for (int32_t offset = -ECHO_ARM; offset <= ECHO_ARM; offset++) {
        const struct point arms[] = {{echo.x + offset, echo.y}, {echo.x, echo.y + offset}};
        for (unsigned i = 0; i < COUNT_OF(arms); i++) {
            if (box_holds(&screen, &arms[i]))
                raster_flip(arms[i], colour_write_mask());
        }
    }
}

static inline void flip_any_echo(void)
{
    if (has_echo)
        flip_echo();
}

void crt_hide_echo(void)
{
    flip_any_echo();
    has_echo = false;
}

void crt_show_echo(struct point point)
{
    const struct box screen = crt_limits();
    crt_hide_echo();
    has_echo = box_holds(&screen, &point);
    echo = point;
    flip_any_echo();
}

static void line_with_care(const struct point *from, const struct point *to)
{
    if (pace_is_on) {
        pace_charge(COST_SEGMENT, 1);
        pace_charge(from->y == to->y   ? COST_LEVEL_PIXEL
                    : from->x == to->x ? COST_UPRIGHT_PIXEL
                                       : COST_PIXEL,
                    (size_t)steps_between(from, to).count);
    }
    flip_any_echo();
    raster_line(from, to);
    flip_any_echo();
}

static void line(const struct point *from, const struct point *to)
{
    (pace_is_on || has_echo ? line_with_care : raster_line)(from, to);
}

static void fill(const struct box *clip, const struct point *points, size_t count)
{
    pace_charge(COST_FILL, 1);
    const bool had_echo = has_echo;
    crt_hide_echo();
    fill_polygon(clip, points, count);
    if (had_echo)
        crt_show_echo(echo);
}

static void select_style(struct line_style style)
{
    const bool is_dashed = style.type >= LINE_FIRST_DASHED && style.type <= LINE_LAST_DASHED;
    const int stretch = style.repeat / GDUS_PER_STRETCH;
    raster_set_dashes(is_dashed ? dash_patterns[style.type - LINE_FIRST_DASHED] : SOLID_LINE,
                      (uint16_t)(stretch > 1 ? stretch : 1));
}

static void clear(void)
{
    frame_buffer_clear(colour_write_mask());
    flip_any_echo();
}

const struct plotter crt_plotter = {
    .line = line,
    .select_pen = colour_select_pen,
    .select_style = select_style,
    .clear = clear,
    .fill = fill,
};
