#include "disks/containers/zip.h"

#include <minizip/unzip.h>
#include <string.h>

enum {
    NAME_BYTES = 256,
    READ_STEP = 64 * 1024,
    CASE_SENSITIVE = 1,
    ENCRYPTED = 1,
    NAMES_SHOWN = 8
};

bool zip_recognise(const uint8_t *start, size_t size)
{
    return size >= 4 && (memcmp(start, "PK\3\4", 4) == 0 || memcmp(start, "PK\5\6", 4) == 0);
}

static bool describe_member(unzFile zip, unz_file_info64 *info, char name[NAME_BYTES])
{
    memset(name, 0, NAME_BYTES);
    if (unzGetCurrentFileInfo64(zip, info, name, NAME_BYTES - 1, NULL, 0, NULL, 0) != UNZ_OK)
        return false;
    for (char *c = name; *c; c++)
        if ((uint8_t)*c < ' ')
            *c = '?';
    return true;
}

static bool starts_as_wanted(unzFile zip, bool (*is_wanted)(const uint8_t *start, size_t size))
{
    uint8_t start[ZIP_START_BYTES];

    if (unzOpenCurrentFile(zip) != UNZ_OK)
        return false;

    const int got = unzReadCurrentFile(zip, start, sizeof start);
    unzCloseCurrentFile(zip);
    return got > 0 && is_wanted(start, (size_t)got);
}

static bool go_to_only_wanted(unzFile zip, bool (*is_wanted)(const uint8_t *start, size_t size),
                              struct problem *problem)
{
    struct problem names = {{0}};
    unz64_file_pos position;
    unsigned wanted = 0;
    unsigned seen = 0;

    for (int status = unzGoToFirstFile(zip); status == UNZ_OK; status = unzGoToNextFile(zip)) {
        unz_file_info64 info;
        char name[NAME_BYTES];

        if (++seen > ZIP_MEMBERS_LIMIT)
            return problem_set(problem, "a zip of more than %d files", ZIP_MEMBERS_LIMIT);
        if (!describe_member(zip, &info, name))
            break;
        if (info.flag & ENCRYPTED)
            return problem_set(problem, "a zip that needs a password");
        if (!starts_as_wanted(zip, is_wanted))
            continue;
        unzGetFilePos64(zip, &position);

        const struct problem earlier = names;
        if (wanted++ < NAMES_SHOWN)
            problem_set(&names, "%s%s%s", earlier.text, wanted > 1 ? ", " : "", name);
    }
    if (wanted == 0)
        return problem_set(problem, "a zip with no LIF, Teledisk or ImageDisk image in it "
                                    "(a zip inside a zip is not opened)");
    if (wanted > 1)
        return problem_set(problem, "a zip of %u images; name one as ARCHIVE.zip/NAME: %s%s",
                           wanted, names.text, wanted > NAMES_SHOWN ? ", ..." : "");
    return unzGoToFilePos64(zip, &position) == UNZ_OK || problem_set(problem, "a damaged zip");
}

static bool unpack_member(unzFile zip, struct bytes *contents, struct problem *problem)
{
    unz_file_info64 info;
    char name[NAME_BYTES];
    int got;

    if (!describe_member(zip, &info, name) || unzOpenCurrentFile(zip) != UNZ_OK)
        return problem_set(problem, "a zip that is damaged, or packed by an unusual method");
    if (info.uncompressed_size > ZIP_MEMBER_LIMIT)
        return problem_set(problem, "%s unpacks to more than the limit of %d MB", name,
                           ZIP_MEMBER_LIMIT >> 20);
    do {
        got = unzReadCurrentFile(zip, bytes_extend(contents, READ_STEP), READ_STEP);
        contents->size -= READ_STEP - (got > 0 ? (size_t)got : 0);
    } while (got > 0 && contents->size <= info.uncompressed_size);
    if (unzCloseCurrentFile(zip) != UNZ_OK || got != 0 || contents->size != info.uncompressed_size)
        return problem_set(problem, "%s is damaged in the zip", name);
    return true;
}

bool zip_unpack(const char *path, const char *member,
                bool (*is_wanted)(const uint8_t *start, size_t size), struct bytes *contents,
                struct problem *problem)
{
    unzFile zip = unzOpen64(path);

    if (!zip)
        return problem_set(problem, "a zip that is truncated, damaged or empty");

    const bool found = member ? unzLocateFile(zip, member, CASE_SENSITIVE) == UNZ_OK ||
                                    problem_set(problem, "the zip has no such file")
                              : go_to_only_wanted(zip, is_wanted, problem);
    const bool unpacked = found && unpack_member(zip, contents, problem);
    unzClose(zip);
    return unpacked;
}
