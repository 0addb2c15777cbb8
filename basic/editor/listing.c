#include "basic/editor/listing.h"

#include "basic/console/console.h"
#include "basic/io/printer.h"

struct path *listing_printer(const struct value *selector)
{
    if (!is_given(selector))
        return printer_system();
    struct path *printer = printer_at(selector->real);
    printer->attributes.width = WIDTH_UNLIMITED;
    return printer;
}

void listing_print(struct path *printer, struct text line)
{
    console_check_break();
    printer_line(printer, line.bytes, line.length);
}
