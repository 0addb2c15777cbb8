#include "emu/attendant.h"

#include <string.h>

#include "disks/endian.h"
#include "emu/screen_watch.h"
#include "peripherals/state.h"

enum {
    TICKS_PER_SECOND = 100,
    TICKS_TO_TRUST_REPORT = 2,
    TICKS_TO_TRUST_SCREEN = 25,
    TICKS_TO_TAKE_A_LINE = 300, /* after this, text on the input line was left there */
    LINE_HEADER = 3,
    STATE_COUNT = HOSTCARD_STATE_INPUT + 1
};

static void append_line(struct bytes *lines, enum line_purpose purpose, const char *text,
                        size_t length)
{
    uint8_t *header = bytes_extend(lines, LINE_HEADER);
    header[0] = (uint8_t)purpose;
    put_be16(header + 1, (uint16_t)length);
    bytes_append(lines, text, (uint16_t)length);
}

void attendant_queue(struct attendant *attendant, enum line_purpose purpose, const char *text,
                     size_t length)
{
    append_line(&attendant->lines, purpose, text, length);
}

void attendant_queue_first(struct attendant *attendant, enum line_purpose purpose, const char *text)
{
    struct bytes lines = {0};
    append_line(&lines, purpose, text, strlen(text));
    bytes_append(&lines, attendant->lines.data, attendant->lines.size);
    bytes_free(&attendant->lines);
    attendant->lines = lines;
}

static enum line_purpose next_purpose(const struct attendant *attendant)
{
    const struct bytes *lines = &attendant->lines;
    if (lines->size < LINE_HEADER || lines->size - LINE_HEADER < get_be16(lines->data + 1) ||
        lines->data[0] >= LINE_PURPOSES)
        return LINE_NONE;
    return (enum line_purpose)lines->data[0];
}

static void enter(struct attendant *attendant, const uint8_t *text, size_t length)
{
    /* A refused line stays on the screen to be corrected. */
    if (attendant->error != 0)
        typist_press(&attendant->typist, (struct key_press){.code = HP_KEY_CLEAR_LINE});
    typist_type(&attendant->typist, (const char *)text, length);
    typist_press(&attendant->typist, (struct key_press){.code = HP_KEY_ENTER});
    attendant->state = HOSTCARD_STATE_RUNNING;
    attendant->error = attendant->steady_ticks = 0;
    attendant->error_shown = false;
}

static void enter_next_line(struct attendant *attendant)
{
    struct bytes *lines = &attendant->lines;
    size_t length = get_be16(lines->data + 1);
    attendant->last_line = next_purpose(attendant);
    if (attendant->last_line == LINE_UNFINISHED)
        typist_type(&attendant->typist, (const char *)lines->data + LINE_HEADER, length);
    else
        enter(attendant, lines->data + LINE_HEADER, length);
    lines->size -= LINE_HEADER + length;
    memmove(lines->data, lines->data + LINE_HEADER + length, lines->size);
}

static bool next_line_is_users(const struct attendant *attendant)
{
    return next_purpose(attendant) == LINE_USERS || next_purpose(attendant) == LINE_UNFINISHED;
}

void attendant_press(struct attendant *attendant, struct key_press press)
{
    if (press.code == HP_KEY_PAUSE && press.shift)
        attendant->lines.size = attendant->typist.queue.size = attendant->typist.next = 0;
    typist_press(&attendant->typist, press);
}

void attendant_paste(struct attendant *attendant, const char *text, size_t length)
{
    bool at_once = (attendant->state == HOSTCARD_STATE_RUNNING || !memchr(text, '\n', length)) &&
                   attendant->lines.size == 0 && attendant_has_started_basic(attendant);
    if (attendant->lines.size == 0 && attendant->last_line == LINE_SET_UP)
        attendant->last_line = LINE_USERS;
    for (const char *end = text + length; text < end;) {
        const char *line_end = memchr(text, '\n', (size_t)(end - text));
        size_t count = (size_t)((line_end ? line_end : end) - text);
        if (at_once)
            typist_type(&attendant->typist, text, count);
        else
            attendant_queue(attendant, line_end ? LINE_USERS : LINE_UNFINISHED, text, count);
        if (at_once && line_end)
            typist_press(&attendant->typist, (struct key_press){.code = HP_KEY_ENTER});
        text += count + (line_end != NULL);
    }
}

bool attendant_has_started_basic(const struct attendant *attendant)
{
    bool typing_own_line = attendant->last_line != LINE_USERS &&
                           attendant->last_line != LINE_UNFINISHED &&
                           attendant->last_line != LINE_NONE && typist_is_busy(&attendant->typist);
    return (attendant->told || attendant->ready) && !typing_own_line &&
           (next_purpose(attendant) == LINE_NONE || next_line_is_users(attendant));
}

bool attendant_read_input(struct attendant *attendant, struct bytes *line)
{
    struct text_reader *input = attendant->input;
    if (!input)
        return false;
    (void)fflush(stdout);
    bool noticed = input->notice.text[0] != '\0';
    bool read = text_read_line(input, line);
    if (!noticed && input->notice.text[0] != '\0')
        (void)complain("%s", input->notice.text);
    return read;
}

static void finish(const struct attendant *attendant, enum exit_status status)
{
    if (attendant->hooks.finished)
        attendant->hooks.finished(attendant->hooks.context, status);
}

