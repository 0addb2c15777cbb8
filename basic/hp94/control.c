/* Assignment, branches, loops, calls and READ. */
#include "basic/hp94/flow.h"
#include "basic/hp94/parse.h"
#include "basic/runtime/heap.h"

enum {
    RETURNS_MAX = 1000
};

enum branch {
    BRANCH_GOTO,
    BRANCH_GOSUB
};

static const struct term **returns;

static void check_assignment(struct term *statement)
{
    fault_unless(statement->operands[0]->is_string == statement->operands[1]->is_string,
                 FAULT_TYPE);
}

static void assign(const struct term *statement)
{
    struct datum datum;
    datum_of(statement->operands[1], &datum);
    place_store(place_of(statement->operands[0]), &datum);
}

static void branch_to(const struct term *statement, const struct term *line)
{
    fault_unless(line->target, FAULT_NO_LINE);
    if (statement->word->variant == BRANCH_GOSUB) {
        if (!returns)
            returns = heap_allocate(RETURNS_MAX * sizeof(const struct term *));
        fault_unless(hp94_flow.return_count < RETURNS_MAX, FAULT_MEMORY);
        returns[hp94_flow.return_count++] = statement->next;
    }
    hp94_flow.next = line->target;
}

static void branch(const struct term *statement)
{
    branch_to(statement, statement->operands[0]);
}

static void choose_branch(const struct term *statement)
{
    const int16_t choice = integer_of(statement->operands[0]);
    if (choice >= 1 && choice < statement->count)
        branch_to(statement, statement->operands[choice]);
}

static void return_from_subroutine(const struct term *statement)
{
    (void)statement;
    fault_unless(hp94_flow.return_count > hp94_active->first_return, FAULT_RETURN);
    hp94_flow.next = returns[--hp94_flow.return_count];
}

/* Only a branch may follow without THEN. */
static void check_condition(struct term *statement)
{
    const struct text start = hp94_cursor.rest;

    (void)statement;
    if (scan_keyword(TEXT("THEN"))) {
        fault_unless(scan_peek() != 0, FAULT_SYNTAX);
        return;
    }
    fault_unless(scan_keyword(TEXT("GOTO")) || scan_keyword(TEXT("GOSUB")), FAULT_SYNTAX);
    hp94_cursor.rest = start;
}

static void condition(const struct term *statement)
{
    if (bcd_is_zero(number_of(statement->operands[0])))
        hp94_flow.next = statement->next_line;
    else if (statement->count > 1)
        branch_to(statement, statement->operands[1]);
}

static void check_counter(struct term *statement)
{
    fault_unless(statement->operands[0]->count == 0, FAULT_SYNTAX);
}

static struct slot *counter_of(const struct term *statement)
{
    return &hp94_active->slots[statement->operands[0]->variable->index];
}

static struct bcd control_value(const struct slot *counter, const struct term *term)
{
    const struct bcd value = term ? number_of(term) : bcd_from_long(1);
    return counter->place.shape.kind == ELEMENT_INTEGER ? bcd_from_long(bcd_to_integer(value))
                                                        : value;
}

static void start_loop(const struct term *statement)
{
    struct slot *counter = counter_of(statement);

    place_set_number(place_of(statement->operands[0]), number_of(statement->operands[1]));
    counter->limit = control_value(counter, statement->operands[2]);
    counter->step = control_value(counter, statement->operands[3]);
    counter->loop = statement;
}

static void repeat_loop(const struct term *statement)
{
    const struct slot *counter = counter_of(statement);
    fault_unless(counter->loop, FAULT_NO_FOR);

    const struct bcd value = bcd_add(place_number(counter->place), counter->step);
    const int order = bcd_compare(value, counter->limit);
    place_set_number(counter->place, value);
    if (counter->step.negative ? order >= 0 : order <= 0)
        hp94_flow.next = counter->loop->next;
}

static void call(const struct term *statement)
{
    const struct listing *callee = statement->operands[0]->callee;

    fault_unless(!is_in_routine(), FAULT_MISPLACED);
    fault_unless(callee && callee->lines, FAULT_NO_PROGRAM);
    activation_enter(callee, statement);
    flow_enter(callee->lines->first);
}

static void end(const struct term *statement)
{
    (void)statement;
    if (hp94_active->caller && !is_in_routine())
        flow_leave();
    else
        hp94_flow.has_ended = true;
}

static void read(const struct term *statement)
{
    for (uint16_t i = 0; i < statement->count; i++) {
        const struct term *item = hp94_active->data;
        const struct term *variable = statement->operands[i];

        fault_unless(item, FAULT_ABORTED);
        fault_unless((variable->is_string || !item->is_string) &&
                         place_set_from_text(place_of(variable), item->text),
                     FAULT_DATA);
        hp94_active->data = item->next;
    }
}

static void restore(const struct term *statement)
{
    (void)statement;
    hp94_active->data = hp94_active->listing->data;
}

const struct word hp94_control_words[] = {
    {"LET", "v=x", .run = assign, .compile = check_assignment},
    {"GOTO", "l", .run = branch},
    {"GOSUB", "l", .run = branch, .variant = BRANCH_GOSUB},
    {"ON", "n GOTO l{,l}", .run = choose_branch},
    {"ON", "n GOSUB l{,l}", .run = choose_branch, .variant = BRANCH_GOSUB},
    {"RETURN", "", .run = return_from_subroutine},
    {"IF", "n THEN l", .run = condition},
    {"IF", "n", .run = condition, .compile = check_condition, .flags = WORD_LEADS},
    {"FOR", "i=n TO n[STEP n]", .run = start_loop, .compile = check_counter},
    {"NEXT", "i", .run = repeat_loop, .compile = check_counter},
    {"CALL", "w(c{,c})", .run = call},
    {"CALL", "w", .run = call},
    {"END", "", .run = end},
    {"READ", "v{,v}", .run = read},
    {"RESTORE", "", .run = restore},
    {0},
};
