#include "basic/lang/value.h"

#include "basic/lang/scratch.h"
#include "basic/runtime/real.h"

static int (*collation)(struct text left, struct text right);

uint8_t *set_new_string(struct value *value, uint32_t length)
{
    if (length > STRING_MAX)
        raise_error(ERR_STRING_OVERFLOW);
    uint8_t *bytes = scratch_allocate((uint16_t)length);
    set_string(value, (struct text){bytes, (uint16_t)length});
    return bytes;
}

void set_copied_string(struct value *value, struct text text)
{
    copy_bytes(set_new_string(value, text.length), text);
}

int16_t value_integer(const struct value *value)
{
    if (value->type == TYPE_INTEGER)
        return value->integer;
    return real_to_integer(value_real(value));
}

double value_real(const struct value *value)
{
    if (value->type == TYPE_REAL)
        return value->real;
    if (value->type != TYPE_INTEGER)
        raise_error(value->type == TYPE_COMPLEX ? ERR_COMPLEX_OPERAND : ERR_NUMBER_NEEDED);
    return real_from_integer(value->integer);
}

struct complex value_complex(const struct value *value)
{
    return value->type == TYPE_COMPLEX ? value->complex : (struct complex){value_real(value), 0};
}

void value_convert(struct value *value, enum type type)
{
    if (value->type == type)
        return;
    if (type == TYPE_COMPLEX) {
        set_complex(value, value_complex(value));
        return;
    }
    const double real = value->type == TYPE_COMPLEX ? value->complex.re : value_real(value);
    if (type == TYPE_REAL)
        set_real(value, real);
    else
        set_integer(value, real_to_integer(real));
}

void string_assign(struct string *string, struct text text)
{
    if (text.length > string->capacity)
        raise_error(ERR_STRING_OVERFLOW);
    string->length = text.length;
    copy_bytes(string->bytes, text);
}

int string_compare(struct text left, struct text right)
{
    if (collation)
        return collation(left, right);
    const uint16_t shared = left.length < right.length ? left.length : right.length;
    const int order = shared ? memcmp(left.bytes, right.bytes, shared) : 0;
    return order ? order : left.length - right.length;
}

void string_set_collation(int (*compare)(struct text left, struct text right))
{
    collation = compare;
}

uint16_t target_capacity(const struct target *target)
{
    const struct string *string = target->address;
    if (target->substring == SUBSTRING_NONE)
        return string->capacity;
    const uint16_t last = target->substring == SUBSTRING_SPAN ? target->last : string->capacity;
    return (uint16_t)(last + 1 - target->first);
}

void target_assign_text(const struct target *target, struct text text)
{
    if (target->type != TYPE_STRING)
        raise_error(ERR_NUMBER_NEEDED);
    struct string *string = target->address;
    if (target->substring == SUBSTRING_NONE) {
        string_assign(string, text);
        return;
    }

    const uint16_t before = target->first - 1;
    const uint16_t room = target_capacity(target);
    if (before > string->length || (target->substring == SUBSTRING_TAIL && text.length > room))
        raise_error(ERR_STRING_OVERFLOW);
    const uint16_t copied = text.length < room ? text.length : room;
    if (copied)
        memmove(string->bytes + before, text.bytes, copied);
    if (target->substring == SUBSTRING_TAIL) {
        string->length = before + copied;
        return;
    }
    if (copied < room)
        memset(string->bytes + before + copied, ' ', room - copied);
    if (target->last > string->length)
        string->length = target->last;
}

void target_assign(const struct target *target, const struct value *value)
{
    if (value->type == TYPE_STRING) {
        target_assign_text(target, value->string);
        return;
    }
    if (target->type == TYPE_STRING)
        raise_error(ERR_STRING_NEEDED);
    struct value number = *value;
    value_convert(&number, target->type);
    if (target->type == TYPE_INTEGER)
        *(int16_t *)target->address = number.integer;
    else if (target->type == TYPE_REAL)
        *(double *)target->address = number.real;
    else
        *(struct complex *)target->address = number.complex;
}

void target_assign_real(const struct target *target, double real)
{
    target_assign(target, &(struct value){.type = TYPE_REAL, .real = real});
}

static struct text target_text(const struct target *target)
{
    const struct text whole = string_text(target->address);
    if (target->substring == SUBSTRING_NONE)
        return whole;
    return text_slice(whole, target->first - 1, target_capacity(target));
}

void target_fetch(const struct target *target, struct value *value)
{
    if (target->type == TYPE_STRING)
        set_string(value, target_text(target));
    else if (target->type == TYPE_INTEGER)
        set_integer(value, *(const int16_t *)target->address);
    else if (target->type == TYPE_REAL)
        set_real(value, *(const double *)target->address);
    else
        set_complex(value, *(const struct complex *)target->address);
}

struct target array_element(const struct array *array, uint32_t index)
{
    return (struct target){.address = array->data + index * array->element_size,
                           .type = array->type};
}

uint32_t target_count(const struct value *operand)
{
    return operand->type == TYPE_ARRAY ? operand->array->count : 1;
}

struct target target_at(const struct value *operand, uint32_t index)
{
    return operand->type == TYPE_ARRAY ? array_element(operand->array, index) : operand->target;
}
