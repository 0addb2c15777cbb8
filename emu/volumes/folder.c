#include "emu/volumes/folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "disks/text/roman8.h"

enum {
    ANY_WRITE = S_IWUSR | S_IWGRP | S_IWOTH,
    ANY_SEARCH = S_IXUSR | S_IXGRP | S_IXOTH,
    DIRECTORY_FLAGS = O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC,
};

enum host_fault host_outcome(bool succeeded)
{
    if (succeeded)
        return HOST_FINE;
    switch (errno) {
    case ENOENT:
        return HOST_NOT_FOUND;
    case EEXIST:
        return HOST_EXISTS;
    case ENAMETOOLONG:
    case EINVAL:
        return HOST_BAD_NAME;
    case EACCES:
    case EPERM:
    case ELOOP:
        return HOST_FORBIDDEN;
    case EROFS:
        return HOST_READ_ONLY;
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
        return HOST_FULL;
    case ENOTDIR:
        return HOST_NOT_A_DIRECTORY;
    case EISDIR:
        return HOST_IS_A_DIRECTORY;
    case ENOTEMPTY:
        return HOST_NOT_EMPTY;
    default:
        return HOST_IO_FAILED;
    }
}

static enum host_fault take_name(struct place *place, const char *name, size_t length)
{
    size_t size = 0;

    if (length == 0)
        return HOST_BAD_NAME;
    if (name[0] == '.')
        return HOST_FORBIDDEN;
    for (size_t i = 0; i < length; i++) {
        char utf8[ROMAN8_UTF8_MAX];
        const size_t added = roman8_to_utf8((uint8_t)name[i], utf8);

        if ((uint8_t)name[i] < ' ' || size + added > NAME_MAX)
            return HOST_BAD_NAME;
        memcpy(place->name + size, utf8, added);
        size += added;
    }
    place->name[size] = '\0';
    return HOST_FINE;
}

static enum host_fault enter(struct place *place)
{
    struct stat status;
    const enum host_fault fault = place_status(place, &status);

    if (fault)
        return fault;

    const int inner = openat(place->directory, place->name, DIRECTORY_FLAGS);
    if (inner < 0)
        return host_outcome(false);
    close(place->directory);
    place->directory = inner;
    return HOST_FINE;
}

enum host_fault place_find(struct place *place, int folder, const char *path)
{
    enum host_fault fault = HOST_FINE;

    *place = (struct place){fcntl(folder, F_DUPFD_CLOEXEC, 0), "."};
    if (place->directory < 0)
        return HOST_IO_FAILED;
    for (bool more = *path != '\0'; more && !fault;) {
        const size_t length = strcspn(path, "/");

        more = path[length] == '/';
        fault = take_name(place, path, length);
        if (more && !fault)
            fault = enter(place);
        path += length + 1;
    }
    if (fault)
        place_release(place);
    return fault;
}

void place_release(struct place *place)
{
    close(place->directory);
}

enum host_fault place_status(const struct place *place, struct stat *status)
{
    if (fstatat(place->directory, place->name, status, AT_SYMLINK_NOFOLLOW) != 0)
        return host_outcome(false);
    return S_ISREG(status->st_mode) || S_ISDIR(status->st_mode) ? HOST_FINE : HOST_FORBIDDEN;
}

enum host_fault place_open(const struct place *place, int flags, int *fd, struct stat *status)
{
    const enum host_fault fault = place_status(place, status);

    if (fault)
        return fault;
    if (S_ISDIR(status->st_mode))
        return HOST_IS_A_DIRECTORY;
    /* The bits count even for root, who could write regardless. */
    if (flags != O_RDONLY && !(status->st_mode & ANY_WRITE))
        return HOST_FORBIDDEN;
    *fd = openat(place->directory, place->name, flags | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    return host_outcome(*fd >= 0);
}

enum host_fault place_remove(const struct place *place)
{
    struct stat status;
    const enum host_fault fault = place_status(place, &status);

    if (fault)
        return fault;
    return host_outcome(
        unlinkat(place->directory, place->name, S_ISDIR(status.st_mode) ? AT_REMOVEDIR : 0) == 0);
}

enum host_fault place_permit(const struct place *place, mode_t permissions)
{
    struct stat status;
    const enum host_fault fault = place_status(place, &status);

    if (fault || place->name[0] == '.')
        return fault ? fault : HOST_FORBIDDEN;
    /* The guest cannot make a command of a file. */
    if (S_ISREG(status.st_mode))
        permissions &= status.st_mode | ~(mode_t)ANY_SEARCH;
    return host_outcome(fchmodat(place->directory, place->name, permissions & ACCESSPERMS,
                                 AT_SYMLINK_NOFOLLOW) == 0);
}

static int by_bytes(const struct dirent **left, const struct dirent **right)
{
    return strcmp((*left)->d_name, (*right)->d_name);
}

static void list_name(int directory, const char *name, struct bytes *names)
{
    struct place place = {.directory = directory};
    char roman8[NAME_MAX + 1];
    struct stat status;

    if (roman8_from_utf8_string(roman8, sizeof roman8, name) &&
        take_name(&place, roman8, strlen(roman8)) == HOST_FINE &&
        place_status(&place, &status) == HOST_FINE)
        bytes_append(names, roman8, strlen(roman8) + 1);
}

enum host_fault place_list(const struct place *place, struct bytes *names)
{
    const int directory = openat(place->directory, place->name, DIRECTORY_FLAGS);
    struct dirent **found = NULL;

    if (directory < 0)
        return host_outcome(false);

    const int count = scandirat(directory, ".", &found, NULL, by_bytes);
    const enum host_fault fault = host_outcome(count >= 0);
    for (int i = 0; i < count; i++) {
        list_name(directory, found[i]->d_name, names);
        free(found[i]);
    }
    free(found);
    close(directory);
    return fault;
}
