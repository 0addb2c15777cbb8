#include "basic/io/files/catalog_lines.h"

#include "basic/io/files/open_file.h"
#include "basic/io/files/specifier.h"

enum {
    TYPE_WIDTH = 5,
    NUMBER_WIDTH = 9,

    LIF_NARROW = 47,
    LIF_WIDE = 65,
    LIF_MARK_COLUMN = 11,
    LIF_TYPE_COLUMN = 14,

    HFS_NARROW = 49,
    HFS_WIDE = 76,
    HFS_NAME_WIDTH = 26,

    SRM_WIDE = 80,
    SRM_NAME_WIDTH = 21,
    SRM_TYPE_COLUMN = 31,
    SRM_ACCESS_COLUMN = 72,
};

uint16_t catalog_least_width(enum catalog_layout layout)
{
    return layout == CATALOG_LIF ? LIF_NARROW : layout == CATALOG_HFS ? HFS_NARROW : SRM_WIDE;
}

/* Fields */

static void build_name(struct builder *line, const struct file *file, uint16_t width)
{
    const struct text name = file_name(file);

    build_text(line, text_slice(name, 0, name.length > width ? width - 1 : width));
    if (name.length > width)
        build_byte(line, '*');
    build_blanks_to(line, width);
}

static void build_type(struct builder *line, const struct file *file)
{
    const char *name = file_is_directory(file) ? "DIR" : lif_type_name(file->entry.type);
    const uint16_t start = line->length;

    /* HP shows a type that it does not know as a signed number, which takes one column more. */
    if (name) {
        build_string(line, name);
    } else if (file->entry.type != LIF_PURGED) {
        line->length--;
        build_padded_integer(line, (int16_t)file->entry.type, TYPE_WIDTH + 1, ' ');
    }
    build_blanks_to(line, (uint16_t)(start + TYPE_WIDTH));
}

static uint32_t records_of(const struct file *file)
{
    const struct lif_entry *entry = &file->entry;

    if (entry->type == LIF_BDAT && entry->blocks > 0)
        return file_bdat_header(file).records;
    if (entry->type == LIF_HPUX)
        return is_in_folder(file) ? entry->detail : entry->blocks * BLOCK_BYTES;
    return entry->blocks;
}

static void build_sizes(struct builder *line, const struct file *file)
{
    build_padded_integer(line, (int32_t)records_of(file), NUMBER_WIDTH, ' ');
    build_padded_integer(line,
                         file_is_directory(file) ? 1 : (int32_t)lif_record_length(&file->entry),
                         NUMBER_WIDTH, ' ');
}

static int32_t from_bcd(uint8_t byte)
{
    return (byte >> 4) * 10 + (byte & 0xF);
}

