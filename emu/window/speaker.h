/* The beeper and the sound generator as square waves on the host's sound device.
 *
 * The device is open only while there is something to hear, so silence costs nothing.
 */
#pragma once

#include "emu/window/sdl.h"
#include "peripherals/keyboard/sound.h"

/* Starts as {.sdl = ...}. */
struct speaker {
    const struct sdl *sdl;
    bool muted;
    bool missing; /* the host has no sound */
    SDL_AudioDeviceID device;
    double last_heard;
    double phases[SOUND_VOICES]; /* in periods */
    uint32_t noise;
};

/* A desk's listener. */
void speaker_listen(void *context, const struct sound *sound);
void speaker_close(struct speaker *speaker);
