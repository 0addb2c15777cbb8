/* LEXICAL ORDER IS, and the letter cases that follow from it. */
#include "basic/lang/module.h"
#include "basic/library/languages.h"

static const char *order_name;
static struct letter_cases cases;

static void set_language(enum language language)
{
    if (language == LANGUAGE_ASCII) {
        string_set_collation(NULL);
    } else {
        struct collation table;
        language_collation(language, &table);
        collation_use(&table, sizeof table / sizeof(uint16_t));
    }
    language_cases(language, &cases);
    order_name = language_name(language);
}

static void order_is_language(struct value *operands)
{
    set_language((enum language)operands->integer);
}

static void order_is_table(struct value *operands)
{
    const struct array *const table = operands->array;
    if (table->type != TYPE_INTEGER || table->rank != 1)
        raise_error(ERR_NOT_INTEGER_VECTOR);
    collation_use(table->data, table->count);
    language_cases(LANGUAGE_ASCII, &cases);
    order_name = "USER DEFINED";
}

static inline void translate(struct value *string, const uint8_t *table)
{
    const struct text text = string->string;
    uint8_t *to = set_new_string(string, text.length);
    for (const uint8_t *from = text.bytes, *end = from + text.length; from != end; from++)
        *to++ = table[*from];
}

static void upc(struct value *operands)
{
    translate(operands, cases.capital);
}

static void lwc(struct value *operands)
{
    translate(operands, cases.small);
}

static bool describe(struct text topic, struct builder *answer)
{
    if (!text_is(topic, "LEXICAL ORDER IS"))
        return false;
    build_string(answer, order_name);
    return true;
}

static void reset(enum reset reason)
{
    if (reason == RESET_POWER_ON || reason == RESET_SCRATCH_A)
        set_language(LANGUAGE_ASCII);
}

/* STANDARD follows the keyboard, which is always an English one. */
static const struct keyword keywords[] = {
    {"LEXICAL ORDER IS <ASCII^0|STANDARD^0|FRENCH^1|GERMAN^2|SPANISH^3|SWEDISH^4>",
     .action = order_is_language},
    {"LEXICAL ORDER IS %numeric_array", .action = order_is_table},
    {"UPC$(%string)", .action = upc, .result = TYPE_STRING},
    {"LWC$(%string)", .action = lwc, .result = TYPE_STRING},
};

const struct module lexical_module = {KEYWORDS(keywords), .reset = reset, .describe = describe};
