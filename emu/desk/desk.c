#include "emu/desk/desk.h"

#include <stdarg.h>
#include <string.h>

#include "disks/text/roman8.h"
#include "emu/desk/files.h"
#include "emu/script/commands.h"

#define QUIET_FRAME_SECONDS 0.1
#define SECONDS_TO_QUIET    1.0
#define MESSAGE_SECONDS     6.0

enum {
    COMMAND_SIZE = 128,
    PASTED_LINE_LIMIT = 1024,
    KEYS_WORTH_HURRYING = 16
};

bool desk_open(struct desk *desk, const struct options *options, struct problem *problem)
{
    *desk = (struct desk){.options = *options, .session = session_open(options, problem)};
    if (!desk->session)
        return false;
    if (options->record && !recorder_start(&desk->recorder, desk->session, problem)) {
        session_discard(desk->session);
        return false;
    }
    if (options->restore)
        (void)snprintf(desk->last_state, sizeof desk->last_state, "%s", options->restore);
    desk->hurrying = options->speed == 0;
    desk->opened = desk->last_stirred = host_seconds();
    return true;
}

int desk_close(struct desk *desk)
{
    struct problem problem;
    int status = EXIT_BAD_CALL;
    if (desk->session) {
        bool recorded = recorder_stop(&desk->recorder, desk->session, &problem);
        status = session_close(desk->session);
        if (!recorded && !complain("%s", problem.text))
            status = EXIT_BAD_CALL;
    }
    bytes_free(&desk->names);
    return status;
}

/* Time --------------------------------------------------------------------------------------- */

/* 0 is full speed. That serves a paste too, but not a BASIC that only waits for keys. */
static double wanted_speed(const struct desk *desk)
{
    const struct attendant *attendant = desk->session->attendant;
    bool typing = typist_backlog(&attendant->typist) >= KEYS_WORTH_HURRYING ||
                  (attendant->lines.size > 0 && attendant->state != HOSTCARD_STATE_RUNNING);
    bool waiting = attendant_sees_waiting(attendant) && !typist_is_busy(&attendant->typist);
    if (desk->hurrying && !waiting)
        return 0;
    if (typing && !waiting)
        return 0;
    return desk->options.speed > 0 ? desk->options.speed : 1;
}

static bool is_behind(struct desk *desk)
{
    double speed = wanted_speed(desk);
    if (speed != desk->throttle.speed)
        throttle_start(&desk->throttle, speed, session_seconds(desk->session));
    return throttle_lead(&desk->throttle, session_seconds(desk->session)) <= 0;
}

static bool is_sounding(const struct sound *sound)
{
    for (unsigned voice = 0; voice < SOUND_VOICES; voice++)
        if (sound_hertz(sound, (enum sound_voice)voice) > 0)
            return true;
    return false;
}

double desk_advance(struct desk *desk)
{
    const struct machine *machine = desk->session->machine;
    const struct sound *sound = &machine->keyboard->sound;
    uint64_t instructions = cpu_instructions(machine->cpu);
    double start = host_seconds();
    double spent = 0;
    while (spent < DESK_FRAME_SECONDS && is_behind(desk) &&
           session_run(desk->session, clock_from_ms(&machine->clock, DESK_SLICE_MS))) {
        if (desk->listener.listen)
            desk->listener.listen(desk->listener.context, is_sounding(sound) ? sound : NULL);
        spent = host_seconds() - start;
    }
    if (cpu_instructions(machine->cpu) != instructions || is_sounding(sound))
        desk->last_stirred = start;
    double frame = desk_is_quiet(desk) ? QUIET_FRAME_SECONDS : DESK_FRAME_SECONDS;
    return spent < DESK_FRAME_SECONDS ? frame - spent : 0;
}

bool desk_is_quiet(const struct desk *desk)
{
    return host_seconds() - desk->last_stirred > SECONDS_TO_QUIET;
}

/* Input -------------------------------------------------------------------------------------- */

static bool carry_out(struct desk *desk, const char *text)
{
    struct script_line line;
    struct script_call call = {.session = desk->session, .line = &line, .folder = ""};
    bool done =
        script_line_parse(&line, text, strlen(text), &call.problem) && line.command->act(&call);
    script_line_free(&line);
    if (done)
        recorder_add(&desk->recorder, desk->session, text);
    else
        desk_say(desk, "%s", call.problem.text);
    desk->last_stirred = host_seconds();
    return done;
}

