/* The beeper, and the SN76494 sound generator that the 8042 drives beside it.
 *
 * Only what is sounding is kept; a front end samples that and makes the waveform.
 * Not modelled: the kinds of noise, which all count as one.
 */
#pragma once

#include <stdint.h>

struct state;

enum sound_voice {
    SOUND_TONE_1,
    SOUND_TONE_2,
    SOUND_TONE_3,
    SOUND_NOISE,
    SOUND_BEEPER,
    SOUND_VOICES
};

enum {
    SOUND_SILENT = 15,
    SOUND_COMMAND_BYTES = 4
};

struct voice {
    uint16_t pitch;      /* a multiplier for the beeper, a divisor for the others */
    uint8_t attenuation; /* in steps of 2 dB, up to SOUND_SILENT */
    uint16_t ticks_left; /* of 10 ms; 0 sounds until told otherwise */
};

struct sound {
    struct voice voices[SOUND_VOICES];
};

void sound_reset(struct sound *sound);
void sound_beep(struct sound *sound, uint8_t pitch, unsigned ticks);

/* Two bytes of frequency and one of attenuation, as the chip takes them, then a duration. */
void sound_command(struct sound *sound, const uint8_t bytes[SOUND_COMMAND_BYTES]);
void sound_tick(struct sound *sound);

/* 0 while the voice is silent. */
double sound_hertz(const struct sound *sound, enum sound_voice voice);

void sound_visit(struct sound *sound, struct state *state);
