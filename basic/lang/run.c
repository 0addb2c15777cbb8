/* The state of the run, and the loop round the virtual machine that serves requests and errors.
 *
 * A typed command starts a loop of its own, which may be inside another. Frames and code are freed
 * only when no loop is active, so nothing is pulled from under a statement that asked for a stop.
 */
#include "basic/lang/run.h"

#include "basic/drivers/cpu.h"
#include "basic/lang/common.h"
#include "basic/lang/compiler.h"
#include "basic/lang/errors.h"
#include "basic/lang/handlers.h"
#include "basic/lang/prerun.h"
#include "basic/lang/program.h"
#include "basic/lang/statement.h"
#include "basic/lang/trace.h"
#include "basic/lang/vm.h"
#include "basic/runtime/heap.h"

enum {
    COMMAND_STACK_NEEDED = 12 * 1024
};

enum step {
    STEP_NONE,
    STEP_ASKED,
    STEP_TAKEN
};

static struct {
    enum run_state state;
    unsigned loops;
    bool is_leaving; /* the run has paused, and every active loop must return */
    enum step step;
    bool line_is_announced;

    /* What has been asked. */
    bool wants_pause;
    enum pause_cause pause_cause;
    bool wants_stop;
    unsigned discards; /* a bit for each enum reset */
    bool wants_start, starts_paused;
    uint16_t start_number;
    const struct name *start_label;
    const struct code_line *line_in_main; /* at which CONT leaves the subprograms */
} run;

static const struct run_observer *observer;
static const struct tracer *tracer;

/* One activation of the loop. */
struct activation {
    const struct frame *command; /* the loop ends with it; null in run_execute */
    enum error outcome;
    enum error pending; /* raised by the statement that was under way */
    bool is_recovering;
};

void run_init(void)
{
    memset(&run, 0, sizeof run);
    tracer = NULL;
    vm_init();
    frames_init();
    events_reset();
    prerun_init();
}

void run_observe(const struct run_observer *new_observer)
{
    observer = new_observer;
}

void run_set_tracer(const struct tracer *new_tracer)
{
    tracer = new_tracer;
    cpu_attention = 1;
}

static bool is_in_called_subprogram(void)
{
    return run.loops && !run.is_leaving && !run.wants_stop && vm.frame && !vm.frame->typed_code;
}

enum run_state run_state(void)
{
    return is_in_called_subprogram() ? RUN_RUNNING : run.state;
}

uint16_t run_line_number(void)
{
    const union cell *statement = vm.now.statement;
    const struct frame *frame = vm.frame;
    for (; frame && frame->typed_code; frame = frame->caller)
        statement = frame->of_caller.statement;
    if (!frame || run_state() == RUN_STOPPED)
        return 0;
    return context_line_at(frame->context,
                           statement && run_state() == RUN_RUNNING ? statement : frame->pc)
        ->number;
}

/* Carries out a stop or a discard. */
static void settle(void)
{
    if (run.loops)
        return;
    run.is_leaving = false;
    if (run.wants_stop) {
        run.wants_stop = run.wants_pause = false;
        run.step = STEP_NONE;
        while (vm.frame && (vm.frame->caller || vm.frame->typed_code))
            frame_pop();
        if (vm.frame)
            frame_end_run();
        events_reset();
        modules_reset(RESET_STOP);
    }
    prerun_collect();
    for (enum reset reason = RESET_POWER_ON; run.discards; reason++) {
        if (!(run.discards & 1U << reason))
            continue;
        run.discards &= ~(1U << reason);
        if (vm.frame)
            frame_pop();
        prerun_discard();
        if (reason == RESET_SCRATCH_A || reason == RESET_SCRATCH_C)
            common_clear();
        vm.now.settings = (struct settings){0};
        modules_reset(reason);
    }
}

void run_stop(void)
{
    if (run_state() != RUN_STOPPED)
        run.wants_stop = true;
    run.state = RUN_STOPPED;
    run.wants_start = false;
    run.line_in_main = NULL;
    cpu_attention = 1;
    settle();
}

void run_discard(enum reset reason)
{
    run.discards |= 1U << reason;
    run_stop();
}

void run_start(uint16_t number, const struct name *label)
{
    run_stop();
    run.wants_start = true;
    run.starts_paused = false;
    run.start_number = number;
    run.start_label = label;
}

/* The line of a context that a number or label means, or null. */
static const struct code_line *line_within(const struct context *context,
                                           const struct line_reference *where)
{
    const size_t first = program_seek(context->lines[0].number);
    const size_t index =
        where->label ? program_find_label(first, where->label) : program_seek(where->number);
    if (index < first || index == program_size())
        return NULL;
    const struct code_line *line = context_seek(context, program_line(index)->number);
    return line->number ? line : NULL;
}

