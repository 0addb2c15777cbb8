/* The string functions that do not depend on the collating order, and SYSTEM$. */
#include "basic/lang/module.h"
#include "basic/pace/pace.h"
#include "basic/runtime/heap.h"
#include "basic/runtime/words.h"

enum {
    ANSWER_MAX = 256
};

static void len(struct value *x)
{
    set_integer(x, (int16_t)x->string.length);
}

static void maxlen(struct value *x)
{
    if (x->type == TYPE_ARRAY)
        set_integer(x, (int16_t)((const struct string *)x->array->data)->capacity);
    else
        set_integer(x, (int16_t)target_capacity(&x->target));
}

static void maxlen_of_value(struct value *x)
{
    (void)x;
    raise_error(ERR_FUNCTION_ARGUMENT);
}

static void pos(struct value *x)
{
    const int16_t position = (int16_t)(text_find(x[0].string, x[1].string) + 1);
    pace_charge(COST_SEARCHED_CHARACTER, position ? (uint16_t)position : x[0].string.length);
    set_integer(x, position);
}

static void num(struct value *x)
{
    if (x->string.length == 0)
        raise_error(ERR_NUM_OR_RPT);
    set_integer(x, x->string.bytes[0]);
}

static void chr(struct value *x)
{
    const uint8_t code = (uint8_t)x->integer;
    *set_new_string(x, 1) = code;
}

static void rev(struct value *x)
{
    const struct text text = x->string;
    uint8_t *reversed = set_new_string(x, text.length) + text.length;
    for (uint16_t i = 0; i < text.length; i++)
        *--reversed = text.bytes[i];
}

static void rpt(struct value *x)
{
    const struct text text = x[0].string;
    const uint32_t length = multiply_words(text.length, (uint16_t)x[1].integer);
    if (x[1].integer < 0 || length > STRING_MAX)
        raise_error(ERR_NUM_OR_RPT);
    uint8_t *bytes = set_new_string(x, length);
    pace_charge(COST_REPEAT_CHARACTER, length);
    if (length)
        memcpy(bytes, text.bytes, text.length);
    for (uint32_t done = text.length; done < length; done *= 2)
        memcpy(bytes + done, bytes, done < length - done ? done : length - done);
}

static void trim(struct value *x)
{
    x->string = text_trim(x->string);
}

static void system_text(struct value *x)
{
    const struct text topic = text_trim(x->string);
    struct builder answer = {.bytes = set_new_string(x, ANSWER_MAX), .capacity = ANSWER_MAX};
    if (!modules_describe(topic, &answer))
        raise_error(ERR_FUNCTION_ARGUMENT);
    x->string.length = answer.length;
}

static bool describe(struct text topic, struct builder *answer)
{
    if (!text_is(topic, "AVAILABLE MEMORY"))
        return false;
    build_integer(answer, (int32_t)heap_available());
    return true;
}

static const struct keyword keywords[] = {
    {"LEN(%string)", .action = len, .result = TYPE_INTEGER},
    {"MAXLEN(<%string_array|%string_variable>)", .action = maxlen, .result = TYPE_INTEGER},
    {"MAXLEN(%string)", .action = maxlen_of_value, .result = TYPE_INTEGER},
    {"POS(%string,%string)", .action = pos, .result = TYPE_INTEGER},
    {"NUM(%string)", .action = num, .result = TYPE_INTEGER},
    {"CHR$(%integer)", .action = chr, .result = TYPE_STRING},
    {"REV$(%string)", .action = rev, .result = TYPE_STRING},
    {"RPT$(%string,%integer)", .action = rpt, .result = TYPE_STRING},
    {"TRIM$(%string)", .action = trim, .result = TYPE_STRING},
    {"SYSTEM$(%string)", .action = system_text, .result = TYPE_STRING},
};

const struct module strings_module = {KEYWORDS(keywords), .describe = describe};
