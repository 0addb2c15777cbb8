/* HP-IB's registers and interrupts, and the duties of a card that is not in control. */
#include "basic/drivers/hpib.h"

#include "basic/drivers/hpib_link.h"

enum hpib_register {
    REG_ID,        /* control: reset */
    REG_INTERRUPT, /* control: the serial poll byte */
    REG_ACTIVITY,  /* control: the parallel poll byte */
    REG_ADDRESS,
    REG_CAUSES, /* control: release a command */
    REG_MASK,   /* control: configure the parallel poll */
    REG_ROLE,
    REG_LINES
};

enum {
    ROLE_SYSTEM_CONTROLLER = 0x80,
    ROLE_ACTIVE_CONTROLLER = 0x40,
    INTERRUPT_REGISTER_BITS = DIO_INTERRUPT_REQUEST | DIO_LEVEL_MASK | DIO_DMA_1 | DIO_DMA_0,
    POLL_UNCONFIGURED = HPIB_PPD - HPIB_SECONDARY,
    EVENTS_SHIFT = 8, /* from TMS9914_STATUS_0 to enum hpib_cause */
    EVENT_CAUSES = HPIB_CAUSE_ADDRESS_CHANGE | HPIB_CAUSE_REMOTE_CHANGE | HPIB_CAUSE_SERIAL_POLL |
                   HPIB_CAUSE_EOI,
    /* These have the same bits in TMS9914_STATUS_1. */
    PLAIN_CAUSES = HPIB_CAUSE_IFC | HPIB_CAUSE_CLEAR | HPIB_CAUSE_SECONDARY |
                   HPIB_CAUSE_HANDSHAKE_ERROR | HPIB_CAUSE_TRIGGER
};

struct hpib_card {
    struct card_interrupts interrupts;
    uint16_t pending; /* causes in the mask that have not interrupted yet; SRQ is a level */
    uint16_t causes;  /* those that have, until the program reads them */
    uint8_t poll_configuration;
    bool needs_service;
    bool serving;
};

static struct hpib_card cards[SELECT_CODE_COUNT];

static uint16_t wanted_causes(const struct hpib_card *card)
{
    return card->interrupts.enabled ? card->interrupts.mask : 0;
}

static void program_masks(int select_code)
{
    const struct hpib_card *card = &cards[select_code];
    unsigned wanted = wanted_causes(card);
    unsigned mask_0 = (wanted & EVENT_CAUSES) >> EVENTS_SHIFT;
    unsigned mask_1 = TMS9914_UNC | (wanted & (PLAIN_CAUSES | HPIB_CAUSE_SRQ));
    if (card->interrupts.watched & INTERFACE_READABLE)
        mask_0 |= TMS9914_BI;
    if (card->interrupts.watched & INTERFACE_WRITABLE)
        mask_0 |= TMS9914_BO;
    if (wanted & (HPIB_CAUSE_LISTEN_ADDRESS | HPIB_CAUSE_TALK_ADDRESS))
        mask_1 |= TMS9914_MA;
    /* Secondary addressing lasts while the program deals with one. */
    mask_1 |= card->interrupts.mask & HPIB_CAUSE_SECONDARY;
    hpib_put(select_code, TMS9914_STATUS_0, mask_0);
    hpib_put(select_code, TMS9914_STATUS_1, mask_1);
}

static void answer_parallel_poll(int select_code)
{
    const struct hpib_card *card = &cards[select_code];
    unsigned configuration = card->poll_configuration;
    bool answers = !(configuration & POLL_UNCONFIGURED) &&
                   card->needs_service == ((configuration & HPIB_PPE_SENSE) != 0);
    hpib_put(select_code, TMS9914_PARALLEL_POLL,
             answers ? 1U << (configuration & HPIB_PPE_LINE) : 0);
}

static void configure_poll(int select_code, unsigned configuration)
{
    cards[select_code].poll_configuration = configuration & HPIB_ADDRESS_MASK;
    answer_parallel_poll(select_code);
}

void hpib_set_poll_response(int select_code, bool needs_service)
{
    cards[select_code].needs_service = needs_service;
    answer_parallel_poll(select_code);
}

void hpib_request(int select_code, uint8_t status)
{
    hpib_put(select_code, TMS9914_SERIAL_POLL, status & ~(unsigned)HPIB_RQS);
    hpib_order(select_code, ((status & HPIB_RQS) ? TMS9914_SET : 0) | TMS9914_RSV2);
}

