/* Volumes: what a specifier such as ":,700,1", ":MEMORY,0,2" or ":HOST" stands for.
 *
 * A volume is made when it is first named and lasts until power-on, so pointers to it stay good.
 * Naming one touches no hardware. Not modelled: HFS, SRM, DOS, bubble memory and EPROM.
 */
#pragma once

#include "basic/drivers/disc.h"
#include "basic/runtime/text.h"
#include "disks/lif/volume.h"

enum {
    VOLUME_TYPE_MAX = 15,
    NO_SELECTOR = -1,
    MEMORY_SELECTOR = 0,
    MEMORY_UNITS = 32,
};

enum volume_kind {
    VOLUME_DRIVE,
    VOLUME_MEMORY,
    VOLUME_IMAGE, /* these two are the host's, reached through the host card */
    VOLUME_FOLDER,
};

struct volume_name {
    uint8_t type[VOLUME_TYPE_MAX]; /* in capitals */
    uint8_t type_length;
    int32_t selector;
    uint8_t unit, number;
};

struct volume {
    struct medium
        medium; /* of any kind but a folder; first, so that its operations find the rest */
    enum volume_kind kind;
    struct volume_name name;
    struct lif_volume lif;
    uint16_t changes; /* counts the discs that have been in the drive */
    union {
        struct {
            struct disc disc;
            bool is_identified;
        };
        uint8_t *memory; /* null until INITIALIZE */
        uint32_t root;
    };
    struct volume *next;
};

/* Forgets all volumes, and learns the host's. */
void volumes_init(void);
/* Gives back the memory of every memory volume. */
void volumes_remove_memory(void);

/* From a specifier that starts with its colon. */
struct volume *volume_named(struct text specifier);
/* The one that MASS STORAGE IS names at power-on. */
struct volume *volume_at_power_on(void);

/* Raises the error for a drive or a memory volume that is not there. A disc need not be in. */
void volume_check_present(struct volume *volume);

/* As SYSTEM$("MSI") has it. */
void volume_describe(struct volume *volume, struct builder *out);
