#include "emu/start_up.h"

#include <inttypes.h>

#include "disks/listing.h"
#include "emu/saved_text.h"
#include "peripherals/state.h"

enum {
    COMMAND_SIZE = 80,
    TIMEDATE_FIRST_DAY = 2415080 /* the Julian day of 1 March 1900 */
};

static void show_notice(const struct text *text)
{
    if (text->notice.text[0] != '\0')
        (void)complain("%s", text->notice.text);
}

static bool queue_keys(struct session *session, struct problem *problem)
{
    struct text keys;
    if (!text_load(&keys, session->options.keys, session->options.encoding, problem))
        return false;
    show_notice(&keys);
    for (size_t i = 0; i < keys.count; i++)
        attendant_queue(session->attendant, LINE_USERS, keys.lines[i].text, keys.lines[i].length);
    text_free(&keys);
    return true;
}

static void queue_default_volume(struct session *session, const struct mounted_disc *disc)
{
    char volume[VOLUME_SPECIFIER_SIZE];
    char command[COMMAND_SIZE];
    disc_specifier(disc, volume);
    (void)snprintf(command, sizeof command, "MASS STORAGE IS \"%s\"", volume);
    attendant_queue_first(session->attendant, LINE_SET_UP, command);
}

/* HP's BASIC cannot reach the host's folder, so without a disc of the user's it keeps the loan. */
static bool keeps_loan(const struct session *session)
{
    return session->discs.count == 0 && !session->attendant->told;
}

/* Each line goes before the last, so they are queued backwards. */
static bool queue_get(struct session *session, struct problem *problem)
{
    if (!discs_lend(&session->discs, session->machine, &session->start_up.program, problem))
        return false;
    if (session->start_up.flags & HOSTCARD_FLAG_RUN)
        attendant_queue_first(session->attendant, LINE_RUN, "RUN");
    char volume[VOLUME_SPECIFIER_SIZE];
    char command[COMMAND_SIZE];
    disc_specifier(&session->discs.loan, volume);
    (void)snprintf(command, sizeof command, "GET \"" LOAN_FILE "%s\"", volume);
    attendant_queue_first(session->attendant, LINE_LOAD, command);
    if (keeps_loan(session))
        queue_default_volume(session, &session->discs.loan);
    return true;
}

/* HP's BASIC clears the clock as it starts. */
static void queue_date(struct session *session)
{
    const struct start_date *date = &session->start_up.date;
    if (date->day == 0 && date->ticks == 0)
        return;
    char command[COMMAND_SIZE];
    uint64_t seconds =
        (uint64_t)(TIMEDATE_FIRST_DAY + date->day) * KEYBOARD_TICKS_PER_DAY + date->ticks;
    seconds = seconds / KEYBOARD_TICKS_PER_SECOND + (uint64_t)session_seconds(session);
    (void)snprintf(command, sizeof command, "SET TIMEDATE %" PRIu64 ".", seconds);
    attendant_queue_first(session->attendant, LINE_SET_UP, command);
}

void start_up_on_ready(void *context)
{
    struct session *session = context;
    struct problem problem;
    if (session->attendant->told)
        return;
    if ((session->start_up.flags & HOSTCARD_FLAG_PROGRAM) && !queue_get(session, &problem)) {
        (void)complain("%s", problem.text);
        session_end(session, EXIT_BAD_CALL);
    }
    if (session->discs.count > 0)
        queue_default_volume(session, &session->discs.mounted[0]);
    queue_date(session);
    if (session->start_up.flags & HOSTCARD_FLAG_BATCH)
        attendant_queue_first(session->attendant, LINE_SET_UP, "PRINTER IS 701");
}

void start_up_on_loaded(void *context)
{
    struct session *session = context;
    if (!keeps_loan(session))
        discs_take_back(&session->discs, session->machine);
}

static bool load_program(struct session *session, struct problem *problem)
{
    const struct options *options = &session->options;
    struct start_up *start_up = &session->start_up;
    text_free(&start_up->program);
    if (!listing_load_program(&start_up->program, options->program, options->encoding, problem))
        return false;
    if (start_up->program.count == 0 && !options->keys && options->front_end == FRONT_END_BATCH)
        return problem_set(problem, "%s: holds no lines of a program", options->program);
    show_notice(&start_up->program);
    start_up->flags &= ~(uint32_t)HOSTCARD_FLAG_RUN;
    start_up->flags |= HOSTCARD_FLAG_PROGRAM;
    if (options->lists_program)
        start_up->flags |= HOSTCARD_FLAG_LIST;
    else if (!options->keys)
        start_up->flags |= HOSTCARD_FLAG_RUN;
    return true;
}

bool start_up_begin(struct session *session, struct problem *problem)
{
    const struct options *options = &session->options;
    const struct attendant *attendant = session->attendant;
    if (!options->restore) {
        session->start_up.dialect = options->dialect;
        session->start_up.date = options->date;
        session->start_up.flags = (options->hp_pace ? HOSTCARD_FLAG_HP_PACE : 0U) |
                                  (options->watched ? 0U : HOSTCARD_FLAG_BATCH);
    }
    if (options->keys && !queue_keys(session, problem))
        return false;
    if (!options->program)
        return true;
    if (!load_program(session, problem))
        return false;
    if (!attendant->told && !attendant->ready)
        return true;
    if (!queue_get(session, problem))
        return false;
    if (session->discs.count > 0)
        queue_default_volume(session, &session->discs.mounted[0]);
    return true;
}

bool start_up_load(struct session *session, const char *path, struct problem *problem)
{
    struct attendant *attendant = session->attendant;
    struct text program;
    if (session->start_up.dialect == HOSTCARD_DIALECT_HP94)
        return problem_set(problem, "%s: the HP-94 takes a program only as it starts", path);
    if (!attendant_has_started_basic(attendant))
        return problem_set(problem, "%s: BASIC is not ready for a program", path);
    if (!listing_load_program(&program, path, session->options.encoding, problem))
        return false;
    show_notice(&program);
    text_free(&session->start_up.program);
    session->start_up.program = program;
    session->start_up.flags &= ~(uint32_t)HOSTCARD_FLAG_RUN;
    if (!queue_get(session, problem))
        return false;
    if (attendant->state == HOSTCARD_STATE_RUNNING)
        attendant_press(attendant, (struct key_press){.code = HP_KEY_CLEAR_IO});
    if (attendant->state != HOSTCARD_STATE_IDLE)
        attendant_press(attendant, (struct key_press){.code = HP_KEY_CLEAR_IO, .shift = true});
    attendant_press(attendant, (struct key_press){.code = HP_KEY_CLEAR_LINE});
    return true;
}

void start_up_visit(struct start_up *start_up, struct state *state)
{
    state_u32(state, "flags", &start_up->flags);
    state_u32(state, "dialect", &start_up->dialect);
    state_u16(state, "day", &start_up->date.day);
    STATE_BELOW(state, "ticks", start_up->date.ticks, KEYBOARD_TICKS_PER_DAY);
    state_text_lines(state, "program", &start_up->program);
}
