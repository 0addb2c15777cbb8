/* DUMP DEVICE IS: where DUMP ALPHA and DUMP GRAPHICS go unless they name a device. */
#pragma once

#include "basic/io/path.h"
#include "basic/lang/value.h"

/* The device of an optional %real operand, or else the dump device or file. */
struct path *dump_device(const struct value *selector);
bool dump_is_expanded(void);
