/* Ordinary C for the emulated processor. Each workload returns a checksum of its work. */
#include <stdint.h>

uint32_t sieve(void);
uint32_t crc(void);
uint32_t bytecode(void);
uint32_t copy(void);
uint32_t muldiv(void);
uint32_t sort(void);
uint32_t hash(void);

enum {
    BUFFER_BYTES = 8192
};

static uint8_t buffer[BUFFER_BYTES];

static uint32_t next_random(uint32_t *state)
{
    *state ^= *state << 13;
    *state ^= *state >> 17;
    return *state ^= *state << 5;
}

static void fill_buffer(void)
{
    uint32_t state = 1;
    for (unsigned i = 0; i < BUFFER_BYTES; i++)
        buffer[i] = (uint8_t)next_random(&state);
}

uint32_t sieve(void)
{
    uint32_t primes = 0;
    for (unsigned pass = 0; pass < 200; pass++) {
        for (unsigned i = 0; i < BUFFER_BYTES; i++)
            buffer[i] = 1;
        for (unsigned i = 2; i < BUFFER_BYTES; i++) {
            if (!buffer[i])
                continue;
            primes++;
            for (unsigned multiple = 2 * i; multiple < BUFFER_BYTES; multiple += i)
                buffer[multiple] = 0;
        }
    }
    return primes;
}

uint32_t crc(void)
{
    fill_buffer();
    uint32_t value = UINT32_MAX;
    for (unsigned pass = 0; pass < 50; pass++) {
        for (unsigned i = 0; i < BUFFER_BYTES; i++) {
            value ^= buffer[i];
            for (unsigned bit = 0; bit < 8; bit++)
                value = value & 1 ? value >> 1 ^ 0xEDB88320 : value >> 1;
        }
    }
    return ~value;
}

enum opcode {
    PUSH,
    LOAD,
    STORE,
    ADD,
    SUBTRACT,
    XOR,
    HALVE,
    DUPLICATE,
    JUMP_IF,
    HALT
};

static __attribute__((noinline)) void interpret(const uint8_t *code, uint32_t *variables)
{
    uint32_t stack[8] = {0};
    uint32_t *top = stack;
    for (const uint8_t *next = code;;) {
        switch (*next++) {
        case PUSH:
            *++top = *next++;
            break;
        case LOAD:
            *++top = variables[*next++];
            break;
        case STORE:
            variables[*next++] = *top--;
            break;
        case ADD:
            top--;
            *top += top[1];
            break;
        case SUBTRACT:
            top--;
            *top -= top[1];
            break;
        case XOR:
            top--;
            *top ^= top[1];
            break;
        case HALVE:
            *top >>= 1;
            break;
        case DUPLICATE:
            top[1] = *top;
            top++;
            break;
        case JUMP_IF:
            next = *top-- ? code + *next : next + 1;
            break;
        default:
            return;
        }
    }
}

uint32_t bytecode(void)
{
    static const uint8_t code[] = {LOAD,     1,         DUPLICATE, HALVE, XOR,     LOAD, 0,
                                   ADD,      STORE,     1,         LOAD,  0,       PUSH, 1,
                                   SUBTRACT, DUPLICATE, STORE,     0,     JUMP_IF, 0,    HALT};
    uint32_t variables[] = {200000, 1};
    interpret(code, variables);
    return variables[1];
}

uint32_t copy(void)
{
    enum {
        LONGS = BUFFER_BYTES / 4
    };
    static uint32_t longs[2][LONGS];
    static uint8_t bytes[BUFFER_BYTES];
    fill_buffer();
    uint32_t sum = 0;
    for (unsigned pass = 0; pass < 1000; pass++) {
        longs[pass & 1][pass] = sum;
        for (unsigned i = 0; i < LONGS; i++)
            longs[~pass & 1][i] = longs[pass & 1][i];
        for (unsigned i = pass; i < BUFFER_BYTES; i++)
            bytes[i - pass] = buffer[i];
        sum += bytes[pass] + longs[0][pass / 2];
    }
    return sum;
}

uint32_t muldiv(void)
{
    uint32_t state = 1;
    uint32_t sum = 0;
    for (unsigned i = 0; i < 500000; i++) {
        state = state * (sum | 1) + 12345;
        const uint16_t divisor = (uint16_t)(i | 3);
        sum += state / divisor + (uint32_t)((int16_t)state * (int16_t)sum);
    }
    return sum;
}

static __attribute__((noinline)) int compare(const uint32_t *a, const uint32_t *b)
{
    return *a < *b ? -1 : *a > *b;
}

static void quicksort(uint32_t *first, uint32_t *last)
{
    if (first >= last)
        return;
    uint32_t *split = first;
    for (uint32_t *item = first; item <= last; item++) {
        if (compare(item, last) <= 0) {
            const uint32_t value = *item;
            *item = *split;
            *split++ = value;
        }
    }
    quicksort(first, split - 2);
    quicksort(split, last);
}

/* Calls, stack traffic, and branches that the host cannot predict. */
uint32_t sort(void)
{
    enum {
        COUNT = 2048
    };
    static uint32_t values[COUNT + 2];
    uint32_t state = 1;
    uint32_t sum = 0;
    for (unsigned pass = 0; pass < 50; pass++) {
        for (unsigned i = 1; i <= COUNT; i++)
            values[i] = next_random(&state);
        quicksort(values + 1, values + COUNT);
        sum += values[pass + 1];
    }
    return sum;
}

/* Unrolled far beyond the 68020's instruction cache, so that every longword misses it. */
uint32_t hash(void)
{
    enum {
        WORDS = 16
    };
    static uint32_t block[WORDS];
    uint32_t a = 1;
    uint32_t b = 2;
    uint32_t c = 3;
    for (unsigned pass = 0; pass < 30000; pass++) {
        block[pass % WORDS] = a;
#pragma GCC unroll 64
        for (unsigned round = 0; round < 64; round++) {
            const uint32_t mixed = (a << 5 | a >> 27) + (b & ~c) + block[round % WORDS] + round;
            c = b;
            b = a;
            a = mixed;
        }
    }
    return a;
}