/* Deals with a command that the chip leaves to software, and returns its cause. */
static uint16_t take_command(int select_code)
{
    uint8_t command = hpib_get(select_code, TMS9914_PASS_THROUGH) & HPIB_COMMAND_MASK;
    if (command == HPIB_TCT) {
        hpib_order(select_code, TMS9914_RQC);
        return HPIB_CAUSE_CONTROL;
    }
    if (command == HPIB_PPC) {
        hpib_order(select_code, TMS9914_PTS);
        return 0;
    }
    if (command == HPIB_PPU || command >= HPIB_SECONDARY) {
        if (!(wanted_causes(&cards[select_code]) & HPIB_CAUSE_POLL_CONFIGURATION))
            configure_poll(select_code, command == HPIB_PPU ? POLL_UNCONFIGURED : command);
        return HPIB_CAUSE_POLL_CONFIGURATION;
    }
    return command < HPIB_UNIVERSAL ? HPIB_CAUSE_ADDRESSED_COMMAND : HPIB_CAUSE_UNIVERSAL_COMMAND;
}

static void collect_causes(int select_code)
{
    enum {
        HOLDING = TMS9914_GET | TMS9914_UNC | TMS9914_DCAS | TMS9914_MA,
        FOR_THE_PROGRAM = HPIB_CAUSE_ADDRESSED_COMMAND | HPIB_CAUSE_UNIVERSAL_COMMAND |
                          HPIB_CAUSE_POLL_CONFIGURATION
    };
    struct hpib_card *card = &cards[select_code];
    struct hpib_link *link = &hpib_links[select_code];
    hpib_collect(select_code);
    uint8_t status = hpib_get(select_code, TMS9914_STATUS_1);
    unsigned causes = (unsigned)link->events << EVENTS_SHIFT | (status & PLAIN_CAUSES);
    link->events = 0;
    if (status & TMS9914_MA)
        causes |=
            hpib_role(select_code).talker ? HPIB_CAUSE_TALK_ADDRESS : HPIB_CAUSE_LISTEN_ADDRESS;
    if (status & TMS9914_UNC)
        causes |= take_command(select_code);
    if ((status & HOLDING) && !(causes & wanted_causes(card) & FOR_THE_PROGRAM))
        hpib_order(select_code, TMS9914_DACR);
    card->pending = (uint16_t)((card->pending | causes) & card->interrupts.mask);
}

static uint16_t pending_causes(int select_code)
{
    bool srq = (hpib_get(select_code, TMS9914_BUS_STATUS) << 8 & HPIB_SRQ) &&
               hpib_role(select_code).active_controller;
    return cards[select_code].pending | (srq ? HPIB_CAUSE_SRQ : 0);
}

/* Returns whether it told the handler anything. */
static bool deliver_event(int select_code)
{
    struct hpib_card *card = &cards[select_code];
    const struct hpib_link *link = &hpib_links[select_code];
    unsigned watched = card->interrupts.watched;
    if ((watched & INTERFACE_READABLE) && hpib_standby(select_code))
        hpib_release(select_code);
    collect_causes(select_code);
    uint16_t causes = card->interrupts.enabled ? pending_causes(select_code) : 0;
    if (causes & card->interrupts.mask) {
        card->causes |= causes & card->interrupts.mask;
        card->pending = 0;
        card->interrupts.enabled = false;
        program_masks(select_code);
        card_notify(select_code, INTERFACE_INTERRUPT);
    } else if ((watched & INTERFACE_READABLE) && link->readable) {
        card_notify(select_code, INTERFACE_READABLE);
    } else if ((watched & INTERFACE_WRITABLE) && link->writable && hpib_role(select_code).talker) {
        card_notify(select_code, INTERFACE_WRITABLE);
    } else {
        return false;
    }
    return true;
}

static void serve(int select_code)
{
    struct hpib_card *card = &cards[select_code];
    card->serving = true;
    while (deliver_event(select_code))
        continue;
    card->serving = false;
}

/* What the foreground has read from the chip will never interrupt, so it is served here. The
 * chip is silenced in place of the processor, because a TRANSFER may go on for long. */
static void catch_up(int select_code)
{
    const struct hpib_card *card = &cards[select_code];
    if (card->serving || !(card->interrupts.enabled || card->interrupts.watched))
        return;
    hpib_order(select_code, TMS9914_SET | TMS9914_DAI);
    serve(select_code);
    hpib_order(select_code, TMS9914_DAI);
}

static void set_interrupts(int select_code, struct card_interrupts interrupts)
{
    uint16_t saved = cpu_mask_interrupts();
    cards[select_code].interrupts = interrupts;
    program_masks(select_code);
    cpu_restore_interrupts(saved);
    catch_up(select_code);
}

static void set_interrupt_mask(int select_code, uint16_t mask)
{
    uint16_t saved = cpu_mask_interrupts();
    collect_causes(select_code); /* what came before counts by the old mask */
    cpu_restore_interrupts(saved);
    struct card_interrupts interrupts = cards[select_code].interrupts;
    interrupts.mask = mask;
    set_interrupts(select_code, interrupts);
}

