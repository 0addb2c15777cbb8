/* One attempt to read an instruction as a form, and the text of its operands. */
#pragma once

#include "cpu68k/disasm/disasm.h"

struct decoder {
    enum cpu_model model;
    uint32_t address;
    const uint8_t *code;
    size_t available;
    bool cut_short;
    uint16_t opcode;
    uint16_t second;
    struct disassembly result; /* so far; `valid` is cleared when the form turns out not to fit */
};

void decoder_print(struct decoder *decoder, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void decoder_print_signed(struct decoder *decoder, int32_t value);
/* 0-7 are data registers, 8-15 address registers. */
void decoder_print_register(struct decoder *decoder, unsigned reg);

uint16_t decoder_next_word(struct decoder *decoder);
/* A word, sign-extended, or a long word. */
int32_t decoder_next_offset(struct decoder *decoder, bool is_long);

/* The letter after the mnemonic's dot. */
char decoder_size(const struct decoder *decoder);

void decoder_print_immediate(struct decoder *decoder);
void decoder_print_operand(struct decoder *decoder, unsigned ea, unsigned modes);
