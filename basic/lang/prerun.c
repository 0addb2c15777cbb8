#include "basic/lang/prerun.h"

#include "basic/lang/common.h"
#include "basic/lang/compiler.h"
#include "basic/lang/program.h"
#include "basic/runtime/heap.h"

static struct context *main_program;
/* In the order of their lines. The stale ones wait for prerun_collect. */
static struct context *subprograms, *stale_subprograms;

void prerun_init(void)
{
    main_program = subprograms = stale_subprograms = NULL;
    emit_init();
    common_init();
}

uint16_t prerun_failed_line(void)
{
    return compile_line_number();
}

struct job {
    struct context *context;
    size_t first, end;
};

static void compile_job(void *data)
{
    const struct job *job = data;
    compile_context(job->context, job->first, job->end);
}

static struct context *compile_lines(struct name *name, size_t first, size_t end)
{
    struct job job = {heap_allocate_zeroed(sizeof *job.context), first, end};
    job.context->name = name;
    const enum error error = error_catch(compile_job, &job);
    if (error != ERR_NONE) {
        context_free(job.context);
        raise_error(error);
    }
    return job.context;
}

static size_t main_program_end(void)
{
    return program_size() && line_defines(program_line(0)) ? 0 : program_context_end(0);
}

void prerun_subprograms(void)
{
    struct context **link = &subprograms;
    size_t index = main_program_end();
    while (index < program_size()) {
        const size_t end = program_context_end(index);
        if (!*link) {
            struct name *name = line_defines(program_line(index));
            *link = compile_lines(name, index, end);
            if (!name->subprogram)
                name->subprogram = *link;
        }
        link = &(*link)->next;
        index = end;
    }
}

static void compile_all(void *unused)
{
    (void)unused;
    main_program = compile_lines(NULL, 0, main_program_end());
    prerun_subprograms();
}

struct context *prerun_program(void)
{
    prerun_discard();
    common_begin_prerun();
    const enum error error = error_catch(compile_all, NULL);
    common_end_prerun(error == ERR_NONE);
    if (error != ERR_NONE) {
        prerun_discard();
        raise_error(error);
    }
    return main_program;
}

void prerun_invalidate(void)
{
    if (main_program)
        main_program->is_stale = true;
    while (subprograms) {
        struct context *context = subprograms;
        subprograms = context->next;
        context->is_stale = true;
        context->name->subprogram = NULL;
        context->next = stale_subprograms;
        stale_subprograms = context;
    }
}

void prerun_collect(void)
{
    while (stale_subprograms) {
        struct context *context = stale_subprograms;
        stale_subprograms = context->next;
        context_free(context);
    }
}

void prerun_discard(void)
{
    prerun_invalidate();
    prerun_collect();
    if (main_program)
        context_free(main_program);
    main_program = NULL;
}

static struct context **link_to(const struct line *header)
{
    struct context **link = &subprograms;
    while (*link && (*link)->lines[0].line != header)
        link = &(*link)->next;
    return link;
}

struct context *prerun_context_of(const struct line *header)
{
    return *link_to(header);
}

void prerun_forget_subprogram(const struct line *header)
{
    struct context **link = link_to(header);
    struct context *context = *link;
    if (!context)
        return;
    *link = context->next;
    if (context->name->subprogram == context) {
        struct context *namesake = context->next;
        while (namesake && namesake->name != context->name)
            namesake = namesake->next;
        context->name->subprogram = namesake;
    }
    context_free(context);
}
