/* Wires the kernel's parts together. */
#include "basic/console/console.h"
#include "basic/drivers/cpu.h"
#include "basic/drivers/hostcard.h"
#include "basic/drivers/interface.h"
#include "basic/editor/editor.h"
#include "basic/editor/fault.h"
#include "basic/hp94/hp94.h"
#include "basic/lang/module.h"
#include "basic/pace/pace.h"
#include "basic/runtime/heap.h"

#define MODULE(name) extern const struct module name##_module;
#include "basic/modules.def"
#undef MODULE

static const struct module *const modules[] = {
#define MODULE(name) &name##_module,
#include "basic/modules.def"
#undef MODULE
};

void kernel_main(void)
{
    hostcard_init();
    heap_init(cpu_computer()->free_ram, cpu_computer()->free_ram_size);
    if (hostcard_settings().hp_pace)
        pace_start();
    console_init();
    faults_catch();
    interfaces_start();
    modules_init(modules, COUNT_OF(modules));
    if (hostcard_settings().dialect == HOSTCARD_DIALECT_HP94)
        hp94_main();
    editor_main();
}
