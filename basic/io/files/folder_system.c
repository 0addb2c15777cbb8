/* Files in the host's folders. */
#include "basic/io/files/file.h"

#include "basic/io/files/host.h"

enum {
    HOST_NAME_MAX = 255,
    WRITE_STEP = 1024,
    FOLDER_BLOCKS_MAX = 0x7FF000
};

/* A request about a file: its path, and room for a second path or some data. */
struct request {
    struct hostcard_message message;
    uint8_t data[HOST_PATH_MAX + 1 + WRITE_STEP];
};

static void add_data(struct request *request, const uint8_t *bytes, size_t count)
{
    memcpy(request->data + request->message.send_length, bytes, count);
    request->message.send_length += count;
}

static void add_path(struct request *request, const struct file *file)
{
    add_data(request, file->path, file->path_length);
    request->data[request->message.send_length++] = '\0';
}

static struct hostcard_message *about(struct request *request, const struct file *file)
{
    request->message = (struct hostcard_message){.args = {file->volume->root, file->entry.type},
                                                 .send = request->data};
    add_path(request, file);
    return &request->message;
}

static void ask(enum host_files_request number, const struct file *file, const struct file *second)
{
    struct request request;

    about(&request, file);
    if (second)
        add_path(&request, second);
    host_ask(number, &request.message);
}

/* HOST_FIND or HOST_LIST. `found` holds the path, and gains the name in the reply. */
static enum error describe(enum host_files_request number, uint32_t index, struct file *found)
{
    struct request request;
    struct hostcard_message *message = about(&request, found);
    uint8_t reply[LIF_ENTRY_BYTES + HOST_NAME_MAX];

    message->args[1] = index;
    message->reply = reply;
    message->reply_capacity = sizeof reply;

    const enum error error = host_try(number, message);
    if (error != ERR_NONE)
        return error;
    lif_decode_entry(&found->entry, reply);
    found->permissions = (uint16_t)message->args[1];
    found->is_plain = message->args[2];
    if (message->reply_length > LIF_ENTRY_BYTES)
        file_add_name(found, (struct text){reply + LIF_ENTRY_BYTES,
                                           (uint16_t)(message->reply_length - LIF_ENTRY_BYTES)});
    return ERR_NONE;
}

static bool is_found(enum error outcome, enum error if_absent)
{
    if (outcome != ERR_NONE && outcome != if_absent)
        raise_error(outcome);
    return outcome == ERR_NONE;
}

static bool find(struct file *file)
{
    return is_found(describe(HOST_FIND, 0, file), ERR_NO_FILE);
}

static bool next(const struct file *directory, uint32_t *cursor, struct file *found)
{
    *found = *directory;
    return is_found(describe(HOST_LIST, (*cursor)++, found), ERR_END_OF_FILE);
}

static void read(const struct file *file, uint32_t block, uint32_t count, uint8_t *data)
{
    struct request request;

    for (uint32_t done = 0, step; done < count * BLOCK_BYTES; done += step) {
        struct hostcard_message *message = about(&request, file);

        step = host_portion(count * BLOCK_BYTES - done);
        message->args[2] = block * BLOCK_BYTES + done;
        message->reply_capacity = message->args[3] = step;
        message->reply = data + done;
        host_ask(HOST_READ, message);
    }
}

static void write(const struct file *file, uint32_t block, const uint8_t *data, uint32_t bytes)
{
    struct request request;

    for (uint32_t done = 0; done < bytes; done += WRITE_STEP) {
        about(&request, file)->args[2] = block * BLOCK_BYTES + done;
        add_data(&request, data + done, bytes - done < WRITE_STEP ? bytes - done : WRITE_STEP);
        host_ask(HOST_WRITE, &request.message);
    }
}

static void update(struct file *file)
{
    struct request request;

    about(&request, file)->args[2] = file->entry.detail;
    host_ask(HOST_SET_DETAIL, &request.message);
}

static void purge(const struct file *file)
{
    ask(HOST_REMOVE, file, NULL);
}

static void rename_file(struct file *file, const struct file *to)
{
    ask(HOST_RENAME, file, to);
}

static void reserve(struct file *file)
{
    if (file->entry.blocks > FOLDER_BLOCKS_MAX)
        raise_error(ERR_MEDIUM_FULL);
    host_ask(HOST_DRAFT, &(struct hostcard_message){.args = {file->volume->root}});
}

static void fill(const struct file *file, uint32_t block, uint32_t count, const uint8_t *data)
{
    for (uint32_t done = 0, step; done < count * BLOCK_BYTES; done += step) {
        step = host_portion(count * BLOCK_BYTES - done);
        host_ask(HOST_DRAFT, &(struct hostcard_message){
                                 .args = {file->volume->root, block * BLOCK_BYTES + done},
                                 .send = data + done,
                                 .send_length = step});
    }
}

static void commit(const struct file *file, const struct file *old)
{
    struct request request;
    struct hostcard_message *message = about(&request, file);
    const bool as_text = file->is_plain && file->entry.type == LIF_ASCII;

    message->args[2] = file->entry.detail;
    message->args[3] = file->entry.blocks;
    message->args[4] = (old ? HOST_REPLACE : 0U) | (as_text ? HOST_AS_TEXT : 0U);
    host_ask(HOST_COMMIT, message);
}

static void get_label(struct volume *volume, char label[LIF_LABEL_LENGTH])
{
    struct hostcard_message message = {.args = {volume->root}, .reply_capacity = LIF_LABEL_LENGTH};

    message.reply = label;
    host_ask(HOST_GET_LABEL, &message);
}

static void set_label(struct volume *volume, const char label[LIF_LABEL_LENGTH])
{
    host_ask(HOST_SET_LABEL, &(struct hostcard_message){.args = {volume->root},
                                                        .send = label,
                                                        .send_length = LIF_LABEL_LENGTH});
}

static uint32_t free_blocks(struct volume *volume)
{
    struct host_root root;

    return host_describe_root(volume->root, &root) ? root.blocks : 0;
}

const struct file_system folder_system = {
    .find = find,
    .next = next,
    .read = read,
    .write = write,
    .update = update,
    .purge = purge,
    .rename = rename_file,
    .reserve = reserve,
    .fill = fill,
    .commit = commit,
    .get_label = get_label,
    .set_label = set_label,
    .free_blocks = free_blocks,
};

void folder_make_directory(const struct file *directory)
{
    ask(HOST_MAKE_DIRECTORY, directory, NULL);
}

void folder_link(const struct file *file, const struct file *to)
{
    ask(HOST_LINK, file, to);
}

void folder_permit(const struct file *file, uint16_t permissions)
{
    struct request request;

    about(&request, file)->args[1] = permissions;
    host_ask(HOST_PERMIT, &request.message);
}

void folder_open_program(const struct file *file)
{
    ask(HOST_OPEN_PROGRAM, file, NULL);
}
