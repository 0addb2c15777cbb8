#include "emu/bridges/link.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "emu/throttle.h"

#define RETRY_SECONDS 0.25
#define SEND_SECONDS  30.0 /* without progress */
#define GRACE_SECONDS 2.0  /* for the other end to finish */
#define NAP_SECONDS   0.002

enum {
    NEW_FILE_MODE = 0666
};

static bool is_ready(int descriptor, short events, double seconds)
{
    struct pollfd wanted = {.fd = descriptor, .events = events};
    return poll(&wanted, 1, seconds > 0 ? (int)ceil(seconds * 1000) : 0) > 0;
}

static bool is_socket(const struct link *link)
{
    return link->kind == LINK_TCP || link->kind == LINK_LISTENER;
}

/* Connecting --------------------------------------------------------------------------------- */

static void use_socket(struct link *link, int descriptor)
{
    const int on = 1;
    link->in = link->out = descriptor;
    (void)setsockopt(descriptor, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    (void)setsockopt(descriptor, SOL_SOCKET, SO_KEEPALIVE, &on, sizeof on);
}

static bool dial(struct link *link)
{
    const struct addrinfo *address = link->trying;
    ((struct sockaddr_in *)address->ai_addr)->sin_port = htons(link->port);
    use_socket(link, socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
    link->deadline = host_seconds() + LINK_CONNECT_SECONDS;
    return connect(link->in, address->ai_addr, address->ai_addrlen) == 0 || errno == EINPROGRESS;
}

/* 0, EINPROGRESS or why it failed. */
static int dialling_result(const struct link *link, double seconds)
{
    int error = 0;
    socklen_t size = sizeof error;
    if (!is_ready(link->in, POLLOUT, seconds))
        return host_seconds() < link->deadline ? EINPROGRESS : ETIMEDOUT;
    return getsockopt(link->in, SOL_SOCKET, SO_ERROR, &error, &size) == 0 ? error : errno;
}

static enum link_state try_addresses(struct link *link, double seconds)
{
    if (link->state == LINK_DOWN)
        link->trying = link->addresses;
    for (; link->trying; link->trying = link->trying->ai_next) {
        int error = link->in >= 0 || dial(link) ? dialling_result(link, seconds) : errno;
        if (error == 0 || error == EINPROGRESS)
            return error == 0 ? LINK_UP : LINK_CONNECTING;
        link_drop(link);
        errno = error;
    }
    return LINK_DOWN;
}

static bool open_device(struct link *link)
{
    struct termios modes;
    link->in = link->out = open(link->name, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (link->in < 0 || tcgetattr(link->in, &modes) != 0)
        return false;
    cfmakeraw(&modes);
    modes.c_iflag &= ~(tcflag_t)IXOFF;
    modes.c_cflag = (modes.c_cflag | CLOCAL | CREAD) & ~(tcflag_t)(CRTSCTS | CSTOPB);
    return cfsetspeed(&modes, B115200) == 0 && tcsetattr(link->in, TCSANOW, &modes) == 0;
}

/* In a process group of its own, so that all that it starts can be ended. */
static int spawn(struct link *link, int its_input, int its_output)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t none;
    (void)sigemptyset(&none);
    (void)posix_spawn_file_actions_init(&actions);
    (void)posix_spawn_file_actions_adddup2(&actions, its_input, STDIN_FILENO);
    (void)posix_spawn_file_actions_adddup2(&actions, its_output, STDOUT_FILENO);
    (void)posix_spawnattr_init(&attributes);
    (void)posix_spawnattr_setsigmask(&attributes, &none);
    (void)posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETPGROUP);
    char *const words[] = {"sh", "-c", (char *)link->name, NULL};
    int error = posix_spawn(&link->child, "/bin/sh", &actions, &attributes, words, environ);
    (void)posix_spawnattr_destroy(&attributes);
    (void)posix_spawn_file_actions_destroy(&actions);
    return error;
}

static bool start_command(struct link *link)
{
    int to[2] = {-1, -1};
    int from[2] = {-1, -1};
    bool piped = pipe2(to, O_CLOEXEC) == 0 && pipe2(from, O_CLOEXEC) == 0;
    int error = piped ? spawn(link, to[0], from[1]) : errno;
    (void)close(to[0]);
    (void)close(from[1]);
    link->in = from[0];
    link->out = to[1];
    (void)fcntl(link->out, F_SETFL, O_NONBLOCK);
    errno = error;
    return error == 0;
}

static enum link_state try_to_connect(struct link *link, double seconds)
{
    switch (link->kind) {
    case LINK_TCP:
        return try_addresses(link, seconds);
    case LINK_LISTENER:
        use_socket(link, accept4(link->anchor, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC));
        return link->in >= 0 ? LINK_UP : LINK_CONNECTING;
    case LINK_DEVICE:
        return open_device(link) ? LINK_UP : LINK_DOWN;
    case LINK_COMMAND:
        return start_command(link) ? LINK_UP : LINK_DOWN;
    case LINK_FILE:
        link->out =
            open(link->name, O_RDWR | O_CREAT | O_APPEND | O_NONBLOCK | O_CLOEXEC, NEW_FILE_MODE);
        return link->out >= 0 ? LINK_UP : LINK_DOWN;
    default:
        return LINK_DOWN;
    }
}

static bool fail(struct link *link, const char *what, struct problem *problem)
{
    (void)problem_from_errno(problem, what);
    link_drop(link);
    return false;
}

static bool advance(struct link *link, double seconds, struct problem *problem)
{
    link->state = try_to_connect(link, seconds);
    return link->state != LINK_DOWN ||
           fail(link, link->kind == LINK_TCP ? "cannot connect" : "cannot open", problem);
}

bool link_connect(struct link *link, struct problem *problem)
{
    while (link->state != LINK_UP)
        if (!advance(link, LINK_CONNECT_SECONDS, problem))
            return false;
    return true;
}

bool link_answer(struct link *link)
{
    if (link->state != LINK_UP)
        link->state = try_to_connect(link, 0);
    return link->state == LINK_UP;
}

/* Moving bytes ------------------------------------------------------------------------------- */

bool link_fill(struct link *link, double seconds, struct problem *problem)
{
    uint8_t chunk[LINK_CHUNK];
    if (link->in < 0 || queue_size(&link->input) >= LINK_CHUNK ||
        !is_ready(link->in, POLLIN, seconds))
        return link->state == LINK_UP || problem_set(problem, "the connection was closed");
    ssize_t count = read(link->in, chunk, sizeof chunk);
    if (count > 0)
        bytes_append(&link->input.bytes, chunk, (size_t)count);
    if (count < 0 && errno != EAGAIN && errno != EINTR)
        return fail(link, "the connection was lost", problem);
    if (count != 0)
        return true;
    link_drop(link);
    return problem_set(problem, link->kind == LINK_COMMAND ? "the command has ended"
                                                           : "the connection was closed");
}

/* How many bytes went, or -1. */
static ssize_t send_some(struct link *link, const void *data, size_t size, struct problem *problem)
{
    ssize_t count =
        is_socket(link) ? send(link->out, data, size, MSG_NOSIGNAL) : write(link->out, data, size);
    if (count >= 0 || errno == EAGAIN || errno == EINTR)
        return count > 0 ? count : 0;
    (void)fail(link, "cannot send", problem);
    return -1;
}

bool link_send(struct link *link, const void *data, size_t size, struct problem *problem)
{
    for (size_t sent = 0; sent < size;) {
        ssize_t count = send_some(link, (const uint8_t *)data + sent, size - sent, problem);
        if (count < 0)
            return false;
        sent += (size_t)count;
        if (count == 0 && !is_ready(link->out, POLLOUT, SEND_SECONDS)) {
            errno = ETIMEDOUT;
            return fail(link, "cannot send", problem);
        }
    }
    return true;
}

static bool exchange(struct link *link, struct queue *output, struct problem *problem)
{
    if (link->state != LINK_UP && !advance(link, 0, problem))
        return false;
    if (link->state != LINK_UP)
        return true;
    if (!link_fill(link, 0, problem))
        return false;
    ssize_t count = queue_size(output) > 0
                        ? send_some(link, queue_front(output), queue_size(output), problem)
                        : 0;
    if (count > 0)
        queue_drop(output, (size_t)count);
    return count >= 0;
}

void link_exchange(struct link *link, struct queue *output, struct grievance *grievance)
{
    struct problem problem;
    if (link->state == LINK_DOWN && host_seconds() < link->deadline)
        return;
    if (!exchange(link, output, &problem))
        grievance_raise(grievance, problem.text);
    else if (queue_size(&link->input) > 0)
        grievance_settle(grievance);
}

int link_descriptor(const struct link *link)
{
    return link->state == LINK_UP && queue_size(&link->input) < LINK_CHUNK ? link->in : -1;
}

/* Ending ------------------------------------------------------------------------------------- */

/* What a pty holds is lost when it is closed, and so may be what a socket holds. */
static size_t undelivered(const struct link *link)
{
    int count = 0;
    if (link->kind == LINK_PTY && is_ready(link->anchor, POLLIN, 0))
        (void)ioctl(link->anchor, FIONREAD, &count);
    else if (link->kind != LINK_PTY)
        (void)ioctl(link->out, TIOCOUTQ, &count);
    return (size_t)count;
}

void link_drain(struct link *link, struct queue *output, struct grievance *grievance)
{
    size_t before = SIZE_MAX;
    double deadline = 0;
    while (link->state == LINK_UP) {
        queue_clear(&link->input);
        link_exchange(link, output, grievance);
        size_t left = queue_size(output) + undelivered(link);
        if (left != before)
            deadline = host_seconds() + GRACE_SECONDS;
        if (left == 0 || host_seconds() > deadline)
            return;
        before = left;
        host_sleep(NAP_SECONDS);
    }
}

static void end_command(pid_t child)
{
    double deadline = host_seconds() + GRACE_SECONDS;
    while (waitpid(child, NULL, WNOHANG) == 0) {
        if (host_seconds() > deadline)
            (void)kill(-child, SIGKILL);
        host_sleep(NAP_SECONDS);
    }
}

void link_drop(struct link *link)
{
    if (link->out >= 0 && link->out != link->in)
        (void)close(link->out);
    if (link->child > 0)
        end_command(link->child);
    if (link->in >= 0)
        (void)close(link->in);
    link->in = link->out = -1;
    link->child = 0;
    link->state = LINK_DOWN;
    link->deadline = host_seconds() + RETRY_SECONDS;
}

void link_free(struct link *link)
{
    link_drop(link);
    if (link->anchor >= 0)
        (void)close(link->anchor);
    if (link->addresses)
        freeaddrinfo(link->addresses);
    bytes_free(&link->input.bytes);
}
