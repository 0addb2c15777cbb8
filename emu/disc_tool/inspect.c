/* hp9k disc ls and check. */
#include <string.h>

#include "disks/check.h"
#include "emu/disc_tool/tool.h"

struct row {
    struct shown_name name;
    char type[16];
    char date[24]; /* empty if the file has none */
    uint64_t records;
    uint32_t record_length;
};

static const char *foreign_type_name(uint16_t type)
{
    static const struct {
        uint16_t type;
        const char *name;
    } types[] = {
        {0xE008, "BPGM/85"},     {0xE00A, "BPGM/87"},     {0xE00C, "GRAF/85"},
        {0xE010, "DATA/85"},     {0xE020, "PROG/85"},     {0xE040, "WALL/41"},
        {0xE050, "KEYS/41"},     {0xE052, "TEXT/75"},     {0xE060, "STAT/41"},
        {0xE070, "ROM/41"},      {0xE080, "PROG/41"},     {0xE088, "BASIC/75"},
        {0xE089, "LEX/75"},      {0xE0D0, "SDATA"},       {0xE0F0, "DATA/71"},
        {0xE204, "BIN/71"},      {0xE208, "LEX/71"},      {0xE20C, "KEY/71"},
        {0xE214, "BASIC/71"},    {0xEA0A, "Data/Pascal"}, {0xEA32, "Code/Pascal"},
        {0xEA3E, "Text/Pascal"},
    };

    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (types[i].type == type)
            return types[i].name;
    return NULL;
}

static bool is_bcd(uint8_t byte, uint8_t least, uint8_t most)
{
    return (byte & 0xF) <= 9 && byte >= least && byte <= most;
}

/* LIF keeps two digits of the year. A clock that was never set reads 1 March 1900. */
static void format_date(const uint8_t date[LIF_DATE_BYTES], char text[24])
{
    const bool is_unset_clock = date[0] == 0 && date[1] == 3 && date[2] == 1;

    if (is_bcd(date[0], 0, 0x99) && is_bcd(date[1], 1, 0x12) && is_bcd(date[2], 1, 0x31) &&
        is_bcd(date[3], 0, 0x23) && is_bcd(date[4], 0, 0x59) && is_bcd(date[5], 0, 0x59))
        snprintf(text, 24, "%s%02x-%02x-%02x %02x:%02x:%02x",
                 date[0] >= 0x70 || is_unset_clock ? "19" : "20", date[0], date[1], date[2],
                 date[3], date[4], date[5]);
}

static struct row describe(struct medium *medium, const struct lif_entry *entry)
{
    struct row row = {lif_show(entry->name, LIF_NAME_LENGTH), .records = entry->blocks,
                      .record_length = lif_record_length(entry)};
    const char *type = lif_type_name(entry->type);
    uint8_t block[BLOCK_BYTES];
    struct lif_bdat_header header;

    type = type ? type : foreign_type_name(entry->type);
    if (type)
        snprintf(row.type, sizeof row.type, "%s", type);
    else
        snprintf(row.type, sizeof row.type, "%04X", entry->type);
    format_date(entry->date, row.date);
    if (entry->type == LIF_HPUX)
        row.records = entry->detail;
    if (entry->type == LIF_BDAT && medium_read(medium, entry->start, 1, block)) {
        lif_decode_bdat_header(&header, block);
        row.records = header.records;
    }
    return row;
}

static bool is_protected(const struct lif_entry *entry)
{
    return lif_protect_code(entry) != LIF_NO_PROTECT_CODE;
}

static uint32_t free_blocks(struct lif_volume *volume)
{
    uint32_t left = 0;

    lif_count_free(volume, &left);
    return left;
}

/* Names are padded by characters, not by bytes. */
static int padding_after(const struct lif_entry *entry)
{
    return LIF_NAME_LENGTH - (int)lif_unpadded_length(entry->name, LIF_NAME_LENGTH);
}

static void print_table(struct open_disc *disc)
{
    struct lif_volume *volume = &disc->volume;
    struct lif_entry entry;

    printf("Volume \"%s\" (%s): %u blocks of 256 bytes, %u free; room for %u files\n",
           lif_show(volume->header.label, LIF_LABEL_LENGTH).text, disc->image.container,
           volume->medium->blocks, free_blocks(volume), lif_slots(volume));
    puts("NAME         TYPE         RECORDS LENGTH    START   BLOCKS  DATE");
    for (uint32_t cursor = 0; lif_next(volume, &cursor, &entry) == LIF_OK;) {
        const struct row row = describe(volume->medium, &entry);

        printf("%s%*s %c %-11s %8llu %6u %8u %8u%s%s\n", row.name.text, padding_after(&entry), "",
               is_protected(&entry) ? '*' : ' ', row.type, (unsigned long long)row.records,
               row.record_length, entry.start, entry.blocks, row.date[0] ? "  " : "", row.date);
    }
}

/* The text has no control characters. */
static void print_json_string(const char *key, const char *text)
{
    printf("\"%s\": \"", key);
    for (; *text; text++)
        printf(*text == '"' || *text == '\\' ? "\\%c" : "%c", *text);
    printf("\", ");
}

static void print_json(struct open_disc *disc)
{
    struct lif_volume *volume = &disc->volume;
    struct lif_entry entry;
    const char *separator = "";

    printf("{");
    print_json_string("label", lif_show(volume->header.label, LIF_LABEL_LENGTH).text);
    print_json_string("container", disc->image.container);
    printf("\"sector_bytes\": %u, \"blocks\": %u, \"free_blocks\": %u, \"directory_entries\": %u,\n"
           " \"files\": [",
           volume->medium->sector_bytes, volume->medium->blocks, free_blocks(volume),
           lif_slots(volume));
    for (uint32_t cursor = 0; lif_next(volume, &cursor, &entry) == LIF_OK; separator = ",") {
        const struct row row = describe(volume->medium, &entry);

        printf("%s\n  {", separator);
        print_json_string("name", row.name.text);
        print_json_string("type", row.type);
        printf("\"type_code\": %u, \"protected\": %s, \"records\": %llu, \"record_length\": %u, "
               "\"start\": %u, \"blocks\": %u, ",
               entry.type, is_protected(&entry) ? "true" : "false", (unsigned long long)row.records,
               row.record_length, entry.start, entry.blocks);
        printf(row.date[0] ? "\"date\": \"%s\"}" : "\"date\": null%s}", row.date);
    }
    puts("]}");
}

int disc_ls(const struct disc_arguments *arguments)
{
    struct open_disc disc;

    if (!open_to_read(&disc, arguments->words[0]))
        return EXIT_BAD_CALL;
    if (arguments->json)
        print_json(&disc);
    else
        print_table(&disc);

    const bool is_damaged = disc.image.damage.text[0];
    if (is_damaged)
        complain("%s: %s", arguments->words[0], disc.image.damage.text);
    image_close(&disc.image);
    return is_damaged ? EXIT_FAULTS_FOUND : EXIT_DONE;
}

static void print_fault(void *path, const char *name, const char *fault)
{
    printf("%s%s%s: %s\n", (const char *)path, name ? ":" : "", name ? name : "", fault);
}

int disc_verify(const struct disc_arguments *arguments)
{
    struct open_disc disc;

    if (!open_to_read(&disc, arguments->words[0]))
        return EXIT_BAD_CALL;

    const size_t faults =
        disc_check_volume(&disc.image, &disc.volume, print_fault, arguments->words[0]);
    if (faults == 0)
        printf("%s: no faults\n", arguments->words[0]);
    image_close(&disc.image);
    return faults ? EXIT_FAULTS_FOUND : EXIT_DONE;
}
