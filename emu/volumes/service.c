/* The file requests, one function each. Everything in the mailbox is the guest's, and suspect. */
#include "emu/volumes/service.h"

#include <fcntl.h>
#include <string.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "disks/listing.h"
#include "disks/text/program.h"
#include "disks/text/roman8.h"
#include "disks/typed_file.h"

enum {
    DRAFT_LIMIT = 256 * 1024 * 1024
};

static const char label_file[] = ".hp9k-label";

struct request {
    struct volumes *volumes;
    struct hostcard_mailbox *mailbox;
    uint32_t *args;
    const struct root *root;
    char path[HOST_PATH_MAX + 1];
    struct place place;
    const uint8_t *rest; /* the data after the path */
    size_t rest_length;
    bool at_end;
};

static void reply_with(struct request *request, const void *data, size_t length)
{
    struct hostcard_mailbox *mailbox = request->mailbox;
    const size_t room = sizeof mailbox->data - mailbox->reply_length;

    length = length < room ? length : room;
    memcpy(mailbox->data + mailbox->reply_length, data, length);
    mailbox->reply_length = (uint16_t)(mailbox->reply_length + length);
}

static enum host_fault take_path(struct request *request, char path[HOST_PATH_MAX + 1])
{
    const size_t length = strnlen((const char *)request->rest, request->rest_length);

    if (length == request->rest_length || length > HOST_PATH_MAX)
        return HOST_BAD_NAME;
    memcpy(path, request->rest, length + 1);
    request->rest += length + 1;
    request->rest_length -= length + 1;
    return HOST_FINE;
}

/* Roots and images */

static uint32_t free_blocks(int folder)
{
    struct statvfs space;
    const uint64_t bytes = fstatvfs(folder, &space) == 0 ? space.f_bavail * space.f_frsize : 0;

    return (uint32_t)((bytes < FOLDER_FILE_LIMIT ? bytes : FOLDER_FILE_LIMIT) / BLOCK_BYTES);
}

static enum host_fault describe_root(struct request *request)
{
    const struct root *root = request->root;

    request->at_end = !root;
    if (!root)
        return HOST_FINE;
    request->args[1] = root->kind;
    request->args[2] = root->image                      ? root->image->blocks
                       : root->kind == HOST_ROOT_FOLDER ? free_blocks(root->folder)
                                                        : 0;
    request->args[3] = root->image ? root->image->sector_bytes : 0;
    request->args[4] = root->image && root->image->write_protected;
    reply_with(request, root->name, strlen(root->name));
    return HOST_FINE;
}

static enum host_fault read_blocks(struct request *request)
{
    const uint32_t count = request->args[2];

    if (count > HOST_TRANSFER_MAX / BLOCK_BYTES ||
        !medium_read(request->root->image, request->args[1], count, request->mailbox->data))
        return HOST_IO_FAILED;
    request->mailbox->reply_length = (uint16_t)(count * BLOCK_BYTES);
    return HOST_FINE;
}

static enum host_fault write_blocks(struct request *request)
{
    struct medium *image = request->root->image;
    const uint32_t count = request->args[2];

    if (count <= request->rest_length / BLOCK_BYTES &&
        medium_write(image, request->args[1], count, request->rest))
        return HOST_FINE;
    return image->write_protected ? HOST_READ_ONLY : HOST_IO_FAILED;
}

/* Directories */

static enum host_fault reply_with_file(struct request *request, const struct place *place,
                                       const char *name)
{
    struct file_description file;
    uint8_t entry[LIF_ENTRY_BYTES];
    const enum host_fault fault = folder_file_describe(&request->volumes->conversion, place, &file);

    if (fault)
        return fault;
    request->args[1] = file.permissions;
    request->args[2] = file.is_plain;
    lif_encode_entry(&file.entry, entry);
    reply_with(request, entry, sizeof entry);
    reply_with(request, name, strlen(name));
    return HOST_FINE;
}

static enum host_fault find(struct request *request)
{
    return reply_with_file(request, &request->place, "");
}

