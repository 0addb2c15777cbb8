#include "basic/drivers/hpib_link.h"

enum {
    EVENT_BITS = TMS9914_MAC | TMS9914_RLC | TMS9914_SPAS | TMS9914_END,
    QUICK_LOOKS = 16,
    IFC_READS = 256, /* of a register: over 100 us on any model */
    POLL_READS = 4   /* likewise, over 2 us */
};

struct hpib_link hpib_links[SELECT_CODE_COUNT];

static volatile uint8_t *chip_of(int select_code)
{
    return (volatile uint8_t *)(uintptr_t)(card_base(select_code) + HPIB_CARD_CHIP);
}

#define REGISTER(chip, reg) ((chip)[2 * (reg)])

static void record(struct hpib_link *link, uint8_t status)
{
    if (status & TMS9914_BO)
        link->writable = true;
    if (status & TMS9914_BI) {
        link->end = status & TMS9914_END;
        link->readable = true;
    }
    if (status & EVENT_BITS) {
        uint16_t saved = cpu_mask_interrupts();
        link->events |= status & EVENT_BITS;
        cpu_restore_interrupts(saved);
    }
}

void hpib_collect(int select_code)
{
    record(&hpib_links[select_code], hpib_get(select_code, TMS9914_STATUS_0));
}

static bool await(struct hpib_link *link, const volatile uint8_t *chip, const volatile bool *flag)
{
    for (unsigned looks = CARD_PATIENCE; looks > 0 && !*flag; looks--) {
        uint8_t status = REGISTER(chip, TMS9914_STATUS_0);
        if (status)
            record(link, status);
    }
    return *flag;
}

static void pause(int select_code, unsigned reads)
{
    while (reads-- > 0)
        (void)hpib_get(select_code, TMS9914_BUS_STATUS);
}

static bool in_control(int select_code)
{
    return !(card_read(select_code, HPIB_CARD_STATUS) & HPIB_CARD_NOT_IN_CONTROL);
}

static bool is_commanding(int select_code)
{
    return (hpib_get(select_code, TMS9914_ADDRESS_STATUS) & TMS9914_ATN) && in_control(select_code);
}

struct hpib_role hpib_role(int select_code)
{
    uint8_t card = card_read(select_code, HPIB_CARD_STATUS);
    uint8_t chip = hpib_get(select_code, TMS9914_ADDRESS_STATUS);
    return (struct hpib_role){
        .address = hpib_links[select_code].address,
        .system_controller = card & HPIB_CARD_SYSTEM_CONTROLLER,
        .active_controller = !(card & HPIB_CARD_NOT_IN_CONTROL),
        .talker = chip & TMS9914_TADS,
        .listener = chip & TMS9914_LADS,
    };
}

bool hpib_drained(int select_code)
{
    struct hpib_link *link = &hpib_links[select_code];
    if (link->sending && await(link, chip_of(select_code), &link->writable))
        link->sending = false;
    return !link->sending;
}

/* The chip announces a free output register anew after each change of ATN. */
static void forget_output(int select_code)
{
    hpib_collect(select_code);
    hpib_links[select_code].writable = false;
}

static void assert_attention(int select_code)
{
    struct hpib_link *link = &hpib_links[select_code];
    forget_output(select_code);
    bool holding = (link->held || link->readable) && hpib_role(select_code).listener;
    hpib_order(select_code, holding ? TMS9914_TCS : TMS9914_TCA);
}

/* A byte that came in and was never read belongs to the message that ATN ends. */
static bool take_bus(int select_code)
{
    struct hpib_link *link = &hpib_links[select_code];
    if (!is_commanding(select_code)) {
        if (!hpib_drained(select_code))
            return false;
        assert_attention(select_code);
    }
    if (!await(link, chip_of(select_code), &link->writable))
        return false;
    link->sending = false;
    link->held |= link->readable;
    link->readable = false;
    return true;
}

