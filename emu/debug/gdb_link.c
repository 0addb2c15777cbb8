#include "emu/debug/gdb_link.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    INTERRUPT = 3
};

bool gdb_link_listen(struct gdb_link *link, unsigned port, struct problem *problem)
{
    const int on = 1;
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)port),
                                  .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    *link = (struct gdb_link){socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), -1, port};
    if (link->listener < 0 ||
        setsockopt(link->listener, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) != 0 ||
        bind(link->listener, (struct sockaddr *)&address, size) != 0 ||
        listen(link->listener, 1) != 0 ||
        getsockname(link->listener, (struct sockaddr *)&address, &size) != 0)
        return problem_set(problem, "--gdb %u: %s", port, strerror(errno));
    link->port = ntohs(address.sin_port);
    return true;
}

void gdb_link_accept(struct gdb_link *link)
{
    const int on = 1;
    const int accepted = accept4(link->listener, NULL, NULL, SOCK_CLOEXEC);
    gdb_link_close(link);
    link->socket = accepted;
    (void)setsockopt(accepted, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
}

void gdb_link_close(struct gdb_link *link)
{
    if (link->listener >= 0)
        (void)close(link->listener);
    if (link->socket >= 0)
        (void)close(link->socket);
    link->listener = link->socket = -1;
}

/* EOF once the connection has ended. */
static int next_byte(struct gdb_link *link)
{
    uint8_t byte = 0;
    if (link->socket >= 0 && recv(link->socket, &byte, 1, 0) == 1)
        return byte;
    gdb_link_close(link);
    return EOF;
}

static void send_text(struct gdb_link *link, const char *text)
{
    if (link->socket >= 0 && send(link->socket, text, strlen(text), MSG_NOSIGNAL) < 0)
        gdb_link_close(link);
}

/* What follows a $. One that is too long fails like one with a wrong checksum. */
static bool read_body(struct gdb_link *link, char packet[GDB_PACKET_SIZE + 1])
{
    size_t length = 0;
    unsigned sum = 0;
    for (int byte; (byte = next_byte(link)) != EOF && byte != '#'; length++) {
        sum += (unsigned)byte;
        if (length < GDB_PACKET_SIZE)
            packet[length] = (char)byte;
    }
    packet[length < GDB_PACKET_SIZE ? length : GDB_PACKET_SIZE] = '\0';
    char checksum[sizeof "00"] = "";
    checksum[0] = (char)next_byte(link);
    checksum[1] = (char)next_byte(link);
    return link->socket >= 0 && length <= GDB_PACKET_SIZE &&
           strtoul(checksum, NULL, 16) == sum % 256;
}

bool gdb_link_receive(struct gdb_link *link, char packet[GDB_PACKET_SIZE + 1])
{
    for (int byte; (byte = next_byte(link)) != EOF;) {
        if (byte != '$')
            continue;
        const bool sound = read_body(link, packet);
        send_text(link, sound ? "+" : "-");
        if (sound)
            return true;
    }
    return false;
}

void gdb_link_send(struct gdb_link *link, const char *packet)
{
    char framed[GDB_PACKET_SIZE + sizeof "$#00"];
    unsigned sum = 0;
    for (const char *next = packet; *next; next++)
        sum += (uint8_t)*next;
    (void)snprintf(framed, sizeof framed, "$%s#%02x", packet, sum % 256);
    send_text(link, framed);
}

bool gdb_link_interrupted(struct gdb_link *link)
{
    struct pollfd source = {.fd = link->socket, .events = POLLIN};
    while (link->socket >= 0 && poll(&source, 1, 0) > 0)
        if (next_byte(link) == INTERRUPT)
            return true;
    return false;
}
