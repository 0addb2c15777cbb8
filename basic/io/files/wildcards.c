#include "basic/io/files/wildcards.h"

#include "basic/lang/module.h"

enum style {
    STYLE_OFF,
    STYLE_UX,
    STYLE_DOS
};
enum {
    NO_ESCAPE = -1
};

static enum style style;
static int escape;

bool wildcards_are_on(void)
{
    return style != STYLE_OFF;
}

static bool is_escape(struct text text, uint16_t at)
{
    return text.bytes[at] == escape && at + 1 < text.length;
}

bool wildcards_present(struct text name)
{
    for (uint16_t i = 0; style != STYLE_OFF && i < name.length; i++) {
        const uint8_t c = name.bytes[i];

        if (is_escape(name, i))
            i++;
        else if (c == '*' || c == '?' || (c == '[' && style == STYLE_UX))
            return true;
    }
    return false;
}

void wildcards_unescape(struct builder *name)
{
    const struct text escaped = built_text(name);

    name->length = 0;
    for (uint16_t i = 0; i < escaped.length; i++) {
        if (is_escape(escaped, i))
            i++;
        build_byte(name, escaped.bytes[i]);
    }
}

/* Moves *at from just after a `[` to just after its `]`. */
static bool matches_set(struct text pattern, uint16_t *at, uint8_t c)
{
    const bool is_negated = *at < pattern.length && pattern.bytes[*at] == '!';
    bool found = false;

    for (*at += is_negated; *at < pattern.length && pattern.bytes[*at] != ']'; ++*at) {
        const uint8_t low = pattern.bytes[*at];

        if (*at + 2 < pattern.length && pattern.bytes[*at + 1] == '-' &&
            pattern.bytes[*at + 2] != ']')
            *at += 2;
        found |= c >= low && c <= pattern.bytes[*at];
    }
    if (*at == pattern.length)
        raise_error(ERR_BAD_FILE_NAME);
    ++*at;
    return found != is_negated;
}

/* Matches one character against the element at *at, and moves past that. */
static bool matches_one(struct text pattern, uint16_t *at, uint8_t c)
{
    if (is_escape(pattern, *at)) {
        *at += 2;
        return pattern.bytes[*at - 1] == c;
    }

    const uint8_t element = pattern.bytes[(*at)++];
    if (element == '[' && style == STYLE_UX)
        return matches_set(pattern, at, c);
    return element == '?' || element == c;
}

static bool matches_nothing(struct text rest)
{
    for (uint16_t i = 0; i < rest.length; i++) {
        const uint8_t c = rest.bytes[i];

        if (c != '*' && !(style == STYLE_DOS && (c == '?' || c == '.')))
            return false;
    }
    return true;
}

/* Only the latest star is ever gone back to, so the time stays bounded. */
bool wildcards_match(struct text pattern, struct text name)
{
    uint16_t at = 0;
    uint16_t after_star = 0;
    uint16_t star_end = 0;

    for (uint16_t i = 0; i < name.length;) {
        if (at < pattern.length && pattern.bytes[at] == '*') {
            after_star = ++at;
            star_end = i;
        } else if (at < pattern.length && matches_one(pattern, &at, name.bytes[i])) {
            i++;
        } else if (after_star) {
            at = after_star;
            i = ++star_end;
        } else {
            return false;
        }
    }
    return matches_nothing(text_slice(pattern, at, pattern.length));
}

static void choose(struct value *operands)
{
    const struct text given = is_given(&operands[1]) ? operands[1].string : TEXT("");

    if (given.length && !text_is(given, "\\") && !text_is(given, "'"))
        raise_error(ERR_BAD_ESCAPE);
    style = (enum style)operands[0].integer;
    escape = given.length ? given.bytes[0] : NO_ESCAPE;
}

static void reset(enum reset reason)
{
    if (reason == RESET_POWER_ON || reason == RESET_SCRATCH_A) {
        style = STYLE_OFF;
        escape = NO_ESCAPE;
    }
}

static bool describe(struct text topic, struct builder *answer)
{
    static const char *const names[] = {"OFF:", "UX:", "DOS:"};

    if (!text_is(topic, "WILDCARDS"))
        return false;
    build_string(answer, names[style]);
    if (escape != NO_ESCAPE)
        build_byte(answer, (uint8_t)escape);
    return true;
}

static const struct keyword keywords[] = {
    {"WILDCARDS <OFF^0|UX^1[;ESCAPE %string]|DOS^2>", .action = choose},
};

const struct module wildcards_module = {KEYWORDS(keywords), .reset = reset, .describe = describe};
