#include "basic/lang/common.h"

#include "basic/lang/compiler.h"
#include "basic/lang/module.h"
#include "basic/lang/run.h"
#include "basic/runtime/heap.h"

/* A block's members are copies of the variables that defined it, each with its own memory. */
struct block {
    struct block *next;
    const struct name *name;
    struct variable *members;
    bool is_defined; /* by a context of the present program */
};

/* A COM variable of the context being compiled. */
struct use {
    const struct name *block;
    struct variable *variable;
    uint16_t line_number;
};

static struct block *blocks;
static bool is_prerun;
static struct use *uses;
static size_t use_count;

void common_init(void)
{
    blocks = NULL;
    uses = NULL;
    is_prerun = false;
}

static void release_path(void *path)
{
    modules_release_path(path);
}

static void free_members(struct block *block)
{
    /* A path may refer to a buffer that is another member, so the paths go first. */
    for (const struct variable *member = block->members; member; member = member->next) {
        if (member->type == TYPE_PATH && member->common)
            error_catch(release_path, member->common);
    }
    while (block->members) {
        struct variable *member = block->members;
        block->members = member->next;
        heap_free(member->common);
        heap_free(member);
    }
}

static void drop_undefined_blocks(void)
{
    for (struct block **link = &blocks; *link;) {
        struct block *block = *link;
        if (block->is_defined) {
            link = &block->next;
        } else {
            *link = block->next;
            free_members(block);
            heap_free(block);
        }
    }
}

static void mark_blocks(bool is_defined)
{
    for (struct block *block = blocks; block; block = block->next)
        block->is_defined = is_defined;
}

void common_clear(void)
{
    mark_blocks(false);
    drop_undefined_blocks();
}

void common_begin_prerun(void)
{
    mark_blocks(false);
    is_prerun = true;
}

void common_end_prerun(bool succeeded)
{
    if (!succeeded)
        mark_blocks(true);
    drop_undefined_blocks();
    is_prerun = false;
}

void common_begin_context(void)
{
    heap_free(uses);
    uses = NULL;
    use_count = 0;
}

void common_declare(const struct name *block, struct variable *variable, uint16_t line_number)
{
    uses = heap_resize(uses, ((use_count + 16) & ~(size_t)15) * sizeof *uses);
    uses[use_count++] = (struct use){block, variable, line_number};
}

/* What the variable leaves unstated agrees with anything. */
static bool agrees(const struct variable *variable, const struct variable *member)
{
    if (!member || variable->type != member->type || variable->is_array != member->is_array ||
        (variable->capacity && variable->capacity != member->capacity))
        return false;
    if (variable->rank == 0)
        return true;
    if (variable->rank != member->rank)
        return false;
    for (unsigned i = 0; i < variable->rank; i++) {
        if (variable->dimensions[i].size != member->dimensions[i].size ||
            variable->dimensions[i].lower != member->dimensions[i].lower)
            return false;
    }
    return true;
}

/* The first use that departs from the block, the last if there are too few, or null. */
static const struct use *disagreement(const struct block *block, const struct use *first)
{
    const struct variable *member = block->members;
    const struct use *last = first;
    for (const struct use *use = first; use < uses + use_count; use++) {
        if (use->block != block->name)
            continue;
        if (!agrees(use->variable, member))
            return use;
        member = member->next;
        last = use;
    }
    return member ? last : NULL;
}

static size_t declaration_size(const struct variable *variable)
{
    return sizeof *variable + (variable->is_array ? RANK_MAX * sizeof(struct dimension) : 0);
}

static void create_members(struct block *block, const struct use *first)
{
    struct variable **link = &block->members;
    for (const struct use *use = first; use < uses + use_count; use++) {
        if (use->block != block->name)
            continue;
        const size_t size = declaration_size(use->variable);
        struct variable *member = *link = memcpy(heap_allocate(size), use->variable, size);
        member->next = NULL;
        link = &member->next;
        member->common = heap_allocate_zeroed(variable_size(member));
        variable_set_up(member, member->common);
    }
}

static bool is_whole(const struct block *block)
{
    const struct variable *member = block->members;
    while (member && member->common)
        member = member->next;
    return !member && block->members;
}

static void define(struct block *block, const struct use *first, uint16_t *line_number)
{
    for (const struct use *use = first; use < uses + use_count; use++) {
        if (use->block != block->name)
            continue;
        *line_number = use->line_number;
        const struct variable *variable = use->variable;
        if ((variable->is_array && variable->rank == 0) ||
            (variable->type == TYPE_STRING && variable->capacity == 0))
            raise_error(ERR_COM_MISMATCH);
    }
    if (!is_whole(block) || disagreement(block, first)) {
        free_members(block);
        create_members(block, first);
    }
    block->is_defined = true;
}

static void connect(const struct block *block, const struct use *first, bool defines)
{
    struct variable *member = block->members;
    for (const struct use *use = first; use < uses + use_count; use++) {
        if (use->block != block->name)
            continue;
        struct variable *variable = use->variable;
        variable->common = member->common;
        variable->rank = member->rank;
        if (defines && variable->is_array) {
            variable_restore_bounds(variable, member->common);
            ((struct array *)member->common)->is_buffer = variable->is_buffer;
        }
        member = member->next;
    }
}

static struct block *block_named(const struct name *name)
{
    struct block *block = blocks;
    while (block && block->name != name)
        block = block->next;
    if (!block) {
        block = heap_allocate(sizeof *block);
        *block = (struct block){.next = blocks, .name = name};
        blocks = block;
    }
    return block;
}

static void bind_block(const struct use *first, uint16_t *line_number)
{
    *line_number = first->line_number;
    struct block *block = block_named(first->block);
    const bool defines = !block->is_defined || !is_whole(block);
    if (defines && !is_prerun && run_state() != RUN_STOPPED)
        raise_error(ERR_COM_LOCKED);
    if (defines && !block->name && compiler.context->name)
        raise_error(ERR_COM_MISMATCH); /* blank COM starts in the main program */
    if (defines)
        define(block, first, line_number);

    const struct use *wrong = disagreement(block, first);
    if (wrong) {
        *line_number = wrong->line_number;
        raise_error(ERR_COM_MISMATCH);
    }
    connect(block, first, defines);
}

void common_bind_context(uint16_t *line_number)
{
    for (size_t i = 0; i < use_count; i++) {
        if (!uses[i].variable->common)
            bind_block(&uses[i], line_number);
    }
    common_begin_context();
}
