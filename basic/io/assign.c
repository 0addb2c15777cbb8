/* ASSIGN, and the end of a path's life. */
#include "basic/io/attribute_list.h"
#include "basic/io/buffer.h"
#include "basic/io/files/file_stream.h"
#include "basic/io/io_events.h"
#include "basic/io/operands.h"
#include "basic/lang/module.h"
#include "basic/lang/statement.h"
#include "basic/runtime/heap.h"
#include "basic/runtime/real.h"

/* The second operand of ASSIGN. What it announces follows, and then the attributes. */
enum resource {
    RESOURCE_SAME = 0,
    RESOURCE_NONE = 1,
    RESOURCE_BUFFER = 2,
    RESOURCE_FILE = 3,
    RESOURCE_DEVICES = 4,
};

struct assignment {
    struct path_variable *variable;
    enum resource resource;
    const struct value *operand; /* the first that describes the resource */
    const struct value *attributes;
    struct path *opened; /* until it is the variable's */
};

/* A device lies in the same block as its path. */
struct device_path {
    struct path path;
    struct device device;
    struct bus_address others[];
};

static void close_stream(void *data)
{
    struct stream *stream = data;
    if (stream && stream->ops->close)
        stream->ops->close(stream);
}

static void free_path(struct path *path)
{
    (void)error_catch(close_stream, path->stream);
    heap_free(path);
}

static void let_transfers_end(void *path)
{
    transfers_wind_down(path);
}

static void release_path(struct path_variable *variable)
{
    struct path *path = variable->path;
    if (!path)
        return;
    if (error_catch(let_transfers_end, path) != ERR_NONE)
        transfers_abort(path);
    path_abandon(path);
    io_events_forget(path);
    variable->path = NULL;
    free_path(path);
}

static void require_outlives(const void *address, const struct path_variable *variable,
                             enum error error)
{
    if (variable_depth(address) > variable_depth(variable))
        raise_error(error);
}

static struct stream *open_named_buffer(const struct assignment *assignment)
{
    const struct value *operand = assignment->operand;
    if (operand->type == TYPE_ARRAY ? !operand->array->is_buffer : !operand->target.is_buffer)
        raise_error(ERR_NOT_A_BUFFER);
    if (operand->type == TYPE_ARRAY) {
        const struct array *array = operand->array;
        require_outlives(array->data, assignment->variable, ERR_BUFFER_LIFETIME);
        return buffer_open(array->data, array->count * array->element_size);
    }
    struct string *string = operand->target.address;
    require_outlives(string, assignment->variable, ERR_BUFFER_LIFETIME);
    string->length = string->capacity;
    return buffer_open(string->bytes, string->capacity);
}

static struct stream *open_buffer(const struct assignment *assignment)
{
    if (assignment->operand->type != TYPE_REAL)
        return open_named_buffer(assignment);
    const int32_t size = real_to_long(assignment->operand->real);
    if (size < 1)
        raise_error(ERR_BAD_VALUE);
    if (variable_depth(assignment->variable) < context_depth())
        raise_error(ERR_BUFFER_LIFETIME);
    return buffer_open(NULL, (uint32_t)size);
}

static struct stream *open_devices(struct device_path *block, const struct value *selectors,
                                   int count)
{
    struct device *device = &block->device;
    device_init(device, selectors[0].real);
    for (int i = 1; i < count; i++)
        block->others[i - 1] = device_companion(device, selectors[i].real);
    device->others = block->others;
    device->address_count = count;
    return &device->stream;
}

