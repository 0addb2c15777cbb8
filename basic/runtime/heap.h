/* The kernel's memory: program, variables, buffers and everything else of varying size. */
#pragma once

#include <stddef.h>

void heap_init(void *start, size_t size);

/* A block that is aligned for any type and not cleared. Raises error 2 when there is no room. */
void *heap_allocate(size_t size);
void *heap_allocate_zeroed(size_t size);
/* Returns null when there is no room. */
void *heap_try_allocate(size_t size);
/* Like realloc; on error 2 the old block stays as it was. */
void *heap_resize(void *block, size_t size);
/* Accepts null. */
void heap_free(void *block);

size_t heap_available(void);
