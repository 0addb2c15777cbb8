#include "basic/hp94/activation.h"

#include "basic/runtime/heap.h"
#include "basic/runtime/words.h"
#include "disks/endian.h"

enum {
    SCRATCH_AREAS = 32 /* a call takes one, and another if it has variables */
};

struct activation *hp94_active;

/* Values */

struct bcd number_of(const struct term *term)
{
    if (term->kind == TERM_CONSTANT)
        return term->constant;
    if (term->kind == TERM_VARIABLE)
        return place_number(place_of(term));
    fault_check_stack();
    if (term->word->number)
        return term->word->number(term);

    const struct bcd first = number_of(term->operands[0]);
    return term->word->unary ? term->word->unary(first)
                             : term->word->binary(first, number_of(term->operands[1]));
}

int16_t integer_of(const struct term *term)
{
    return bcd_to_integer(number_of(term));
}

int16_t integer_within(const struct term *term, int16_t low, int16_t high, int16_t preset,
                       enum fault fault)
{
    if (!term)
        return preset;

    const int16_t value = integer_of(term);
    fault_unless(value >= low && value <= high, fault);
    return value;
}

void string_append(const struct term *term, struct builder *out)
{
    fault_check_stack();
    if (term->kind == TERM_WORD)
        term->word->string(term, out);
    else
        build_text(out, term->kind == TERM_CONSTANT ? term->text : place_text(place_of(term)));
}

static uint16_t length_before_null(const uint8_t *bytes, uint16_t size)
{
    uint16_t length = 0;
    while (length < size && bytes[length] != 0)
        length++;
    return length;
}

void string_of(const struct term *term, struct string *string)
{
    struct builder out = BUILDER(string->bytes);
    string_append(term, &out);
    string->length = length_before_null(string->bytes, out.length);
}

void datum_of(const struct term *term, struct datum *datum)
{
    if (term->is_string)
        string_of(term, &datum->string);
    else
        datum->number = number_of(term);
}

/* Places */

struct place place_of(const struct term *variable)
{
    const struct place *whole = &hp94_active->slots[variable->variable->index].place;
    const struct shape *shape = &whole->shape;
    uint16_t index = 0;

    fault_unless(variable->kind == TERM_ARRAY ? shape->rank > 0 : shape->rank == variable->count,
                 FAULT_SUBSCRIPT);
    if (variable->count == 0)
        return *whole;
    for (uint16_t i = 0; i < variable->count; i++) {
        const int subscript = integer_of(variable->operands[i]) - shape->base;
        fault_unless(subscript >= 0 && subscript < shape->extents[i], FAULT_SUBSCRIPT);
        index = (uint16_t)(multiply_words(index, shape->extents[i]) + (uint32_t)subscript);
    }
    return (struct place){whole->bytes + multiply_words(index, shape->size),
                          simple_shape(shape->kind, shape->size)};
}

struct bcd place_number(struct place place)
{
    if (place.shape.kind == ELEMENT_INTEGER)
        return bcd_from_long((int16_t)get_le16(place.bytes));
    return bcd_unpack(place.bytes);
}

struct text place_text(struct place place)
{
    return (struct text){place.bytes, length_before_null(place.bytes, place.shape.size)};
}

void place_set_number(struct place place, struct bcd number)
{
    if (place.shape.kind == ELEMENT_INTEGER) {
        const uint16_t bits = (uint16_t)bcd_to_integer(number);
        place.bytes[0] = (uint8_t)bits;
        place.bytes[1] = (uint8_t)(bits >> 8);
    } else {
        bcd_pack(place.bytes, number);
    }
}

void place_set_text(struct place place, struct text text)
{
    text = text_slice(text, 0, place.shape.size);
    copy_bytes(place.bytes, text);
    memset(place.bytes + text.length, 0, (size_t)(place.shape.size - text.length));
}

void place_store(struct place place, const struct datum *datum)
{
    if (place.shape.kind == ELEMENT_STRING)
        place_set_text(place, string_text(&datum->string));
    else
        place_set_number(place, datum->number);
}

bool place_set_from_text(struct place place, struct text text)
{
    struct bcd number;
    if (place.shape.kind == ELEMENT_STRING)
        place_set_text(place, text);
    else if (bcd_scan_whole(text, &number))
        place_set_number(place, number);
    else
        return false;
    return true;
}

/* Calls */

static void allocate(struct slot *slot, struct shape shape)
{
    slot->place = (struct place){heap_allocate_zeroed(shape.total + 1U), shape};
    slot->owns_bytes = true;
}

static void bind(struct slot *slots, const struct term *formal, const struct term *argument)
{
    struct slot *slot = &slots[formal->variable->index];
    struct datum datum;

    fault_unless(formal->is_string == argument->is_string &&
                     (formal->kind == TERM_ARRAY) == (argument->kind == TERM_ARRAY),
                 FAULT_TYPE);
    if (argument->kind == TERM_ARRAY ||
        (argument->kind == TERM_VARIABLE && !argument->is_by_value)) {
        slot->place = place_of(argument);
        return;
    }
    datum_of(argument, &datum);
    allocate(slot, argument->is_string ? simple_shape(ELEMENT_STRING, datum.string.length)
                                       : simple_shape(ELEMENT_REAL, BCD_PACKED_SIZE));
    place_store(slot->place, &datum);
}

static void free_activation(struct activation *activation)
{
    if (activation->owner == activation && activation->slots) {
        for (uint16_t i = 0; i < activation->listing->variable_count; i++)
            if (activation->slots[i].owns_bytes)
                heap_free(activation->slots[i].place.bytes);
        heap_free(activation->slots);
    }
    heap_free(activation);
}

static struct activation *new_activation(const struct listing *listing)
{
    struct activation *activation = heap_allocate_zeroed(sizeof *activation);
    activation->caller = hp94_active;
    activation->owner = activation;
    activation->listing = listing;
    activation->data = listing->data;
    return activation;
}

struct entry {
    struct activation *activation;
    const struct term *call;
};

static void make_variables(void *data)
{
    const struct entry *entry = data;
    const struct listing *listing = entry->activation->listing;
    const uint16_t formals = listing->parameters ? listing->parameters->count : 0;
    struct slot *slots = heap_allocate_zeroed(listing->variable_count * sizeof *slots + 1);

    entry->activation->slots = slots;
    fault_unless(formals == (entry->call ? entry->call->count - 1 : 0), FAULT_COUNT);
    for (uint16_t i = 0; entry->call && i < formals; i++)
        bind(slots, listing->parameters->operands[i], entry->call->operands[i + 1]);
    for (const struct identifier *variable = listing->variables; variable;
         variable = variable->next)
        if (!variable->is_parameter)
            allocate(&slots[variable->index], variable->shape);
}

void activation_enter(const struct listing *listing, const struct term *call)
{
    const int depth = call ? hp94_active->depth + (listing->variables ? 2 : 1) : 0;
    fault_unless(depth <= SCRATCH_AREAS, FAULT_MEMORY);

    struct entry entry = {new_activation(listing), call};
    const enum fault fault = fault_catch(make_variables, &entry);
    if (fault != FAULT_NONE) {
        free_activation(entry.activation);
        fault_raise(fault);
    }
    entry.activation->depth = (uint16_t)depth;
    hp94_active = entry.activation;
}

void activation_enter_routine(struct activation *owner)
{
    hp94_active = new_activation(owner->listing);
    hp94_active->owner = owner;
    hp94_active->slots = owner->slots;
}

void activation_leave(void)
{
    struct activation *left = hp94_active;
    hp94_active = left->caller;
    free_activation(left);
}
