#include "disks/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    READ_STEP = 64 * 1024,
    MEGABYTE = 1024 * 1024,
    EXIT_UNUSABLE = 2
};

static void *checked(void *memory)
{
    if (!memory) {
        fputs("hp9k: out of memory\n", stderr);
        exit(EXIT_UNUSABLE);
    }
    return memory;
}

void *allocate(size_t size)
{
    return checked(calloc(1, size ? size : 1));
}

uint8_t *bytes_extend(struct bytes *bytes, size_t count)
{
    if (!bytes->data || count > bytes->capacity - bytes->size) {
        bytes->capacity = 2 * bytes->size + count + 1;
        bytes->data = checked(realloc(bytes->data, bytes->capacity));
    }
    bytes->size += count;
    return memset(bytes->data + bytes->size - count, 0, count);
}

void bytes_append(struct bytes *bytes, const void *data, size_t count)
{
    uint8_t *added = bytes_extend(bytes, count);

    if (count)
        memcpy(added, data, count);
}

void bytes_append_byte(struct bytes *bytes, uint8_t byte)
{
    *bytes_extend(bytes, 1) = byte;
}

void bytes_free(struct bytes *bytes)
{
    free(bytes->data);
    *bytes = (struct bytes){0};
}

bool bytes_load_descriptor(struct bytes *bytes, int fd, size_t limit, struct problem *problem)
{
    struct stat status;
    const size_t start = bytes->size;
    const bool known_too_large = fstat(fd, &status) == 0 && (uint64_t)status.st_size > limit;

    while (!known_too_large && bytes->size - start <= limit) {
        const ssize_t got = read(fd, bytes_extend(bytes, READ_STEP), READ_STEP);

        bytes->size -= READ_STEP - (got > 0 ? (size_t)got : 0);
        if (got == 0)
            return true;
        if (got < 0 && errno != EINTR)
            return problem_set(problem, "%s", strerror(errno));
    }
    return problem_set(problem, "larger than the limit of %zu MB", limit / MEGABYTE);
}

bool bytes_load(struct bytes *bytes, const char *path, size_t limit, struct problem *problem)
{
    const int fd = open(path, O_RDONLY | O_CLOEXEC);

    if (fd < 0)
        return problem_from_errno(problem, path);

    const bool loaded = bytes_load_descriptor(bytes, fd, limit, problem);
    close(fd);
    return loaded || problem_about(problem, path);
}

ssize_t peek_at_file(const char *path, uint8_t *start, size_t size)
{
    struct stat status;

    errno = EINVAL;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return -1;

    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return -1;

    const ssize_t got = pread(fd, start, size, 0);
    close(fd);
    return got;
}

bool read_at(int fd, void *data, size_t count, uint64_t offset)
{
    for (size_t done = 0; done < count;) {
        const ssize_t got = pread(fd, (uint8_t *)data + done, count - done, (off_t)(offset + done));

        if (got == 0) {
            memset((uint8_t *)data + done, 0, count - done);
            break;
        }
        if (got > 0)
            done += (size_t)got;
        else if (errno != EINTR)
            return false;
    }
    return true;
}

bool write_at(int fd, const void *data, size_t count, uint64_t offset)
{
    for (size_t done = 0; done < count;) {
        const ssize_t put =
            pwrite(fd, (const uint8_t *)data + done, count - done, (off_t)(offset + done));

        if (put >= 0)
            done += (size_t)put;
        else if (errno != EINTR)
            return false;
    }
    return true;
}

bool rename_keeping_existing(int from_folder, const char *from, int to_folder, const char *to)
{
    struct stat status;

    if (renameat2(from_folder, from, to_folder, to, RENAME_NOREPLACE) == 0)
        return true;
    if (errno != EINVAL && errno != ENOSYS)
        return false;
    /* Some file systems lack the flag. */
    if (fstatat(to_folder, to, &status, AT_SYMLINK_NOFOLLOW) == 0) {
        errno = EEXIST;
        return false;
    }
    return renameat(from_folder, from, to_folder, to) == 0;
}

/* Opens a new hidden file beside `path`. */
static int create_draft(int folder, const char *path, char draft[PATH_MAX])
{
    const char *slash = strrchr(path, '/');
    const int folder_length = slash ? (int)(slash + 1 - path) : 0;

    for (unsigned attempt = 0;; attempt++) {
        snprintf(draft, PATH_MAX, "%.*s.hp9k-%d-%u", folder_length, path, getpid(), attempt);

        const int fd = openat(folder, draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
        if (fd >= 0 || errno != EEXIST || strlen(draft) == PATH_MAX - 1)
            return fd;
    }
}

static bool put_in_place(int folder, const char *draft, int fd, const char *path)
{
    struct stat old;

    if (fstatat(folder, path, &old, AT_SYMLINK_NOFOLLOW) == 0 && S_ISREG(old.st_mode))
        fchmod(fd, old.st_mode & ACCESSPERMS);
    /* The old contents go only once the new ones would outlast a power cut. */
    return fdatasync(fd) == 0 && renameat(folder, draft, folder, path) == 0;
}

bool save_atomically(int folder, const char *path, const void *data, size_t size,
                     enum overwrite overwrite)
{
    char draft[PATH_MAX];
    const int fd = create_draft(folder, path, draft);

    if (fd < 0)
        return false;

    const bool saved =
        write_at(fd, data, size, 0) &&
        (overwrite == REPLACE_EXISTING ? put_in_place(folder, draft, fd, path)
                                       : rename_keeping_existing(folder, draft, folder, path));
    const int cause = errno;
    close(fd);
    if (!saved)
        unlinkat(folder, draft, 0);
    errno = cause;
    return saved;
}
