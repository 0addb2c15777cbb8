/* REN, COPYLINES and MOVELINES. */
#include "basic/editor/entry.h"
#include "basic/lang/module.h"
#include "basic/lang/program.h"
#include "basic/lang/range.h"
#include "basic/lang/statement.h"
#include "basic/runtime/heap.h"

enum {
    DEFAULT_START = 10,
    DEFAULT_STEP = 10
};

struct numbering {
    struct range range;
    int32_t start, step;
};

/* Line numbers from `low` to `high` move by `distance`, whether or not such lines exist. */
struct shift {
    uint16_t low, high;
    int32_t distance;
};

/* The copies of a block that have not been handed to the program yet. */
struct copies {
    size_t count;
    struct line **lines;
};

static int32_t number_at(size_t index)
{
    return index < program_size() ? program_line(index)->number : LINE_NUMBER_MAX + 1;
}

static int32_t new_number(const struct numbering *numbering, size_t index)
{
    return numbering->start + (int32_t)(index - numbering->range.first) * numbering->step;
}

static void follow_numbering(const struct mention *mention, void *data)
{
    const struct numbering *numbering = data;
    if (mention->kind != MENTION_LINE_NUMBER)
        return;
    const size_t index = program_seek(*mention->number);
    if (index >= numbering->range.first && index < numbering->range.end &&
        number_at(index) == *mention->number)
        *mention->number = (uint16_t)new_number(numbering, index);
}

/* Error 40, with nothing changed, unless the lines stay in order. */
static void apply(struct numbering numbering)
{
    const struct range range = numbering.range;
    if (range.first == range.end)
        return;
    if (numbering.start <= (range.first > 0 ? number_at(range.first - 1) : 0) ||
        new_number(&numbering, range.end - 1) >= number_at(range.end))
        raise_error(ERR_RENUMBER);

    program_changed();
    for (size_t index = 0; index < program_size(); index++)
        line_mentions(program_line(index), follow_numbering, &numbering);
    for (size_t index = range.first; index < range.end; index++)
        program_line(index)->number = (uint16_t)new_number(&numbering, index);
}

static void renumber(struct value *operands)
{
    const struct numbering numbering = {range_of(&operands[2], LONE_TO_END),
                                        integer_or(&operands[0], DEFAULT_START),
                                        integer_or(&operands[1], DEFAULT_STEP)};
    require_no_run();
    if (numbering.start < 1 || numbering.step < 1)
        raise_error(ERR_BAD_VALUE);
    apply(numbering);
}

static void follow_shift(const struct mention *mention, void *data)
{
    const struct shift *shift = data;
    if (mention->kind == MENTION_LINE_NUMBER && *mention->number >= shift->low &&
        *mention->number <= shift->high)
        *mention->number = (uint16_t)(*mention->number + shift->distance);
}

static void check_target(struct range block, int32_t target)
{
    if (target >= number_at(block.first) && target <= number_at(block.end - 1))
        raise_error(ERR_RENUMBER);
    for (size_t index = block.first; index < block.end; index++) {
        if (line_defines(program_line(index)) && program_seek((uint32_t)target) < program_size())
            raise_error(ERR_RENUMBER);
    }
}

static bool fits(struct range block, int32_t target, size_t follower)
{
    return target + number_at(block.end - 1) - number_at(block.first) < number_at(follower);
}

/* Closes up first the block, and then all that follows the target, until the block fits there. */
static void make_room(struct range block, int32_t target)
{
    const int32_t count = (int32_t)(block.end - block.first);
    const size_t follower = program_seek((uint32_t)target);
    if (fits(block, target, follower))
        return;
    if (target + count + (int32_t)(program_size() - follower) > LINE_NUMBER_MAX + 1)
        raise_error(ERR_RENUMBER);
    apply((struct numbering){block, number_at(block.first), 1});
    if (!fits(block, target, follower))
        apply((struct numbering){{follower, program_size()}, target + count, 1});
}

static void free_copies(void *state)
{
    struct copies *copies = state;
    for (size_t i = 0; i < copies->count; i++)
        heap_free(copies->lines[i]);
    heap_free(copies->lines);
}

/* A line arrives as it was listed, even if only a long number had pushed it to the right. */
static void keep_listed_columns(struct line *line)
{
    uint8_t bytes[SOURCE_MAX];
    struct builder text = BUILDER(bytes);
    struct syntax_fault fault;
    line_list(line, &text);
    struct line *listed = line_parse(built_text(&text), &fault);
    if (!listed)
        return;
    line->statement_column = listed->statement_column;
    line->comment_column = listed->comment_column;
    heap_free(listed);
}

static void transfer(struct value *operands, bool moves)
{
    require_no_run();
    const struct range block = range_of(operands, LONE_ALONE);
    const int32_t target = range_number(&operands[2]);
    if (block.first == block.end)
        return;
    check_target(block, target);
    if (moves && range_splits_subprogram(block))
        raise_error(ERR_RENUMBER);
    make_room(block, target);

    struct shift shift = {(uint16_t)number_at(block.first), (uint16_t)number_at(block.end - 1),
                          target - number_at(block.first)};
    struct copies *copies = statement_begin(sizeof *copies, free_copies);
    copies->lines = heap_allocate((block.end - block.first) * sizeof(struct line *));
    for (size_t index = block.first; index < block.end; index++) {
        struct line *copy = line_copy(program_line(index));
        copies->lines[copies->count++] = copy;
        keep_listed_columns(copy);
        copy->number = (uint16_t)(copy->number + shift.distance);
        line_mentions(copy, follow_shift, &shift);
    }
    if (moves) {
        program_delete(block.first, block.end);
        for (size_t index = 0; index < program_size(); index++)
            line_mentions(program_line(index), follow_shift, &shift);
    }
    while (copies->count > 0)
        program_store(copies->lines[--copies->count]);
    statement_end();
}

static void copy_lines(struct value *operands)
{
    transfer(operands, false);
}

static void move_lines(struct value *operands)
{
    transfer(operands, true);
}

static const struct keyword keywords[] = {
    {"REN ^_^_IN %line[,%line]", .action = renumber, .flags = KEYBOARD_ONLY},
    {"REN [%integer[,%integer]][ IN %line[,%line]]", .action = renumber, .flags = KEYBOARD_ONLY},
    {"COPYLINES %line[,%line] TO %line", .action = copy_lines, .flags = KEYBOARD_ONLY},
    {"MOVELINES %line[,%line] TO %line", .action = move_lines, .flags = KEYBOARD_ONLY},
};

const struct module renumber_module = {KEYWORDS(keywords)};
