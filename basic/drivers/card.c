#include "basic/drivers/card.h"

enum {
    FIRST_EXTERNAL_SELECT_CODE = 8
};

uint8_t card_id(int select_code)
{
    uint8_t id = 0;
    if (select_code == HPIB_INTERNAL_SELECT_CODE)
        return cpu_peek8(HPIB_INTERNAL_BASE + DIO_CONTROL, &id) ? HPIB_CARD_ID : 0;
    if (select_code < FIRST_EXTERNAL_SELECT_CODE || select_code >= SELECT_CODE_COUNT ||
        !cpu_peek8(card_base(select_code) + DIO_ID, &id))
        return 0;
    return id & (uint8_t)~DIO_ID_REMOTE;
}
