/* SDL2, loaded only when a window is wanted.
 *
 * It brings some fifty libraries with it. Linked in the usual way, they would cost `hp9k run` more
 * time than a short program does, and be needed on machines that have no display.
 */
#pragma once

#define SDL_MAIN_HANDLED
#include <SDL.h>

#include "disks/problem.h"

/* clang-format off */
#define SDL_FUNCTIONS(X) \
    X(Init) X(InitSubSystem) X(Quit) X(GetError) X(SetHint) X(free) X(GetCurrentVideoDriver) \
    X(GetDisplayUsableBounds) X(CreateWindow) X(DestroyWindow) X(GetWindowSize) \
    X(SetWindowMinimumSize) X(SetWindowFullscreen) X(GetWindowFlags) X(EnableScreenSaver) \
    X(CreateRenderer) X(DestroyRenderer) X(GetRendererOutputSize) X(SetRenderTarget) \
    X(SetRenderDrawColor) X(RenderClear) X(RenderCopy) X(RenderFillRect) X(RenderPresent) \
    X(CreateTexture) X(DestroyTexture) X(UpdateTexture) X(SetTextureScaleMode) \
    X(PollEvent) X(WaitEventTimeout) X(GetClipboardText) X(SetClipboardText) \
    X(OpenAudioDevice) X(CloseAudioDevice) X(PauseAudioDevice) X(QueueAudio) X(GetQueuedAudioSize)
/* clang-format on */

/* SDL_Init is `sdl->Init`, and so on. */
struct sdl {
#define DECLARE(name) __typeof__(SDL_##name) *(name);
    SDL_FUNCTIONS(DECLARE)
#undef DECLARE
};

bool sdl_load(struct sdl *sdl, struct problem *problem);

/* SDL's last error; returns false. */
bool sdl_problem(const struct sdl *sdl, struct problem *problem);
