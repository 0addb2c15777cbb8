#include "peripherals/hpib/tms9914.h"

#include "peripherals/hpib/tms9914_addressing.h"
#include "peripherals/state.h"

enum {
    CHIP_HZ = 5000000,
    SETTLE_CLOCKS = 12,
    SHORT_SETTLE_CLOCKS = 8,
    VERY_SHORT_SETTLE_CLOCKS = 4,
    CONTROL_CLOCKS = 10,
    CAUSES_0 = 0x3F
};

static void start_clocks(struct timer *timer, unsigned clocks)
{
    timer_start(timer, clock_from_ticks(timer->clock, clocks, CHIP_HZ));
}

static uint8_t interrupt_summary(const struct tms9914 *chip)
{
    return (uint8_t)(((chip->status[0] & chip->mask[0]) ? TMS9914_INT0 : 0) |
                     ((chip->status[1] & chip->mask[1]) ? TMS9914_INT1 : 0));
}

static void update_pins(struct tms9914 *chip)
{
    bool interrupt = interrupt_summary(chip) && !is_on(chip, TMS9914_DAI);
    if (interrupt == chip->interrupt && chip->wants_transfer == chip->dma_request)
        return;
    chip->interrupt = interrupt;
    chip->dma_request = chip->wants_transfer;
    chip->pins_changed(chip->context);
}

/* The acceptor handshake -------------------------------------------------------------------- */

static void take_data(struct tms9914 *chip, uint16_t lines)
{
    bool end = lines & HPIB_EOI;
    chip->data_in = (uint8_t)lines;
    if (end && is_on(chip, TMS9914_HDFE))
        chip->end_held = true;
    if (is_on(chip, TMS9914_SHDW))
        return;
    chip->data_held = true;
    chip->wants_transfer = true;
    chip->status[0] |= end ? TMS9914_BI | TMS9914_END : TMS9914_BI;
}

static bool can_accept(const struct tms9914 *chip, uint16_t lines)
{
    if (lines & HPIB_ATN)
        return true;
    return !chip->data_held && !chip->end_held && chip->control <= TMS9914_CONTROL_STANDBY;
}

static uint16_t run_acceptor(struct tms9914 *chip, uint16_t lines)
{
    static const uint16_t asserted[TMS9914_ACCEPTOR_STATES] = {
        [TMS9914_ACCEPTOR_NOT_READY] = HPIB_NRFD | HPIB_NDAC,
        [TMS9914_ACCEPTOR_READY] = HPIB_NDAC,
        [TMS9914_ACCEPTOR_HOLDING] = HPIB_NRFD | HPIB_NDAC,
        [TMS9914_ACCEPTOR_ACCEPTED] = HPIB_NRFD,
    };
    bool attention = lines & HPIB_ATN;
    if (attention ? tms9914_in_control(chip) : !is(chip, TMS9914_LADS)) {
        chip->acceptor = TMS9914_ACCEPTOR_IDLE;
    } else if (!(lines & HPIB_DAV)) {
        chip->acceptor =
            can_accept(chip, lines) ? TMS9914_ACCEPTOR_READY : TMS9914_ACCEPTOR_NOT_READY;
    } else if (chip->acceptor == TMS9914_ACCEPTOR_READY) {
        chip->acceptor = TMS9914_ACCEPTOR_ACCEPTED;
        if (attention)
            tms9914_take_command(chip, lines & HPIB_COMMAND_MASK);
        else
            take_data(chip, lines);
    }
    return asserted[chip->acceptor];
}

/* The source handshake ---------------------------------------------------------------------- */

static bool requests_service(const struct tms9914 *chip)
{
    return (chip->serial_poll & HPIB_RQS) || is_on(chip, TMS9914_RSV2);
}

static void announce_empty(struct tms9914 *chip)
{
    chip->source = TMS9914_SOURCE_EMPTY;
    if (chip->out_full || chip->polled_serially)
        return;
    chip->status[0] |= TMS9914_BO;
    if (chip->control != TMS9914_CONTROL_ACTIVE)
        chip->wants_transfer = true;
}

