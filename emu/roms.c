#include "emu/roms.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "disks/endian.h"
#include "emu/archive.h"
#include "machine/machine.h"

enum {
    MAX_DUMP = 4 << 20,
    MAX_CHIP_PAIRS = 8,
    SMALLEST_DUMP = 0x4000,
    RESET_PC = 4,
    CARD_MARK = 0xF0FF,
    CARD_FLAGS = 3,
    CARD_SKIP_CHECKSUM = 0x10,
    CARD_LENGTH = 0x10, /* high four bits, in units of SMALLEST_DUMP */
    NO_ADDRESS = 0
};

static const struct known_dump {
    const char *name;
    enum rom_kind kind;
    uint32_t size;
    uint32_t crc;
    uint32_t base;
} known_dumps[] = {
    {"HP's Series 200 boot ROM 3.0", ROM_BOOT, 0x10000, 0x05C07E75, 0},
    {"HP's Series 200 boot ROM 4.0", ROM_BOOT, 0x10000, 0x36005480, 0},
    {"HP's BASIC 4.0 card", ROM_CARD, 0x80000, 0x003E6837, 0x080000},
    {"HP's BASIC 5.1 card", ROM_CARD, 0xC0000, 0x0998506D, 0x100000},
};

/* How the names of the chips' files end, in order of address. */
static const struct chip_set {
    const char *even[MAX_CHIP_PAIRS];
    const char *odd[MAX_CHIP_PAIRS];
} chip_sets[] = {
    {{"80001", "80002", "80003", "80004", "80009", "80010", "80011", "80012"},
     {"80005", "80006", "80007", "80008", "80013", "80014", "80015", "80016"}},
    {{"u9", "u10", "u11", "u12", "u13", "u14"}, {"u1", "u2", "u3", "u4", "u5", "u6"}},
    {{"6539", "6541"}, {"6538", "6540"}},
};

#define COUNT(array) (sizeof(array) / sizeof *(array))

static bool lies_at(const struct known_dump *known, const struct bytes *dump, uint32_t offset)
{
    return dump->size >= offset + known->size &&
           crc32_of(dump->data + offset, known->size) == known->crc;
}

/* A dump of larger chips may have more after it, or start from address 0. */
static bool matches(const struct known_dump *known, const struct bytes *dump)
{
    return lies_at(known, dump, 0) || lies_at(known, dump, known->base);
}

static const struct known_dump *recognise(const struct bytes *dump)
{
    for (size_t i = 0; i < COUNT(known_dumps); i++)
        if (matches(&known_dumps[i], dump))
            return &known_dumps[i];
    return NULL;
}

/* Reading ------------------------------------------------------------------------------------ */

static bool append_interleaved(struct bytes *dump, const struct bytes *even,
                               const struct bytes *odd, struct problem *problem)
{
    if (even->size != odd->size)
        return problem_set(problem, "the even and the odd half differ in size");
    for (size_t i = 0; i < even->size; i++) {
        bytes_append_byte(dump, even->data[i]);
        bytes_append_byte(dump, odd->data[i]);
    }
    return true;
}

static const struct bytes *find_chip(const struct archive *archive, const char *ending)
{
    size_t length = strlen(ending);
    for (size_t i = 0; i < archive->count; i++) {
        const char *name = archive->members[i].name;
        const char *dot = strrchr(name, '.');
        size_t stem = dot ? (size_t)(dot - name) : strlen(name);
        if (stem >= length && strncasecmp(name + stem - length, ending, length) == 0)
            return &archive->members[i].content;
    }
    return NULL;
}

static bool merge_chips(struct bytes *dump, const struct archive *archive,
                        const struct chip_set *set, struct problem *problem)
{
    for (size_t i = 0; i < MAX_CHIP_PAIRS && set->even[i]; i++) {
        const struct bytes *even = find_chip(archive, set->even[i]);
        const struct bytes *odd = find_chip(archive, set->odd[i]);
        if (!even || !odd)
            return problem_set(problem, "chip %s is missing", even ? set->odd[i] : set->even[i]);
        if (!append_interleaved(dump, even, odd, problem))
            return false;
    }
    return true;
}

