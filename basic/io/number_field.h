/* A number in a field of an image, such as 3D.2D or SD.DDE. */
#pragma once

#include "basic/io/image.h"
#include "basic/io/path.h"

/* Writes all of the field, or nothing: error 102, 105, 106 or 107 if the number does not suit it.
 */
void number_field_write(struct path *path, const struct field *field, double value);