static void start_settling(struct tms9914 *chip, bool attention)
{
    if (chip->polled_serially)
        chip->offered = chip->serial_poll | (requests_service(chip) ? HPIB_RQS : 0);
    else
        chip->offered = chip->data_out | (chip->out_ends && !attention ? HPIB_EOI : 0);
    unsigned clocks = is_on(chip, TMS9914_STDL) ? SHORT_SETTLE_CLOCKS : SETTLE_CLOCKS;
    if (chip->sent_data && is_on(chip, TMS9914_VSTDL))
        clocks = VERY_SHORT_SETTLE_CLOCKS;
    chip->source = TMS9914_SOURCE_SETTLING;
    start_clocks(&chip->settle_timer, clocks);
}

static void finish_byte(struct tms9914 *chip, bool attention)
{
    chip->sent_data = !attention;
    if (chip->polled_serially && (chip->offered & HPIB_RQS)) {
        chip->status[0] |= TMS9914_SPAS;
        chip->request_seen = true;
        turn(chip, TMS9914_RSV2, false);
    }
    announce_empty(chip);
}

static void offer_when_heard(struct tms9914 *chip, uint16_t lines)
{
    if (timer_running(&chip->settle_timer) || (lines & HPIB_NRFD))
        return;
    if (lines & HPIB_NDAC) {
        chip->source = TMS9914_SOURCE_OFFERING;
        if (!chip->polled_serially)
            chip->out_full = false;
    } else if (chip->source == TMS9914_SOURCE_SETTLING) {
        chip->source = TMS9914_SOURCE_UNHEARD;
        chip->status[1] |= TMS9914_ERR;
    }
}

static bool is_sending(const struct tms9914 *chip)
{
    return chip->source >= TMS9914_SOURCE_SETTLING;
}

static uint16_t run_source(struct tms9914 *chip, uint16_t lines)
{
    bool attention = lines & HPIB_ATN;
    if (attention ? chip->control != TMS9914_CONTROL_ACTIVE : !is(chip, TMS9914_TADS)) {
        chip->source = TMS9914_SOURCE_IDLE;
        chip->sent_data = false;
        return 0;
    }
    if (chip->source == TMS9914_SOURCE_IDLE)
        announce_empty(chip);
    else if (chip->source == TMS9914_SOURCE_OFFERING && !(lines & HPIB_NDAC))
        finish_byte(chip, attention);

    if (chip->source == TMS9914_SOURCE_EMPTY) {
        if (!chip->out_full && !chip->polled_serially)
            return 0;
        start_settling(chip, attention);
    } else if (chip->source != TMS9914_SOURCE_OFFERING) {
        offer_when_heard(chip, lines);
    }
    return chip->offered | (chip->source == TMS9914_SOURCE_OFFERING ? HPIB_DAV : 0);
}

/* The controller ---------------------------------------------------------------------------- */

static void enter_timed(struct tms9914 *chip, enum tms9914_control control)
{
    chip->control = control;
    start_clocks(&chip->control_timer, CONTROL_CLOCKS);
}

static void step_active_controller(struct tms9914 *chip)
{
    if (is_on(chip, TMS9914_RPP)) {
        chip->control = TMS9914_CONTROL_POLLING;
        turn(chip, TMS9914_GTS, false);
    } else if (is_on(chip, TMS9914_GTS) && !is_sending(chip)) {
        chip->control = TMS9914_CONTROL_STANDBY;
        chip->source = TMS9914_SOURCE_IDLE; /* so that a talker announces itself anew */
        turn(chip, TMS9914_GTS, false);
    }
}

static void step_controller(struct tms9914 *chip, uint16_t lines)
{
    bool waited = !timer_running(&chip->control_timer);
    switch (chip->control) {
    case TMS9914_CONTROL_IDLE:
        if (is_on(chip, TMS9914_SIC))
            chip->control = TMS9914_CONTROL_ADDRESSED;
        break;
    case TMS9914_CONTROL_ADDRESSED:
        if (!(lines & HPIB_ATN))
            chip->control = TMS9914_CONTROL_ACTIVE;
        break;
    case TMS9914_CONTROL_SYNCHRONISING:
        if (chip->acceptor <= TMS9914_ACCEPTOR_NOT_READY && !is_sending(chip))
            enter_timed(chip, TMS9914_CONTROL_PAUSING);
        break;
    case TMS9914_CONTROL_PAUSING:
        if (waited)
            enter_timed(chip, TMS9914_CONTROL_SEIZING);
        break;
    case TMS9914_CONTROL_SEIZING:
        if (waited)
            chip->control = TMS9914_CONTROL_ACTIVE;
        break;
    case TMS9914_CONTROL_ACTIVE:
        step_active_controller(chip);
        break;
    case TMS9914_CONTROL_POLLING:
        if (!is_on(chip, TMS9914_RPP))
            enter_timed(chip, TMS9914_CONTROL_SEIZING);
        break;
    default:
        break;
    }
}