void hpib_finish(int select_code)
{
    struct hpib_link *link = &hpib_links[select_code];
    hpib_collect(select_code);
    if (link->sending && !link->writable) {
        if (in_control(select_code) && !is_commanding(select_code))
            hpib_order(select_code, TMS9914_TCA);
        else
            link->writable = true; /* the next byte will replace the one that is stuck */
        hpib_order(select_code, TMS9914_NBAF);
    }
    link->sending = false;
}

/* The chip does not listen to its own commands. */
static void follow_command(int select_code, uint8_t command)
{
    unsigned address = hpib_links[select_code].address;
    command &= HPIB_COMMAND_MASK;
    if (command == HPIB_LISTEN + address)
        hpib_order(select_code, TMS9914_SET | TMS9914_LON);
    else if (command == HPIB_UNL)
        hpib_order(select_code, TMS9914_LON);
    else if ((command & HPIB_GROUP_MASK) == HPIB_TALK)
        hpib_order(select_code, (command == HPIB_TALK + address ? TMS9914_SET : 0) | TMS9914_TON);
}

size_t hpib_command(int select_code, const uint8_t *bytes, size_t count)
{
    struct hpib_link *link = &hpib_links[select_code];
    volatile uint8_t *chip = chip_of(select_code);
    if (!take_bus(select_code))
        return 0;
    size_t sent = 0;
    for (; sent < count && await(link, chip, &link->writable); sent++) {
        link->writable = false;
        link->sending = true;
        REGISTER(chip, TMS9914_DATA) = bytes[sent];
        follow_command(select_code, bytes[sent]);
    }
    return sent;
}

bool hpib_standby(int select_code)
{
    if (!is_commanding(select_code))
        return true;
    if (!take_bus(select_code))
        return false;
    forget_output(select_code);
    hpib_order(select_code, TMS9914_GTS);
    return true;
}

/* The inner loops. A drive loses a revolution unless a byte takes under 20 us, so these go on only
 * while the status is exactly what they wait for, and leave anything else to their callers. */
__attribute__((always_inline)) static inline uint8_t next_status(const volatile uint8_t *chip)
{
    uint8_t status = REGISTER(chip, TMS9914_STATUS_0);
    for (uint16_t looks = QUICK_LOOKS; status == 0 && looks > 0; looks--)
        status = REGISTER(chip, TMS9914_STATUS_0);
    return status;
}

static const uint8_t *write_quickly(struct hpib_link *link, volatile uint8_t *chip,
                                    const uint8_t *next, const uint8_t *end)
{
    for (; next < end; next++) {
        uint8_t status = next_status(chip);
        if (status != TMS9914_BO) {
            record(link, status);
            break;
        }
        REGISTER(chip, TMS9914_DATA) = *next;
    }
    return next;
}

static uint8_t *read_quickly(struct hpib_link *link, volatile uint8_t *chip, uint8_t *next,
                             const uint8_t *end)
{
    for (; next < end; next++) {
        REGISTER(chip, TMS9914_AUXILIARY) = TMS9914_RHDF;
        uint8_t status = next_status(chip);
        if (status != TMS9914_BI) {
            link->held = false;
            record(link, status);
            break;
        }
        *next = REGISTER(chip, TMS9914_DATA);
    }
    return next;
}

struct interface_moved hpib_write(int select_code, const uint8_t *bytes, size_t count, bool end)
{
    struct hpib_link *link = &hpib_links[select_code];
    volatile uint8_t *chip = chip_of(select_code);
    if (!hpib_standby(select_code) || !(REGISTER(chip, TMS9914_ADDRESS_STATUS) & TMS9914_TADS))
        return (struct interface_moved){0};
    const uint8_t *next = bytes;
    const uint8_t *stop = bytes + count;
    while (next < stop && await(link, chip, &link->writable)) {
        link->writable = false;
        link->sending = true;
        if (end && next + 1 == stop)
            REGISTER(chip, TMS9914_AUXILIARY) = TMS9914_FEOI;
        REGISTER(chip, TMS9914_DATA) = *next++;
        next = write_quickly(link, chip, next, stop - 1);
    }
    return (struct interface_moved){.count = (size_t)(next - bytes)};
}