static void give_up(const struct attendant *attendant, const char *reason)
{
    if (attendant->hooks.finished)
        (void)complain("%s", reason);
    finish(attendant, EXIT_LIMIT);
}

static void answer_input(struct attendant *attendant)
{
    struct bytes line = {0};
    if (attendant_read_input(attendant, &line))
        enter(attendant, line.data, line.size);
    else if (next_line_is_users(attendant))
        enter_next_line(attendant);
    else
        give_up(attendant, "the program waits for input, and standard input has ended");
    bytes_free(&line);
}

static bool error_cancels_the_rest(const struct attendant *attendant)
{
    return attendant->error != 0 &&
           (attendant->last_line == LINE_SET_UP ||
            (attendant->last_line == LINE_LOAD && next_purpose(attendant) == LINE_RUN));
}

static void act(struct attendant *attendant)
{
    if (!attendant->ready) {
        attendant->ready = true;
        attendant->hooks.ready(attendant->hooks.context);
    }
    if (error_cancels_the_rest(attendant))
        attendant->lines.size = 0;
    if (attendant->last_line == LINE_LOAD) {
        attendant->last_line = LINE_NONE;
        attendant->hooks.loaded(attendant->hooks.context);
    }
    if (attendant->state == HOSTCARD_STATE_INPUT)
        answer_input(attendant);
    else if (next_purpose(attendant) != LINE_NONE)
        enter_next_line(attendant);
    else if (attendant->error != 0)
        finish(attendant, EXIT_BASIC_ERROR);
    else if (attendant->state == HOSTCARD_STATE_PAUSED && attendant->last_line != LINE_USERS)
        give_up(attendant, "the program has paused, and nothing will continue it; see --keys");
    else
        finish(attendant, EXIT_DONE);
}

static void set_state(struct attendant *attendant, enum hostcard_state state, uint32_t error)
{
    if (state != attendant->state || error != attendant->error)
        attendant->steady_ticks = 0;
    attendant->state = state;
    attendant->error = error;
}

void attendant_tell(struct attendant *attendant, enum hostcard_state state, uint32_t error)
{
    attendant->told = true;
    attendant->steady_ticks = 0;
    set_state(attendant, state, error);
}

static void watch_screen(struct attendant *attendant)
{
    const struct display *display = attendant->machine->display;
    attendant->announced = attendant->announced || screen_shows_basic(display);
    if (!attendant->announced)
        return;
    if (attendant->line_on_screen != screen_has_input_line(display)) {
        attendant->line_on_screen = !attendant->line_on_screen;
        attendant->steady_ticks = 0;
    }
    char message[ROW_TEXT_SIZE];
    set_state(attendant, screen_basic_state(display), screen_basic_error(display, message));
    if (attendant->error != 0 && !attendant->error_shown && attendant_sees_waiting(attendant)) {
        attendant->error_shown = true;
        print_diagnostic(message, strlen(message));
    }
}

static uint32_t ticks_to_trust(const struct attendant *attendant)
{
    if (attendant->told)
        return TICKS_TO_TRUST_REPORT;
    return attendant->error == 0 && attendant->line_on_screen ? TICKS_TO_TAKE_A_LINE
                                                              : TICKS_TO_TRUST_SCREEN;
}

bool attendant_sees_waiting(const struct attendant *attendant)
{
    return attendant->state != HOSTCARD_STATE_RUNNING &&
           attendant->steady_ticks >= ticks_to_trust(attendant);
}

static void on_tick(void *context)
{
    struct attendant *attendant = context;
    timer_start_on_beat(&attendant->tick, TICKS_PER_SECOND);
    if (typist_step(&attendant->typist)) {
        attendant->steady_ticks = 0;
        return;
    }
    if (attendant->steady_ticks < UINT32_MAX)
        attendant->steady_ticks++;
    if (!attendant->told)
        watch_screen(attendant);
    if (attendant_sees_waiting(attendant))
        act(attendant);
}

static void attendant_visit(void *device, struct state *state)
{
    struct attendant *attendant = device;
    state_timer(state, "tick", &attendant->tick);
    typist_visit(&attendant->typist, state);
    state_growing_bytes(state, "lines", &attendant->lines);
    STATE_BELOW(state, "last_line", attendant->last_line, LINE_PURPOSES);
    state_bool(state, "told", &attendant->told);
    state_bool(state, "announced", &attendant->announced);
    state_bool(state, "ready", &attendant->ready);
    state_bool(state, "line_on_screen", &attendant->line_on_screen);
    state_bool(state, "error_shown", &attendant->error_shown);
    STATE_BELOW(state, "state", attendant->state, STATE_COUNT);
    state_u32(state, "error", &attendant->error);
    state_u32(state, "steady_ticks", &attendant->steady_ticks);
}

static void attendant_destroy(void *device)
{
    struct attendant *attendant = device;
    typist_free(&attendant->typist);
    bytes_free(&attendant->lines);
}

struct attendant *attendant_add(struct machine *machine, struct attendant_hooks hooks)
{
    static const struct device_ops ops = {.visit = attendant_visit, .destroy = attendant_destroy};
    struct attendant *attendant = machine_add(machine, "attendant", &ops, sizeof *attendant);
    if (!attendant)
        return NULL;
    attendant->machine = machine;
    attendant->hooks = hooks;
    attendant->typist.keyboard = machine->keyboard;
    timer_init(&attendant->tick, &machine->clock, on_tick, attendant);
    timer_start_on_beat(&attendant->tick, TICKS_PER_SECOND);
    return attendant;
}
