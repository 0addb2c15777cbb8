/* The real heap, which the native kernel replaces with malloc. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include "basic/runtime/heap.c" // NOLINT(bugprone-suspicious-include)

#include <cmocka.h>

static size_t arena[32768];

struct held {
    uint8_t *bytes;
    size_t size;
    uint8_t fill;
};

static void check_contents(const struct held *held, size_t size)
{
    for (size_t i = 0; i < size; i++)
        assert_int_equal(held->bytes[i], held->fill);
}

struct resizing {
    struct held *held;
    size_t size;
};

static void resize(void *data)
{
    const struct resizing *resizing = data;
    struct held *held = resizing->held;
    held->bytes = heap_resize(held->bytes, resizing->size);
    check_contents(held, held->size < resizing->size ? held->size : resizing->size);
    held->size = resizing->size;
    memset(held->bytes, ++held->fill, held->size);
}

static void blocks_never_overlap_and_all_comes_back(void **state)
{
    (void)state;
    struct held blocks[200] = {0};
    unsigned seed = 1;
    unsigned refusals = 0;
    heap_init(arena, sizeof arena);
    const size_t whole = heap_available();

    for (int step = 0; step < 20000; step++) {
        struct held *held = &blocks[(size_t)rand_r(&seed) % COUNT_OF(blocks)];
        if (rand_r(&seed) % 3 == 0) {
            check_contents(held, held->size);
            heap_free(held->bytes);
            *held = (struct held){.fill = (uint8_t)step};
        } else {
            const size_t size = (size_t)rand_r(&seed) % (rand_r(&seed) % 8 ? 200 : 40000);
            refusals += error_catch(resize, &(struct resizing){held, size}) == ERR_MEMORY;
        }
    }
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        check_contents(&blocks[i], blocks[i].size);
        heap_free(blocks[i].bytes);
    }
    assert_true(refusals > 0);
    assert_int_equal(heap_available(), whole);
    assert_non_null(heap_try_allocate(whole - sizeof(size_t)));
}

static void a_size_that_would_wrap_is_refused(void **state)
{
    (void)state;
    heap_init(arena, sizeof arena);
    assert_null(heap_try_allocate(SIZE_MAX));
    assert_null(heap_try_allocate(SIZE_MAX - 7));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_never_overlap_and_all_comes_back),
        cmocka_unit_test(a_size_that_would_wrap_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
