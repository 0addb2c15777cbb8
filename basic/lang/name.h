/* Identifiers. Each spelling exists once, in the form in which it is listed: Total, Total$, @File,
 * FNArea, FNTrim$. A numeric variable, a label and a SUB may share one. */
#pragma once

#include "basic/runtime/text.h"

enum {
    NAME_LETTERS_MAX = 15
};

struct name {
    struct name *next_in_bucket;
    struct context *subprogram; /* the SUB or function so called, once prerun has seen it */
    /* What the name means in the context that is being compiled. */
    struct variable *variable;
    struct code_line *labelled;
    uint16_t id; /* never 0 */
    uint8_t length;
    uint8_t spelling[];
};

void names_init(void);
/* Adds the name if it is new. */
struct name *name_intern(struct text spelling);
/* Null if no line has used it. */
struct name *name_find(struct text spelling);
struct name *name_at(uint16_t id);

static inline struct text name_text(const struct name *name)
{
    return (struct text){name->spelling, name->length};
}

static inline bool name_is_string(const struct name *name)
{
    return name->spelling[name->length - 1] == '$';
}

static inline bool name_is_function(const struct name *name)
{
    return name->length > 2 && name->spelling[0] == 'F' && name->spelling[1] == 'N';
}
