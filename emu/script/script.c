#include "emu/script/script.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "emu/capture.h"
#include "emu/session.h"

enum {
    DEFAULT_TIMEOUT = 300, /* seconds */
    LOOK_MS = 10,
    REACTION_MS = 100
};

/* Reading ------------------------------------------------------------------------------------ */

static bool about_line(struct problem *problem, const struct script *script, uint32_t number)
{
    char place[PATH_MAX];
    (void)snprintf(place, sizeof place, "%s:%" PRIu32, script->name, number);
    return problem_about(problem, place);
}

static bool add_line(struct script *script, const struct text_line *text, struct options *options,
                     struct problem *problem)
{
    struct script_line *line = &script->lines[script->count++];
    if (!script_line_parse(line, text->text, text->length, problem))
        return false;
    line->number = text->number;
    const struct script_command *command = line->command;
    if (!command)
        script->count--;
    return !command || !command->prepare || command->prepare(line, options, problem);
}

struct script *script_from_text(const struct text *text, const char *name, struct options *options,
                                struct problem *problem)
{
    struct script *script = allocate(sizeof *script);
    const char *slash = strrchr(name, '/');
    script->name = name;
    (void)snprintf(script->folder, sizeof script->folder, "%.*s",
                   slash ? (int)(slash + 1 - name) : 0, name);
    script->lines = allocate((text->count + 1) * sizeof *script->lines);
    script->timeout = DEFAULT_TIMEOUT;
    for (size_t i = 0; i < text->count; i++) {
        if (!add_line(script, &text->lines[i], options, problem)) {
            (void)about_line(problem, script, text->lines[i].number);
            script_free(script);
            return NULL;
        }
    }
    return script;
}

struct script *script_load(const char *path, struct options *options, struct problem *problem)
{
    struct text text;
    if (!text_load(&text, path, options->encoding, problem))
        return NULL;
    if (text.notice.text[0] != '\0')
        (void)complain("%s", text.notice.text);
    struct script *script = script_from_text(&text, path, options, problem);
    text_free(&text);
    return script;
}

void script_free(struct script *script)
{
    if (!script)
        return;
    for (size_t i = 0; i < script->count; i++)
        script_line_free(&script->lines[i]);
    free(script->lines);
    free(script);
}

/* Playing ------------------------------------------------------------------------------------ */

static void show_screen(const struct display *display)
{
    struct bytes text = {0};
    capture_alpha(display, &text);
    bytes_append_byte(&text, '\0');
    (void)fputs("The screen's text was:\n", stderr);
    char *place = NULL;
    for (char *row = strtok_r((char *)text.data, "\n", &place); row;
         row = strtok_r(NULL, "\n", &place))
        (void)fprintf(stderr, "  | %s\n", row);
    bytes_free(&text);
}

static void fail(struct script *script, struct script_call *call)
{
    (void)about_line(&call->problem, script, call->line->number);
    (void)complain("%s", call->problem.text);
    script->mismatched = script->mismatched || call->mismatch;
    if (call->mismatch && (call->line->command->flags & COMMAND_GOES_ON))
        return;
    if (call->mismatch)
        show_screen(call->session->machine->display);
    session_end(call->session, call->mismatch ? EXIT_EXPECTATION : EXIT_BAD_CALL);
}

static void enter_phase(struct script *script, enum script_phase phase, uint64_t now)
{
    script->phase = phase;
    script->began = now;
}

/* Looks again after a while, unless it has been too long. */
static void keep_waiting(struct script *script, struct script_call *call, const char *what)
{
    const struct clock *clock = &call->session->machine->clock;
    uint64_t now = machine_now(call->session->machine);
    script->due = now + clock_from_ms(clock, LOOK_MS);
    if (!what || now - script->began < (uint64_t)llround(script->timeout * clock->hz))
        return;
    call->mismatch = true;
    (void)problem_set(&call->problem, "%s within %g emulated seconds; see the command timeout",
                      what, script->timeout);
    fail(script, call);
}

static void begin_line(struct script *script, struct script_call *call, uint64_t now)
{
    const struct script_line *line = call->line;
    if (line->timed && line->cycle > now) {
        script->due = line->cycle;
        return;
    }
    enter_phase(script, SCRIPT_WAITING, now);
    if (line->command->act && !line->command->act(call))
        fail(script, call);
}

static void end_line(struct script *script, uint64_t now)
{
    script->next++;
    enter_phase(script, SCRIPT_READY, now);
}

static void await_condition(struct script *script, struct script_call *call, uint64_t now)
{
    const struct script_command *command = call->line->command;
    if (command->is_done && !command->is_done(call))
        keep_waiting(script, call,
                     command->flags & COMMAND_IS_UNLIMITED ? NULL : "this did not come about");
    else if ((command->flags & COMMAND_IS_INPUT) && !call->line->timed)
        enter_phase(script, SCRIPT_TYPING, now);
    else
        end_line(script, now);
}

static void await_basic(struct script *script, struct script_call *call, uint64_t now)
{
    const struct script_command *command = call->line->command;
    if (!command->act && !command->is_done)
        script->next++;
    else if (call->line->timed || attendant_has_started_basic(call->session->attendant))
        enter_phase(script, SCRIPT_READY, now);
    else
        keep_waiting(script, call, "BASIC did not start");
}

static void step(struct script *script, struct session *session, uint64_t now)
{
    struct script_call call = {.session = session,
                               .line = &script->lines[script->next],
                               .folder = script->folder,
                               .began = script->began};
    switch (script->phase) {
    case SCRIPT_BOOTING:
        await_basic(script, &call, now);
        break;
    case SCRIPT_READY:
        begin_line(script, &call, now);
        break;
    case SCRIPT_WAITING:
        await_condition(script, &call, now);
        break;
    case SCRIPT_TYPING:
        if (typist_is_busy(&session->attendant->typist)) {
            keep_waiting(script, &call, "the keys were not read");
            break;
        }
        enter_phase(script, SCRIPT_REACTING, now);
        script->due = now + clock_from_ms(&session->machine->clock, REACTION_MS);
        break;
    default:
        end_line(script, now);
        break;
    }
}

/* Somebody at the keyboard goes on from here. */
static void finish(struct script *script, struct session *session)
{
    script->phase = SCRIPT_ENDED;
    script->due = CLOCK_NEVER;
    if (script->mismatched)
        session_end(session, EXIT_EXPECTATION);
    else if (session->options.front_end == FRONT_END_BATCH)
        session_end(session, session->attendant->error != 0 ? EXIT_BASIC_ERROR : EXIT_DONE);
}

uint64_t script_play(struct script *script, struct session *session)
{
    uint64_t now = machine_now(session->machine);
    if (script->phase == SCRIPT_BOOTING)
        script->began = session->first_cycle;
    while (script->due <= now && !session->over) {
        if (script->next == script->count)
            finish(script, session);
        else
            step(script, session, now);
    }
    return script->due;
}

int script_verdict(const struct script *script, int status)
{
    if (status != EXIT_DONE || script->mismatched || script->phase == SCRIPT_ENDED)
        return status == EXIT_DONE && script->mismatched ? EXIT_EXPECTATION : status;
    for (const struct script_line *line = script->lines + script->next;
         line < script->lines + script->count; line++) {
        if (line->command->flags & COMMAND_CHECKS) {
            (void)complain("%s:%" PRIu32 ": the run ended before this line", script->name,
                           line->number);
            return EXIT_EXPECTATION;
        }
    }
    return EXIT_DONE;
}