/* Nothing, for a file that has no date. */
static void build_date(struct builder *line, const struct lif_entry *entry, const char *gap)
{
    static const char months[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
    const int32_t month = from_bcd(entry->date[1]);

    if (month < 1 || month > 12)
        return;
    build_padded_integer(line, from_bcd(entry->date[2]), 2, ' ');
    build_byte(line, '-');
    build_text(line, text_slice(TEXT(months), (uint16_t)(3 * (month - 1)), 3));
    build_byte(line, '-');
    build_padded_integer(line, from_bcd(entry->date[0]), 2, '0');
    build_string(line, gap);
    build_padded_integer(line, from_bcd(entry->date[3]), 2, ' ');
    build_byte(line, ':');
    build_padded_integer(line, from_bcd(entry->date[4]), 2, '0');
}

static bool is_protected(const struct file *file)
{
    return lif_protect_code(&file->entry) != LIF_NO_PROTECT_CODE;
}

/* Entries */

static void lif_entry_line(struct builder *line, const struct file *file, uint16_t width)
{
    build_name(line, file, LIF_MARK_COLUMN);
    if (is_protected(file))
        build_byte(line, '*');
    build_blanks_to(line, LIF_TYPE_COLUMN);
    build_type(line, file);
    build_sizes(line, file);
    build_padded_integer(line, (int32_t)(file->entry.start + (file->entry.type == LIF_BDAT)),
                         NUMBER_WIDTH + 1, ' ');
    if (width >= LIF_WIDE) {
        build_string(line, "   ");
        build_date(line, &file->entry, " ");
        build_blanks_to(line, LIF_WIDE);
    }
}

static void hfs_entry_line(struct builder *line, const struct file *file, uint16_t width)
{
    build_name(line, file, HFS_NAME_WIDTH - 1);
    build_byte(line, ' ');
    build_type(line, file);
    build_sizes(line, file);
    if (width < HFS_WIDE)
        return;
    build_byte(line, ' ');
    build_date(line, &file->entry, " ");
    build_byte(line, ' ');
    for (unsigned bit = 0; bit < 9; bit++)
        build_byte(line, file->permissions & 0400 >> bit ? (uint8_t) "RWX"[bit % 3] : '-');
}

static void srm_entry_line(struct builder *line, const struct file *file)
{
    const bool is_basics_own = file->entry.type != LIF_ASCII && lif_type_name(file->entry.type);

    build_name(line, file, SRM_NAME_WIDTH);
    build_string(line, is_basics_own ? "   1 98X6" : "   1");
    build_blanks_to(line, SRM_TYPE_COLUMN);
    build_type(line, file);
    build_sizes(line, file);
    build_byte(line, ' ');
    build_date(line, &file->entry, "  ");
    build_blanks_to(line, SRM_ACCESS_COLUMN);
    build_string(line, is_protected(file) ? "   " : "MRW");
    build_string(line, file_is_open(file) ? " OPEN" : "     ");
}

void catalog_entry(struct catalog_format format, const struct file *file, struct builder *line)
{
    if (format.layout == CATALOG_LIF)
        lif_entry_line(line, file, format.width);
    else if (format.layout == CATALOG_HFS)
        hfs_entry_line(line, file, format.width);
    else
        srm_entry_line(line, file);
}

/* Headings */

static void build_label(struct builder *line, const char *caption, const struct file *directory)
{
    char label[LIF_LABEL_LENGTH];

    system_of(directory)->get_label(directory->volume, label);
    build_string(line, caption);
    build_text(line, (struct text){(const uint8_t *)label, LIF_LABEL_LENGTH});
}

/* A volume is called what the statement called it. */
static void build_title(struct builder *line, struct catalog_format format,
                        const struct file *directory)
{
    if (text_starts_with(format.specifier, ":") && !is_in_folder(directory))
        build_text(line, format.specifier);
    else
        directory_describe(directory, line);
}

static bool lif_heading(struct catalog_format format, const struct file *directory, unsigned index,
                        struct builder *line)
{
    switch (index) {
    case 0:
    case 4:
        build_byte(line, ' ');
        return true;
    case 1:
        build_title(line, format, directory);
        return true;
    case 2:
        build_label(line, "VOLUME LABEL: ", directory);
        return true;
    case 3:
        build_string(line, "FILE NAME PRO TYPE  REC/FILE BYTE/REC   ADDRESS");
        if (format.width >= LIF_WIDE)
            build_string(line, "     DATE     TIME");
        return true;
    default:
        return false;
    }
}

enum {
    VOLUME_LINES = 4,
    COLUMN_LINES = 3
};

static const char *const *column_titles(struct catalog_format format)
{
    static const char *const srm[COLUMN_LINES] = {
        "                           SYS  FILE   NUMBER   RECORD     MODIFIED     PUB OPEN",
        "FILE NAME             LEV TYPE  TYPE  RECORDS   LENGTH DATE        TIME ACC STAT",
        "===================== === ==== ===== ======== ======== ================ === ====",
    };
    static const char *const hfs[COLUMN_LINES] = {
        "                           FILE      NUM      REC    MODIFIED",
        "FILE NAME                  TYPE     RECS      LEN DATE       TIME PERMISSION",
        "========================= ===== ======== ======== =============== ==========",
    };

    return format.layout == CATALOG_HFS ? hfs : srm;
}

bool catalog_heading(struct catalog_format format, const struct file *directory, unsigned index,
                     struct builder *line)
{
    if (format.layout == CATALOG_LIF)
        return lif_heading(format, directory, index, line);

    if (index == 0) {
        build_title(line, format, directory);
    } else if (index == 1) {
        build_label(line, "LABEL:  ", directory);
    } else if (index == 2) {
        build_string(line, is_in_folder(directory) ? "FORMAT: HOST" : "FORMAT: LIF");
    } else if (index == 3) {
        build_string(line, "AVAILABLE SPACE: ");
        build_padded_integer(line, (int32_t)system_of(directory)->free_blocks(directory->volume), 5,
                             ' ');
    } else if (index < VOLUME_LINES + COLUMN_LINES) {
        build_string(line, column_titles(format)[index - VOLUME_LINES]);
        if (format.layout == CATALOG_HFS && format.width < HFS_WIDE)
            line->length = HFS_NARROW;
    }
    return index < VOLUME_LINES + COLUMN_LINES;
}
