/* Sending text to the system printer or to a device, for LIST, CAT, XREF, DUMP and plotters.
 *
 * Each call is complete in itself (the bus is addressed and released), so the caller may use discs
 * between calls and has nothing to close, even after an error. ON TIMEOUT applies.
 */
#pragma once

#include "basic/io/path.h"

/* The PRINTER IS path. */
struct path *printer_system(void);
/* A path to a device selector (150 or 163 if there is none), as wide as PRINTER IS would make it.
 * It is valid until the next call. */
struct path *printer_at(double selector);

/* Text as PRINT sends it: folded at the width. The second also ends the line. */
void printer_text(struct path *printer, const void *text, size_t length);
void printer_line(struct path *printer, const void *text, size_t length);
/* Bytes as they are: raster rows, HP-GL. */
void printer_bytes(struct path *printer, const void *bytes, size_t count);
/* Reads a device's answer up to LF or EOI, without its line end; returns the length kept. */
size_t printer_read_line(struct path *printer, char *into, size_t capacity);

/* For disc drivers, before they use an HP-IB: waits for a TRANSFER on it to end, and raises 174 if
 * an OUTPUT, ENTER or PRINT is under way there. */
void interface_claim(int select_code);
