/* The half of the TMS9914 that obeys another controller's commands. For tms9914.c only. */
#pragma once

#include "peripherals/hpib/tms9914.h"

static inline bool is_on(const struct tms9914 *chip, enum tms9914_auxiliary command)
{
    return chip->switches >> command & 1;
}

static inline void turn(struct tms9914 *chip, enum tms9914_auxiliary command, bool on)
{
    chip->switches = (chip->switches & ~(1U << command)) | (uint32_t)on << command;
}

static inline bool is(const struct tms9914 *chip, unsigned address_status)
{
    return chip->address_status & address_status;
}

static inline void become(struct tms9914 *chip, unsigned address_status, bool on)
{
    unsigned others = chip->address_status & ~address_status;
    chip->address_status = (uint8_t)(on ? others | address_status : others);
}

void tms9914_set_remote(struct tms9914 *chip, bool remote);

/* `role` is TMS9914_TADS or TMS9914_LADS. Taking one gives up the other. */
void tms9914_take_role(struct tms9914 *chip, unsigned role);

void tms9914_take_command(struct tms9914 *chip, uint8_t command);

/* The auxiliary command dacr. */
void tms9914_release_command(struct tms9914 *chip, bool my_secondary);