void hpib_release(int select_code)
{
    struct hpib_link *link = &hpib_links[select_code];
    if (link->held)
        hpib_order(select_code, TMS9914_RHDF);
    link->held = false;
}

struct interface_moved hpib_read(int select_code, uint8_t *bytes, size_t count, int delimiter)
{
    struct hpib_link *link = &hpib_links[select_code];
    volatile uint8_t *chip = chip_of(select_code);
    struct interface_moved moved = {0};
    if (!hpib_standby(select_code))
        return moved;
    while (moved.count < count && !moved.end) {
        if (link->held && delimiter == NO_DELIMITER)
            moved.count =
                (size_t)(read_quickly(link, chip, bytes + moved.count, bytes + count - 1) - bytes);
        hpib_release(select_code);
        if (!await(link, chip, &link->readable))
            break;
        uint8_t byte = REGISTER(chip, TMS9914_DATA);
        bytes[moved.count++] = byte;
        moved.end = link->end;
        link->readable = false;
        link->held = true;
        if (byte == delimiter)
            break;
    }
    return moved;
}

bool hpib_parallel_poll(int select_code, uint8_t *response)
{
    if (!take_bus(select_code))
        return false;
    forget_output(select_code);
    hpib_order(select_code, TMS9914_SET | TMS9914_RPP);
    pause(select_code, POLL_READS);
    *response = hpib_get(select_code, TMS9914_PASS_THROUGH);
    hpib_order(select_code, TMS9914_RPP);
    return true;
}

void hpib_set_remote(int select_code, bool asserted)
{
    hpib_order(select_code, (asserted ? TMS9914_SET : 0) | TMS9914_SRE);
    if (!asserted)
        pause(select_code, IFC_READS); /* devices have as long to notice */
}

void hpib_abort(int select_code)
{
    hpib_finish(select_code);
    hpib_order(select_code, TMS9914_SET | TMS9914_SIC);
    pause(select_code, IFC_READS);
    hpib_order(select_code, TMS9914_SIC);
    hpib_set_remote(select_code, true);
    hpib_standby(select_code);
}

void hpib_release_control(int select_code)
{
    hpib_order(select_code, TMS9914_RLC_COMMAND);
    forget_output(select_code);
}

void hpib_link_reset(int select_code)
{
    static const uint8_t settings[] = {
        TMS9914_SET | TMS9914_HDFA,
        TMS9914_HDFE,
        TMS9914_RPP,
        TMS9914_SHDW,
        TMS9914_DAI,
        TMS9914_RSV2,
        TMS9914_SET | TMS9914_STDL,
    };
    struct hpib_link *link = &hpib_links[select_code];
    hpib_order(select_code, TMS9914_SET | TMS9914_SWRST);
    hpib_put(select_code, TMS9914_STATUS_0, 0);
    hpib_put(select_code, TMS9914_STATUS_1, 0);
    hpib_put(select_code, TMS9914_ADDRESS, link->address);
    hpib_put(select_code, TMS9914_SERIAL_POLL, 0);
    hpib_put(select_code, TMS9914_PARALLEL_POLL, 0);
    *link = (struct hpib_link){.address = link->address};
    hpib_order(select_code, TMS9914_SWRST);
    for (unsigned i = 0; i < sizeof settings; i++)
        hpib_order(select_code, settings[i]);
    if (hpib_role(select_code).system_controller)
        hpib_abort(select_code);
}

void hpib_link_start(int select_code)
{
    uint8_t switches = card_read(select_code, HPIB_CARD_STATUS);
    uint8_t address = switches & HPIB_ADDRESS_MASK;
    if (select_code == HPIB_INTERNAL)
        address =
            (switches & HPIB_CARD_SYSTEM_CONTROLLER) ? HPIB_SYSTEM_ADDRESS : HPIB_GUEST_ADDRESS;
    hpib_links[select_code].address = address;
    hpib_link_reset(select_code);
}
