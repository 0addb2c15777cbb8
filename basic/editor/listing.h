/* Where LIST, LIST KEY and XREF write. */
#pragma once

#include "basic/io/path.h"
#include "basic/lang/value.h"

/* The device of an optional %real operand, which folds no lines; or else the system printer. */
struct path *listing_printer(const struct value *selector);

/* Prints a line. CLR I/O and RESET end the listing here. */
void listing_print(struct path *printer, struct text line);
