/* The page as PRINT sees it: lines folded at the path's width, ten-column fields and tabs.
 *
 * Each function acts on the path and on its echo. Every byte counts as a column, control codes and
 * escape sequences too, as in HP's BASIC.
 */
#pragma once

#include "basic/io/path.h"

/* Text is cut at the width. */
void layout_text(struct path *path, const void *text, size_t length);
/* A number moves whole to the next line. A blank follows it, unless it just fills its line. */
void layout_number(struct path *path, const void *text, size_t length);
/* A comma. An empty item takes a whole field, where any other may fill its own exactly. */
void layout_next_field(struct path *path, bool after_empty_item);
void layout_tab(struct path *path, int32_t column);
void layout_end_line(struct path *path);

/* Bytes that are never folded: PRINT USING. */
void layout_verbatim(struct path *path, const void *bytes, size_t count);
void layout_repeated(struct path *path, uint8_t byte, size_t count);
