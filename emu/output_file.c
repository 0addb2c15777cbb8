#include "emu/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "disks/bytes.h"

bool output_file_check(const char *path, struct problem *problem)
{
    struct stat status;
    if (stat(path, &status) == 0) {
        errno = EISDIR;
        return (!S_ISDIR(status.st_mode) && access(path, W_OK) == 0) ||
               problem_from_errno(problem, path);
    }
    char folder[PATH_MAX];
    (void)snprintf(folder, sizeof folder, "%s", path);
    return access(dirname(folder), W_OK | X_OK) == 0 || problem_from_errno(problem, path);
}

static bool write_in_place(const char *path, const void *data, size_t size)
{
    (void)fflush(stdout);
    /* Opening /dev/stdout afresh would write over what has been printed to a file. */
    bool is_output = same_file(path, "/dev/stdout");
    FILE *file = is_output ? stdout : fopen(path, "wb");
    if (!file)
        return false;
    bool written = fwrite(data, 1, size, file) == size;
    return (is_output ? fflush(file) : fclose(file)) == 0 && written;
}

bool output_file_write(const char *path, const void *data, size_t size, struct problem *problem)
{
    struct stat status;
    bool in_place = lstat(path, &status) == 0 && !S_ISREG(status.st_mode);
    return (in_place ? write_in_place(path, data, size)
                     : save_atomically(AT_FDCWD, path, data, size, REPLACE_EXISTING)) ||
           problem_from_errno(problem, path);
}

bool same_file(const char *first, const char *second)
{
    struct stat one;
    struct stat other;
    return stat(first, &one) == 0 && stat(second, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}
