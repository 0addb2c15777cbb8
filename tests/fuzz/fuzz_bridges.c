/* Recordings and instruments' replies. Any bytes are tried as a line of a recording, as a whole
 * one, and as what a server sends to each target that parses replies, on a loopback socket. */
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "emu/bridges/link.h"
#include "emu/bridges/recording.h"

enum {
    TEXT_SIZE = 64,
    ADDRESS = 22
};

struct server {
    struct link link;
    const uint8_t *data;
    size_t size;
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A line that parses is written in a form that parses to the same line. */
static void try_line(const uint8_t *data, size_t size)
{
    char *line = strndup((const char *)data, size);
    struct entry entries[2] = {0};
    struct bytes lines[2] = {0};
    struct problem problem;
    if (entry_parse(&entries[0], line, &problem) && entries[0].message.seconds < UINT32_MAX) {
        entry_format(&entries[0], &lines[0]);
        if (!entry_parse(&entries[1], (const char *)lines[0].data, &problem))
            abort();
        entry_format(&entries[1], &lines[1]);
        if (strcmp((const char *)lines[0].data, (const char *)lines[1].data) != 0)
            abort();
    }
    for (size_t i = 0; i < 2; i++) {
        bytes_free(&entries[i].message.data);
        bytes_free(&lines[i]);
    }
    free(line);
}

static void converse(const struct target_kind *kind, const char *where)
{
    static const enum message_kind kinds[] = {MESSAGE_READ, MESSAGE_POLL,  MESSAGE_SRQ,
                                              MESSAGE_READ, MESSAGE_WRITE, MESSAGE_CLEAR};
    const struct target_place place = {7, 1U << ADDRESS, false};
    struct problem problem;
    void *target = allocate(kind->size);
    bool good = kind->create(target, where, place, &problem) &&
                (!kind->connect || kind->connect(target, &problem));
    for (size_t i = 0; good && i < sizeof kinds / sizeof *kinds; i++) {
        struct message message = {.kind = kinds[i], .address = ADDRESS, .secondary = NO_SECONDARY};
        if (message.kind == MESSAGE_WRITE)
            bytes_append_byte(&message.data, '\n');
        good = kind->perform(target, &message, &problem) != OUTCOME_LOST;
        bytes_free(&message.data);
    }
    if (kind->disconnect)
        kind->disconnect(target);
    kind->destroy(target);
    free(target);
}

static void try_recording(const uint8_t *data, size_t size)
{
    char path[TEXT_SIZE];
    int file = memfd_create("recording", 0);
    (void)snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    if (dprintf(file, RECORDING_TITLE "1\n") > 0 && write(file, data, size) >= 0)
        converse(&replay_target, path);
    (void)close(file);
}

/* The first line of the input greets the caller; the rest answers its next words. */
static void *serve(void *context)
{
    struct server *server = context;
    struct problem problem;
    const uint8_t *newline = memchr(server->data, '\n', server->size);
    size_t first = newline ? (size_t)(newline + 1 - server->data) : server->size;
    if (link_connect(&server->link, &problem) &&
        link_send(&server->link, server->data, first, &problem)) {
        (void)usleep(200);
        (void)link_send(&server->link, server->data + first, server->size - first, &problem);
    }
    (void)shutdown(server->link.out, SHUT_WR);
    return NULL;
}

static void try_replies(const struct target_kind *kind, const uint8_t *data, size_t size)
{
    struct server server = {.data = data, .size = size};
    struct problem problem;
    pthread_t thread;
    char where[TEXT_SIZE];
    if (link_to_callers(&server.link, "0", &problem) &&
        pthread_create(&thread, NULL, serve, &server) == 0) {
        (void)snprintf(where, sizeof where, "127.0.0.1:%u", server.link.port);
        converse(kind, where);
        (void)pthread_join(thread, NULL);
    }
    link_free(&server.link);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct target_kind *const kinds[] = {&tcp_target, &prologix_target, &vxi11_target};
    if (size == 0 || size > LINK_CHUNK)
        return 0;
    (void)signal(SIGPIPE, SIG_IGN);
    try_line(data, size);
    try_recording(data, size);
    try_replies(kinds[size % 3], data, size);
    return 0;
}
