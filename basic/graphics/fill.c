#include "basic/graphics/fill.h"

#include "basic/graphics/raster.h"
#include "basic/pace/pace.h"
#include "basic/runtime/error.h"
#include "basic/runtime/heap.h"

enum {
    FARTHEST = 16000 /* so that an edge's length fits in a word */
};

/* An edge, followed upward a row at a time by the steps of a line. */
struct edge {
    struct edge *next;
    int16_t bottom, top;
    int16_t x, end_x, x_step;
    struct steps steps;
    int16_t left, right; /* its pixels in the present row */
};

static void start_edge(struct edge *edge, struct point a, struct point b)
{
    const struct point low = a.y < b.y ? a : b;
    const struct point high = a.y < b.y ? b : a;
    *edge = (struct edge){
        .bottom = (int16_t)low.y,
        .top = (int16_t)high.y,
        .x = (int16_t)low.x,
        .end_x = (int16_t)high.x,
        .x_step = high.x > low.x ? 1 : -1,
        .steps = steps_between(&low, &high),
    };
}

static void cross_row(struct edge *edge)
{
    const int16_t first = edge->x;
    int16_t last = first;
    if (!edge->steps.is_steep) {
        while (last != edge->end_x && !step_is_diagonal(&edge->steps))
            last = (int16_t)(last + edge->x_step);
        edge->x = (int16_t)(last + edge->x_step);
    } else if (step_is_diagonal(&edge->steps)) {
        edge->x = (int16_t)(first + edge->x_step);
    }
    edge->left = (int16_t)(first < last ? first : last);
    edge->right = (int16_t)(first < last ? last : first);
}

static void paint(const struct box *clip, int16_t y, int32_t left, int32_t right)
{
    left = left > clip->left ? left : clip->left;
    right = right < clip->right ? right : clip->right;
    if (left <= right)
        raster_span(y, (int16_t)left, (int16_t)right);
}

/* The edges that start on each row, as lists. */
static void list_edges(const struct point *points, size_t count, struct edge *edges,
                       struct edge **starts, int32_t bottom, int32_t top)
{
    const struct box above = {-FARTHEST, FARTHEST, bottom, FARTHEST};
    for (size_t i = 0; i < count; i++) {
        struct point a = points[i];
        struct point b = points[i + 1 < count ? i + 1 : 0];
        if (!clip_line(&above, &a, &b) || (a.y > top && b.y > top))
            continue;
        struct edge *edge = &edges[i];
        start_edge(edge, a, b);
        edge->next = starts[edge->bottom - bottom];
        starts[edge->bottom - bottom] = edge;
    }
}

/* Takes edges across a row. Those that end there are painted and dropped, and the others go into
 * `sorted` from right to left, which is quick if they come from left to right. */
static void advance(const struct box *clip, struct edge *edges, int16_t y, struct edge **sorted)
{
    for (struct edge *edge = edges, *next; edge; edge = next) {
        next = edge->next;
        cross_row(edge);
        if (edge->top == y) {
            paint(clip, y, edge->left, edge->right);
            continue;
        }
        struct edge **place = sorted;
        while (*place && (*place)->left > edge->left)
            place = &(*place)->next;
        edge->next = *place;
        *place = edge;
    }
}

/* Paints between pairs of edges, and returns the list reversed. */
static struct edge *paint_row(const struct box *clip, struct edge *edges, int16_t y)
{
    struct edge *reversed = NULL;
    while (edges && edges->next) {
        struct edge *right = edges;
        struct edge *left = right->next;
        paint(clip, y, left->left, left->right > right->right ? left->right : right->right);
        edges = left->next;
        right->next = reversed;
        left->next = right;
        reversed = left;
    }
    return reversed;
}

static void sweep(const struct box *clip, const struct point *points, size_t count,
                  struct edge *edges, struct edge **starts)
{
    int32_t bottom = INT32_MAX;
    int32_t top = INT32_MIN;
    for (size_t i = 0; i < count; i++) {
        bottom = points[i].y < bottom ? points[i].y : bottom;
        top = points[i].y > top ? points[i].y : top;
    }
    bottom = bottom > clip->bottom ? bottom : clip->bottom;
    top = top < clip->top ? top : clip->top;
    for (int32_t y = bottom; y <= top; y++)
        starts[y - bottom] = NULL;
    list_edges(points, count, edges, starts, bottom, top);

    struct edge *active = NULL;
    for (int32_t y = bottom; y <= top; y++) {
        pace_charge(COST_FILL_EDGE, count); /* HP looks at every edge for each row */
        struct edge *sorted = NULL;
        advance(clip, active, (int16_t)y, &sorted);
        advance(clip, starts[y - bottom], (int16_t)y, &sorted);
        active = paint_row(clip, sorted, (int16_t)y);
    }
}

void fill_polygon(const struct box *clip, const struct point *points, size_t count)
{
    const struct box reach = {-FARTHEST, FARTHEST, -FARTHEST, FARTHEST};
    const size_t rows = (size_t)(clip->top - clip->bottom) + 1;
    struct point *clipped = clip_polygon(&reach, points, &count);
    struct edge *edges = heap_try_allocate(count * sizeof *edges + rows * sizeof(struct edge *));
    const bool has_room = clipped && edges;
    if (has_room)
        sweep(clip, clipped, count, edges, (struct edge **)(edges + count));
    heap_free(edges);
    heap_free(clipped);
    if (!has_room)
        raise_error(ERR_MEMORY);
}
