#include "emu/terminal/tty.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

/* The alternate screen, bracketed paste, and no wrapping. */
#define TAKE_SCREEN "\033[?1049h\033[?2004h\033[?7l"
#define GIVE_SCREEN "\033[m\033[?25h\033[?7h\033[?2004l\033[?1049l"

enum {
    USUAL_ROWS = 24,
    USUAL_COLUMNS = 80,
    CHUNK_SIZE = 4096
};

static void catch_signals(struct tty *tty)
{
    sigset_t ending;
    (void)sigemptyset(&ending);
    (void)sigaddset(&ending, SIGINT);
    (void)sigaddset(&ending, SIGTERM);
    (void)sigaddset(&ending, SIGHUP);
    tty->signals = signalfd(-1, &ending, SFD_CLOEXEC);
    (void)sigprocmask(SIG_BLOCK, tty->signals >= 0 ? &ending : NULL, &tty->mask);
}

bool tty_take(struct tty *tty, struct problem *problem)
{
    if (tcgetattr(STDIN_FILENO, &tty->settings) != 0)
        return problem_from_errno(problem, "the terminal");
    tty->held = tmpfile();
    if (!tty->held)
        return problem_from_errno(problem, "a temporary file");
    (void)fflush(stdout);
    tty->output = dup(STDOUT_FILENO);
    tty->error = isatty(STDERR_FILENO) ? dup(STDERR_FILENO) : -1;
    (void)dup2(fileno(tty->held), STDOUT_FILENO);
    if (tty->error >= 0)
        (void)dup2(fileno(tty->held), STDERR_FILENO);
    catch_signals(tty);

    struct termios raw = tty->settings;
    cfmakeraw(&raw);
    (void)tcsetattr(STDIN_FILENO, TCSANOW, &raw);
    tty_write(tty, TAKE_SCREEN, strlen(TAKE_SCREEN));
    return true;
}

static void put_back(int copy, int standard)
{
    if (copy < 0)
        return;
    (void)dup2(copy, standard);
    (void)close(copy);
}

void tty_give_back(struct tty *tty)
{
    tty_write(tty, GIVE_SCREEN, strlen(GIVE_SCREEN));
    (void)tcsetattr(STDIN_FILENO, TCSADRAIN, &tty->settings);
    (void)fflush(stdout);
    rewind(tty->held);
    char chunk[CHUNK_SIZE];
    for (size_t count = 0; (count = fread(chunk, 1, sizeof chunk, tty->held)) > 0;)
        tty_write(tty, chunk, count);
    (void)fclose(tty->held);
    put_back(tty->output, STDOUT_FILENO);
    put_back(tty->error, STDERR_FILENO);
    if (tty->signals >= 0)
        (void)close(tty->signals);
    (void)sigprocmask(SIG_SETMASK, &tty->mask, NULL);
}

void tty_size(const struct tty *tty, unsigned *rows, unsigned *columns)
{
    struct winsize size = {0};
    (void)ioctl(tty->output, TIOCGWINSZ, &size);
    *rows = size.ws_row > 0 ? size.ws_row : USUAL_ROWS;
    *columns = size.ws_col > 0 ? size.ws_col : USUAL_COLUMNS;
}

void tty_write(const struct tty *tty, const void *data, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t count = write(tty->output, (const char *)data + done, size - done);
        if (count < 0 && errno != EINTR)
            return;
        done += count > 0 ? (size_t)count : 0;
    }
}

bool tty_read(const struct tty *tty, struct bytes *typed, double seconds)
{
    struct pollfd sources[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                               {.fd = tty->signals, .events = POLLIN}};
    if (poll(sources, 2, seconds > 0 ? (int)(seconds * 1000) : 0) <= 0)
        return true;
    uint8_t chunk[CHUNK_SIZE];
    if (sources[1].revents != 0) /* taken, or it would strike when it is unblocked */
        return read(tty->signals, chunk, sizeof chunk) < 0 && errno == EINTR;
    ssize_t count = read(STDIN_FILENO, chunk, sizeof chunk);
    if (count > 0)
        bytes_append(typed, chunk, (size_t)count);
    return count > 0 || (count < 0 && errno == EINTR);
}
