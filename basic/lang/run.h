/* Starting, pausing and stopping the program, and executing typed lines.
 *
 * The functions that change the state of the run only ask: they return at once, and may be called
 * from anywhere, a keyword's action included. What they ask happens when the current line or typed
 * command has ended. The top level is:
 *
 *     for (;;) { run_execute(); wait for keys, which call run_command, run_start, ... }
 */
#pragma once

#include "basic/lang/line.h"
#include "basic/lang/module.h"

enum run_state {
    RUN_STOPPED,
    RUN_RUNNING,
    RUN_PAUSED
};

enum pause_cause {
    PAUSE_STATEMENT,
    PAUSE_REQUESTED, /* run_pause, run_abandon_statement or the tracer */
    PAUSE_STEPPED,
    PAUSE_ERROR
};

struct run_observer {
    /* Between lines, after cpu_attention was set and the modules were polled: the place to look at
     * the keyboard. It may call anything here but run_execute. */
    void (*attend)(void);
    /* An error that nothing trapped. `line` is 0 if it belongs to none. The run is then paused, or
     * stopped if prerun failed. */
    void (*failed)(enum error error, uint16_t line);
    void (*paused)(enum pause_cause cause);
};

/* While there is a tracer, lines are slow. */
struct tracer {
    /* Before each line; true pauses there, and the line is not announced again on continuing. */
    bool (*line)(uint16_t number);
    /* After a line, for each variable that it assigned. `value` is null for an array. */
    void (*assigned)(const struct name *name, const struct value *value);
};

void run_init(void);
void run_observe(const struct run_observer *observer);
void run_set_tracer(const struct tracer *tracer); /* null for none */

enum run_state run_state(void);
/* The line being executed, or the one that CONT would start with; 0 when stopped. */
uint16_t run_line_number(void);

/* Does what has been asked, and runs the program until it stops or pauses. Never nest it. */
void run_execute(void);

/* Executes a typed line in the current context, also from `attend` and from a statement that waits
 * for input. A fault in its text, or an unknown name, is in `fault` too; otherwise fault->error is
 * ERR_NONE. Errors in subprograms that it calls go to the observer. */
enum error run_command(struct text source, struct syntax_fault *fault);

/* Prerun, then run from the first line of the main program with at least that number, or from the
 * label if there is one. Error 3 or 121 goes to the observer. */
void run_start(uint16_t number, const struct name *label);
/* `where` is null or a %line operand, which may be absent. Raises 122 or 3. */
void run_continue(const struct value *where);
/* One line and then a pause; when stopped, only prerun and a pause. */
void run_step(void);
void run_pause(void);
/* Ends the run: closes local paths, drops ON definitions, and sends RESET_STOP. */
void run_stop(void);
/* Stops, frees the variables, and then announces the reason. COM goes too for RESET_SCRATCH_A and
 * RESET_SCRATCH_C. The program's lines are not touched. With RESET_LOAD, run_start may follow. */
void run_discard(enum reset reason);

/* Leaves the statement under way at once, and pauses so that CONT starts its line again (unless the
 * run has been stopped). A typed command simply ends. For CLR I/O, and for PAUSE during INPUT. */
_Noreturn void run_abandon_statement(void);
/* Whether a command or key has stopped, restarted or paused the run under a waiting statement,
 * which must then call run_abandon_statement. */
bool run_is_interrupted(void);

/* "ERROR 31 IN 140  divisor or modulus is zero"; without IN if the line is 0. */
void error_describe(struct builder *out, enum error error, uint16_t line);