static enum host_fault reply_with_listed(struct request *request, const char *name)
{
    char path[HOST_PATH_MAX + NAME_MAX + 2];
    struct place place;

    snprintf(path, sizeof path, "%s%s%s", request->path, request->path[0] ? "/" : "", name);

    enum host_fault fault = place_find(&place, request->root->folder, path);
    if (!fault) {
        fault = reply_with_file(request, &place, name);
        place_release(&place);
    }
    return fault;
}

/* A listing keeps to the names that it began with, so that files may be purged on the way. */
static enum host_fault list(struct request *request)
{
    struct volumes *volumes = request->volumes;
    struct bytes *names = &volumes->listed_names;
    const uint32_t wanted = request->args[1];

    if (wanted == 0 || wanted != volumes->listed_index) {
        names->size = volumes->listed_offset = volumes->listed_index = 0;

        const enum host_fault fault = place_list(&request->place, names);
        if (fault)
            return fault;
    }
    while (volumes->listed_offset < names->size) {
        const char *name = (const char *)names->data + volumes->listed_offset;

        volumes->listed_offset += strlen(name) + 1;
        if (volumes->listed_index == wanted && reply_with_listed(request, name) != HOST_FINE)
            continue;
        if (volumes->listed_index++ == wanted)
            return HOST_FINE;
    }
    request->at_end = true;
    return HOST_FINE;
}

static enum host_fault make_directory(struct request *request)
{
    return host_outcome(mkdirat(request->place.directory, request->place.name, ACCESSPERMS) == 0);
}

static enum host_fault remove_file(struct request *request)
{
    return place_remove(&request->place);
}

static enum host_fault give_second_name(struct request *request,
                                        bool (*give)(int, const char *, int, const char *))
{
    const struct place *from = &request->place;
    char path[HOST_PATH_MAX + 1];
    struct stat status;
    struct place to;
    enum host_fault fault = place_status(from, &status);

    if (!fault)
        fault = take_path(request, path);
    if (!fault)
        fault = place_find(&to, request->root->folder, path);
    if (!fault) {
        fault = host_outcome(give(from->directory, from->name, to.directory, to.name));
        place_release(&to);
    }
    return fault;
}

static enum host_fault rename_file(struct request *request)
{
    return give_second_name(request, rename_keeping_existing);
}

static bool make_link(int from_folder, const char *from, int to_folder, const char *to)
{
    return linkat(from_folder, from, to_folder, to, 0) == 0;
}

static enum host_fault link_file(struct request *request)
{
    return give_second_name(request, make_link);
}

static enum host_fault permit(struct request *request)
{
    return place_permit(&request->place, request->args[1]);
}

static enum host_fault get_label(struct request *request)
{
    struct place place = {.directory = request->root->folder};
    char label[LIF_LABEL_LENGTH] = {'H', 'O', 'S', 'T', ' ', ' '};
    struct stat status;
    int fd;

    memcpy(place.name, label_file, sizeof label_file);
    if (place_open(&place, O_RDONLY, &fd, &status) == HOST_FINE) {
        read_at(fd, label, sizeof label, 0);
        close(fd);
    }
    reply_with(request, label, sizeof label);
    return HOST_FINE;
}

static enum host_fault set_label(struct request *request)
{
    if (request->rest_length != LIF_LABEL_LENGTH)
        return HOST_BAD_NAME;
    return host_outcome(save_atomically(request->root->folder, label_file, request->rest,
                                        LIF_LABEL_LENGTH, REPLACE_EXISTING));
}

/* Contents */

static struct file_access access_of(const struct request *request, size_t count)
{
    return (struct file_access){&request->place, (uint16_t)request->args[1], request->args[2],
                                count};
}

static enum host_fault read_file(struct request *request)
{
    const uint32_t count = request->args[3];

    if (count > HOST_TRANSFER_MAX)
        return HOST_IO_FAILED;
    request->mailbox->reply_length = (uint16_t)count;
    return folder_file_read(&request->volumes->conversion, access_of(request, count),
                            request->mailbox->data);
}

static enum host_fault write_file(struct request *request)
{
    return folder_file_write(&request->volumes->conversion,
                             access_of(request, request->rest_length), request->rest);
}

