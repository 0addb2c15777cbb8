/* All the modules' rows under one numbering, and by their first word. */
#pragma once

#include "basic/lang/module.h"
#include "basic/lang/name.h"

enum {
    NO_ROW = UINT16_MAX
};

void keyword_index_init(const struct module *const *modules, size_t count);
uint16_t keyword_count(void);
const struct keyword *keyword_at(uint16_t row);

/* The rows that start with a word in capitals, in the order in which to try them. An empty word
 * gives the rows that start with none. */
uint16_t keyword_first(struct text word);
uint16_t keyword_next(uint16_t row);

static inline bool keyword_is_function(const struct keyword *keyword)
{
    return keyword->result != TYPE_NONE || keyword->variants;
}

/* The word that a pattern starts with; it may be empty. */
struct text pattern_word(const char *pattern);
/* The length of all the words that a pattern starts with, without a blank after them. */
uint16_t pattern_opening(const char *pattern);
