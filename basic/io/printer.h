/* Sending text to the system printer or to a device, for LIST, CAT, XREF, DUMP and plotters.
 *
 * Each call is complete in itself (the bus is addressed and released), so the caller may use discs
 * between calls and has nothing to close, even after an error. ON TIMEOUT applies.
 */
#pragma once

#include "basic/io/device.h"
#include "basic/io/path.h"
#include "basic/lang/value.h"

enum {
    PRINTER_NAME_CAPACITY = 160
};

/* What PRINTER IS, PLOTTER IS and their like have named. A zeroed one is closed. */
struct printer {
    struct path path;
    struct device device; /* unless the path leads to a file */
    uint8_t name[PRINTER_NAME_CAPACITY];
    uint16_t name_length; /* of the file */
};

/* `destination` is a device selector or a file specifier, and `list` its attributes
 * (attribute_list.h). Nothing changes unless it can be opened. Returns the error, if any, of
 * closing the old one. */
enum error printer_select(struct printer *printer, const struct value *destination,
                          const struct value *list);
/* A file ends where the printing did. It is closed even if its disc has gone. */
enum error printer_close(struct printer *printer);
/* For SYSTEM$. */
void printer_describe(const struct printer *printer, struct builder *answer);

/* The PRINTER IS path. */
struct path *printer_system(void);
/* A path to a device selector (150 or 163 if there is none), as wide as PRINTER IS would make it.
 * It is valid until the next call. */
struct path *printer_at(double selector);

/* Text as PRINT sends it: folded at the width, and ended as a line. */
void printer_line(struct path *printer, const void *text, size_t length);
/* Bytes as they are: raster rows, HP-GL. */
void printer_bytes(struct path *printer, const void *bytes, size_t count);
/* Reads a device's answer up to LF or EOI, without its line end; returns the length kept. */
size_t printer_read_line(struct path *printer, char *into, size_t capacity);

/* For disc drivers, before they use an HP-IB: waits for a TRANSFER on it to end, and raises 174 if
 * an OUTPUT, ENTER or PRINT is under way there. */
void interface_claim(int select_code);
