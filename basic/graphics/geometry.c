#include "basic/graphics/geometry.h"

#include "basic/runtime/error.h"
#include "basic/runtime/heap.h"
#include "basic/runtime/real.h"

/* In the order in which they cut. Each cut is rounded, so the order shows in the pixels. */
enum edge {
    EDGE_BOTTOM,
    EDGE_RIGHT,
    EDGE_TOP,
    EDGE_LEFT,
    EDGES
};

enum {
    WORD_EXPONENT = 14,
    LONG_EXPONENT = 30
};

int32_t nearest_unit(double position)
{
    const int exponent = double_exponent(position);
    if (exponent < WORD_EXPONENT)
        return real_to_integer(position);
    if (exponent > LONG_EXPONENT)
        raise_error(ERR_BAD_VALUE);
    return real_to_clamped(position, -INT32_MAX, INT32_MAX);
}

/* A bit for each edge that the point is beyond. */
static unsigned edges_passed(const struct box *box, const struct point *point)
{
    return (point->y < box->bottom ? 1U << EDGE_BOTTOM : 0) |
           (point->x > box->right ? 1U << EDGE_RIGHT : 0) |
           (point->y > box->top ? 1U << EDGE_TOP : 0) |
           (point->x < box->left ? 1U << EDGE_LEFT : 0);
}

/* The second coordinate of the line from (u0, v0) to (u1, v1) where its first is `u`, cut short
 * toward v0. HP's BASIC rounds it instead if the line is too long for words. */
static int32_t interpolate(int32_t u, int32_t u0, int32_t v0, int32_t u1, int32_t v1)
{
    const int64_t part = (int64_t)u - u0;
    const int64_t whole = (int64_t)u1 - u0;
    const int64_t rise = (int64_t)v1 - v0;
    if (whole == (int16_t)whole && rise == (int16_t)rise)
        return v0 + (int16_t)part * (int16_t)rise / (int16_t)whole;
    return nearest_unit(v0 + (double)part * (double)rise / (double)whole);
}

static struct point crossing(const struct box *box, enum edge edge, struct point low,
                             struct point high)
{
    if (edge == EDGE_LEFT || edge == EDGE_RIGHT) {
        const int32_t x = edge == EDGE_LEFT ? box->left : box->right;
        return (struct point){x, interpolate(x, low.x, low.y, high.x, high.y)};
    }
    const int32_t y = edge == EDGE_BOTTOM ? box->bottom : box->top;
    return (struct point){interpolate(y, low.y, low.x, high.y, high.x), y};
}

bool clip_line(const struct box *box, struct point *from, struct point *to)
{
    struct point *low = from->y > to->y ? to : from;
    struct point *high = low == from ? to : from;
    for (;;) {
        const unsigned low_edges = edges_passed(box, low);
        const unsigned high_edges = edges_passed(box, high);
        const unsigned edges = low_edges ? low_edges : high_edges;
        if (edges == 0 || (low_edges & high_edges))
            return edges == 0;
        enum edge edge = EDGE_BOTTOM;
        while (!(edges >> edge & 1))
            edge++;
        *(low_edges ? low : high) = crossing(box, edge, *low, *high);
    }
}

static size_t cut_polygon(const struct box *box, enum edge edge, const struct point *points,
                          size_t count, struct point *kept)
{
    size_t length = 0;
    for (size_t i = 0; i < count; i++) {
        const struct point a = points[i];
        const struct point b = points[i + 1 < count ? i + 1 : 0];
        const bool a_is_out = edges_passed(box, &a) >> edge & 1;
        const bool b_is_out = edges_passed(box, &b) >> edge & 1;
        if (!a_is_out)
            kept[length++] = a;
        if (a_is_out != b_is_out)
            kept[length++] = a.y > b.y ? crossing(box, edge, b, a) : crossing(box, edge, a, b);
    }
    return length;
}

struct point *clip_polygon(const struct box *box, const struct point *points, size_t *count)
{
    unsigned edges = 1U << EDGE_BOTTOM; /* one cut at least, which makes the copy */
    for (size_t i = 0; i < *count; i++)
        edges |= edges_passed(box, &points[i]);
    struct point *kept = NULL;
    for (enum edge edge = EDGE_BOTTOM; edge < EDGES && points; edge++) {
        if (!(edges >> edge & 1))
            continue;
        /* At worst every other vertex is cut off, and becomes two. */
        struct point *next = heap_try_allocate((*count + *count / 2 + 1) * sizeof *next);
        if (next)
            *count = cut_polygon(box, edge, points, *count, next);
        heap_free(kept);
        points = kept = next;
    }
    return kept;
}
