#include "basic/drivers/interface.h"

#include "basic/drivers/card.h"
#include "basic/drivers/disc_drive.h"
#include "basic/drivers/gpio.h"
#include "basic/drivers/hpib.h"
#include "basic/drivers/serial.h"
#include "peripherals/drives/fd1793_registers.h"
#include "peripherals/gpio_registers.h"
#include "peripherals/serial/registers.h"

struct card {
    const struct interface_driver *driver;
    struct interrupt_handler handler;
    int select_code;
};

static struct card cards[SELECT_CODE_COUNT];
static interface_handler *event_handler;

static const struct interface_driver *driver_for(uint8_t id)
{
    switch (id) {
    case HPIB_CARD_ID:
        return &hpib_driver;
    case SERIAL_98626_ID:
    case SERIAL_98644_ID:
        return &serial_driver;
    case GPIO_CARD_ID:
        return &gpio_driver;
    default:
        return NULL;
    }
}

static void serve(void *context)
{
    const unsigned interrupting = DIO_INTERRUPT_ENABLE | DIO_INTERRUPT_REQUEST;
    const struct card *card = context;
    if ((card_read(card->select_code, DIO_CONTROL) & interrupting) == interrupting)
        card->driver->serve(card->select_code);
}

void interfaces_start(void)
{
    static struct interrupt_handler internal_drives = {.serve = internal_drives_serve};
    cpu_add_handler(FLOPPY_LEVEL, &internal_drives);
    for (int select_code = 0; select_code < SELECT_CODE_COUNT; select_code++) {
        struct card *card = &cards[select_code];
        card->driver = driver_for(card_id(select_code));
        if (!card->driver)
            continue;
        card->select_code = select_code;
        card->handler.serve = serve;
        card->handler.context = card;
        cpu_add_handler(DIO_LEVEL_OF(card_read(select_code, DIO_CONTROL) + 0U), &card->handler);
        card->driver->start(select_code);
    }
}

void interfaces_set_handler(interface_handler *handler)
{
    event_handler = handler;
}

void card_notify(int select_code, enum interface_event event)
{
    if (event_handler)
        event_handler(select_code, event);
}

static bool is_select_code(int select_code)
{
    return select_code >= 0 && select_code < SELECT_CODE_COUNT;
}

const struct interface_driver *interface_at(int select_code)
{
    return is_select_code(select_code) ? cards[select_code].driver : NULL;
}

bool interface_peek(int select_code, uint16_t offset, uint8_t *value)
{
    return is_select_code(select_code) && cpu_peek8(card_base(select_code) + offset, value);
}

bool interface_poke(int select_code, uint16_t offset, uint8_t value)
{
    return is_select_code(select_code) && cpu_poke8(card_base(select_code) + offset, value);
}
