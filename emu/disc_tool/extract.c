/* hp9k disc get. */
#include <errno.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "disks/check.h"
#include "disks/listing.h"
#include "disks/prog/prog.h"
#include "disks/typed_file.h"
#include "emu/disc_tool/tool.h"
#include "emu/output_file.h"

struct extraction {
    const struct disc_arguments *arguments;
    struct open_disc disc;
    int status;
    void *names_used; /* a search tree */
};

static void note_fault(struct extraction *extraction, const char *subject, const char *fault)
{
    complain("%s%s%s; rescued what there is", subject, subject[0] ? ": " : "", fault);
    if (extraction->status == EXIT_DONE)
        extraction->status = EXIT_FAULTS_FOUND;
}

static bool goes_as_text(const struct disc_arguments *arguments, const struct lif_file *file,
                         const char *subject)
{
    const uint16_t type = file->entry.type;

    if (arguments->typed || !lif_type_is_program(type))
        return !arguments->typed && type == LIF_ASCII;

    const enum prog_status status = prog_read(type, file->data.data, file->data.size, NULL, NULL);
    return status != PROG_TOO_NEW ||
           complain("%s: hp9k cannot list this PROG file, and gives it as a typed file", subject);
}

/* The zeros that stand for lost blocks read as empty records. */
static void drop_empty_end(struct text *text)
{
    while (text->count > 0 && text->lines[text->count - 1].length == 0)
        free(text->lines[--text->count].text);
}

static void convert(struct extraction *extraction, const struct lif_file *file, const char *subject,
                    bool is_whole, struct bytes *contents)
{
    const struct disc_arguments *arguments = extraction->arguments;
    struct problem problem;
    struct text text;

    if (arguments->raw) {
        bytes_append(contents, file->data.data, file->data.size);
    } else if (goes_as_text(arguments, file, subject)) {
        if (!listing_from_file(&text, subject, file, arguments->encoding, SECRETS_HIDDEN,
                               &problem) &&
            is_whole)
            note_fault(extraction, "", problem.text);
        if (!is_whole)
            drop_empty_end(&text);
        listing_encode(&text, contents);
        text_free(&text);
    } else {
        typed_file_encode(file, contents);
    }
}

static bool deliver(const struct extraction *extraction, const char *path,
                    const struct bytes *contents)
{
    if (path && same_file(path, extraction->arguments->words[0]))
        return complain("%s: is the image itself", path);
    if (path)
        return write_output(extraction->arguments, path, contents);
    if (contents->size && isatty(STDOUT_FILENO) && memchr(contents->data, 0, contents->size))
        return complain("the file is not text: name a FILE to write it to");
    return contents->size == 0 || fwrite(contents->data, contents->size, 1, stdout) == 1 ||
           complain("standard output: %s", strerror(errno));
}

/* `path` is null for standard output. */
static void extract(struct extraction *extraction, const struct lif_entry *entry, const char *path)
{
    struct open_disc *disc = &extraction->disc;
    struct lif_file file;
    struct bytes contents = {0};
    struct problem problem;
    char subject[PATH_MAX];
    const bool is_whole = disc_check_extent(&disc->image, &disc->volume, entry, &problem);

    snprintf(subject, sizeof subject, "%s:%s", extraction->arguments->words[0],
             lif_show(entry->name, LIF_NAME_LENGTH).text);
    if (!is_whole)
        note_fault(extraction, subject, problem.text);

    /* A wild size in the entry must not become a wild amount of zeros. */
    struct lif_entry stored = *entry;
    const uint32_t end = lif_blocks_for((uint32_t)disc->image.stored_bytes);
    const uint32_t left = entry->start < end ? end - entry->start : 0;
    stored.blocks = entry->blocks < left ? entry->blocks : left;
    if (!disc_get(&disc->volume, &stored, &file, &problem)) {
        complain("%s: %s", subject, problem.text);
        extraction->status = EXIT_BAD_CALL;
        return;
    }
    convert(extraction, &file, subject, is_whole, &contents);
    if ((is_whole || stored.blocks) && !deliver(extraction, path, &contents))
        extraction->status = EXIT_BAD_CALL;
    bytes_free(&contents);
    lif_file_free(&file);
}

static int compare_names(const void *left, const void *right)
{
    return strcmp(left, right);
}

/* Two entries may come to one name; the later then gets the number of its place. */
static void choose_path(struct extraction *extraction, const char *folder,
                        const struct lif_entry *entry, char path[PATH_MAX])
{
    const struct shown_name name = lif_safe_name(entry);

    snprintf(path, PATH_MAX, "%s/%s", folder, name.text);
    if (tfind(path, &extraction->names_used, compare_names))
        snprintf(path, PATH_MAX, "%s/%s (entry %u)", folder, name.text, entry->slot + 1);
    else
        tsearch(strcpy(allocate(strlen(path) + 1), path), &extraction->names_used, compare_names);
}

static void extract_all(struct extraction *extraction, const char *folder)
{
    struct lif_entry entry;
    char path[PATH_MAX];

    if (mkdir(folder, ACCESSPERMS) != 0 && errno != EEXIST) {
        complain("%s: %s", folder, strerror(errno));
        extraction->status = EXIT_BAD_CALL;
        return;
    }
    if (extraction->disc.image.damage.text[0])
        note_fault(extraction, extraction->arguments->words[0], extraction->disc.image.damage.text);
    for (uint32_t cursor = 0; lif_next(&extraction->disc.volume, &cursor, &entry) == LIF_OK;) {
        choose_path(extraction, folder, &entry, path);
        extract(extraction, &entry, path);
    }
    tdestroy(extraction->names_used, free);
}

static void extract_named(struct extraction *extraction, const char *name, const char *destination)
{
    struct lif_entry entry;
    struct problem problem;
    struct stat status;
    char path[PATH_MAX];

    if (!disc_find(&extraction->disc.volume, name, &entry, &problem)) {
        complain("%s: %s", extraction->arguments->words[0], problem.text);
        extraction->status = EXIT_BAD_CALL;
    } else if (strcmp(destination, "-") == 0) {
        extract(extraction, &entry, NULL);
    } else if (stat(destination, &status) == 0 && S_ISDIR(status.st_mode)) {
        snprintf(path, sizeof path, "%s/%s", destination, lif_safe_name(&entry).text);
        extract(extraction, &entry, path);
    } else {
        extract(extraction, &entry, destination);
    }
}

int disc_extract(const struct disc_arguments *arguments)
{
    struct extraction extraction = {.arguments = arguments};
    char *const *words = arguments->words;
    const int count = arguments->word_count;

    if (arguments->all ? count > 2 : count < 2) {
        complain("usage: hp9k disc get IMAGE NAME [FILE], or hp9k disc get IMAGE --all [FOLDER]");
        return EXIT_BAD_CALL;
    }
    if (!open_to_read(&extraction.disc, words[0]))
        return EXIT_BAD_CALL;
    if (arguments->all)
        extract_all(&extraction, count > 1 ? words[1] : ".");
    else
        extract_named(&extraction, words[1], count > 2 ? words[2] : "-");
    image_close(&extraction.disc.image);
    return extraction.status;
}
