/* The orders and cases are those that HP's BASIC 5.1 shows. Octal codes are Roman-8. */
#include "basic/library/languages.h"

#include "basic/runtime/text.h"

enum {
    SHARP_S = 0336,
    FIRST_CONTROL = 0200,
    LAST_CONTROL = 0237,
    TIE = '=',      /* in an alphabet: the next letter ranks with the one before */
    NEXT_PAIR = '+' /* the place of the next of the language's pairs */
};

struct alphabet {
    const char *name;
    const char *capitals, *smalls; /* in order */
    const char *ignored;
    const char *pairs;         /* a first letter and a second, which may be of either case */
    const char *doubles;       /* a character, and the two letters that it is read as */
    const char *upper, *lower; /* a letter and its other case, where that is not the usual one */
};

static const struct alphabet alphabets[] = {
    [LANGUAGE_ASCII] = {.name = "ASCII"},
    [LANGUAGE_FRENCH] =
        {
            .name = "FRENCH",
            .capitals =
                "A=\241=\242=\320=\323=\330=\340=\341BC=\264D\343E=\243=\244=\245=\334FGHI=\246"
                "=\247=\345=\346JKLMN\266O=\322=\332=\337=\347=\350=\351PQRS\353TU=\255=\256=\333"
                "=\355VWXY=\356Z\360",
            .smalls =
                "a=\300=\304=\310=\314=\324=\327=\342bc\265d\344e=\301=\305=\311=\315fghi=\321"
                "=\325=\331=\335jklmn\267o=\302=\306=\312=\316=\326=\352pqrs\354tu=\303=\307=\313"
                "=\317vwxy=\357z\361",
            .ignored = "-",
            .doubles = "\336ss",
            .upper =
                "\262Y\265C\300A\301E\302O\303U\304A\305E\306O\307U\310A\311E\312O\313U\314A\315"
                "E\316O\317U\321I\324A\325I\331I\335I\357Y",
            .lower = "\350o",
        },
    [LANGUAGE_GERMAN] =
        {
            .name = "GERMAN",
            .capitals =
                "A\323\320\340\241\242\341BC\264D\343E\334\243\244\245FGHI\345\346\246\247JKLM"
                "N\266O\347\350\337\351\322PQRS\353TU\355\255\256VWXY\356Z\360",
            .smalls =
                "a\327\324\304\310\300\342bc\265d\344e\305\311\301\315fghi\325\331\321\335jklm"
                "n\267o\306\312\302\352\326pqrs\354tu\307\313\303vwxy\357z\361",
            .doubles = "\336ss\330Ae\332Oe\333Ue\314ae\316oe\317ue",
            .upper = "\265C",
            .lower = "\350o",
        },
    [LANGUAGE_SPANISH] =
        {
            .name = "SPANISH",
            .capitals =
                "A=\241=\242=\320=\323=\330=\340=\341BC=\264+D\343E=\243=\244=\245=\334FGHI=\246"
                "=\247=\345=\346JKL+MN\266O=\322=\332=\337=\347=\350=\351PQRS\353TU=\255=\256="
                "\333=\355VWXY=\356Z\360",
            .smalls =
                "a=\300=\304=\310=\314=\324=\327=\342bc=\265+d\344e=\301=\305=\311=\315fghi=\321"
                "=\325=\331=\335jkl+mn\267o=\302=\306=\312=\316=\326=\352pqrs\354tu=\303=\307="
                "\313=\317vwxy=\357z\361",
            .pairs = "CHLLchll",
            .doubles = "\336ss",
            .upper =
                "\262Y\265C\300A\301E\302O\303U\304A\305E\306O\307U\310A\311E\312O\313U\315E\321"
                "I\325I\331I\335I",
            .lower = "\350o",
        },
    [LANGUAGE_SWEDISH] =
        {
            .name = "SWEDISH",
            .capitals =
                "ABCDEFGHIJKLMNOPQRSTUVWXYZ\323\320\340\241\242\330\341\264\343\334\243\244\245"
                "\345\346\246\247\266\347\350\337\332\351\322\353\355\255\256\333\356\360",
            .smalls =
                "abcde=\305fghijklmnopqrstuvwxyz\327\324\304\310\300\314\342\265\344\311\301\315"
                "\325\331\321\335\267\306\312\302\316\352\326\354\307\313\303\317\357\361",
            .doubles = "\336ss",
            .upper = "\265C",
        },
};

