/* Filling a polygon on the screen with the paint of raster.h.
 *
 * It covers the pixels that lines along the edges would, and all that is inside by the even-odd
 * rule. As in HP's BASIC, only the bottom of the clip box shortens the edges; its other sides just
 * hide pixels.
 */
#pragma once

#include "basic/graphics/geometry.h"

/* Error 2 if there is no memory for the edges. */
void fill_polygon(const struct box *clip, const struct point *points, size_t count);
