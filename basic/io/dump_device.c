#include "basic/io/dump_device.h"

#include "basic/io/printer.h"
#include "basic/lang/module.h"
#include "basic/runtime/real.h"

enum {
    FIRST_EXTERNAL_CODE = 7,
    DEFAULT_DEVICE = 701
};

static double device;
static bool is_expanded;

struct path *dump_device(const struct value *selector)
{
    return printer_at(real_or(selector, device));
}

bool dump_is_expanded(void)
{
    return is_expanded;
}

static void dump_device_is(struct value *operands)
{
    printer_at(operands[0].real); /* refuses a selector that has no interface */
    if (operands[0].real < FIRST_EXTERNAL_CODE)
        raise_error(ERR_IO_NOT_ALLOWED);
    device = maths_round(operands[0].real);
    is_expanded = is_given(&operands[1]);
}

static bool describe(struct text topic, struct builder *answer)
{
    if (!text_is(topic, "DUMP DEVICE IS"))
        return false;
    build_integer(answer, real_to_long(device));
    return true;
}

static void reset(enum reset reason)
{
    if (reason != RESET_POWER_ON && reason != RESET_SCRATCH_A)
        return;
    device = DEFAULT_DEVICE;
    is_expanded = false;
}

static const struct keyword keywords[] = {
    {"DUMP DEVICE IS %real[,EXPANDED^1]", .action = dump_device_is},
};

const struct module dump_device_module = {KEYWORDS(keywords), .reset = reset, .describe = describe};
