/* BEEP, and SOUND on the four-voice generator of an HP-HIL interface. */
#include "basic/console/console.h"
#include "basic/drivers/clock.h"
#include "basic/drivers/keyboard.h"
#include "basic/editor/hil.h"
#include "basic/lang/module.h"
#include "basic/runtime/real.h"

#define BEEP_STEP_HZ     81.38
#define GENERATOR_TOP_HZ 83333.0 /* a voice divides it by its tone number */

enum {
    PITCH_MAX = 63,
    DURATION_MAX = 255
};
enum {
    TONE_VOICES = 3,
    VOICES = 4,
    TONE_MAX = 1023,
    NOISE_MAX = 7,
    VOLUME_MAX = 15
};
enum {
    LATCH = 0x80,
    VOLUME_REGISTER = 0x10,
    VOICE_SHIFT = 5
};

/* The instructions of SOUND A(*). Those between play, or wait for, one of the four voices. */
enum instruction {
    SOUND_END = 0,
    SOUND_PLAY = 1,
    SOUND_AWAIT = 5,
    SOUND_DELAY = 9
};

struct note {
    unsigned voice; /* from 0 */
    unsigned tone, volume, ticks;
};

static struct clock_timer voice_timers[VOICES];
static bool is_timed[VOICES];

static int32_t ticks_of(double seconds)
{
    return real_to_clamped(real_multiply(seconds, CLOCK_TICKS_PER_SECOND), INT16_MIN, INT16_MAX);
}

static void beep(struct value *operands)
{
    if (!is_given(&operands[0])) {
        console_beep();
        return;
    }
    if (operands[0].real > INT32_MAX || operands[1].real > INT32_MAX)
        raise_error(ERR_BAD_VALUE);
    const int32_t pitch = real_to_clamped(operands[0].real / BEEP_STEP_HZ, 0, PITCH_MAX);
    const int32_t ticks = ticks_of(operands[1].real);
    if (ticks > 0)
        keyboard_beep((unsigned)pitch, ticks < DURATION_MAX ? (unsigned)ticks : DURATION_MAX);
    else
        keyboard_beep(0, 1);
}

static unsigned within(int32_t value, int32_t low, int32_t high)
{
    if (value < low || value > high)
        raise_error(ERR_BAD_VALUE);
    return (unsigned)value;
}

/* A note of no length sounds until the voice gets another. */
static void play(struct note note)
{
    const unsigned voice = LATCH | note.voice << VOICE_SHIFT;
    const uint8_t low = (uint8_t)(voice | (note.tone & 0x0F));
    const uint8_t bytes[] = {low, note.voice < TONE_VOICES ? (uint8_t)(note.tone >> 4) : low,
                             (uint8_t)(voice | VOLUME_REGISTER | (VOLUME_MAX - note.volume)),
                             (uint8_t)note.ticks};
    if (!keyboard_sound(bytes))
        raise_error(ERR_NO_HIL);
    is_timed[note.voice] = note.ticks > 0;
    clock_start_timer(&voice_timers[note.voice], note.ticks, 0);
}

static void sound_note(struct value *operands)
{
    hil_require_interface();
    struct note note = {.voice = within(operands[0].integer, 1, TONE_VOICES) - 1};
    const double tone = real_divide(GENERATOR_TOP_HZ, operands[1].real);
    note.tone = within(real_to_clamped(tone, 0, TONE_MAX), 1, TONE_MAX);
    note.volume = within(operands[2].integer, 0, VOLUME_MAX);
    note.ticks = within(ticks_of(operands[3].real), 0, DURATION_MAX);
    play(note);
}

struct score {
    const int16_t *next, *end;
};

static unsigned take(struct score *score, int32_t low, int32_t high)
{
    if (score->next == score->end)
        raise_error(ERR_SUBSCRIPT);
    return within(*score->next++, low, high);
}

static struct note take_note(struct score *score, unsigned voice)
{
    struct note note = {.voice = voice};
    note.tone = take(score, 0, voice < TONE_VOICES ? TONE_MAX : NOISE_MAX);
    note.volume = take(score, 0, VOLUME_MAX);
    note.ticks = take(score, 0, DURATION_MAX);
    return note;
}

static void rest(unsigned tenths_of_milliseconds)
{
    enum {
        MICROSECONDS_EACH = 100,
        IN_A_TICK = 100
    };
    static struct clock_timer timer;
    clock_delay(tenths_of_milliseconds % IN_A_TICK * MICROSECONDS_EACH);
    if (tenths_of_milliseconds < IN_A_TICK)
        return;
    clock_start_timer(&timer, tenths_of_milliseconds / IN_A_TICK, 0);
    console_wait_until(&timer.expired);
}

static void sound_score(struct value *operands)
{
    const struct array *array = operands[0].array;
    hil_require_interface();
    if (array->type != TYPE_INTEGER)
        raise_error(ERR_INTEGER_ARRAY_NEEDED);
    struct score score = {(const int16_t *)array->data,
                          (const int16_t *)array->data + array->count};
    while (score.next < score.end) {
        const unsigned instruction = take(&score, SOUND_END, SOUND_DELAY);
        console_check_break();
        if (instruction == SOUND_END)
            return;
        if (instruction == SOUND_DELAY)
            rest(take(&score, 0, INT16_MAX));
        else if (instruction < SOUND_AWAIT)
            play(take_note(&score, instruction - SOUND_PLAY));
        else if (is_timed[instruction - SOUND_AWAIT])
            console_wait_until(&voice_timers[instruction - SOUND_AWAIT].expired);
    }
}

static const struct keyword keywords[] = {
    {"BEEP [%real,%real]", .action = beep},
    {"SOUND %numeric_array", .action = sound_score},
    {"SOUND %integer,%real,%integer,%real", .action = sound_note},
};

const struct module sound_module = {KEYWORDS(keywords)};