static enum host_fault set_detail(struct request *request)
{
    return folder_file_set_detail(&request->volumes->conversion, access_of(request, 0),
                                  request->args[2]);
}

static enum host_fault add_to_draft(struct request *request)
{
    struct bytes *draft = &request->volumes->draft;

    if (request->args[1] == 0)
        draft->size = 0;
    if (request->args[1] != draft->size)
        return HOST_IO_FAILED;
    if (draft->size >= DRAFT_LIMIT)
        return HOST_FULL;
    bytes_append(draft, request->rest, request->rest_length);
    return HOST_FINE;
}

static enum host_fault commit(struct request *request)
{
    struct lif_file file;

    lif_file_make(&file, (uint16_t)request->args[1], request->args[2], &request->volumes->draft);
    lif_name_from_path(file.entry.name, request->place.name);
    file.entry.blocks = request->args[3];

    const enum host_fault fault = folder_file_create(&request->place, &file, request->args[4]);
    lif_file_free(&file);
    return fault;
}

/* Programs */

static bool decode_program(struct named_program *program, int fd, enum text_encoding encoding,
                           struct problem *problem)
{
    struct bytes contents = {0};
    const bool decoded = (bytes_load_descriptor(&contents, fd, TEXT_LIMIT, problem) ||
                          problem_about(problem, program->name)) &&
                         text_decode(&program->text, program->name, contents.data, contents.size,
                                     encoding, problem) &&
                         program_tidy(&program->text, program->name, problem);

    bytes_free(&contents);
    return decoded;
}

static void name_for_user(const struct request *request, char name[PATH_MAX])
{
    const bool is_here = strcmp(request->root->path, ".") == 0;
    struct bytes path = {0};

    roman8_append_utf8(&path, request->path, strlen(request->path) + 1);
    snprintf(name, PATH_MAX, "%s%s%s", is_here ? "" : request->root->path, is_here ? "" : "/",
             (const char *)path.data);
    bytes_free(&path);
}

static enum host_fault open_program(struct request *request)
{
    struct volumes *volumes = request->volumes;
    struct named_program *program = &volumes->opened;
    struct problem problem;
    struct stat status;
    int fd;
    const enum host_fault fault = place_open(&request->place, O_RDONLY, &fd, &status);

    if (fault)
        return fault;
    text_free(&program->text);
    name_for_user(request, program->name);

    const bool decoded = decode_program(program, fd, volumes->conversion.encoding, &problem);
    close(fd);
    if (!decoded)
        program->text.notice = problem;
    if (program->text.notice.text[0] && volumes->settings.messages)
        fprintf(volumes->settings.messages, "hp9k: %s\n", program->text.notice.text);
    return decoded ? HOST_FINE : HOST_WRONG_TYPE;
}

static const struct text_line *requested_line(struct request *request)
{
    const struct volumes *volumes = request->volumes;
    const struct text *text = request->args[3] ? &volumes->opened.text : volumes->settings.program;

    request->at_end = request->args[1] >= text->count;
    return request->at_end ? NULL : &text->lines[request->args[1]];
}

static enum host_fault program_line(struct request *request)
{
    const struct text_line *line = requested_line(request);

    if (line)
        reply_with(request, line->text, line->length);
    return HOST_FINE;
}

static enum host_fault refused_line(struct request *request)
{
    const struct text_line *line = requested_line(request);
    const struct volumes *volumes = request->volumes;
    const char *name = request->args[3] ? volumes->opened.name : volumes->settings.program_name;
    struct bytes why = {0};

    if (!line || !volumes->settings.messages)
        return HOST_FINE;
    roman8_append_line(&why, (const char *)request->rest, request->rest_length);
    fflush(stdout);
    fprintf(volumes->settings.messages, "%s:%u:%zu: %.*s", name ? name : "program", line->number,
            program_source_column(line, request->args[2]), (int)why.size, (const char *)why.data);
    bytes_free(&why);
    return HOST_FINE;
}

