#include "peripherals/keyboard/sound.h"

#include "peripherals/state.h"

#define BEEPER_STEP_HZ 81.38
#define GENERATOR_HZ   83333.3

enum {
    BEEPER_PITCH_MASK = 0x3F,
    LARGEST_DIVISOR = 1024 /* which the chip takes 0 for */
};

void sound_reset(struct sound *sound)
{
    for (unsigned i = 0; i < SOUND_VOICES; i++)
        sound->voices[i] = (struct voice){.attenuation = SOUND_SILENT};
}

void sound_beep(struct sound *sound, uint8_t pitch, unsigned ticks)
{
    pitch &= BEEPER_PITCH_MASK;
    sound->voices[SOUND_BEEPER] = (struct voice){
        .pitch = pitch, .attenuation = pitch ? 0 : SOUND_SILENT, .ticks_left = (uint16_t)ticks};
}

void sound_command(struct sound *sound, const uint8_t bytes[SOUND_COMMAND_BYTES])
{
    sound->voices[bytes[0] >> 5 & 3] = (struct voice){
        .pitch = (uint16_t)((bytes[1] & 0x3F) << 4 | (bytes[0] & 0x0F)),
        .attenuation = bytes[2] & SOUND_SILENT,
        .ticks_left = bytes[3],
    };
}

void sound_tick(struct sound *sound)
{
    for (unsigned i = 0; i < SOUND_VOICES; i++) {
        struct voice *voice = &sound->voices[i];
        if (voice->ticks_left > 0 && --voice->ticks_left == 0)
            voice->attenuation = SOUND_SILENT;
    }
}

double sound_hertz(const struct sound *sound, enum sound_voice voice)
{
    unsigned pitch = sound->voices[voice].pitch;
    if (sound->voices[voice].attenuation == SOUND_SILENT)
        return 0;
    if (voice == SOUND_BEEPER)
        return BEEPER_STEP_HZ * pitch;
    return GENERATOR_HZ / (pitch ? pitch : LARGEST_DIVISOR);
}

void sound_visit(struct sound *sound, struct state *state)
{
    for (unsigned i = 0; i < SOUND_VOICES; i++) {
        state_enter_item(state, "voice", i);
        state_u16(state, "pitch", &sound->voices[i].pitch);
        STATE_BELOW(state, "attenuation", sound->voices[i].attenuation, SOUND_SILENT + 1);
        state_u16(state, "ticks_left", &sound->voices[i].ticks_left);
        state_leave(state);
    }
}
