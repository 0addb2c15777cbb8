#include "emu/bridges/host_port.h"

/* termios2 takes any speed, such as the card's 3600 and 7200. It cannot share a file with
 * <termios.h>. */
#include <asm/termbits.h>
#include <sys/ioctl.h>

static tcflag_t format_of(uint8_t line_control)
{
    static const tcflag_t lengths[] = {CS5, CS6, CS7, CS8};
    tcflag_t format = lengths[line_control & INS8250_LENGTH_MASK];
    if (line_control & INS8250_LONG_STOP)
        format |= CSTOPB;
    if (line_control & INS8250_PARITY)
        format |= PARENB | ((line_control & INS8250_EVEN_PARITY) ? 0U : PARODD) |
                  ((line_control & INS8250_FIXED_PARITY) ? CMSPAR : 0U);
    return format;
}

static void set_line(int descriptor, int line, bool level)
{
    (void)ioctl(descriptor, level ? TIOCMBIS : TIOCMBIC, &line);
}

void host_port_follow(int descriptor, const struct ins8250 *chip)
{
    struct termios2 modes;
    if (chip->divisor != 0 && ioctl(descriptor, TCGETS2, &modes) == 0) {
        tcflag_t flags = BOTHER | CLOCAL | CREAD | HUPCL | format_of(chip->line_control);
        speed_t speed = (speed_t)INS8250_TOP_BAUD / chip->divisor;
        bool differs = flags != modes.c_cflag || speed != modes.c_ospeed;
        modes.c_cflag = flags;
        modes.c_ispeed = modes.c_ospeed = speed;
        modes.c_iflag = INPCK | PARMRK;
        if (differs)
            (void)ioctl(descriptor, TCSETSW2, &modes);
    }
    set_line(descriptor, TIOCM_DTR, chip->modem_control & INS8250_DTR);
    set_line(descriptor, TIOCM_RTS, chip->modem_control & INS8250_RTS);
    (void)ioctl(descriptor, (chip->line_control & INS8250_SEND_BREAK) ? TIOCSBRK : TIOCCBRK);
}

uint8_t host_port_inputs(int descriptor, uint8_t otherwise)
{
    int lines = 0;
    if (ioctl(descriptor, TIOCMGET, &lines) != 0)
        return otherwise;
    return (uint8_t)(((lines & TIOCM_CTS) ? INS8250_CTS : 0) |
                     ((lines & TIOCM_DSR) ? INS8250_DSR : 0) |
                     ((lines & TIOCM_RNG) ? INS8250_RING : 0) |
                     ((lines & TIOCM_CAR) ? INS8250_CARRIER : 0));
}
