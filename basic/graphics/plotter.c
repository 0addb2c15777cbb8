#include "basic/graphics/plotter.h"

#include "basic/drivers/display.h"
#include "basic/graphics/colour.h"
#include "basic/graphics/crt_plotter.h"
#include "basic/graphics/hpgl.h"
#include "basic/graphics/label.h"
#include "basic/graphics/locator.h"
#include "basic/graphics/pen.h"
#include "basic/graphics/stroke.h"
#include "basic/graphics/units.h"
#include "basic/io/device.h"
#include "basic/lang/module.h"
#include "basic/runtime/real.h"

/* Besides CRT, which is 1. */
enum {
    SELECT_CODE_GRAPHICS = 3,
    SELECT_CODE_BIT_MAPPED = 6
};

static const struct box default_paper = {-15710, 15710, -10060, 10060};

static const struct plotter *current;
static bool has_been_cleared, is_crt_active;

const struct plotter *plotter_if_active(void)
{
    return current;
}

bool plotter_is_crt(void)
{
    return current == &crt_plotter;
}

static void choose(const struct plotter *plotter, struct box limits)
{
    current = plotter;
    locator_stop_tracking();
    units_set_hard_limits(limits);
    stroke_lift();
    if (!has_been_cleared)
        plotter->clear();
    has_been_cleared = true;
    stroke_follow_plotter();
}

static void close_plotter(void)
{
    const bool is_open = current == &hpgl_plotter;
    current = NULL;
    stroke_follow_plotter();
    if (is_open)
        hpgl_close();
}

static void choose_crt(bool uses_map)
{
    close_plotter();
    is_crt_active = true;
    colour_use_map(uses_map);
    choose(&crt_plotter, crt_limits());
}

void plotter_select_crt(void)
{
    choose_crt(false);
}

const struct plotter *plotter_activate(void)
{
    if (!current)
        plotter_select_crt();
    return current;
}

static int own_select_code(void)
{
    return frame_buffer()->holds_alpha ? SELECT_CODE_BIT_MAPPED : SELECT_CODE_GRAPHICS;
}

bool plotter_names_crt(double selector)
{
    const struct selector parts = selector_parse(selector);
    return parts.address.length == 0 &&
           (parts.select_code == SELECT_CODE_CRT || parts.select_code == SELECT_CODE_GRAPHICS ||
            parts.select_code == own_select_code());
}

enum plotter_role plotter_role(double selector)
{
    if (plotter_names_crt(selector) ? !is_crt_active
                                    : current != &hpgl_plotter || !hpgl_is_at(selector))
        raise_error(ERR_DEVICE_NOT_SET_UP);
    return plotter_names_crt(selector) ? ROLE_CRT : ROLE_OTHER_PLOTTER;
}

/* ---- Statements ---- */

static void plotter_is_internal(double selector, bool uses_map)
{
    if (selector_parse(selector).address.length > 0)
        raise_error(ERR_BAD_SELECTOR);
    if (!plotter_names_crt(selector))
        raise_error(ERR_NO_INTERFACE);
    if (uses_map && frame_buffer()->all_planes == 1)
        raise_error(ERR_GRAPHICS_UNSUPPORTED);
    choose_crt(uses_map);
}

static void plotter_is_device(struct value *operands)
{
    const struct text kind = text_trim(operands[1].string);
    const bool uses_map = is_given(&operands[2]);
    if (text_is(kind, "INTERNAL")) {
        plotter_is_internal(operands[0].real, uses_map);
        return;
    }
    if (text_is(kind, "98627A"))
        raise_error(ERR_NO_INTERFACE);
    if (!text_is(kind, "HPGL") || plotter_names_crt(operands[0].real))
        raise_error(ERR_PLOTTER_SPECIFIER);
    if (uses_map)
        raise_error(ERR_GRAPHICS_UNSUPPORTED);
    if (!plotter_is_crt())
        close_plotter();
    choose(&hpgl_plotter, hpgl_open_device(&operands[0]));
}

static int32_t from_millimetres(const struct value *operand)
{
    return real_to_integer(real_multiply(operand->real, HPGL_UNITS_PER_MM));
}

static void plotter_is_file(struct value *operands)
{
    struct box limits = default_paper;
    if (!text_is(text_trim(operands[1].string), "HPGL"))
        raise_error(ERR_PLOTTER_SPECIFIER);
    if (is_given(&operands[2]))
        limits = (struct box){from_millimetres(&operands[2]), from_millimetres(&operands[3]),
                              from_millimetres(&operands[4]), from_millimetres(&operands[5])};
    if (limits.left >= limits.right || limits.bottom >= limits.top)
        raise_error(ERR_BAD_LIMITS);
    if (!plotter_is_crt())
        close_plotter();
    choose(&hpgl_plotter, hpgl_open_file(&operands[0], limits, &operands[6]));
}

static void initialise(void *unused)
{
    (void)unused;
    crt_hide_echo();
    has_been_cleared = is_crt_active = false;
    units_reset(crt_limits());
    colour_reset();
    stroke_reset();
    pen_reset();
    label_reset();
    locator_reset();
    close_plotter();
}

static void ginit(struct value *operands)
{
    initialise(operands);
}

static void gclear(struct value *operands)
{
    (void)operands;
    plotter_activate()->clear();
}

static void gsend(struct value *operands)
{
    if (current != &hpgl_plotter)
        raise_error(ERR_GRAPHICS_UNSUPPORTED);
    hpgl_send(operands[0].string);
}

static void show_graphics(struct value *operands)
{
    display_show_graphics(operands[0].integer != 0);
}

static bool describe(struct text topic, struct builder *answer)
{
    if (!text_is(topic, "PLOTTER IS"))
        return false;
    if (current == &hpgl_plotter)
        hpgl_describe(answer);
    else
        build_integer(answer, current ? own_select_code() : 0);
    return true;
}

/* Neither hook has a way to report that a file was full. */
static void flush(void)
{
    (void)hpgl_flush();
}

static void reset(enum reset reason)
{
    if (reason == RESET_POWER_ON || reason == RESET_SCRATCH_A || reason == RESET_KEY)
        (void)error_catch(initialise, NULL);
    if (reason == RESET_POWER_ON || reason == RESET_SCRATCH_A) {
        display_set_text_planes(UINT8_MAX);
        colour_set_write_mask(UINT8_MAX);
        colour_use_map(false);
        frame_buffer_clear(UINT8_MAX);
        display_show_graphics(frame_buffer()->holds_alpha);
    }
}

static const struct keyword keywords[] = {
    {"GINIT", .action = ginit},
    {"GCLEAR", .action = gclear},
    {"GSEND %string", .action = gsend},
    {"GRAPHICS <ON^1|OFF^0>", .action = show_graphics},
    {"PLOTTER IS %real,%string[;COLOR MAP^1]", .action = plotter_is_device},
    {"PLOTTER IS %string,%string[,%real,%real,%real,%real][;APPEND^8]", .action = plotter_is_file},
};

const struct module plotter_module = {KEYWORDS(keywords), .reset = reset, .flush = flush,
                                      .describe = describe};
