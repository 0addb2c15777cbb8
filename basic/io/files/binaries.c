/* The system and its binaries. All of the binaries are built in, and none can be removed. */
#include "basic/drivers/boot_device.h"
#include "basic/drivers/cpu.h"
#include "basic/io/files/host.h"
#include "basic/io/files/new_file.h"
#include "basic/io/files/specifier.h"
#include "basic/io/printer.h"
#include "basic/lang/program.h"
#include "basic/lang/run.h"
#include "disks/endian.h"

#define LANGUAGE_VERSION "6.2"

enum {
    VERSION_COLUMN = 9,
    DESCRIPTION_COLUMN = 16,
    LINE_MAX = 80
};

/* Those without a description are for hardware or file systems that hp9k lacks. Programs may load
 * them, as start-up programs do without asking, but they are not listed as present. */
static const struct binary {
    const char *name;
    const char *description;
} binaries[] = {
    {"GRAPH", "Graphics"},
    {"GRAPHX", "More graphics"},
    {"IO", "Input and output"},
    {"TRANS", "TRANSFER and buffers"},
    {"MAT", "Matrices"},
    {"PDEV", "Tools for programmers"},
    {"XREF", "Cross references"},
    {"KBD", "Keyboard"},
    {"CLOCK", "Dates, times and timers"},
    {"LEX", "Collation"},
    {"MS", "More mass storage"},
    {"ERR", "Words for errors"},
    {"DISC", "Amigo drives"},
    {"CS80", "CS/80 and SS/80 drives"},
    {"HPIB", "HP-IB cards"},
    {"SERIAL", "Serial cards"},
    {"GPIO", "GPIO cards"},
    {"CRTA", "Displays with an alpha plane"},
    {"CRTB", "Bit-mapped displays"},
    {"CRTX", "More display statements"},
    {"COMPLEX", "Complex numbers"},
    {"EDIT", "The editor"},
    {"HFS", NULL},
    {"SRM", NULL},
    {"DCOMM", NULL},
    {"FHPIB", NULL},
    {"BCD", NULL},
    {"BUBBLE", NULL},
    {"EPROM", NULL},
    {"HP9885", NULL},
    {"LAN", NULL},
    {"SCSI", NULL},
    {"PLLEL", NULL},
    {"KNB2_0", NULL},
};

static const struct binary *binary_named(struct text name)
{
    for (size_t i = 0; i < COUNT_OF(binaries); i++)
        if (text_is(name, binaries[i].name))
            return &binaries[i];
    return NULL;
}

/* The bare name in a specifier, whose volume and directory need not exist. */
static struct text last_name(struct text specifier)
{
    uint16_t start = 0;
    uint16_t end = 0;

    for (; end < specifier.length && specifier.bytes[end] != ':' && specifier.bytes[end] != '<';
         end++)
        if (specifier.bytes[end] == '/')
            start = (uint16_t)(end + 1);
    return text_trim(text_slice(specifier, start, (uint16_t)(end - start)));
}

/* Any other BIN file is machine code for HP's system. */
static void load_binary(struct value *operands)
{
    struct file file;

    if (binary_named(last_name(operands[0].string)))
        return;
    file_locate(&file, operands[0].string);
    raise_error(file.entry.type == LIF_BIN ? ERR_MISSING_OPTION : ERR_FILE_TYPE);
}

static void list_binaries(struct value *operands)
{
    static const char heading[] = "NAME   VERSION  DESCRIPTION";
    struct path *printer = is_given(operands) ? printer_at(operands->real) : printer_system();

    printer_line(printer, "", 0);
    printer_line(printer, heading, sizeof heading - 1);
    printer_line(printer, "", 0);
    for (size_t i = 0; i < COUNT_OF(binaries) && binaries[i].description; i++) {
        uint8_t bytes[LINE_MAX];
        struct builder line = BUILDER(bytes);

        build_string(&line, binaries[i].name);
        build_blanks_to(&line, VERSION_COLUMN);
        build_string(&line, LANGUAGE_VERSION);
        build_blanks_to(&line, DESCRIPTION_COLUMN);
        build_string(&line, binaries[i].description);
        printer_line(printer, bytes, line.length);
    }
}

/* What is left of it is the SCRATCH A that comes with it. */
/* Only the 9826's first BASIC had this, to save the binaries that had been loaded. */
static void store_binaries(struct value *operands)
{
    (void)operands;
    raise_error(ERR_MISSING_OPTION);
}

static void scratch_binaries(struct value *operands)
{
    (void)operands;
    if (run_state() == RUN_RUNNING)
        raise_error(ERR_PROGRAM_RUNNING);
    run_discard(RESET_SCRATCH_A);
    program_delete(0, program_size());
}

/* Returns the size of the whole image, or 0 if the host has none. */
static uint32_t read_system(uint32_t offset, uint8_t block[BLOCK_BYTES])
{
    struct hostcard_message message = {.args = {0, offset, BLOCK_BYTES},
                                       .reply_capacity = BLOCK_BYTES};

    memset(block, 0, BLOCK_BYTES);
    message.reply = block;
    return host_try(HOST_READ_SYSTEM, &message) == ERR_NONE ? message.args[1] : 0;
}

/* The running kernel may be in ROM, or built for another processor, so the host supplies the image
 * that boots on every model. It starts with its address. */
static void store_system(struct value *operands)
{
    uint8_t block[BLOCK_BYTES];
    const uint32_t size = read_system(0, block);
    struct new_file new;

    if (size == 0)
        raise_error(ERR_ROM_SYSTEM);
    new_file_name(&new, operands[0].string, MUST_BE_NEW);
    new_file_begin(&new, LIF_SYSTM, lif_blocks_for(size), get_be32(block));
    for (uint32_t offset = 0; offset < size; offset += BLOCK_BYTES) {
        read_system(offset, block);
        new_file_add(&new, block, BLOCK_BYTES);
    }
    new_file_commit(&new);
}

static void sysboot(struct value *operands)
{
    struct file file;

    if (!is_given(operands))
        cpu_reboot();
    file_locate(&file, operands[0].string);
    if (file.entry.type != LIF_SYSTM)
        raise_error(ERR_FILE_TYPE);
    /* A boot ROM reads only drives. */
    if (file.volume->kind != VOLUME_DRIVE)
        raise_error(ERR_DEVICE_TYPE);
    reboot_from(&file.volume->disc, file.entry.name);
}

static bool describe(struct text topic, struct builder *answer)
{
    static const char prefix[] = "VERSION:";

    if (!text_starts_with(topic, prefix))
        return false;

    const struct text name = text_trim(text_slice(topic, sizeof prefix - 1, topic.length));
    const struct binary *binary = binary_named(name);
    const bool is_present = text_is(name, "BASIC") || (binary && binary->description);
    build_string(answer, is_present ? LANGUAGE_VERSION : "0");
    return true;
}

static const struct keyword keywords[] = {
    {"LOAD BIN %string", .action = load_binary},
    {"LIST BIN[ #%real]", .action = list_binaries, .flags = KEYBOARD_ONLY},
    {"STORE BIN %string", .action = store_binaries, .flags = KEYBOARD_ONLY},
    {"RE-STORE BIN %string", .action = store_binaries, .flags = KEYBOARD_ONLY},
    {"SCRATCH BIN", .action = scratch_binaries, .flags = KEYBOARD_ONLY},
    {"STORE SYSTEM %string", .action = store_system, .flags = KEYBOARD_ONLY},
    {"SYSBOOT [%string]", .action = sysboot},
};

const struct module binaries_module = {KEYWORDS(keywords), .describe = describe};
