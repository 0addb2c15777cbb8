#include "emu/archive.h"

#include <minizip/unzip.h>
#include <minizip/zip.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <zlib.h>

#include "emu/output_file.h"

uint32_t crc32_of(const uint8_t *data, size_t size)
{
    return (uint32_t)crc32_z(0, data, size);
}

struct bytes *archive_add(struct archive *archive, const char *name)
{
    struct archive_member *member = &archive->members[archive->count++];
    (void)snprintf(member->name, sizeof member->name, "%s", name);
    return &member->content;
}

static bool read_member(struct archive *archive, unzFile zip, size_t *room, struct problem *problem)
{
    unz_file_info64 info;
    char name[ARCHIVE_NAME_SIZE] = "";
    if (unzGetCurrentFileInfo64(zip, &info, name, sizeof name - 1, NULL, 0, NULL, 0) != UNZ_OK)
        return problem_set(problem, "damaged: its list of files cannot be read");
    if (info.uncompressed_size > *room || archive->count == ARCHIVE_MAX_MEMBERS)
        return problem_set(problem, "holds too much");
    size_t size = info.uncompressed_size;
    *room -= size;
    struct bytes *content = archive_add(archive, name);
    if (size == 0)
        return true;
    uint8_t *data = bytes_extend(content, size);
    bool whole = unzOpenCurrentFile(zip) == UNZ_OK &&
                 unzReadCurrentFile(zip, data, (unsigned)size) == (int)size &&
                 crc32_of(data, size) == info.crc;
    (void)unzCloseCurrentFile(zip);
    return whole || problem_set(problem, "damaged: %s in it fails its checksum", name);
}

bool archive_read(struct archive *archive, const char *path, size_t limit, struct problem *problem)
{
    if (access(path, R_OK) != 0)
        return problem_from_errno(problem, path);
    unzFile zip = unzOpen64(path);
    if (!zip)
        return problem_set(problem, "%s: not a zip archive, or a damaged one", path);
    bool good = true;
    int result = unzGoToFirstFile(zip);
    for (; good && result == UNZ_OK; result = unzGoToNextFile(zip))
        good = read_member(archive, zip, &limit, problem);
    if (good && result != UNZ_END_OF_LIST_OF_FILE)
        good = problem_set(problem, "damaged: its list of files cannot be read");
    (void)unzClose(zip);
    return good || problem_about(problem, path);
}

static bool write_member(zipFile zip, const struct archive_member *member)
{
    const zip_fileinfo undated = {.tmz_date = {.tm_mday = 1, .tm_year = 1980}};
    return zipOpenNewFileInZip(zip, member->name, &undated, NULL, 0, NULL, 0, NULL, Z_DEFLATED,
                               Z_DEFAULT_COMPRESSION) == ZIP_OK &&
           zipWriteInFileInZip(zip, member->content.data, (unsigned)member->content.size) ==
               ZIP_OK &&
           zipCloseFileInZip(zip) == ZIP_OK;
}

static bool write_members(const struct archive *archive, const char *path)
{
    zipFile zip = zipOpen64(path, APPEND_STATUS_CREATE);
    if (!zip)
        return false;
    bool written = true;
    for (size_t i = 0; written && i < archive->count; i++)
        written = write_member(zip, &archive->members[i]);
    return zipClose(zip, NULL) == ZIP_OK && written;
}

/* minizip wants a named file that it can seek in, so it gets one that lives in memory. */
bool archive_write(const struct archive *archive, const char *path, struct problem *problem)
{
    int draft = memfd_create("archive", MFD_CLOEXEC);
    if (draft < 0)
        return problem_from_errno(problem, path);
    char draft_path[32];
    (void)snprintf(draft_path, sizeof draft_path, "/dev/fd/%d", draft);
    struct bytes zip = {0};
    bool good = (write_members(archive, draft_path) || problem_from_errno(problem, path)) &&
                bytes_load_descriptor(&zip, draft, INT32_MAX, problem) &&
                output_file_write(path, zip.data, zip.size, problem);
    bytes_free(&zip);
    (void)close(draft);
    return good;
}

const struct bytes *archive_find(const struct archive *archive, const char *name)
{
    for (size_t i = 0; i < archive->count; i++)
        if (strcmp(archive->members[i].name, name) == 0)
            return &archive->members[i].content;
    return NULL;
}

void archive_free(struct archive *archive)
{
    for (size_t i = 0; i < archive->count; i++)
        bytes_free(&archive->members[i].content);
    archive->count = 0;
}