static uint16_t run_controller(struct tms9914 *chip, uint16_t lines)
{
    enum tms9914_control before = chip->control;
    step_controller(chip, lines);
    if (chip->control != before)
        hpib_wake(&chip->port);
    if (chip->control == TMS9914_CONTROL_POLLING)
        return HPIB_IDENTIFY;
    return chip->control >= TMS9914_CONTROL_SEIZING ? HPIB_ATN : 0;
}

/* The chip as a whole ----------------------------------------------------------------------- */

static void follow_management_lines(struct tms9914 *chip, uint16_t lines)
{
    bool own_clear = is_on(chip, TMS9914_SIC) || (chip->port.asserted & HPIB_IFC);
    bool foreign_clear = (lines & HPIB_IFC) && !own_clear;
    if (foreign_clear || is_on(chip, TMS9914_SIC))
        become(chip, TMS9914_TADS | TMS9914_LADS | TMS9914_TPAS | TMS9914_LPAS, false);
    if (foreign_clear) {
        chip->control = TMS9914_CONTROL_IDLE;
        if (!chip->ifc_reported)
            chip->status[1] |= TMS9914_IFC;
    }
    chip->ifc_reported = foreign_clear;
    if (foreign_clear || tms9914_in_control(chip))
        chip->polled_serially = false;

    bool srq = (lines & HPIB_SRQ) && tms9914_in_control(chip);
    if (srq && !chip->srq_reported)
        chip->status[1] |= TMS9914_SRQ;
    chip->srq_reported = srq;

    if (!(lines & HPIB_REN)) {
        tms9914_set_remote(chip, false);
        become(chip, TMS9914_LLO, false);
    }
}

static uint16_t answer_polls(struct tms9914 *chip, uint16_t lines)
{
    if (!requests_service(chip))
        chip->request_seen = false;
    uint16_t asserted = requests_service(chip) && !chip->request_seen ? HPIB_SRQ : 0;
    if ((lines & HPIB_IDENTIFY) == HPIB_IDENTIFY && !tms9914_in_control(chip))
        asserted |= chip->parallel_poll;
    return asserted;
}

static uint16_t react(void *context, uint16_t lines)
{
    struct tms9914 *chip = context;
    uint16_t asserted = (uint16_t)((is_on(chip, TMS9914_SIC) ? HPIB_IFC : 0) |
                                   (is_on(chip, TMS9914_SRE) ? HPIB_REN : 0));
    if (!is_on(chip, TMS9914_SWRST)) {
        follow_management_lines(chip, lines);
        asserted |= run_source(chip, lines);
        asserted |= run_acceptor(chip, lines);
        asserted |= run_controller(chip, lines);
        asserted |= answer_polls(chip, lines);
    }
    update_pins(chip);
    return asserted;
}

static void software_reset(struct tms9914 *chip)
{
    chip->status[0] = 0;
    chip->status[1] = 0;
    chip->address_status = 0;
    chip->source = TMS9914_SOURCE_IDLE;
    chip->acceptor = TMS9914_ACCEPTOR_IDLE;
    chip->control = TMS9914_CONTROL_IDLE;
    chip->out_full = false;
    chip->sent_data = false;
    chip->wants_transfer = false;
    chip->data_held = false;
    chip->end_held = false;
    chip->polled_serially = false;
    chip->request_seen = false;
    chip->srq_reported = false;
    turn(chip, TMS9914_GTS, false);
    turn(chip, TMS9914_FEOI, false);
}

