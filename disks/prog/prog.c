#include "disks/prog/prog.h"

#include "disks/prog/hp_file.h"

enum {
    SIGNATURE_LENGTH = sizeof PROG_SIGNATURE - 1
};

static enum prog_status check_signature(const uint8_t *record, size_t length)
{
    if (length <= SIGNATURE_LENGTH)
        return PROG_DAMAGED;
    for (size_t i = 0; i < SIGNATURE_LENGTH; i++)
        if (record[i] != (uint8_t)PROG_SIGNATURE[i])
            return PROG_DAMAGED;
    return record[SIGNATURE_LENGTH] > PROG_VERSION ? PROG_TOO_NEW : PROG_OK;
}

static enum prog_status read_stored(struct lif_records records, prog_sink *sink, void *context)
{
    const uint8_t *record;
    size_t length;

    if (!lif_next_record(&records, &record, &length))
        return PROG_DAMAGED;

    const enum prog_status status = check_signature(record, length);
    if (status != PROG_OK)
        return status;
    while (lif_next_record(&records, &record, &length)) {
        if (length < 2)
            return PROG_DAMAGED;
        if (sink)
            sink(context,
                 &(struct prog_line){record + 1, length - 1, record[0] & PROG_FLAG_SECURE});
    }
    return records.broken || records.left < 2 ? PROG_DAMAGED : PROG_OK;
}

enum prog_status prog_read(uint16_t type, const uint8_t *data, size_t size, prog_sink *sink,
                           void *context)
{
    if (type == LIF_STORED)
        return read_stored((struct lif_records){data, size, false}, sink, context);
    return hp_file_read(data, size, sink, context);
}