static const struct bytes *find_whole_dump(const struct archive *archive, enum rom_kind kind)
{
    for (size_t k = 0; k < COUNT(known_dumps); k++)
        for (size_t i = 0; i < archive->count; i++)
            if (known_dumps[k].kind == kind &&
                matches(&known_dumps[k], &archive->members[i].content))
                return &archive->members[i].content;
    return archive->count == 1 ? &archive->members[0].content : NULL;
}

static bool take_from_archive(struct bytes *dump, const struct archive *archive, enum rom_kind kind,
                              struct problem *problem)
{
    const struct bytes *whole = find_whole_dump(archive, kind);
    if (whole) {
        bytes_append(dump, whole->data, whole->size);
        return true;
    }
    for (size_t i = 0; i < COUNT(chip_sets); i++)
        if (find_chip(archive, chip_sets[i].even[0]) || find_chip(archive, chip_sets[i].odd[0]))
            return merge_chips(dump, archive, &chip_sets[i], problem);
    return problem_set(problem, "holds no known ROM or set of chips; unpack it and give EVEN,ODD");
}

static bool read_single(struct bytes *dump, const char *path, enum rom_kind kind,
                        struct problem *problem)
{
    if (!bytes_load(dump, path, MAX_DUMP, problem))
        return false;
    if (dump->size < 4 || memcmp(dump->data, "PK\3\4", 4) != 0)
        return true;
    bytes_free(dump);
    struct archive archive = {0};
    bool good = archive_read(&archive, path, MAX_DUMP, problem) &&
                (take_from_archive(dump, &archive, kind, problem) || problem_about(problem, path));
    archive_free(&archive);
    return good;
}

static bool read_dump(struct bytes *dump, char *source, enum rom_kind kind, struct problem *problem)
{
    char *comma = strchr(source, ',');
    if (!comma || access(source, F_OK) == 0)
        return read_single(dump, source, kind, problem);
    struct bytes even = {0};
    struct bytes odd = {0};
    *comma = '\0';
    bool good = bytes_load(&even, source, MAX_DUMP / 2, problem) &&
                bytes_load(&odd, comma + 1, MAX_DUMP / 2, problem);
    *comma = ',';
    good =
        good && (append_interleaved(dump, &even, &odd, problem) || problem_about(problem, source));
    bytes_free(&even);
    bytes_free(&odd);
    return good;
}

/* Checking ----------------------------------------------------------------------------------- */

static bool looks_like(enum rom_kind kind, const struct bytes *dump)
{
    if (kind == ROM_CARD)
        return get_be16(dump->data) == CARD_MARK;
    uint32_t start = get_be32(dump->data + RESET_PC);
    return start > RESET_PC && start < dump->size && start % 2 == 0;
}

static void swap_bytes(struct bytes *dump)
{
    for (size_t i = 0; i + 1 < dump->size; i += 2) {
        uint8_t first = dump->data[i];
        dump->data[i] = dump->data[i + 1];
        dump->data[i + 1] = first;
    }
}

static bool is_byte_swapped(enum rom_kind kind, struct bytes *dump)
{
    bool plausible = looks_like(kind, dump);
    swap_bytes(dump);
    bool swapped = recognise(dump) || (!plausible && looks_like(kind, dump));
    swap_bytes(dump);
    return swapped;
}

/* The even and the odd chips each sum, in words and with end-around carry, to all ones. */
static bool card_checksum_holds(const struct bytes *dump)
{
    size_t length = (size_t)(dump->data[CARD_LENGTH] >> 4) * SMALLEST_DUMP;
    if (dump->data[CARD_FLAGS] & CARD_SKIP_CHECKSUM)
        return true;
    if (length > dump->size)
        return false;
    for (size_t half = 0; half < 2; half++) {
        uint64_t sum = 0;
        for (size_t i = half; i < length; i += 4)
            sum += (unsigned)dump->data[i] << 8 | dump->data[i + 2];
        if (sum % UINT16_MAX != 0)
            return false;
    }
    return true;
}

