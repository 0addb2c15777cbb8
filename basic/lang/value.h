/* Values as keywords receive them, and variables as they lie in memory. */
#pragma once

#include "basic/runtime/complex.h"
#include "basic/runtime/error.h"
#include "basic/runtime/text.h"

enum type {
    TYPE_NONE, /* an operand that was left out */
    /* The numeric types, each wider than the one before. */
    TYPE_INTEGER,
    TYPE_REAL,
    TYPE_COMPLEX,
    TYPE_STRING,
    TYPE_PATH,
    TYPE_ARRAY,
    TYPE_TARGET, /* a place to assign to */
    TYPE_LINE,
    TYPE_NAME,
    TYPE_NUMBER, /* only as a function's declared result: any numeric type, known when it returns */
};

enum {
    STRING_MAX = 32767,
    RANK_MAX = 6
};

struct string {
    uint16_t capacity;
    uint16_t length;
    uint8_t bytes[];
};

struct dimension {
    int16_t lower;
    uint16_t size;
};

/* Elements lie in row-major order, each an int16_t, a double, a struct complex or a struct string.
 */
struct array {
    uint8_t *data;
    uint32_t count; /* elements in the present shape */
    uint32_t room;  /* elements as declared, which REDIM may not exceed */
    uint16_t element_size;
    uint8_t type;
    uint8_t rank;
    struct dimension dimensions[RANK_MAX];
    bool is_buffer;
};

/* An @name. It starts null; what it points to is the I/O layer's (see module.h, release_path). */
struct path_variable {
    struct path *path;
};

enum substring {
    SUBSTRING_NONE,
    SUBSTRING_TAIL, /* [first] */
    SUBSTRING_SPAN  /* [first,last] */
};

struct target {
    void *address; /* of an int16_t, a double, a struct complex or a struct string */
    uint8_t type;
    uint8_t substring;
    uint16_t first, last; /* from 1, and already checked */
    bool is_buffer;       /* a string declared BUFFER */
};

struct line_reference {
    const struct code_line *line; /* null unless the line is in the current context */
    const struct name *label;     /* null if a number was given */
    uint16_t number;              /* 0 for a label that the context lacks */
};

struct value {
    enum type type;
    union {
        int16_t integer;
        double real;
        struct complex complex;
        struct text string; /* borrowed, and good until the statement ends */
        struct path_variable *path;
        struct array *array;
        struct target target;
        struct line_reference line;
        const struct name *name;
    };
};

static inline bool is_given(const struct value *value)
{
    return value->type != TYPE_NONE;
}

static inline bool is_numeric(enum type type)
{
    return type >= TYPE_INTEGER && type <= TYPE_COMPLEX;
}

/* For optional %integer and %real operands. */
static inline int16_t integer_or(const struct value *value, int16_t otherwise)
{
    if (is_given(value))
        return value->integer;
    return otherwise;
}

static inline double real_or(const struct value *value, double otherwise)
{
    return is_given(value) ? value->real : otherwise;
}

static inline void set_integer(struct value *value, int16_t integer)
{
    value->type = TYPE_INTEGER;
    value->integer = integer;
}

static inline void set_truth(struct value *value, bool truth)
{
    set_integer(value, truth);
}

static inline void set_real(struct value *value, double real)
{
    value->type = TYPE_REAL;
    value->real = real;
}

static inline void set_complex(struct value *value, struct complex complex)
{
    value->type = TYPE_COMPLEX;
    value->complex = complex;
}

/* Borrows the text, which must last until the statement ends. */
static inline void set_string(struct value *value, struct text text)
{
    value->type = TYPE_STRING;
    value->string = text;
}

/* Makes the value a string that lasts until the statement ends, and returns its bytes to be filled
 * in. Its length may be lowered afterwards. Error 18 beyond STRING_MAX. */
uint8_t *set_new_string(struct value *value, uint32_t length);
void set_copied_string(struct value *value, struct text text);

/* Error 20 outside -32768..32767. */
static inline int16_t checked_integer(int32_t number)
{
    if (number != (int16_t)number)
        raise_error(ERR_INTEGER_OVERFLOW);
    return (int16_t)number;
}

/* Any number as an operand that must be real: COMPLEX is error 620, a string 11. */
int16_t value_integer(const struct value *value);
double value_real(const struct value *value);
struct complex value_complex(const struct value *value);
/* Converts a number to a numeric type as assignment does, which drops an imaginary part. */
void value_convert(struct value *value, enum type type);

static inline struct text string_text(const struct string *string)
{
    return (struct text){string->bytes, string->length};
}

/* The bytes that a string variable takes. */
static inline uint16_t string_size(uint16_t capacity)
{
    return (uint16_t)(sizeof(struct string) + ((capacity + 1U) & ~1U));
}

/* Error 18, with nothing changed, if the text does not fit. The two may overlap. */
void string_assign(struct string *string, struct text text);

/* Negative, zero or positive, in the collating order in force. */
int string_compare(struct text left, struct text right);
/* Null restores the order of the character codes. */
void string_set_collation(int (*compare)(struct text left, struct text right));

/* Assignment with its conversions and its rules for substrings. Error 10 or 11 on a mismatch. */
void target_assign(const struct target *target, const struct value *value);
void target_assign_real(const struct target *target, double real);
void target_assign_text(const struct target *target, struct text text);
void target_fetch(const struct target *target, struct value *value);
/* The most characters that a string target takes. */
uint16_t target_capacity(const struct target *target);

/* The element at an index from 0, in storage order. */
struct target array_element(const struct array *array, uint32_t index);

/* The same for an operand that is either a target or a whole array. */
uint32_t target_count(const struct value *operand);
struct target target_at(const struct value *operand, uint32_t index);
