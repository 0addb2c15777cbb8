#include "peripherals/irq.h"

void irq_set(struct irq_line *line, bool asserted)
{
    if (line->asserted == asserted)
        return;
    line->asserted = asserted;
    struct irq_wires *wires = line->wires;
    if (!wires)
        return;
    if (asserted)
        wires->pulling[line->level]++;
    else
        wires->pulling[line->level]--;
    if (wires->changed)
        wires->changed(wires->context, irq_highest(wires));
}

void irq_set_level(struct irq_line *line, unsigned level)
{
    bool asserted = line->asserted;
    irq_set(line, false);
    line->level = (uint8_t)(level % IRQ_LEVELS);
    irq_set(line, asserted);
}

unsigned irq_highest(const struct irq_wires *wires)
{
    unsigned level = IRQ_LEVELS - 1;
    while (level > 0 && wires->pulling[level] == 0)
        level--;
    return level;
}
