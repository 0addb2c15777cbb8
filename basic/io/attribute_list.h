/* The attributes that ASSIGN, PRINTER IS and PRINTALL IS list after their semicolon. */
#pragma once

#include "basic/io/path.h"
#include "basic/lang/value.h"

/* Each attribute is its tag and a fixed number of operands. */
enum attribute_tag {
    ATTRIBUTE_FORMAT = 1,
    ATTRIBUTE_SIZE = 2,
    ATTRIBUTE_CONVERT = 3,
    ATTRIBUTE_PARITY = 4,
    ATTRIBUTE_RETURN = 5,
    ATTRIBUTE_WIDTH = 6,
    ATTRIBUTE_EOL = 7,
    ATTRIBUTE_APPEND = 8,
    ATTRIBUTE_EXCHANGE = 9,
};

#define SHARED_ATTRIBUTES                                                                          \
    "EOL ^7<OFF^_^_^_|%string[ END^1][ DELAY %real]>|APPEND^8|"                                    \
    "EXCHANGE^9< OFF^0^_^_^_|^1[ %string][ SHIFT IN %string OUT %string]>"
#define PRINTER_ATTRIBUTE "<WIDTH ^6<OFF^_|%real>|" SHARED_ATTRIBUTES ">"
#define PATH_ATTRIBUTE                                                                             \
    "<FORMAT ^1<OFF^0|ON^1>|BYTE^2^0|WORD^2^1|"                                                    \
    "CONVERT ^3<IN^0|OUT^1> <OFF^_^_|BY <INDEX^0|PAIRS^1> %string_variable>|"                      \
    "PARITY ^4<OFF^0|EVEN^1|ODD^2|ONE^3|ZERO^4>|RETURN ^5%numeric_target|" SHARED_ATTRIBUTES ">"

/* The operands after a tag, or NULL if the list does not have it. */
const struct value *attribute_find(const struct value *list, enum attribute_tag tag);

/* Changes those attributes that the list names. An error may leave some of them changed. */
void attributes_apply(struct attributes *attributes, const struct value *list);
