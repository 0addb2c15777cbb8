#include "machine/parts.h"

#include "cpu68k/fpu/fpu.h"
#include "machine/mmu.h"
#include "peripherals/dio.h"
#include "peripherals/display/crt.h"
#include "peripherals/display/topcat.h"
#include "peripherals/hostcard.h"
#include "peripherals/keyboard/controller.h"
#include "peripherals/mc6840.h"
#include "peripherals/state.h"

enum {
    NMI_LEVEL = 7,
    KEYBOARD_SIZE = 0x10000,
    CRT_MIRROR = 0x100000 /* the 9816 and 9826 do not decode A20 */
};

bool build_empty_space(struct machine *machine, const struct part *part)
{
    static const struct device_ops nothing = {0};
    const void *device = machine_add(machine, part->name, &nothing, 1);
    if (device)
        machine_map(machine, device, part->base, part->variant);
    return device != NULL;
}

bool build_mirror(struct machine *machine, const struct part *part)
{
    machine_map(machine, machine_find(machine, part->name), part->base, part->variant);
    return true;
}

bool build_keyboard(struct machine *machine, const struct part *part)
{
    struct keyboard_controller *keyboard =
        machine_add(machine, part->name, &keyboard_controller_ops, sizeof *keyboard);
    if (!keyboard)
        return false;
    keyboard_controller_init(keyboard, (enum keyboard_chip)part->variant, &machine->clock,
                             irq_connect(&machine->irq, part->level),
                             irq_connect(&machine->irq, NMI_LEVEL));
    machine_map(machine, keyboard, part->base, KEYBOARD_SIZE);
    machine->keyboard = keyboard;
    return true;
}

static void map_crt(struct machine *machine, const struct crt *crt, uint32_t base)
{
    machine_map(machine, crt, base, CRT_ALPHA_SIZE);
    if (crt->kind == CRT_9836C)
        machine_map_part_of(machine, crt, base, CRT_COLOUR_OFFSET, CRT_COLOUR_SIZE);
    else
        machine_map_part_of(machine, crt, base, CRT_GRAPHICS_OFFSET, CRT_GRAPHICS_SIZE);
}

bool build_crt(struct machine *machine, const struct part *part)
{
    struct crt *crt = machine_add(machine, part->name, &crt_ops, sizeof *crt);
    if (!crt)
        return false;
    crt_init(crt, (enum crt_kind)part->variant, &machine->clock);
    map_crt(machine, crt, part->base);
    if (crt->kind == CRT_9816 || crt->kind == CRT_9826)
        map_crt(machine, crt, part->base - CRT_MIRROR);
    machine->display = &crt->display;
    return true;
}

bool build_98543(struct machine *machine, const struct part *part)
{
    struct topcat *card = machine_add(machine, part->name, &topcat_ops, sizeof *card);
    if (!card)
        return false;
    topcat_init(card, &machine->clock);
    machine_map(machine, card, part->base, sizeof card->pixels);
    machine_map_part_of(machine, card, part->base, TOPCAT_CARD - TOPCAT_BUFFER, TOPCAT_CARD_SIZE);
    machine->display = &card->display;
    return true;
}

bool build_mmu(struct machine *machine, const struct part *part)
{
    machine->mmu = machine_add(machine, part->name, &hp_mmu_ops, sizeof *machine->mmu);
    if (!machine->mmu)
        return false;
    machine->mmu->cpu = machine->cpu;
    machine_map(machine, machine->mmu, part->base, MACHINE_WINDOW);
    return true;
}

static void visit_68881(void *device, struct state *state)
{
    fpu_visit_state(device, visit_processor_field, state);
}

bool build_68881(struct machine *machine, const struct part *part)
{
    static const struct device_ops ops = {.visit = visit_68881};
    struct fpu *fpu = machine_add(machine, part->name, &ops, sizeof *fpu);
    if (!fpu)
        return false;
    fpu_reset(fpu);
    const struct cpu_coprocessor coprocessor = fpu_coprocessor(fpu);
    cpu_attach_coprocessor(machine->cpu, &coprocessor);
    return true;
}

bool build_6840(struct machine *machine, const struct part *part)
{
    struct mc6840 *chip = machine_add(machine, part->name, &mc6840_ops, sizeof *chip);
    if (!chip)
        return false;
    mc6840_init(chip, &machine->clock, irq_connect(&machine->irq, part->level));
    machine_map(machine, chip, part->base, MACHINE_WINDOW);
    return true;
}

bool build_hostcard(struct machine *machine, const struct part *part)
{
    machine->hostcard = machine_add(machine, part->name, &hostcard_ops, sizeof *machine->hostcard);
    if (!machine->hostcard)
        return false;
    machine->hostcard->clock = &machine->clock;
    machine_map(machine, machine->hostcard, part->base, DIO_CARD_SIZE);
    return true;
}

void visit_processor_field(void *context, const char *name, void *values, size_t width,
                           size_t count)
{
    struct state *state = context;
    if (width == sizeof(uint8_t))
        state_bytes(state, name, values, count);
    else if (width == sizeof(uint16_t))
        state_u16s(state, name, values, count);
    else if (width == sizeof(uint32_t))
        state_u32s(state, name, values, count);
    for (unsigned i = 0; width == sizeof(uint64_t) && i < count; i++) {
        state_enter_item(state, name, i);
        state_u64(state, "value", (uint64_t *)values + i);
        state_leave(state);
    }
}