static void order_controller(struct tms9914 *chip, enum tms9914_auxiliary command)
{
    bool standby = chip->control == TMS9914_CONTROL_STANDBY;
    if (command == TMS9914_GTS && chip->control >= TMS9914_CONTROL_PAUSING)
        turn(chip, TMS9914_GTS, chip->control != TMS9914_CONTROL_POLLING);
    else if (command == TMS9914_TCS && standby)
        chip->control = TMS9914_CONTROL_SYNCHRONISING;
    else if (command == TMS9914_TCA && (standby || chip->control == TMS9914_CONTROL_SYNCHRONISING))
        enter_timed(chip, TMS9914_CONTROL_PAUSING);
    else if (command == TMS9914_RQC && chip->control == TMS9914_CONTROL_IDLE)
        chip->control = TMS9914_CONTROL_ADDRESSED;
    else if (command == TMS9914_RLC_COMMAND)
        chip->control = TMS9914_CONTROL_IDLE;
}

static void order_role(struct tms9914 *chip, unsigned role, bool set)
{
    if (set)
        tms9914_take_role(chip, role);
    else
        become(chip, role, false);
}

static void obey(struct tms9914 *chip, enum tms9914_auxiliary command, bool set)
{
    switch (command) {
    case TMS9914_DACR:
        tms9914_release_command(chip, set);
        break;
    case TMS9914_RHDF:
        chip->data_held = false;
        chip->end_held = false;
        break;
    case TMS9914_NBAF:
        chip->out_full = false;
        break;
    case TMS9914_RTL:
        turn(chip, command, set);
        if (!is(chip, TMS9914_LLO))
            tms9914_set_remote(chip, false);
        break;
    case TMS9914_FEOI:
    case TMS9914_PTS:
        turn(chip, command, true);
        break;
    case TMS9914_LON:
    case TMS9914_TON:
        order_role(chip, command == TMS9914_TON ? TMS9914_TADS : TMS9914_LADS, set);
        break;
    case TMS9914_GTS:
    case TMS9914_TCA:
    case TMS9914_TCS:
    case TMS9914_RQC:
    case TMS9914_RLC_COMMAND:
        order_controller(chip, command);
        break;
    case TMS9914_SHDW:
        turn(chip, command, set);
        chip->data_held = chip->data_held && !set;
        break;
    default:
        turn(chip, command, set);
        break;
    }
}

static void write_data(struct tms9914 *chip, uint8_t value)
{
    chip->data_out = value;
    chip->out_full = true;
    chip->out_ends = is_on(chip, TMS9914_FEOI);
    turn(chip, TMS9914_FEOI, false);
    chip->status[0] &= (uint8_t)~TMS9914_BO;
    chip->wants_transfer = false;
    if (chip->source == TMS9914_SOURCE_SETTLING || chip->source == TMS9914_SOURCE_UNHEARD)
        chip->source = TMS9914_SOURCE_EMPTY; /* the new byte replaces one that has not left */
}

void tms9914_write(struct tms9914 *chip, enum tms9914_register reg, uint8_t value)
{
    switch (reg) {
    case TMS9914_STATUS_0:
        chip->mask[0] = value & CAUSES_0;
        break;
    case TMS9914_STATUS_1:
        chip->mask[1] = value;
        break;
    case TMS9914_AUXILIARY:
        obey(chip, value & TMS9914_COMMAND_MASK, value & TMS9914_SET);
        break;
    case TMS9914_ADDRESS:
        chip->address = value;
        if (value & TMS9914_NO_TALKER)
            become(chip, TMS9914_TADS, false);
        if (value & TMS9914_NO_LISTENER)
            become(chip, TMS9914_LADS, false);
        break;
    case TMS9914_SERIAL_POLL:
        chip->serial_poll = value;
        break;
    case TMS9914_PARALLEL_POLL:
        chip->parallel_poll = value;
        break;
    case TMS9914_DATA:
        write_data(chip, value);
        break;
    default:
        break;
    }
    if (is_on(chip, TMS9914_SWRST))
        software_reset(chip);
    hpib_wake(&chip->port);
}

static uint8_t read_status(struct tms9914 *chip, enum tms9914_register reg)
{
    uint8_t value = chip->status[reg] | (reg == TMS9914_STATUS_0 ? interrupt_summary(chip) : 0);
    chip->status[reg] = 0;
    update_pins(chip);
    return value;
}

