/* The calls of libgpib that hp9k makes, as the linux-gpib manual describes them. The bus is the
 * Board of instruments.py, at the loopback port that GPIB_STAND_IN_PORT gives. */
#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    ERR = 0x8000,
    EDVR = 0,
    EABO = 6,
    FIRST_DEVICE = 16, /* lower descriptors are boards */
    VALID_SRQ = 0x20,
    BUS_SRQ = 0x2000
};

static int bus = -1;
static int error;
static int sends_eoi;
static long count;

static int call(const char *name, int device, long flag, const void *data, long size, void *answer)
{
    int header[2];
    if (dprintf(bus, "%s %d %ld %ld\n", name, device - FIRST_DEVICE, flag, size) < 0 ||
        (size > 0 && write(bus, data, (size_t)size) != size) ||
        recv(bus, header, sizeof header, MSG_WAITALL) != sizeof header) {
        error = EDVR;
        return ERR;
    }
    count = header[1] > 0 ? recv(bus, answer, (size_t)header[1], MSG_WAITALL) : size;
    error = EABO;
    return header[0];
}

int ibsre(int board, int enable)
{
    const struct sockaddr_in address = {
        .sin_family = AF_INET,
        .sin_port = htons((uint16_t)strtol(getenv("GPIB_STAND_IN_PORT"), NULL, 10)),
        .sin_addr.s_addr = htonl(INADDR_LOOPBACK),
    };
    (void)close(bus);
    bus = socket(AF_INET, SOCK_STREAM, 0);
    error = EDVR;
    return board == 0 && enable && connect(bus, (const void *)&address, sizeof address) == 0 ? 0
                                                                                             : ERR;
}

int ibdev(int board, int primary, int secondary, int timeout, int eoi, int eos)
{
    sends_eoi = eoi;
    return board == 0 && secondary == 0 && timeout > 0 && eos == 0 ? FIRST_DEVICE + primary : -1;
}

int ibonl(int device, int online)
{
    return device >= FIRST_DEVICE && !online ? 0 : ERR;
}

int ibconfig(int board, int option, int value)
{
    return board == 0 && option > 0 && value >= 0 ? 0 : ERR;
}

int ibtmo(int device, int timeout)
{
    return device >= FIRST_DEVICE && timeout > 0 ? 0 : ERR;
}

int ibeot(int device, int eoi)
{
    sends_eoi = eoi;
    return device >= FIRST_DEVICE ? 0 : ERR;
}

int ibwrt(int device, const void *data, long size)
{
    return call("write", device, sends_eoi, data, size, NULL);
}

int ibrd(int device, void *data, long size)
{
    return call("read", device, size, NULL, 0, data);
}

int ibrsp(int device, char *status)
{
    return call("poll", device, 0, NULL, 0, status);
}

int ibclr(int device)
{
    return call("clear", device, 0, NULL, 0, NULL);
}

int ibtrg(int device)
{
    return call("trigger", device, 0, NULL, 0, NULL);
}

int ibloc(int device)
{
    return call("local", device, 0, NULL, 0, NULL);
}

int ibcmd(int board, const void *commands, long size)
{
    return call("commands", board, 0, commands, size, NULL);
}

int ibsic(int board)
{
    return call("abort", board, 0, NULL, 0, NULL);
}

int iblines(int board, short *lines)
{
    char srq = 0;
    int status = call("lines", board, 0, NULL, 0, &srq);
    *lines = (short)(VALID_SRQ | (srq ? BUS_SRQ : 0));
    return status;
}

int ThreadIberr(void)
{
    return error;
}

long ThreadIbcntl(void)
{
    return count;
}
