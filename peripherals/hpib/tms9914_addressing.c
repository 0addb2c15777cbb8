#include "peripherals/hpib/tms9914_addressing.h"

void tms9914_set_remote(struct tms9914 *chip, bool remote)
{
    if (remote != is(chip, TMS9914_REM))
        chip->status[0] |= TMS9914_RLC;
    become(chip, TMS9914_REM, remote);
}

void tms9914_take_role(struct tms9914 *chip, unsigned role)
{
    if (chip->address & (role == TMS9914_TADS ? TMS9914_NO_TALKER : TMS9914_NO_LISTENER))
        return;
    become(chip, TMS9914_TADS | TMS9914_LADS, false);
    become(chip, role, true);
    bool may_go_remote = is(chip, TMS9914_LLO) || !is_on(chip, TMS9914_RTL);
    if (role == TMS9914_LADS && (chip->port.bus->lines & HPIB_REN) && may_go_remote)
        tms9914_set_remote(chip, true);
}

static void lose_role(struct tms9914 *chip, unsigned role)
{
    if (is(chip, role))
        chip->status[0] |= TMS9914_MAC;
    become(chip, role, false);
}

/* A command that software has asked to hear of stays on the bus until dacr. */
static void report_command(struct tms9914 *chip, uint8_t cause)
{
    chip->status[1] |= cause;
    if (chip->mask[1] & cause)
        chip->acceptor = TMS9914_ACCEPTOR_HOLDING;
}

static bool is_my_address(const struct tms9914 *chip, uint8_t command)
{
    unsigned ignored = (chip->address & TMS9914_DUAL_ADDRESS) ? 1 : 0;
    return (command & HPIB_ADDRESS_MASK) != HPIB_ADDRESS_MASK &&
           ((command ^ chip->address) & HPIB_ADDRESS_MASK & ~ignored) == 0;
}

static void take_my_address(struct tms9914 *chip, uint8_t command, unsigned role)
{
    become(chip, TMS9914_ULPA, command & 1);
    become(chip, role == TMS9914_TADS ? TMS9914_TPAS : TMS9914_LPAS, true);
    if (chip->mask[1] & TMS9914_APT)
        return; /* a secondary address must follow */
    if (!is(chip, role))
        chip->status[0] |= TMS9914_MAC;
    tms9914_take_role(chip, role);
    if (!chip->polled_serially)
        report_command(chip, TMS9914_MA);
}

static void take_addressed_command(struct tms9914 *chip, uint8_t command)
{
    if (!is(chip, command == HPIB_TCT ? TMS9914_TADS : TMS9914_LADS))
        return;
    if (command == HPIB_GTL)
        tms9914_set_remote(chip, false);
    else if (command == HPIB_SDC)
        report_command(chip, TMS9914_DCAS);
    else
        report_command(chip, command == HPIB_GET ? TMS9914_GET : TMS9914_UNC);
}

static void take_universal_command(struct tms9914 *chip, uint8_t command)
{
    if (command == HPIB_LLO)
        become(chip, TMS9914_LLO, chip->port.bus->lines & HPIB_REN);
    else if (command == HPIB_SPE || command == HPIB_SPD)
        chip->polled_serially = command == HPIB_SPE;
    else
        report_command(chip, command == HPIB_DCL ? TMS9914_DCAS : TMS9914_UNC);
}

static void take_secondary(struct tms9914 *chip)
{
    if (is_on(chip, TMS9914_PTS)) {
        turn(chip, TMS9914_PTS, false);
        report_command(chip, TMS9914_UNC);
    } else if (is(chip, TMS9914_LPAS | TMS9914_TPAS)) {
        report_command(chip, TMS9914_APT);
    }
}

void tms9914_take_command(struct tms9914 *chip, uint8_t command)
{
    unsigned group = command & HPIB_GROUP_MASK;
    if (group == HPIB_SECONDARY) {
        take_secondary(chip);
        return;
    }
    become(chip, TMS9914_LPAS | TMS9914_TPAS, false);
    if (command < HPIB_UNIVERSAL)
        take_addressed_command(chip, command);
    else if (command < HPIB_LISTEN)
        take_universal_command(chip, command);
    else if (is_my_address(chip, command))
        take_my_address(chip, command, group == HPIB_TALK ? TMS9914_TADS : TMS9914_LADS);
    else if (group == HPIB_TALK)
        lose_role(chip, TMS9914_TADS);
    else if (command == HPIB_UNL)
        lose_role(chip, TMS9914_LADS);
}

void tms9914_release_command(struct tms9914 *chip, bool my_secondary)
{
    if (chip->acceptor != TMS9914_ACCEPTOR_HOLDING)
        return;
    chip->acceptor = TMS9914_ACCEPTOR_ACCEPTED;
    if (!(chip->mask[1] & TMS9914_APT) || !is(chip, TMS9914_LPAS | TMS9914_TPAS))
        return;
    if (my_secondary)
        tms9914_take_role(chip, is(chip, TMS9914_TPAS) ? TMS9914_TADS : TMS9914_LADS);
    else if (is(chip, TMS9914_TPAS))
        become(chip, TMS9914_TADS, false);
}
