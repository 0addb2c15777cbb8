#include "emu/bridges/targets/library.h"

#include <dlfcn.h>
#include <string.h>

bool library_load(const char *file, const struct library_symbol *symbols, void *functions,
                  struct problem *problem)
{
    void *library = dlopen(file, RTLD_NOW);
    for (; library && symbols->name; symbols++) {
        void *function = dlsym(library, symbols->name);
        if (!function)
            break;
        memcpy((char *)functions + symbols->offset, &function, sizeof function);
    }
    return !symbols->name || problem_set(problem, "this target needs %s: %s", file, dlerror());
}