static uint8_t read_data(struct tms9914 *chip)
{
    uint8_t value = chip->data_in;
    chip->status[0] &= (uint8_t)~TMS9914_BI;
    chip->wants_transfer = false;
    if (!is_on(chip, TMS9914_HDFA))
        chip->data_held = false;
    hpib_wake(&chip->port);
    return value;
}

uint8_t tms9914_read(struct tms9914 *chip, enum tms9914_register reg)
{
    uint16_t lines = chip->port.bus->lines;
    switch (reg) {
    case TMS9914_STATUS_0:
    case TMS9914_STATUS_1:
        return read_status(chip, reg);
    case TMS9914_ADDRESS_STATUS:
        return chip->address_status | ((lines & HPIB_ATN) ? TMS9914_ATN : 0);
    case TMS9914_BUS_STATUS:
        return (uint8_t)((is_on(chip, TMS9914_SIC) ? lines & ~HPIB_IFC : lines) >> 8);
    case TMS9914_PASS_THROUGH:
        return (uint8_t)lines;
    case TMS9914_DATA:
        return read_data(chip);
    default:
        return 0;
    }
}

void tms9914_reset(struct tms9914 *chip)
{
    chip->switches = 0;
    chip->mask[0] = 0;
    chip->mask[1] = 0;
    chip->serial_poll = 0;
    chip->parallel_poll = 0;
    tms9914_write(chip, TMS9914_AUXILIARY, TMS9914_SET | TMS9914_SWRST);
}

static void timer_expired(void *context)
{
    struct tms9914 *chip = context;
    hpib_wake(&chip->port);
}

void tms9914_init(struct tms9914 *chip, struct hpib_bus *bus, void (*pins_changed)(void *context),
                  void *context)
{
    *chip = (struct tms9914){.pins_changed = pins_changed, .context = context};
    turn(chip, TMS9914_SWRST, true);
    timer_init(&chip->settle_timer, bus->clock, timer_expired, chip);
    timer_init(&chip->control_timer, bus->clock, timer_expired, chip);
    hpib_plug(&chip->port, bus, react, chip);
}

void tms9914_visit(struct tms9914 *chip, struct state *state)
{
    state_enter(state, "tms9914");
    hpib_port_visit(&chip->port, state);
    state_bool(state, "interrupt", &chip->interrupt);
    state_bool(state, "dma_request", &chip->dma_request);
    state_bytes(state, "status", chip->status, sizeof chip->status);
    state_bytes(state, "mask", chip->mask, sizeof chip->mask);
    state_u8(state, "address", &chip->address);
    state_u8(state, "serial_poll", &chip->serial_poll);
    state_u8(state, "parallel_poll", &chip->parallel_poll);
    state_u8(state, "data_in", &chip->data_in);
    state_u8(state, "data_out", &chip->data_out);
    state_u32(state, "switches", &chip->switches);
    state_u8(state, "address_status", &chip->address_status);
    STATE_BELOW(state, "source", chip->source, TMS9914_SOURCE_STATES);
    STATE_BELOW(state, "acceptor", chip->acceptor, TMS9914_ACCEPTOR_STATES);
    STATE_BELOW(state, "control", chip->control, TMS9914_CONTROL_STATES);
    state_u16(state, "offered", &chip->offered);
    state_require(state, "offered", !(chip->offered & ~(HPIB_DATA | HPIB_EOI)));
    state_bool(state, "out_full", &chip->out_full);
    state_bool(state, "out_ends", &chip->out_ends);
    state_bool(state, "sent_data", &chip->sent_data);
    state_bool(state, "wants_transfer", &chip->wants_transfer);
    state_bool(state, "data_held", &chip->data_held);
    state_bool(state, "end_held", &chip->end_held);
    state_bool(state, "polled_serially", &chip->polled_serially);
    state_bool(state, "request_seen", &chip->request_seen);
    state_bool(state, "srq_reported", &chip->srq_reported);
    state_bool(state, "ifc_reported", &chip->ifc_reported);
    state_timer(state, "settle", &chip->settle_timer);
    state_timer(state, "control_delay", &chip->control_timer);
    state_leave(state);
}
