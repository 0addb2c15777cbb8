#include "basic/lang/keyword_index.h"

#include "basic/runtime/heap.h"

enum {
    BUCKET_COUNT = 256
};

/* A bucket chains the first row of each of its words, and those chain the word's other rows. */
struct entry {
    const struct keyword *keyword;
    uint16_t next_word, next_row;
    uint16_t word_length;
};

static struct entry *entries;
static uint16_t entry_count;
static uint16_t buckets[BUCKET_COUNT];

struct text pattern_word(const char *pattern)
{
    const uint8_t *word = (const uint8_t *)pattern;
    const uint8_t *end = word;
    while (is_upper(*end) || (end > word && (*end == '$' || is_digit(*end))))
        end++;
    return (struct text){word, (uint16_t)(end - word)};
}

uint16_t pattern_opening(const char *pattern)
{
    uint16_t length = 0;
    for (uint16_t i = 0; is_upper((uint8_t)pattern[i]) || pattern[i] == ' '; i++) {
        if (pattern[i] != ' ')
            length = i + 1;
    }
    return length;
}

/* The link that leads, or would lead, to the word's first row. */
static uint16_t *link_for(struct text word)
{
    const uint8_t hash = word.length ? (uint8_t)(word.bytes[0] * 8 + word.bytes[word.length - 1] +
                                                 word.bytes[word.length / 2] * 3 + word.length)
                                     : 0;
    uint16_t *link = &buckets[hash];
    while (*link != NO_ROW) {
        struct entry *entry = &entries[*link];
        if (entry->word_length == word.length &&
            memcmp(entry->keyword->syntax, word.bytes, word.length) == 0)
            break;
        link = &entry->next_word;
    }
    return link;
}

static void add(const struct keyword *keyword)
{
    const struct text word = pattern_word(keyword->syntax);
    struct entry *entry = &entries[entry_count];
    uint16_t *link = link_for(word);
    *entry = (struct entry){keyword, NO_ROW, NO_ROW, word.length};
    if (*link != NO_ROW) {
        const uint16_t opening = pattern_opening(keyword->syntax);
        entry->next_word = entries[*link].next_word;
        while (*link != NO_ROW && pattern_opening(entries[*link].keyword->syntax) >= opening)
            link = &entries[*link].next_row;
        entry->next_row = *link;
    }
    *link = entry_count++;
}

void keyword_index_init(const struct module *const *modules, size_t count)
{
    size_t rows = 0;
    for (size_t i = 0; i < count; i++)
        rows += modules[i]->keyword_count;
    entries = heap_allocate(rows * sizeof *entries);
    entry_count = 0;
    memset(buckets, 0xff, sizeof buckets);
    for (size_t i = 0; i < count; i++) {
        for (size_t row = 0; row < modules[i]->keyword_count; row++)
            add(&modules[i]->keywords[row]);
    }
}

uint16_t keyword_count(void)
{
    return entry_count;
}

const struct keyword *keyword_at(uint16_t row)
{
    return entries[row].keyword;
}

uint16_t keyword_first(struct text word)
{
    return *link_for(word);
}

uint16_t keyword_next(uint16_t row)
{
    return entries[row].next_row;
}