static enum host_fault read_system(struct request *request)
{
    const struct volume_settings *settings = &request->volumes->settings;
    const size_t offset = request->args[1];
    const size_t left = offset < settings->system_size ? settings->system_size - offset : 0;

    if (left)
        reply_with(request, settings->system + offset,
                   request->args[2] < left ? request->args[2] : left);
    request->args[1] = (uint32_t)settings->system_size;
    return HOST_FINE;
}

/* Dispatch */

enum need {
    NEEDS_NOTHING,
    NEEDS_IMAGE,
    NEEDS_FOLDER,
    NEEDS_PATH
};

static const struct handler {
    enum need need;
    enum host_fault (*serve)(struct request *request);
} handlers[] = {
    [HOST_ROOT] = {NEEDS_NOTHING, describe_root},
    [HOST_READ_BLOCKS] = {NEEDS_IMAGE, read_blocks},
    [HOST_WRITE_BLOCKS] = {NEEDS_IMAGE, write_blocks},
    [HOST_FIND] = {NEEDS_PATH, find},
    [HOST_LIST] = {NEEDS_PATH, list},
    [HOST_READ] = {NEEDS_PATH, read_file},
    [HOST_WRITE] = {NEEDS_PATH, write_file},
    [HOST_SET_DETAIL] = {NEEDS_PATH, set_detail},
    [HOST_MAKE_DIRECTORY] = {NEEDS_PATH, make_directory},
    [HOST_REMOVE] = {NEEDS_PATH, remove_file},
    [HOST_RENAME] = {NEEDS_PATH, rename_file},
    [HOST_LINK] = {NEEDS_PATH, link_file},
    [HOST_PERMIT] = {NEEDS_PATH, permit},
    [HOST_DRAFT] = {NEEDS_FOLDER, add_to_draft},
    [HOST_COMMIT] = {NEEDS_PATH, commit},
    [HOST_GET_LABEL] = {NEEDS_FOLDER, get_label},
    [HOST_SET_LABEL] = {NEEDS_FOLDER, set_label},
    [HOST_OPEN_PROGRAM] = {NEEDS_PATH, open_program},
    [HOST_PROGRAM_LINE] = {NEEDS_NOTHING, program_line},
    [HOST_REFUSED_LINE] = {NEEDS_NOTHING, refused_line},
    [HOST_READ_SYSTEM] = {NEEDS_NOTHING, read_system},
};

static enum host_fault carry_out(struct request *request, const struct handler *handler)
{
    const enum host_root_kind kind = request->root ? request->root->kind : HOST_ROOT_ABSENT;

    if (handler->need != NEEDS_NOTHING &&
        kind != (handler->need == NEEDS_IMAGE ? HOST_ROOT_IMAGE : HOST_ROOT_FOLDER))
        return HOST_IO_FAILED;
    if (handler->need != NEEDS_PATH)
        return handler->serve(request);

    enum host_fault fault = take_path(request, request->path);
    if (!fault)
        fault = place_find(&request->place, request->root->folder, request->path);
    if (!fault) {
        fault = handler->serve(request);
        place_release(&request->place);
    }
    return fault;
}

static enum hostcard_status serve(void *context, struct hostcard_mailbox *mailbox)
{
    struct volumes *volumes = context;
    const uint8_t number = (uint8_t)mailbox->request;
    struct request request = {
        .volumes = volumes,
        .mailbox = mailbox,
        .args = mailbox->args,
        .root = mailbox->args[0] < volumes->root_count ? &volumes->roots[mailbox->args[0]] : NULL,
        .rest = mailbox->data,
        .rest_length = mailbox->length,
    };

    if (number >= sizeof handlers / sizeof *handlers || !handlers[number].serve)
        return HOSTCARD_UNKNOWN;

    const enum host_fault fault = carry_out(&request, &handlers[number]);
    if (fault) {
        mailbox->args[0] = fault;
        mailbox->reply_length = 0;
        return HOSTCARD_FAILED;
    }
    return request.at_end ? HOSTCARD_END : HOSTCARD_OK;
}

struct hostcard_service volumes_service(struct volumes *volumes)
{
    return (struct hostcard_service){serve, volumes};
}
