#include "emu/session.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "basic/images/firmware.h"
#include "emu/assemble.h"
#include "emu/bridges/bridges.h"
#include "emu/capture.h"
#include "emu/debug/debugger.h"
#include "emu/host_service.h"
#include "emu/output_file.h"
#include "emu/paper/plot.h"
#include "emu/saved_state.h"
#include "emu/script/script.h"
#include "emu/start_up.h"
#include "emu/throttle.h"
#include "machine/interfaces.h"
#include "peripherals/state.h"

enum {
    REGISTERS_PER_LINE = 4
};

/* Opening ------------------------------------------------------------------------------------ */

bool session_check_output(const struct options *options, const char *path, struct problem *problem)
{
    if (!path)
        return true;
    bool is_input = (options->program && same_file(path, options->program)) ||
                    (options->keys && same_file(path, options->keys)) ||
                    (options->script && same_file(path, options->script));
    for (unsigned i = 0; i < options->disc_count; i++)
        is_input = is_input || same_file(path, options->discs[i].path);
    if (is_input)
        return problem_set(problem, "%s: is an input of this run, and would be overwritten", path);
    return output_file_check(path, problem);
}

static bool check_outputs(const struct options *options, struct problem *problem)
{
    return session_check_output(options, options->screenshot, problem) &&
           session_check_output(options, options->dump_alpha, problem) &&
           session_check_output(options, options->dump_graphics, problem) &&
           session_check_output(options, options->plot, problem) &&
           session_check_output(options, options->printer_pictures, problem) &&
           session_check_output(options, options->record, problem) &&
           session_check_output(options, options->trace_cpu, problem) &&
           session_check_output(options, options->trace_hpib, problem) &&
           session_check_output(options, options->save_state, problem);
}

static void on_finished(void *context, enum exit_status status)
{
    session_end(context, status);
}

/* GET lists the lines that it refuses on the printer. */
static void on_printer_byte(void *context, uint8_t byte)
{
    struct session *session = context;
    session->printout.file = session->attendant->last_line == LINE_LOAD ? stderr : stdout;
    uint8_t text[RASTER_MAX_TEXT] = {byte};
    size_t length =
        session->options.printer_pictures ? raster_take(&session->raster, byte, text) : 1;
    for (size_t i = 0; i < length; i++)
        printout_put(&session->printout, text[i]);
    session->printout.file = stdout;
}

static void visit_session(void *device, struct state *state)
{
    struct session *session = *(struct session **)device;
    start_up_visit(&session->start_up, state);
    volumes_visit(session->volumes, state);
    state_bool(state, "pending_return", &session->printout.pending_return);
    state_enter(state, "raster");
    raster_visit(&session->raster, state);
    state_leave(state);
}

static bool connect_to_host(struct session *session, struct problem *problem)
{
    static const struct device_ops ops = {.visit = visit_session};
    struct machine *machine = session->machine;
    bool batch = session->options.front_end == FRONT_END_BATCH && !session->script;
    struct session **saved = machine_add(machine, "session", &ops, sizeof(struct session *));
    session->attendant = attendant_add(machine, (struct attendant_hooks){
                                                    .context = session,
                                                    .ready = start_up_on_ready,
                                                    .loaded = start_up_on_loaded,
                                                    .finished = batch ? on_finished : NULL,
                                                });
    if (!saved || !session->attendant)
        return problem_set(problem, "out of memory");
    *saved = session;
    session->printout.file = stdout;
    session->input = (struct text_reader){
        .file = stdin, .name = "standard input", .encoding = session->options.encoding};
    session->attendant->input = batch ? &session->input : NULL;
    host_service_attach(session);
    machine_printer(machine)->print = on_printer_byte;
    machine_printer(machine)->context = session;
    return fittings_connect(&session->options.fittings, machine, problem) &&
           discs_connect(&session->discs, machine, problem);
}

