/* Any bytes go to the plotter and to the printer's raster decoder. What they make of them must
 * survive being saved and loaded. */
#include <stdlib.h>

#include "emu/paper/raster.h"
#include "peripherals/plotter/hpgl.h"
#include "peripherals/state.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

struct devices {
    struct hpgl plotter;
    struct raster raster;
};

static void visit(struct devices *devices, struct state *state)
{
    hpgl_visit(&devices->plotter, state);
    state_enter(state, "raster");
    raster_visit(&devices->raster, state);
    state_leave(state);
    if (state_error(state))
        abort();
}

static void discard(struct devices *devices)
{
    paper_free(&devices->plotter.carriage.paper);
    raster_free(&devices->raster);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct devices first = {0};
    struct devices second = {0};
    hpgl_init(&first.plotter);
    first.plotter.carriage.pen = 1;
    for (size_t i = 0; i < size; i++) {
        uint8_t text[RASTER_MAX_TEXT];
        hpgl_take(&first.plotter, data[i]);
        (void)raster_take(&first.raster, data[i], text);
    }

    struct state *saved = state_create();
    visit(&first, saved);
    size_t saved_size = 0;
    const uint8_t *bytes = state_data(saved, &saved_size);
    struct state *loaded = state_open(bytes, saved_size);
    visit(&second, loaded);
    state_destroy(loaded);
    state_destroy(saved);
    discard(&first);
    discard(&second);
    return 0;
}