/* What follows the tilde in every language, before the codes that are not characters. */
static const char symbols[] =
    "\250\251\252\253\254\257\260\263\270\271\272\273\274\275\276\277\366\367\370\371"
    "\372\373\374\375\376\177\240\261\262\362\363\364\365";

/* The accented letters, in the same order in both cases. */
static const uint8_t accented_capitals[] =
    "\261\264\266\242\244\337\256\340\334\347\355\241\243\350\255\330\245\332\333\246"
    "\320\345\322\323\346\247\341\343\351\353\356\360";
static const uint8_t accented_smalls[] =
    "\262\265\267\300\301\302\303\304\305\306\307\310\311\312\313\314\315\316\317\321"
    "\324\325\326\327\331\335\342\344\352\354\357\361";

const char *language_name(enum language language)
{
    return alphabets[language].name;
}

bool is_small_letter(uint8_t c)
{
    if (c < FIRST_CONTROL)
        return is_lower(c);
    return c == SHARP_S || text_find(TEXT(accented_smalls), (struct text){&c, 1}) >= 0;
}

static void apply_exceptions(uint8_t *other_case, const char *pair)
{
    for (; pair && *pair; pair += 2)
        other_case[(uint8_t)pair[0]] = (uint8_t)pair[1];
}

void language_cases(enum language language, struct letter_cases *cases)
{
    for (unsigned c = 0; c < COLLATION_CHARACTERS; c++) {
        cases->capital[c] = ascii_upper((uint8_t)c);
        cases->small[c] = ascii_lower((uint8_t)c);
    }
    for (unsigned i = 0; accented_smalls[i]; i++) {
        cases->capital[accented_smalls[i]] = accented_capitals[i];
        cases->small[accented_capitals[i]] = accented_smalls[i];
    }
    apply_exceptions(cases->capital, alphabets[language].upper);
    apply_exceptions(cases->small, alphabets[language].lower);
}

struct numbering {
    struct collation *table;
    const char *pairs; /* those still to be placed */
    uint16_t sequence; /* the next to give */
};

static inline uint16_t two_bytes(unsigned high, unsigned low)
{
    return (uint16_t)(high << 8 | low);
}

static void number_range(struct numbering *numbering, unsigned first, unsigned last)
{
    for (unsigned c = first; c <= last; c++)
        numbering->table->entries[c] = two_bytes(numbering->sequence++, 0);
}

static void number_pair(struct numbering *numbering)
{
    struct collation *const table = numbering->table;
    const uint8_t first = (uint8_t)*numbering->pairs++;
    const uint8_t second = (uint8_t)*numbering->pairs++;
    table->entries[first] |= COLLATE_PAIR | table->mode_count;
    table->modes[table->mode_count++] = 2;
    table->modes[table->mode_count++] = two_bytes(ascii_upper(second), numbering->sequence);
    table->modes[table->mode_count++] = two_bytes(ascii_lower(second), numbering->sequence++);
}

static void number_list(struct numbering *numbering, const char *list)
{
    for (; *list; list++) {
        if (*list == TIE)
            numbering->sequence--;
        else if (*list == NEXT_PAIR)
            number_pair(numbering);
        else
            number_range(numbering, (uint8_t)*list, (uint8_t)*list);
    }
}

static uint8_t sequence_of(const struct collation *table, uint8_t c)
{
    return (uint8_t)(table->entries[c] >> 8);
}

void language_collation(enum language language, struct collation *table)
{
    const struct alphabet *const alphabet = &alphabets[language];
    struct numbering numbering = {table, alphabet->pairs, 0};
    memset(table, 0, sizeof *table);
    number_range(&numbering, 0, '@');
    number_list(&numbering, alphabet->capitals);
    number_range(&numbering, '[', '`');
    number_list(&numbering, alphabet->smalls);
    number_range(&numbering, '{', '~');
    number_list(&numbering, symbols);
    number_range(&numbering, FIRST_CONTROL, LAST_CONTROL);
    number_range(&numbering, UINT8_MAX, UINT8_MAX);

    for (const char *c = alphabet->ignored; c && *c; c++)
        table->entries[(uint8_t)*c] = COLLATE_IGNORED;
    for (const uint8_t *c = (const uint8_t *)alphabet->doubles; *c; c += 3) {
        table->entries[c[0]] =
            two_bytes(sequence_of(table, c[1]), COLLATE_DOUBLE | table->mode_count);
        table->modes[table->mode_count++] =
            two_bytes(sequence_of(table, ascii_upper(c[2])), sequence_of(table, c[2]));
    }
}