static bool check_unknown(enum rom_kind kind, struct bytes *dump, struct problem *problem)
{
    const char *wanted = kind == ROM_BOOT ? "a boot ROM" : "a ROM card";
    if (dump->size < SMALLEST_DUMP || dump->size % SMALLEST_DUMP != 0)
        return problem_set(problem, "not %s, or a truncated one: %zu bytes is no multiple of 16 KB",
                           wanted, dump->size);
    if (is_byte_swapped(kind, dump))
        return problem_set(problem, "is byte-swapped; exchange EVEN and ODD, or use dd conv=swab");
    if (kind == ROM_BOOT && looks_like(ROM_CARD, dump))
        return problem_set(problem, "is a ROM card, not a boot ROM; use --rom-card");
    if (!looks_like(kind, dump))
        return problem_set(problem, "not %s: it has no %s; if it is half of one, give EVEN,ODD",
                           wanted, kind == ROM_BOOT ? "reset vector" : "header");
    if (kind == ROM_CARD && !card_checksum_holds(dump))
        return problem_set(problem, "a damaged or incomplete ROM card: it fails its checksum");
    return true;
}

static bool check_place(enum rom_kind kind, const struct model *model, const struct loaded_rom *rom,
                        struct problem *problem)
{
    if (kind == ROM_BOOT)
        return rom->bytes.size <= model->boot_rom_window ||
               problem_set(problem, "too large for the boot ROM of a %s, which is %u KB",
                           model->name, model->boot_rom_window / 1024);
    if (rom->base == NO_ADDRESS)
        return problem_set(problem,
                           "not a known ROM card (CRC-32 %08X), or a damaged or truncated one; "
                           "if it is whole, add its address, as in FILE@100000",
                           crc32_of(rom->bytes.data, rom->bytes.size));
    return machine_rom_card_fits(rom->base, rom->bytes.size) ||
           problem_set(problem, "a ROM card starts at a multiple of 10000, and lies between 20000 "
                                "and 3FFFFF");
}

static bool check(enum rom_kind kind, const struct model *model, struct loaded_rom *rom,
                  struct problem *problem)
{
    const struct known_dump *known = recognise(&rom->bytes);
    if (!known)
        return check_unknown(kind, &rom->bytes, problem) && check_place(kind, model, rom, problem);
    if (known->kind != kind)
        return problem_set(problem, "is %s; use %s", known->name,
                           known->kind == ROM_BOOT ? "--boot-rom" : "--rom-card");
    if (kind == ROM_BOOT && model->cpu != CPU_68000)
        return problem_set(problem,
                           "is %s, which cannot start a %s; add --model 9816, 9826 or 9836",
                           known->name, model->name);
    if (!lies_at(known, &rom->bytes, 0))
        memmove(rom->bytes.data, rom->bytes.data + known->base, known->size);
    rom->bytes.size = known->size;
    rom->name = known->name;
    if (rom->base == NO_ADDRESS)
        rom->base = known->base;
    return check_place(kind, model, rom, problem);
}

/* Cuts "@ADDRESS" off the end. */
static uint32_t take_address(char *source)
{
    char *at = strrchr(source, '@');
    char *end = NULL;
    unsigned long address = at ? strtoul(at + 1, &end, 16) : NO_ADDRESS;
    if (!at || end == at + 1 || *end != '\0' || address > UINT32_MAX)
        return NO_ADDRESS;
    *at = '\0';
    return (uint32_t)address;
}

bool rom_load(const char *source, enum rom_kind kind, const struct model *model,
              struct loaded_rom *rom, struct problem *problem)
{
    size_t size = strlen(source) + 1;
    char *paths = memcpy(allocate(size), source, size);
    rom->base = kind == ROM_CARD ? take_address(paths) : 0;
    bool good = read_dump(&rom->bytes, paths, kind, problem) &&
                (check(kind, model, rom, problem) || problem_about(problem, paths));
    free(paths);
    return good;
}
