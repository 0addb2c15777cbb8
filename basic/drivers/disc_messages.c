#include "basic/drivers/disc_drive.h"
#include "basic/drivers/hpib_link.h"

/* In tries, each of which takes from 50 us to 2 ms. */
enum {
    BUS_TRIES = 50,
    IDENTIFY_TRIES = 100,
    DATA_TRIES = 100000,
    POLL_TRIES = 1000000,
    FORMAT_TRIES = 100000000
};

enum {
    POLLED_ADDRESSES = 8,
    POLL_LINE_OF_ADDRESS_0 = 0x80
};

static bool give_up(int select_code)
{
    hpib_finish(select_code);
    return false;
}

static bool command(int select_code, const uint8_t *bytes, size_t count)
{
    for (unsigned tries = BUS_TRIES; count > 0; tries--) {
        if (tries == 0)
            return give_up(select_code);
        size_t sent = hpib_command(select_code, bytes, count);
        bytes += sent;
        count -= sent;
    }
    return true;
}

static bool command_one(int select_code, uint8_t byte)
{
    return command(select_code, &byte, 1);
}

static bool receive(int select_code, uint8_t *bytes, size_t count, uint32_t patience)
{
    for (uint32_t tries = patience; count > 0; tries--) {
        if (tries == 0)
            return false;
        struct interface_moved moved = hpib_read(select_code, bytes, count, NO_DELIMITER);
        if (moved.end)
            break;
        if (moved.count > 0)
            tries = patience;
        bytes += moved.count;
        count -= moved.count;
    }
    return true;
}

static uint8_t my_address(int select_code)
{
    return hpib_links[select_code].address;
}

/* A listener holds NDAC when ATN goes. */
static bool is_listening(struct disc_address where)
{
    const uint8_t commands[] = {HPIB_UNL, (uint8_t)(HPIB_TALK + my_address(where.select_code)),
                                (uint8_t)(HPIB_LISTEN + where.address)};
    if (!command(where.select_code, commands, sizeof commands) || !hpib_standby(where.select_code))
        return give_up(where.select_code);
    return hpib_get(where.select_code, TMS9914_BUS_STATUS) << 8 & HPIB_NDAC;
}

bool drive_read_identity(struct disc_address where, uint16_t *identity)
{
    int select_code = where.select_code;
    const uint8_t commands[] = {HPIB_UNL, (uint8_t)(HPIB_LISTEN + my_address(select_code)),
                                HPIB_UNT, (uint8_t)(HPIB_SECONDARY + where.address)};
    const uint8_t ending[] = {(uint8_t)(HPIB_TALK + my_address(select_code)), HPIB_UNL, HPIB_UNT};
    uint8_t reply[2] = {0};
    bool answered = is_listening(where) && command(select_code, commands, sizeof commands) &&
                    receive(select_code, reply, sizeof reply, IDENTIFY_TRIES);
    *identity = (uint16_t)(reply[0] << 8 | reply[1]);
    return command(select_code, ending, sizeof ending) && answered;
}

bool drive_send(const struct disc *disc, uint8_t secondary, const uint8_t *bytes, size_t count)
{
    int select_code = disc->where.select_code;
    const uint8_t commands[] = {HPIB_UNL, (uint8_t)(HPIB_TALK + my_address(select_code)),
                                (uint8_t)(HPIB_LISTEN + disc->where.address),
                                (uint8_t)(HPIB_SECONDARY + secondary)};
    if (!command(select_code, commands, sizeof commands))
        return false;
    for (uint32_t tries = DATA_TRIES; count > 0 || !hpib_drained(select_code); tries--) {
        if (tries == 0)
            return give_up(select_code);
        size_t sent = hpib_write(select_code, bytes, count, true).count;
        if (sent > 0)
            tries = DATA_TRIES;
        bytes += sent;
        count -= sent;
    }
    return command_one(select_code, HPIB_UNL);
}

bool drive_receive(const struct disc *disc, uint8_t secondary, uint8_t *bytes, size_t count)
{
    int select_code = disc->where.select_code;
    const uint8_t commands[] = {HPIB_UNL, (uint8_t)(HPIB_LISTEN + my_address(select_code)),
                                (uint8_t)(HPIB_TALK + disc->where.address),
                                (uint8_t)(HPIB_SECONDARY + secondary)};
    bool received = command(select_code, commands, sizeof commands) &&
                    receive(select_code, bytes, count, DATA_TRIES);
    return command_one(select_code, HPIB_UNT) && received;
}

bool drive_await(const struct disc *disc, bool formatting)
{
    if (disc->where.address >= POLLED_ADDRESSES)
        return true; /* the next message's handshake does the waiting */
    for (uint32_t tries = formatting ? FORMAT_TRIES : POLL_TRIES; tries > 0; tries--) {
        uint8_t response = 0;
        if (!hpib_parallel_poll(disc->where.select_code, &response))
            tries = tries < BUS_TRIES ? tries : BUS_TRIES;
        if (response & POLL_LINE_OF_ADDRESS_0 >> disc->where.address)
            return true;
    }
    return false;
}
