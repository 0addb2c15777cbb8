#include "peripherals/drives/floppy.h"

#include "peripherals/state.h"

enum {
    DECODED_BITS = 0x3FFF,
    REGISTER_BITS = 0x3C00,
    CHIP_REGISTERS = 4
};

static void pins_changed(void *context)
{
    struct floppy *floppy = context;
    irq_set(&floppy->irq, floppy->chip.interrupt);
    if (!floppy->chip.data_request || !(floppy->control & FLOPPY_CONNECT))
        return;
    uint8_t *byte = &floppy->buffer[floppy->pointer++];
    if (floppy->control & FLOPPY_TO_BUFFER)
        *byte = fd1793_read(&floppy->chip, FD1793_DATA);
    else
        fd1793_write(&floppy->chip, FD1793_DATA, *byte);
}

static void select_drive(struct floppy *floppy)
{
    struct drive_unit *unit = &floppy->units[(floppy->control & FLOPPY_DRIVE_1) ? 1 : 0];
    floppy->chip.drive = unit->type ? unit : NULL;
    floppy->chip.side_1 = floppy->control & FLOPPY_SIDE_1;
}

static void write_control(struct floppy *floppy, uint8_t value)
{
    bool was_enabled = floppy->control & FLOPPY_ENABLE;
    floppy->control = value;
    select_drive(floppy);
    if (!(value & FLOPPY_ENABLE))
        fd1793_hold_reset(&floppy->chip);
    else if (!was_enabled)
        fd1793_release_reset(&floppy->chip);
    pins_changed(floppy);
}

static uint8_t read_status(const struct floppy *floppy)
{
    const struct fd1793 *chip = &floppy->chip;
    return (uint8_t)((chip->interrupt ? FLOPPY_INTERRUPT : 0) |
                     (chip->drive && chip->drive->changed ? FLOPPY_CHANGED : 0) |
                     (chip->data_request ? FLOPPY_DRQ : 0));
}

static uint8_t *point_at(struct floppy *floppy, uint32_t offset)
{
    floppy->pointer = (uint8_t)(offset / 2);
    return &floppy->buffer[floppy->pointer];
}

static uint8_t read_byte(struct floppy *floppy, uint32_t offset)
{
    if ((offset & REGISTER_BITS) == FLOPPY_CONTROL)
        return read_status(floppy);
    if (floppy->control & FLOPPY_CONNECT)
        return 0;
    if (offset >= FLOPPY_BUFFER)
        return *point_at(floppy, offset);
    return offset < FLOPPY_CONTROL ? fd1793_read(&floppy->chip, offset / 2 % CHIP_REGISTERS) : 0;
}

static void write_byte(struct floppy *floppy, uint32_t offset, uint8_t value)
{
    if ((offset & REGISTER_BITS) == FLOPPY_CONTROL) {
        write_control(floppy, value);
    } else if ((offset & REGISTER_BITS) == FLOPPY_CLEAR_CHANGED) {
        for (unsigned i = 0; i < DRIVE_UNITS; i++)
            floppy->units[i].changed = false;
    } else if (floppy->control & FLOPPY_CONNECT) {
        return;
    } else if (offset >= FLOPPY_BUFFER) {
        *point_at(floppy, offset) = value;
    } else if (offset < FLOPPY_CONTROL && (floppy->control & FLOPPY_ENABLE)) {
        fd1793_write(&floppy->chip, offset / 2 % CHIP_REGISTERS, value);
    }
}

static bool floppy_read(void *device, uint32_t offset, enum bus_width width, uint16_t *value)
{
    if (offset % 2 == 0)
        *value = bus_extract((uint16_t)(read_byte(device, offset & DECODED_BITS) << 8 | 0xFF),
                             offset, width);
    return true;
}

static bool floppy_write(void *device, uint32_t offset, enum bus_width width, uint16_t value)
{
    if (offset % 2 == 0)
        write_byte(device, offset & DECODED_BITS,
                   (uint8_t)(bus_merge(0, offset, width, value) >> 8));
    return true;
}

static void floppy_reset(void *device)
{
    write_control(device, 0);
}

static void floppy_visit(void *device, struct state *state)
{
    struct floppy *floppy = device;
    fd1793_visit(&floppy->chip, state);
    for (unsigned i = 0; i < DRIVE_UNITS; i++) {
        state_enter_item(state, "unit", i);
        drive_unit_visit(&floppy->units[i], state);
        state_leave(state);
    }
    state_irq(state, "irq", &floppy->irq);
    state_u8(state, "control", &floppy->control);
    state_bytes(state, "buffer", floppy->buffer, sizeof floppy->buffer);
    state_u8(state, "pointer", &floppy->pointer);
    select_drive(floppy);
}

void floppy_init(struct floppy *floppy, unsigned units, struct clock *clock, struct irq_line irq)
{
    *floppy = (struct floppy){.irq = irq};
    fd1793_init(&floppy->chip, clock, pins_changed, floppy);
    for (unsigned i = 0; i < units; i++)
        drive_unit_init(&floppy->units[i], drive_type_named("internal"), clock);
    select_drive(floppy);
}

const struct device_ops floppy_ops = {
    .read = floppy_read,
    .write = floppy_write,
    .reset = floppy_reset,
    .visit = floppy_visit,
};