static bool switch_on(struct session *session, struct problem *problem)
{
    const struct options *options = &session->options;
    session->machine = assemble_machine(options, discs_have_system(&session->discs), problem);
    if (!session->machine || !connect_to_host(session, problem))
        return false;
    keyboard_controller_set_time(session->machine->keyboard, options->date.day,
                                 options->date.ticks);
    machine_power_on(session->machine);
    return true;
}

static bool restore(struct session *session, struct problem *problem)
{
    struct archive archive = {0};
    bool good =
        saved_state_assemble(session, &archive, problem) && connect_to_host(session, problem);
    if (good) {
        machine_power_on(session->machine);
        good = saved_state_load(session, &archive, problem);
    }
    archive_free(&archive);
    if (good && session->options.plot && !machine_plotter(session->machine))
        return problem_set(problem, "%s: has no plotter", session->options.restore);
    return good;
}

static bool open_volumes(struct session *session, struct problem *problem)
{
    const struct options *options = &session->options;
    const struct firmware_image system = firmware_image(FIRMWARE_BASIC_SYSTM);
    session->volumes = volumes_open(
        &(struct volume_settings){
            .program = &session->start_up.program,
            .program_name = options->program,
            .folder = options->folder,
            .mappings = options->volumes,
            .mapping_count = options->volume_count,
            .encoding = options->encoding,
            .messages = stderr,
            .system = system.bytes,
            .system_size = system.size,
        },
        problem);
    return session->volumes != NULL;
}

static bool read_script(struct session *session, struct problem *problem)
{
    struct options *options = &session->options;
    if (options->record && options->front_end == FRONT_END_BATCH)
        return problem_set(problem, "--record is for the window and the terminal, not for run");
    if (options->record && options->script)
        return problem_set(problem, "--record and --script cannot be used together");
    if (!options->script)
        return !options->accept || problem_set(problem, "--accept needs --script");
    session->script = script_load(options->script, options, problem);
    return session->script != NULL;
}

struct session *session_open(const struct options *options, struct problem *problem)
{
    struct session *session = allocate(sizeof *session);
    session->options = *options;
    session->host_start = host_seconds();
    if (!read_script(session, problem) ||
        !discs_add_implied(&session->options, session->program_image, problem) ||
        !check_outputs(&session->options, problem) ||
        !discs_open(&session->discs, &session->options, problem) ||
        !open_volumes(session, problem) ||
        !(options->restore ? restore(session, problem) : switch_on(session, problem)) ||
        !start_up_begin(session, problem) || !debugger_attach(session, problem) ||
        !bridges_attach(session, problem)) {
        session_discard(session);
        return NULL;
    }
    session->first_cycle = options->restore ? machine_now(session->machine) : 0;
    session->last_cycle = CLOCK_NEVER;
    if (options->max_seconds > 0)
        session->last_cycle = session->first_cycle +
                              (uint64_t)llround(options->max_seconds * session->machine->clock.hz);
    return session;
}

/* Running ------------------------------------------------------------------------------------ */

static void report_halt(const struct machine *machine)
{
    unsigned count = machine->config.model->cpu == CPU_68020 ? CPU_REGISTER_COUNT : CPU_ISP + 1;
    (void)complain("the processor has halted on a double bus fault, at cycle %" PRIu64,
                   machine_now(machine));
    for (unsigned reg = 0; reg < count; reg++) {
        bool ends_line = reg % REGISTERS_PER_LINE == REGISTERS_PER_LINE - 1 || reg == count - 1;
        (void)fprintf(stderr, "%6s %08" PRIX32 "%s", cpu_register_name((enum cpu_register)reg),
                      cpu_get_register(machine->cpu, (enum cpu_register)reg),
                      ends_line ? "\n" : "");
    }
}

static void run_until(struct session *session, uint64_t end)
{
    struct machine *machine = session->machine;
    for (;;) {
        uint64_t due = session->script ? script_play(session->script, session) : CLOCK_NEVER;
        if (session->over || machine_now(machine) >= end || cpu_status(machine->cpu) == CPU_HALTED)
            return;
        uint64_t until = due < end ? due : end;
        if (!bridges_attend(session->bridges, &until))
            return;
        machine_run(machine, until);
    }
}

