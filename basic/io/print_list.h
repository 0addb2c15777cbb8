/* The item list of PRINT, for every statement that has one.
 *
 *     static void begin_label(struct value *operands) { print_list_begin(&label_path); }
 *     {"LABEL " PRINT_LIST, .action = print_list_end, PRINT_LIST_STEPS(begin_label)},
 *
 * The pattern calls steps 0 to 2. A path whose stream is of the class STREAM_SINK needs nothing but
 * a `write` operation.
 */
#pragma once

#include "basic/io/formatter.h"
#include "basic/io/operands.h"
#include "basic/lang/keyword.h"

/* An item is three operands: a value, TABXY's row, and an enum item_kind. An enum separator
 * follows. */
enum item_kind {
    ITEM_VALUE,
    ITEM_TAB,
    ITEM_TABXY,
};
#define LIST_ITEM      "<TABXY(%integer,%integer)^2|TAB(%integer)^_^1|%item^_^0>"
#define LIST_SEPARATOR "<,^1|;^2>"
#define LIST_ITEMS     LIST_ITEM "{" LIST_SEPARATOR "@2" LIST_ITEM "}"

#define PRINT_LIST              "@0[" USING_IMAGE "@1[;" LIST_ITEMS "@2]|" LIST_ITEMS "[" LIST_SEPARATOR "]@2]"
#define PRINT_LIST_STEPS(begin) STEPS(begin, print_list_use_image, print_list_item)

void print_list_begin(struct path *path);
void print_list_use_image(struct value *operands);
void print_list_item(struct value *operands);
void print_list_end(struct value *operands);

/* One item and its separator, for a statement that keeps its own formatter. */
void format_list_item(struct formatter *formatter, const struct value *operands);
