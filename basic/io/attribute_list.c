#include "basic/io/attribute_list.h"

#include "basic/io/operands.h"

enum {
    CONVERSION_TABLE_SIZE = 256
};

static const struct value *next_attribute(const struct value *attribute)
{
    static const uint8_t operand_counts[] = {
        [ATTRIBUTE_FORMAT] = 1, [ATTRIBUTE_SIZE] = 1,   [ATTRIBUTE_CONVERT] = 3,
        [ATTRIBUTE_PARITY] = 1, [ATTRIBUTE_RETURN] = 1, [ATTRIBUTE_WIDTH] = 1,
        [ATTRIBUTE_EOL] = 3,    [ATTRIBUTE_APPEND] = 0, [ATTRIBUTE_EXCHANGE] = 4,
    };
    return attribute + 1 + operand_counts[attribute->integer];
}

const struct value *attribute_find(const struct value *list, enum attribute_tag tag)
{
    for (; is_given(list); list = next_attribute(list))
        if (list->integer == (int)tag)
            return list + 1;
    return NULL;
}

static struct conversion conversion_from(const struct value *operands)
{
    if (!is_given(&operands[0]))
        return (struct conversion){0};
    const struct conversion conversion = {operands[1].target.address, operands[0].integer != 0};
    if (conversion.by_pairs ? conversion.table->length % 2 != 0
                            : conversion.table->length > CONVERSION_TABLE_SIZE)
        raise_error(ERR_STRING_OVERFLOW);
    return conversion;
}

static struct line_end line_end_from(const struct value *operands)
{
    if (!is_given(&operands[0]))
        return LINE_END_DEFAULT;
    const struct text text = operands[0].string;
    if (text.length > EOL_CAPACITY)
        raise_error(ERR_STRING_OVERFLOW);
    struct line_end eol = {
        .length = (uint8_t)text.length,
        .with_end = is_given(&operands[1]),
        .delay_ms = is_given(&operands[2])
                        ? (uint16_t)whole_within(operands[2].real * 1000, 0, INT16_MAX)
                        : 0,
    };
    for (int i = 0; i < text.length; i++)
        eol.bytes[i] = text.bytes[i];
    return eol;
}

static uint16_t width_from(const struct value *operand)
{
    if (!is_given(operand))
        return WIDTH_UNLIMITED;
    return (uint16_t)whole_within(operand->real, 1, INT16_MAX);
}

static void apply(struct attributes *attributes, enum attribute_tag tag,
                  const struct value *operands)
{
    switch (tag) {
    case ATTRIBUTE_FORMAT:
        attributes->formatted = operands[0].integer != 0;
        break;
    case ATTRIBUTE_SIZE:
        attributes->words = operands[0].integer != 0;
        break;
    case ATTRIBUTE_CONVERT:
        attributes->conversions[operands[0].integer] = conversion_from(&operands[1]);
        break;
    case ATTRIBUTE_PARITY:
        attributes->parity = (enum parity)operands[0].integer;
        break;
    case ATTRIBUTE_WIDTH:
        attributes->width = width_from(operands);
        break;
    case ATTRIBUTE_EOL:
        attributes->eol = line_end_from(operands);
        break;
    case ATTRIBUTE_EXCHANGE: /* belongs to the two-byte languages */
        if (operands[0].integer != 0)
            raise_error(ERR_MISSING_OPTION);
        break;
    case ATTRIBUTE_RETURN:
    case ATTRIBUTE_APPEND:
        break; /* these concern the statement, not the path */
    }
}

void attributes_apply(struct attributes *attributes, const struct value *list)
{
    for (; is_given(list); list = next_attribute(list))
        apply(attributes, (enum attribute_tag)list->integer, list + 1);
    if (!attributes->formatted &&
        (attributes->parity != PARITY_OFF || attributes->conversions[INBOUND].table ||
         attributes->conversions[OUTBOUND].table))
        raise_error(ERR_ATTRIBUTE_CONFLICT);
}
