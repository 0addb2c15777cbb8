#include "basic/io/files/host.h"

#include "basic/runtime/text.h"
#include "disks/medium.h"

enum error host_try(enum host_files_request request, struct hostcard_message *message)
{
    static const uint16_t errors[] = {
        [HOST_FINE] = ERR_STORAGE_FAULT,
        [HOST_IO_FAILED] = ERR_DRIVE_FAULT,
        [HOST_NOT_FOUND] = ERR_NO_FILE,
        [HOST_EXISTS] = ERR_DUPLICATE_FILE,
        [HOST_BAD_NAME] = ERR_BAD_FILE_NAME,
        [HOST_FORBIDDEN] = ERR_PERMISSION,
        [HOST_READ_ONLY] = ERR_WRITE_PROTECTED,
        [HOST_FULL] = ERR_MEDIUM_FULL,
        [HOST_NOT_A_DIRECTORY] = ERR_NOT_A_DIRECTORY,
        [HOST_IS_A_DIRECTORY] = ERR_IS_A_DIRECTORY,
        [HOST_NOT_EMPTY] = ERR_DIRECTORY_NOT_EMPTY,
        [HOST_WRONG_TYPE] = ERR_FILE_TYPE,
    };

    switch (hostcard_call((uint16_t)HOSTCARD_REQUEST(HOSTCARD_SERVICE_FILES, request), message)) {
    case HOSTCARD_OK:
        return ERR_NONE;
    case HOSTCARD_END:
        return ERR_END_OF_FILE;
    case HOSTCARD_FAILED:
        return message->args[0] < COUNT_OF(errors) ? errors[message->args[0]] : ERR_STORAGE_FAULT;
    default:
        return ERR_MISSING_OPTION;
    }
}

bool host_ask(enum host_files_request request, struct hostcard_message *message)
{
    const enum error error = host_try(request, message);

    if (error != ERR_NONE && error != ERR_END_OF_FILE)
        raise_error(error);
    return error == ERR_NONE;
}

bool host_describe_root(uint32_t index, struct host_root *root)
{
    struct hostcard_message message = {
        .args = {index}, .reply = root->name, .reply_capacity = sizeof root->name};

    if (host_try(HOST_ROOT, &message) != ERR_NONE)
        return false;
    root->kind = (enum host_root_kind)message.args[1];
    root->blocks = message.args[2];
    root->sector_bytes = (uint16_t)message.args[3];
    root->name_length = (uint16_t)message.reply_length;
    return true;
}

void host_read_blocks(uint32_t root, uint32_t block, uint32_t count, uint8_t *data)
{
    for (uint32_t done = 0, step; done < count * BLOCK_BYTES; done += step) {
        step = host_portion(count * BLOCK_BYTES - done);
        host_ask(HOST_READ_BLOCKS,
                 &(struct hostcard_message){
                     .args = {root, block + done / BLOCK_BYTES, step / BLOCK_BYTES},
                     .reply = data + done,
                     .reply_capacity = step});
    }
}

void host_write_blocks(uint32_t root, uint32_t block, uint32_t count, const uint8_t *data)
{
    for (uint32_t done = 0, step; done < count * BLOCK_BYTES; done += step) {
        step = host_portion(count * BLOCK_BYTES - done);
        host_ask(HOST_WRITE_BLOCKS,
                 &(struct hostcard_message){
                     .args = {root, block + done / BLOCK_BYTES, step / BLOCK_BYTES},
                     .send = data + done,
                     .send_length = step});
    }
}