bool session_run(struct session *session, uint64_t cycles)
{
    struct machine *machine = session->machine;
    uint64_t now = machine_now(machine);
    uint64_t left = session->last_cycle > now ? session->last_cycle - now : 0;
    debugger_poll(session->debugger);
    run_until(session, now + (cycles < left ? cycles : left));
    (void)fflush(stdout);
    if (!session->over && cpu_status(machine->cpu) == CPU_HALTED) {
        report_halt(machine);
        session_end(session, EXIT_BASIC_ERROR);
    }
    if (!session->over && machine_now(machine) >= session->last_cycle) {
        (void)complain("stopped at the limit of %g emulated seconds", session->options.max_seconds);
        session_end(session, EXIT_LIMIT);
    }
    if (!session->over && ferror(stdout))
        session_end(session, EXIT_BAD_CALL);
    return !session->over;
}

void session_end(struct session *session, int status)
{
    if (!session->over)
        session->status = status;
    session->over = true;
    machine_interrupt_run(session->machine);
}

double session_seconds(const struct session *session)
{
    return (double)machine_now(session->machine) / session->machine->clock.hz;
}

/* Closing ------------------------------------------------------------------------------------ */

static void print_stats(const struct session *session)
{
    const struct machine *machine = session->machine;
    double host = host_seconds() - session->host_start;
    double run = (double)(machine_now(machine) - session->first_cycle) / machine->clock.hz;
    (void)fprintf(stderr,
                  "cycles: %" PRIu64 "\ninstructions: %" PRIu64 "\nemulated seconds: %.6f\n"
                  "host seconds: %.3f\nspeed: %.1f times real time\n",
                  machine_now(machine), cpu_instructions(machine->cpu), session_seconds(session),
                  host, run / host);
}

/* One capture failing does not cost the others. */
static void note_failure(struct session *session, bool succeeded, const struct problem *problem)
{
    if (succeeded)
        return;
    (void)complain("%s", problem->text);
    session->status = EXIT_BAD_CALL;
}

static void save_paper(struct session *session)
{
    const struct options *options = &session->options;
    const struct hpib_plotter *plotter = machine_plotter(session->machine);
    struct problem problem;
    if (options->plot)
        note_failure(session, save_plot(&plotter->hpgl.carriage.paper, options->plot, &problem),
                     &problem);
    if (options->printer_pictures)
        note_failure(session,
                     raster_save_png(&session->raster, options->printer_pictures, &problem),
                     &problem);
}

int session_close(struct session *session)
{
    const struct options *options = &session->options;
    const struct display *display = session->machine->display;
    struct problem problem;
    if (options->save_state)
        note_failure(session, saved_state_write(session, options->save_state, &problem), &problem);
    else
        printout_finish(&session->printout);
    note_failure(session,
                 (fflush(stdout) == 0 && !ferror(stdout)) ||
                     problem_set(&problem, "standard output could not be written"),
                 &problem);
    session->status = bridges_close(session->bridges, session->status);
    note_failure(session, debugger_finish(session->debugger, session->status, &problem), &problem);
    if (options->stats)
        print_stats(session);
    if (options->screenshot)
        note_failure(session, save_screenshot(display, options->screenshot, &problem), &problem);
    if (options->dump_alpha)
        note_failure(session, save_alpha(display, options->dump_alpha, &problem), &problem);
    if (options->dump_graphics)
        note_failure(session, save_graphics(display, options->dump_graphics, &problem), &problem);
    save_paper(session);
    int status =
        session->script ? script_verdict(session->script, session->status) : session->status;
    session_discard(session);
    return status;
}

void session_discard(struct session *session)
{
    (void)bridges_close(session->bridges, EXIT_BAD_CALL);
    machine_destroy(session->machine);
    debugger_free(session->debugger);
    discs_close(&session->discs);
    volumes_close(session->volumes);
    raster_free(&session->raster);
    text_free(&session->start_up.program);
    script_free(session->script);
    free(session);
}
