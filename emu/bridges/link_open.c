/* Naming the other end of a link. */
#include <ctype.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "emu/bridges/link.h"

enum {
    LARGEST_FILE = 256 << 20
};

static void begin(struct link *link, enum link_kind kind, const char *name)
{
    *link = (struct link){.kind = kind, .name = name, .in = -1, .out = -1, .anchor = -1};
}

static bool read_port(const char *text, uint16_t *port)
{
    char *end = NULL;
    unsigned long number = strtoul(text, &end, 10);
    *port = (uint16_t)number;
    return isdigit((unsigned char)*text) && *end == '\0' && number <= UINT16_MAX;
}

static bool look_up(struct link *link, const char *name, size_t length, struct problem *problem)
{
    char host[NI_MAXHOST];
    char port[NI_MAXSERV];
    bool bracketed = length > 2 && name[0] == '[' && name[length - 1] == ']';
    (void)snprintf(host, sizeof host, "%.*s", (int)length - 2 * bracketed, name + bracketed);
    (void)snprintf(port, sizeof port, "%u", link->port);
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    int error = getaddrinfo(host, port, &hints, &link->addresses);
    return error == 0 || problem_set(problem, "%s: %s", host, gai_strerror(error));
}

static const char *port_colon(const char *where)
{
    const char *colon = strrchr(where, ':');
    return colon && !strchr(colon, ']') ? colon : NULL;
}

bool link_to_host(struct link *link, const char *where, uint16_t usual_port,
                  struct problem *problem)
{
    begin(link, LINK_TCP, NULL);
    const char *colon = port_colon(where);
    size_t length = colon ? (size_t)(colon - where) : strlen(where);
    link->port = usual_port;
    if (length == 0 || (colon && !read_port(colon + 1, &link->port)) || link->port == 0)
        return problem_set(problem, "expected HOST:PORT, with a port from 1 to %d", UINT16_MAX);
    return look_up(link, where, length, problem);
}

bool link_to_callers(struct link *link, const char *where, struct problem *problem)
{
    static const char loopback[] = "127.0.0.1";
    begin(link, LINK_LISTENER, NULL);
    const char *colon = port_colon(where);
    if (colon == where || !read_port(colon ? colon + 1 : where, &link->port))
        return problem_set(problem, "expected [ADDRESS:]PORT");
    if (!look_up(link, colon ? where : loopback, colon ? (size_t)(colon - where) : strlen(loopback),
                 problem))
        return false;

    const int on = 1;
    struct addrinfo *own = link->addresses;
    link->anchor = socket(own->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (link->anchor < 0 ||
        setsockopt(link->anchor, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) != 0 ||
        bind(link->anchor, own->ai_addr, own->ai_addrlen) != 0 || listen(link->anchor, 1) != 0 ||
        getsockname(link->anchor, own->ai_addr, &own->ai_addrlen) != 0)
        return problem_from_errno(problem, "cannot listen");
    /* The port has the same place in both families. */
    link->port = ntohs(((const struct sockaddr_in *)own->ai_addr)->sin_port);
    return true;
}

/* Holding the other end open keeps it raw, and lets programs come and go there. */
bool link_to_pty(struct link *link, struct problem *problem)
{
    struct termios modes;
    begin(link, LINK_PTY, NULL);
    link->in = link->out = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (link->in >= 0 && unlockpt(link->in) == 0)
        link->anchor = open(ptsname(link->in), O_RDWR | O_NOCTTY | O_CLOEXEC);
    if (link->anchor < 0 || tcgetattr(link->anchor, &modes) != 0)
        return problem_from_errno(problem, "cannot make a pty");
    cfmakeraw(&modes);
    (void)tcsetattr(link->anchor, TCSANOW, &modes);
    link->state = LINK_UP;
    return true;
}

void link_to_device(struct link *link, const char *path)
{
    begin(link, LINK_DEVICE, path);
}

void link_to_command(struct link *link, const char *command)
{
    begin(link, LINK_COMMAND, command);
}

bool link_to_file(struct link *link, const char *path, struct problem *problem)
{
    struct stat status;
    begin(link, LINK_FILE, path);
    return stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
           bytes_load(&link->input.bytes, path, LARGEST_FILE, problem);
}