static void continue_at(const struct line_reference *where)
{
    struct frame *frame = program_frame();
    const struct code_line *line = line_within(frame->context, where);
    if (line) {
        frame->pc = line->code;
    } else {
        while (frame->caller)
            frame = frame->caller;
        run.line_in_main = line_within(frame->context, where);
        if (!run.line_in_main)
            raise_error(ERR_LINE_NOT_FOUND);
    }
    run.line_is_announced = false;
}

static void return_to_main(void)
{
    while (vm.frame->caller)
        frame_pop();
    vm.frame->pc = run.line_in_main->code;
    run.line_in_main = NULL;
}

void run_continue(const struct value *where)
{
    if (run.state == RUN_STOPPED)
        raise_error(ERR_CANNOT_CONTINUE);
    if (where && is_given(where)) {
        if (run.state == RUN_RUNNING)
            raise_error(ERR_PROGRAM_RUNNING);
        continue_at(&where->line);
    }
    run.wants_pause = false;
    run.state = RUN_RUNNING;
}

void run_step(void)
{
    if (run.state == RUN_STOPPED) {
        run_start(0, NULL);
        run.starts_paused = true;
    } else {
        run.step = run.state == RUN_PAUSED ? STEP_ASKED : STEP_TAKEN;
        run.state = RUN_RUNNING;
        cpu_attention = 1;
    }
}

static void ask_pause(enum pause_cause cause)
{
    if (run_state() == RUN_RUNNING) {
        run.wants_pause = true;
        run.pause_cause = cause;
        cpu_attention = 1;
    }
}

void run_pause(void)
{
    ask_pause(PAUSE_REQUESTED);
}

void run_abandon_statement(void)
{
    raise_error(ERR_ABANDONED);
}

bool run_is_interrupted(void)
{
    return run.wants_stop || run.wants_pause || run.is_leaving;
}

static void pause_here(enum pause_cause cause)
{
    run.state = RUN_PAUSED;
    run.is_leaving = true;
    run.wants_pause = false;
    run.step = STEP_NONE;
    observer->paused(cause);
}

static bool must_leave(void)
{
    return run.wants_stop || run.is_leaving;
}

/* What comes between two lines. Returns whether the next may start. */
static bool pass_line_boundary(void)
{
    vm.now.statement = vm.frame->pc;
    if (cpu_attention && !must_leave()) {
        modules_poll();
        observer->attend();
    }
    if (must_leave())
        return false;
    if (run.wants_pause) {
        pause_here(run.pause_cause);
        return false;
    }

    events_serve();
    vm.now.statement = vm.frame->pc;
    const uint16_t number = tracer || run.step ? current_line()->number : 0;
    if (number && run.step == STEP_TAKEN) {
        pause_here(PAUSE_STEPPED);
        return false;
    }
    if (number && tracer && !run.line_is_announced && tracer->line(number)) {
        run.line_is_announced = true;
        pause_here(PAUSE_REQUESTED);
        return false;
    }
    run.line_is_announced = false;
    if (run.step)
        run.step = STEP_TAKEN;
    if (tracer || run.step)
        cpu_attention = 1;
    return true;
}

/* Leaves the typed command on top. Returns whether the loop goes on. */
static bool end_command(struct activation *activation, enum error error)
{
    const bool is_awaited = vm.frame == activation->command;
    const enum run_state before = vm.frame->state_before;
    frame_abandon_statement();
    frame_pop();
    error = error > ERR_NONE ? errors_record(error, 0) : ERR_NONE;
    if (is_awaited) {
        activation->outcome = error;
        return false;
    }
    /* A subprogram that it called had paused, and has now been continued to its end. */
    if (error != ERR_NONE)
        observer->failed(error, 0);
    if (run.state == RUN_RUNNING && before == RUN_STOPPED)
        run_stop();
    else if (run.state == RUN_RUNNING && before == RUN_PAUSED)
        pause_here(PAUSE_STATEMENT);
    return !must_leave();
}

/* Deals with the error that ended a statement. Returns whether the loop goes on. */
static bool recover(struct activation *activation, enum error error, bool may_trap)
{
    if (vm.frame->typed_code)
        return end_command(activation, error);
    const struct code_line *line = current_line();
    vm.now.statement = vm.frame->pc = line->code;
    frame_abandon_statement();

    if (error > ERR_NONE)
        error = errors_record(error, line->number);
    if (!must_leave() && error == ERR_DIVERTED) {
        events_take_diversion();
        return true;
    }
    if (!must_leave() && error > ERR_NONE && may_trap && events_trap_error())
        return true;
    if (error > ERR_NONE)
        observer->failed(error, line->number);
    if (!must_leave())
        pause_here(error > ERR_NONE ? PAUSE_ERROR : PAUSE_REQUESTED);
    return false;
}