static void enable_interrupt(int select_code, bool enabled)
{
    struct card_interrupts interrupts = cards[select_code].interrupts;
    interrupts.enabled = enabled;
    set_interrupts(select_code, interrupts);
}

static void watch(int select_code, unsigned events)
{
    struct card_interrupts interrupts = cards[select_code].interrupts;
    interrupts.watched = (uint8_t)events;
    set_interrupts(select_code, interrupts);
}

static void clear_card(int select_code)
{
    cards[select_code] = (struct hpib_card){.poll_configuration = POLL_UNCONFIGURED};
    program_masks(select_code);
    card_write(select_code, DIO_CONTROL, DIO_INTERRUPT_ENABLE);
}

static void start(int select_code)
{
    hpib_link_start(select_code);
    clear_card(select_code);
}

static void reset(int select_code)
{
    hpib_link_reset(select_code);
    clear_card(select_code);
}

static uint8_t role_bits(int select_code)
{
    struct hpib_role role = hpib_role(select_code);
    return (uint8_t)((role.system_controller ? ROLE_SYSTEM_CONTROLLER : 0) |
                     (role.active_controller ? ROLE_ACTIVE_CONTROLLER : 0) | role.address);
}

static uint16_t take_causes(int select_code)
{
    uint16_t saved = cpu_mask_interrupts();
    collect_causes(select_code);
    uint16_t causes = cards[select_code].causes | cards[select_code].pending;
    cards[select_code].causes = 0;
    cards[select_code].pending = 0;
    cpu_restore_interrupts(saved);
    return causes;
}

static enum interface_result status(int select_code, int number, int32_t *value)
{
    const struct hpib_card *card = &cards[select_code];
    switch (number) {
    case REG_ID:
        *value = HPIB_CARD_ID;
        break;
    case REG_INTERRUPT:
        *value = (card_read(select_code, DIO_CONTROL) & INTERRUPT_REGISTER_BITS) |
                 (card_activity(&card->interrupts) ? DIO_INTERRUPT_ENABLE : 0);
        break;
    case REG_ACTIVITY:
        *value = card_activity(&card->interrupts);
        break;
    case REG_ADDRESS:
        *value = role_bits(select_code);
        break;
    case REG_CAUSES:
        *value = (int16_t)take_causes(select_code);
        break;
    case REG_MASK:
        *value = (int16_t)card->interrupts.mask;
        break;
    case REG_ROLE:
        *value =
            (int16_t)(hpib_get(select_code, TMS9914_ADDRESS_STATUS) << 8 | role_bits(select_code));
        break;
    case REG_LINES:
        *value = (int16_t)(hpib_get(select_code, TMS9914_BUS_STATUS) << 8 |
                           hpib_get(select_code, TMS9914_PASS_THROUGH));
        break;
    default:
        return INTERFACE_NO_REGISTER;
    }
    return INTERFACE_OK;
}

static enum interface_result control(int select_code, int number, int32_t value)
{
    switch (number) {
    case REG_ID:
        if (value != 0)
            reset(select_code);
        break;
    case REG_INTERRUPT:
        hpib_request(select_code, (uint8_t)value);
        break;
    case REG_ACTIVITY:
        hpib_put(select_code, TMS9914_PARALLEL_POLL, (uint8_t)value);
        break;
    case REG_ADDRESS:
        if (value < 0 || value > HPIB_MAX_ADDRESS)
            return INTERFACE_BAD_VALUE;
        hpib_links[select_code].address = (uint8_t)value;
        hpib_put(select_code, TMS9914_ADDRESS, (uint8_t)value);
        break;
    case REG_CAUSES:
        hpib_order(select_code, (value != 0 ? TMS9914_SET : 0) | TMS9914_DACR);
        break;
    case REG_MASK:
        configure_poll(select_code, (uint8_t)value);
        break;
    default:
        return INTERFACE_NO_REGISTER;
    }
    return INTERFACE_OK;
}

/* Addressing has already said all that the chip needs to know. */
static void begin(int select_code, enum interface_direction direction, bool words)
{
    (void)select_code;
    (void)direction;
    (void)words;
}

static void finish(int select_code)
{
    hpib_finish(select_code);
    catch_up(select_code);
}

const struct interface_driver hpib_driver = {
    .kind = INTERFACE_HPIB,
    .reset = reset,
    .begin = begin,
    .finish = finish,
    .write = hpib_write,
    .drained = hpib_drained,
    .read = hpib_read,
    .status = status,
    .control = control,
    .set_interrupt_mask = set_interrupt_mask,
    .enable_interrupt = enable_interrupt,
    .watch = watch,
    .start = start,
    .serve = serve,
};
