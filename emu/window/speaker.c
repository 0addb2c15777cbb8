#include "emu/window/speaker.h"

#include <math.h>

#include "emu/desk/desk.h"

#define SECONDS_TO_CLOSE  5.0
#define LOUDEST           4000.0
#define DECIBELS_PER_STEP 2.0

enum {
    SAMPLE_HZ = 48000,
    SLICE_SAMPLES = SAMPLE_HZ * DESK_SLICE_MS / 1000,
    SLICE_BYTES = SLICE_SAMPLES * sizeof(int16_t),
    DEVICE_SAMPLES = 512,
    CUSHION_SLICES = 5, /* slices come in bursts, and the device must not run dry between them */
    MOST_SLICES = 25,
    NOISE_TAPS = 0xB400
};

static bool open_device(struct speaker *speaker)
{
    const struct sdl *sdl = speaker->sdl;
    const SDL_AudioSpec wanted = {
        .freq = SAMPLE_HZ, .format = AUDIO_S16SYS, .channels = 1, .samples = DEVICE_SAMPLES};
    if (sdl->InitSubSystem(SDL_INIT_AUDIO) == 0)
        speaker->device = sdl->OpenAudioDevice(NULL, 0, &wanted, NULL, 0);
    speaker->missing = speaker->device == 0;
    if (speaker->device)
        sdl->PauseAudioDevice(speaker->device, 0);
    return speaker->device != 0;
}

static void add_voice(struct speaker *speaker, const struct sound *sound, enum sound_voice voice,
                      int16_t samples[SLICE_SAMPLES])
{
    double step = sound_hertz(sound, voice) / SAMPLE_HZ;
    if (step == 0 || (step > 0.5 && voice != SOUND_NOISE))
        return;
    int level =
        (int)(LOUDEST * pow(10, -DECIBELS_PER_STEP * sound->voices[voice].attenuation / 20));
    double *phase = &speaker->phases[voice];
    for (unsigned i = 0; i < SLICE_SAMPLES; i++) {
        *phase += step;
        if (*phase >= 1 && voice == SOUND_NOISE)
            speaker->noise = speaker->noise >> 1 ^ ((speaker->noise & 1) ? 0 : NOISE_TAPS);
        *phase -= floor(*phase);
        bool high = voice == SOUND_NOISE ? (speaker->noise & 1) != 0 : *phase < 0.5;
        samples[i] = (int16_t)(samples[i] + (high ? level : -level));
    }
}

void speaker_listen(void *context, const struct sound *sound)
{
    struct speaker *speaker = context;
    const struct sdl *sdl = speaker->sdl;
    if (speaker->muted)
        sound = NULL;
    if (!speaker->device && (!sound || speaker->missing || !open_device(speaker)))
        return;
    if (sound)
        speaker->last_heard = host_seconds();
    if (host_seconds() - speaker->last_heard > SECONDS_TO_CLOSE) {
        speaker_close(speaker);
        return;
    }

    /* A rest between notes is queued like a note, but silence does not start a queue. */
    int16_t samples[SLICE_SAMPLES] = {0};
    uint32_t queued = sdl->GetQueuedAudioSize(speaker->device) / SLICE_BYTES;
    if (queued >= MOST_SLICES || (queued == 0 && !sound))
        return;
    for (unsigned i = 0; i < CUSHION_SLICES && queued == 0; i++)
        (void)sdl->QueueAudio(speaker->device, samples, sizeof samples);
    for (unsigned voice = 0; voice < SOUND_VOICES && sound; voice++)
        add_voice(speaker, sound, (enum sound_voice)voice, samples);
    (void)sdl->QueueAudio(speaker->device, samples, sizeof samples);
}

void speaker_close(struct speaker *speaker)
{
    if (speaker->device)
        speaker->sdl->CloseAudioDevice(speaker->device);
    speaker->device = 0;
}