static void advance(void *data)
{
    struct activation *activation = data;
    if (activation->pending != ERR_NONE) {
        /* An error while taking the ON ERROR branch, such as lack of memory, is not trapped. */
        const bool may_trap = !activation->is_recovering;
        activation->is_recovering = true;
        if (!recover(activation, activation->pending, may_trap))
            return;
        activation->is_recovering = false;
    }
    while (!vm_is_at_line() || pass_line_boundary()) {
        const enum vm_exit exit = vm_run();
        if (exit == VM_AT_LINE && tracer)
            trace_assignments(tracer);
        if (exit == VM_FINISHED && !end_command(activation, ERR_NONE))
            return;
        if (exit == VM_ENDED) {
            run_stop();
            return;
        }
    }
}

static enum error run_loop(const struct frame *command)
{
    struct activation activation = {.command = command};
    run.loops++;
    do
        activation.pending = error_catch(advance, &activation);
    while (activation.pending != ERR_NONE);
    run.loops--;
    settle();
    return activation.outcome;
}

static void enter_main_program(void *unused)
{
    (void)unused;
    if (vm.frame)
        frame_pop();
    frame_push(frame_prepare(prerun_program()), 0);
}

static const struct code_line *starting_line(const struct context *context)
{
    uint16_t number = run.start_number;
    if (context->line_count == 0 && program_size())
        raise_error(ERR_CONTEXT_END);
    if (run.start_label) {
        const size_t index =
            context->line_count ? program_find_label(0, run.start_label) : program_size();
        if (index == program_size())
            raise_error(ERR_LINE_NOT_FOUND);
        number = program_line(index)->number;
    }
    const struct code_line *line = context_seek(context, number);
    if (line->number == 0 && number > 1)
        raise_error(ERR_NOT_IN_MAIN);
    return line;
}

static void start(void *data)
{
    bool *is_compiled = data;
    vm.now.settings = (struct settings){0};
    modules_reset(RESET_PRERUN);
    enter_main_program(NULL);
    *is_compiled = true;
    vm.frame->pc = starting_line(vm.frame->context)->code;
    run.state = RUN_RUNNING;
    run.line_is_announced = false;
    if (run.starts_paused)
        ask_pause(PAUSE_STEPPED);
    cpu_attention = 1;
}

void run_execute(void)
{
    settle();
    while (run.wants_start || run.state == RUN_RUNNING) {
        if (run.wants_start) {
            bool is_compiled = false;
            run.wants_start = false;
            const enum error error = error_catch(start, &is_compiled);
            if (error != ERR_NONE) {
                const uint16_t line = is_compiled ? 0 : prerun_failed_line();
                observer->failed(errors_record(error, line), line);
                continue;
            }
        }
        if (run.line_in_main)
            return_to_main();
        frame_abandon_statement();
        run_loop(NULL);
    }
}

struct command {
    struct line *line;
    bool calls;
};

static void note_mention(const struct mention *mention, void *data)
{
    struct command *command = data;
    command->calls |= mention->kind == MENTION_FUNCTION || mention->kind == MENTION_SUB;
}

/* A command can call subprograms without a RUN before it. */
static void prepare_subprograms(void *unused)
{
    (void)unused;
    if (!vm.frame)
        error_catch(enter_main_program, NULL);
    prerun_subprograms();
}

static void compile_typed_line(void *data)
{
    struct command *command = data;
    if (cpu_stack_left() < COMMAND_STACK_NEEDED)
        raise_error(ERR_MEMORY);
    line_mentions(command->line, note_mention, command);
    /* A subprogram that does not compile is missing only to a command that calls it. */
    if (command->calls && run.state == RUN_STOPPED && run.loops == 0)
        error_catch(prepare_subprograms, NULL);

    struct context *context = vm.frame ? vm.frame->context : NULL;
    const size_t typed_at = context && context->name ? program_seek(context->lines[0].number) : 0;
    const enum run_state before = run_state();
    /* Should the command leave the run paused, a statement that was waiting starts again. */
    if (is_in_called_subprogram())
        vm.frame->pc = current_line()->code;
    compile_command(command->line, context, typed_at);
    vm.frame->state_before = (uint8_t)before;
}

enum error run_command(struct text source, struct syntax_fault *fault)
{
    struct command command = {.line = line_parse_command(source, fault)};
    if (!command.line)
        return fault->error;
    const enum error error = error_catch(compile_typed_line, &command);
    heap_free(command.line);
    if (error == ERR_UNKNOWN_NAME)
        fault->error = error;
    if (error != ERR_NONE)
        return error;
    return run_loop(vm.frame);
}

static void pause_statement(struct value *operands)
{
    (void)operands;
    ask_pause(PAUSE_STATEMENT);
}

static void stop_statement(struct value *operands)
{
    (void)operands;
    run_stop();
}

static const struct keyword keywords[] = {
    {"PAUSE", .action = pause_statement},
    {"STOP", .action = stop_statement},
};

const struct module run_module = {KEYWORDS(keywords)};
