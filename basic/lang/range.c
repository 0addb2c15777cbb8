#include "basic/lang/range.h"

#include "basic/lang/program.h"

uint16_t range_number(const struct value *line)
{
    if (!line->line.label)
        return line->line.number;
    for (size_t index = 0; index < program_size(); index++) {
        if (program_line(index)->label == line->line.label->id)
            return program_line(index)->number;
    }
    raise_error(ERR_LINE_NOT_FOUND);
}

struct range range_of(const struct value *lines, enum lone_line lone)
{
    if (!is_given(&lines[0]))
        return (struct range){0, program_size()};
    const uint16_t first = range_number(&lines[0]);
    uint16_t last = lone == LONE_ALONE ? first : LINE_NUMBER_MAX;
    if (is_given(&lines[1]))
        last = range_number(&lines[1]);
    if (last < first)
        raise_error(ERR_RANGE_BACKWARDS);
    return (struct range){program_seek(first), program_seek(last + 1U)};
}

bool range_splits_subprogram(struct range range)
{
    const size_t last = range.end - 1;
    const size_t header = program_context_start(last);
    return header >= range.first && line_defines(program_line(header)) &&
           program_context_end(last) > range.end;
}
