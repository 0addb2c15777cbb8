#include "emu/window/sdl.h"

#include <dlfcn.h>
#include <stddef.h>
#include <string.h>

#define LIBRARY "libSDL2-2.0.so.0"

bool sdl_load(struct sdl *sdl, struct problem *problem)
{
    static const struct {
        const char *name;
        size_t offset;
    } functions[] = {
#define DESCRIBE(name) {"SDL_" #name, offsetof(struct sdl, name)},
        SDL_FUNCTIONS(DESCRIBE)
#undef DESCRIBE
    };
    void *library = dlopen(LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    if (!library)
        return problem_set(problem, "%s", dlerror());
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        void *function = dlsym(library, functions[i].name);
        if (!function)
            return problem_set(problem, LIBRARY " is too old: it lacks %s", functions[i].name);
        memcpy((char *)sdl + functions[i].offset, &function, sizeof function);
    }
    return true;
}

bool sdl_problem(const struct sdl *sdl, struct problem *problem)
{
    return problem_set(problem, "SDL2: %s", sdl->GetError());
}
