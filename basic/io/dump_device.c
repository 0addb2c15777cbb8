#include "basic/io/dump_device.h"

#include "basic/io/attribute_list.h"
#include "basic/io/printer.h"
#include "basic/lang/module.h"

enum {
    FIRST_EXTERNAL_CODE = 7
};

static struct printer destination;
static bool is_expanded;

struct path *dump_device(const struct value *selector)
{
    return is_given(selector) ? printer_at(selector->real) : &destination.path;
}

bool dump_is_expanded(void)
{
    return is_expanded;
}

static void dump_device_is(struct value *operands)
{
    if (operands[0].type == TYPE_REAL) {
        printer_at(operands[0].real); /* refuses a selector that has no interface */
        if (operands[0].real < FIRST_EXTERNAL_CODE)
            raise_error(ERR_IO_NOT_ALLOWED);
    }
    (void)printer_select(&destination, &operands[0], &operands[2]);
    is_expanded = is_given(&operands[1]);
}

static bool describe(struct text topic, struct builder *answer)
{
    if (!text_is(topic, "DUMP DEVICE IS"))
        return false;
    printer_describe(&destination, answer);
    return true;
}

static void reset(enum reset reason)
{
    if (reason != RESET_POWER_ON && reason != RESET_SCRATCH_A)
        return;
    struct value printer[] = {
        {.type = TYPE_REAL, .real = SELECTOR_PRINTER}, {.type = TYPE_NONE}, {.type = TYPE_NONE}};
    dump_device_is(printer);
}

static const struct keyword keywords[] = {
    {"DUMP DEVICE IS <%string|%real>[,EXPANDED^1][;<" SHARED_ATTRIBUTES ">{,<" SHARED_ATTRIBUTES
     ">}]",
     .action = dump_device_is},
};

const struct module dump_device_module = {KEYWORDS(keywords), .reset = reset, .describe = describe};
