#include "basic/lang/module.h"

#include "basic/drivers/cpu.h"
#include "basic/lang/keyword_index.h"
#include "basic/lang/program.h"
#include "basic/lang/run.h"
#include "basic/runtime/heap.h"

static const struct module *const *all;
static size_t all_count;

/* The poll hooks stand apart, ended by a null, because they are called so often. */
typedef void poll_hook(void);
static poll_hook **polls;

void modules_init(const struct module *const *modules, size_t count)
{
    all = modules;
    all_count = count;
    polls = heap_allocate_zeroed((count + 1) * sizeof *polls);
    for (size_t i = 0, used = 0; i < count; i++) {
        if (modules[i]->poll)
            polls[used++] = modules[i]->poll;
    }
    keyword_index_init(modules, count);
    names_init();
    program_init();
    run_init();
    modules_reset(RESET_POWER_ON);
}

void modules_reset(enum reset reason)
{
    for (size_t i = 0; i < all_count; i++) {
        if (all[i]->reset)
            all[i]->reset(reason);
    }
}

void modules_flush(void)
{
    for (size_t i = 0; i < all_count; i++) {
        if (all[i]->flush)
            all[i]->flush();
    }
}

void modules_poll(void)
{
    cpu_attention = 0;
    for (poll_hook **poll = polls; *poll; poll++)
        (*poll)();
}

bool modules_describe(struct text topic, struct builder *answer)
{
    for (size_t i = 0; i < all_count; i++) {
        if (all[i]->describe && all[i]->describe(topic, answer))
            return true;
    }
    return false;
}

void modules_release_path(struct path_variable *variable)
{
    for (size_t i = 0; i < all_count && variable->path; i++) {
        if (all[i]->release_path)
            all[i]->release_path(variable);
    }
}
