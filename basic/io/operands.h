/* The operands that I/O statements have in common. */
#pragma once

#include "basic/io/device.h"
#include "basic/io/path.h"
#include "basic/lang/value.h"

#define PATH_OR_SELECTOR "<%path|%real>"
#define USING_IMAGE      "USING <%line|%string>"

/* The path of an @name: error 177 if it has none, or the deferred error of a TRANSFER. */
struct path *path_operand(const struct value *operand);
/* The same where a buffer is error 170. */
struct path *transfer_path_operand(const struct value *operand);

/* PATH_OR_SELECTOR as a device, which is made in `scratch` for a selector. Error 170 for a file or
 * a buffer. */
struct device *device_operand(const struct value *operand, struct device *scratch);
/* The same as the select code of a card: an address is error 150, the CRT or keyboard 170. */
int card_operand(const struct value *operand);

/* The operand of USING_IMAGE. */
struct text image_operand(const struct value *operand);

/* Rounds; error 19 outside the range, which must not touch the ends of int32_t. */
int32_t whole_within(double number, int32_t low, int32_t high);