bool desk_do(struct desk *desk, const char *format, ...)
{
    char line[COMMAND_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    return carry_out(desk, line);
}

bool desk_do_with(struct desk *desk, const char *command, const char *text, size_t length)
{
    struct bytes line = {0};
    bytes_append(&line, command, strlen(command));
    bytes_append_byte(&line, ' ');
    script_quote(&line, text, length);
    bytes_append_byte(&line, '\0');
    bool done = carry_out(desk, (const char *)line.data);
    bytes_free(&line);
    return done;
}

void desk_type(struct desk *desk, const char *text)
{
    char roman8[COMMAND_SIZE];
    if (roman8_from_utf8_string(roman8, sizeof roman8, text))
        (void)desk_do_with(desk, "type", roman8, strlen(roman8));
    else
        desk_say(desk, "HP's character set, Roman-8, has no such character");
}

static void paste_line(struct desk *desk, const struct text_line *line, bool ended)
{
    char text[PASTED_LINE_LIMIT + 1];
    size_t length = line->length < PASTED_LINE_LIMIT ? line->length : PASTED_LINE_LIMIT;
    for (size_t i = 0; i < length; i++)
        text[i] = (char)(line->text[i] == '\t' ? ' ' : line->text[i]);
    text[length] = '\n';
    (void)desk_do_with(desk, "paste", text, length + ended);
    if (length < line->length)
        desk_say(desk, "A pasted line was cut to %d characters", PASTED_LINE_LIMIT);
}

void desk_paste(struct desk *desk, const char *text)
{
    struct text lines;
    struct problem problem;
    size_t size = strlen(text);
    if (!text_decode(&lines, "the pasted text", (const uint8_t *)text, size, TEXT_UTF8, &problem)) {
        desk_say(desk, "%s", problem.text);
        return;
    }
    if (lines.notice.text[0] != '\0')
        desk_say(desk, "%s", lines.notice.text);
    for (size_t i = 0; i < lines.count; i++)
        paste_line(desk, &lines.lines[i], i + 1 < lines.count || strchr("\r\n", text[size - 1]));
    text_free(&lines);
}

static enum desk_action act(struct desk *desk, enum desk_action action)
{
    switch (action) {
    case ACTION_SPEED:
        desk->hurrying = !desk->hurrying;
        desk_say(desk, "%s speed", desk->hurrying ? "Full" : "Normal");
        break;
    case ACTION_SCREENSHOT:
        desk_save_screenshot(desk);
        break;
    case ACTION_SAVE_STATE:
        desk_save_state(desk);
        break;
    case ACTION_RESTORE_STATE:
        desk_restore_state(desk);
        break;
    case ACTION_POWER:
        desk_cycle_power(desk);
        break;
    case ACTION_QUIT:
        session_end(desk->session, EXIT_DONE);
        break;
    default:
        return action;
    }
    return ACTION_NONE;
}

enum desk_action desk_use(struct desk *desk, const struct binding *binding, unsigned modifiers)
{
    if (binding->key)
        (void)desk_do(desk, "press %s%s%s", modifiers & HOST_CTRL ? "ctrl+" : "",
                      modifiers & HOST_SHIFT ? "shift+" : "", binding->key);
    else if (binding->line)
        (void)carry_out(desk, binding->line);
    return act(desk, binding->action);
}

enum desk_action desk_press(struct desk *desk, struct chord chord)
{
    const struct binding *binding = binding_for(chord);
    if (binding)
        return desk_use(desk, binding, chord.modifiers & ~binding->chord.modifiers);
    if ((chord.modifiers & (HOST_CTRL | HOST_ALT)) == HOST_CTRL && chord.key < HOST_F1)
        (void)desk_do(desk, "press ctrl+%c", (char)chord.key);
    return ACTION_NONE;
}

/* Messages ----------------------------------------------------------------------------------- */

void desk_say(struct desk *desk, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(desk->message.text, sizeof desk->message.text, format, arguments);
    va_end(arguments);
    desk->message_until = host_seconds() + MESSAGE_SECONDS;
}

const char *desk_message(const struct desk *desk)
{
    return host_seconds() < desk->message_until ? desk->message.text : "";
}