static void open_resource(struct assignment *assignment)
{
    const struct value *operand = assignment->operand;
    const bool is_device = assignment->resource == RESOURCE_DEVICES;
    const int count = (int)(assignment->attributes - operand);
    struct path *path = heap_allocate_zeroed(
        is_device ? sizeof(struct device_path) + (size_t)count * sizeof(struct bus_address)
                  : sizeof(struct path));
    assignment->opened = path;
    if (is_device)
        path_init(path, open_devices((struct device_path *)path, operand, count));
    else if (assignment->resource == RESOURCE_BUFFER)
        path_init(path, open_buffer(assignment));
    else
        path_init(path,
                  file_stream_open((const char *)operand->string.bytes, operand->string.length,
                                   attribute_find(assignment->attributes, ATTRIBUTE_APPEND)));
}

static void check_words(struct stream *stream)
{
    const struct device *device = device_of(stream);
    if (device && !device_is(device, INTERFACE_GPIO))
        raise_error(ERR_BYTE_WORD);
    if (stream->ops->class == STREAM_BUFFER && ((struct buffer *)stream)->size % 2 != 0)
        raise_error(ERR_BAD_VALUE);
}

static struct attributes attributes_for(const struct assignment *assignment,
                                        const struct path *path)
{
    struct attributes attributes = path->attributes;
    attributes_apply(&attributes, assignment->attributes);
    for (int direction = INBOUND; direction <= OUTBOUND; direction++)
        if (attributes.conversions[direction].table)
            require_outlives(attributes.conversions[direction].table, assignment->variable,
                             ERR_CONVERT_LIFETIME);
    return attributes;
}

static void change_attributes(const struct assignment *assignment)
{
    struct path *path = assignment->variable->path;
    if (!path)
        raise_error(ERR_PATH_NOT_ASSIGNED);
    if (!is_given(assignment->attributes)) {
        path_restore_attributes(path);
        return;
    }
    const struct attributes attributes = attributes_for(assignment, path);
    if (attributes.words != path->attributes.words)
        raise_error(ERR_ATTRIBUTE_FIXED);
    path->attributes = attributes;
}

/* The old resource is let go only when the new one is open. */
static void carry_out(void *data)
{
    struct assignment *assignment = data;
    struct path *old = assignment->variable->path;
    if (old && old->busy)
        raise_error(ERR_NESTED_IO);
    if (assignment->resource == RESOURCE_SAME) {
        change_attributes(assignment);
        return;
    }
    if (old) {
        transfers_wind_down(old);
        path_report_deferred_error(old);
    }
    if (assignment->resource != RESOURCE_NONE) {
        open_resource(assignment);
        struct path *path = assignment->opened;
        path->attributes = attributes_for(assignment, path);
        if (path->attributes.words)
            check_words(path->stream);
    }
    release_path(assignment->variable);
    assignment->variable->path = assignment->opened;
    assignment->opened = NULL;
}

static const struct value *attributes_after(enum resource resource, const struct value *operand)
{
    if (resource == RESOURCE_BUFFER || resource == RESOURCE_FILE)
        return operand + 1;
    while (operand->type == TYPE_REAL)
        operand++;
    return operand;
}

static void assign(struct value *operands)
{
    struct assignment assignment = {
        .variable = operands[0].path,
        .resource = (enum resource)operands[1].integer,
        .operand = &operands[2],
    };
    assignment.attributes = attributes_after(assignment.resource, assignment.operand);

    const enum error error = error_catch(carry_out, &assignment);
    if (assignment.opened)
        free_path(assignment.opened);
    const struct value *outcome = attribute_find(assignment.attributes, ATTRIBUTE_RETURN);
    if (outcome && error != ERR_ABANDONED)
        target_assign_real(&outcome->target, error);
    else if (error != ERR_NONE)
        raise_error(error);
}

static const struct keyword keywords[] = {
    {"ASSIGN %path TO *^1", .action = assign},
    {"ASSIGN %path< TO <BUFFER ^2<'['%real']'|%string_variable|%numeric_array>|^3%string|"
     "^4%real{,%real}>|^0>[;" PATH_ATTRIBUTE "{," PATH_ATTRIBUTE "}]",
     .action = assign},
};

const struct module assign_module = {KEYWORDS(keywords), .release_path = release_path};
