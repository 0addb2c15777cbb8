/* The registers of the TMS9914 and of the cards built around it.
 * Freestanding: the kernel's drivers use it too.
 */
#pragma once

enum tms9914_register {
    TMS9914_STATUS_0 = 0, /* written, these two are the interrupt masks */
    TMS9914_STATUS_1 = 1,
    TMS9914_ADDRESS_STATUS = 2,
    TMS9914_BUS_STATUS = 3, /* the high byte of enum hpib_line */
    TMS9914_AUXILIARY = 3,
    TMS9914_ADDRESS = 4,
    TMS9914_SERIAL_POLL = 5,
    TMS9914_PASS_THROUGH = 6, /* the data lines */
    TMS9914_PARALLEL_POLL = 6,
    TMS9914_DATA = 7
};

enum tms9914_status_0 {
    TMS9914_MAC = 0x01,  /* my address changed */
    TMS9914_RLC = 0x02,  /* remote or local changed */
    TMS9914_SPAS = 0x04, /* a request for service was polled */
    TMS9914_END = 0x08,
    TMS9914_BO = 0x10, /* ready for a byte out */
    TMS9914_BI = 0x20, /* a byte came in */
    TMS9914_INT1 = 0x40,
    TMS9914_INT0 = 0x80
};

enum tms9914_status_1 {
    TMS9914_IFC = 0x01,
    TMS9914_SRQ = 0x02,
    TMS9914_MA = 0x04,   /* my address */
    TMS9914_DCAS = 0x08, /* device clear */
    TMS9914_APT = 0x10,  /* a secondary address */
    TMS9914_UNC = 0x20,  /* a command left to software */
    TMS9914_ERR = 0x40,  /* nobody is listening */
    TMS9914_GET = 0x80
};

enum tms9914_address_status {
    TMS9914_ULPA = 0x01, /* the low bit of the last address recognised */
    TMS9914_TADS = 0x02,
    TMS9914_LADS = 0x04,
    TMS9914_TPAS = 0x08,
    TMS9914_LPAS = 0x10,
    TMS9914_ATN = 0x20,
    TMS9914_LLO = 0x40,
    TMS9914_REM = 0x80
};

enum tms9914_address {
    TMS9914_NO_TALKER = 0x20,
    TMS9914_NO_LISTENER = 0x40,
    TMS9914_DUAL_ADDRESS = 0x80
};

/* Those marked + are switches: TMS9914_SET turns one on, and its absence off. */
enum tms9914_auxiliary {
    TMS9914_SWRST = 0x00,       /* + software reset */
    TMS9914_DACR = 0x01,        /* release a command; with SET, the secondary was mine */
    TMS9914_RHDF = 0x02,        /* release a data hold-off */
    TMS9914_HDFA = 0x03,        /* + hold off after all data */
    TMS9914_HDFE = 0x04,        /* + hold off after EOI */
    TMS9914_NBAF = 0x05,        /* forget the byte out */
    TMS9914_FGET = 0x06,        /* + the trigger pin */
    TMS9914_RTL = 0x07,         /* + return to local */
    TMS9914_FEOI = 0x08,        /* EOI with the next byte */
    TMS9914_LON = 0x09,         /* + listen */
    TMS9914_TON = 0x0A,         /* + talk */
    TMS9914_GTS = 0x0B,         /* go to standby */
    TMS9914_TCA = 0x0C,         /* take control at once */
    TMS9914_TCS = 0x0D,         /* take control between bytes */
    TMS9914_RPP = 0x0E,         /* + parallel poll */
    TMS9914_SIC = 0x0F,         /* + IFC */
    TMS9914_SRE = 0x10,         /* + REN */
    TMS9914_RQC = 0x11,         /* receive control */
    TMS9914_RLC_COMMAND = 0x12, /* release control */
    TMS9914_DAI = 0x13,         /* + disable all interrupts */
    TMS9914_PTS = 0x14,         /* pass the next secondary through */
    TMS9914_STDL = 0x15,        /* + short settling time */
    TMS9914_SHDW = 0x16,        /* + shadow handshake */
    TMS9914_VSTDL = 0x17,       /* + very short settling time */
    TMS9914_RSV2 = 0x18,        /* + request service until polled */
    TMS9914_COMMAND_MASK = 0x1F,
    TMS9914_SET = 0x80
};

enum {
    HPIB_INTERNAL_SELECT_CODE = 7,
    HPIB_INTERNAL_BASE = 0x478000,
    HPIB_CARD_ID = 0x01,
    HPIB_SYSTEM_ADDRESS = 21, /* of a system controller; others start as 20 */
    HPIB_GUEST_ADDRESS = 20
};

/* Offsets in a card, beside those of peripherals/dio.h. */
enum hpib_card_register {
    HPIB_CARD_STATUS = 0x05,
    HPIB_CARD_POLL_CONTROL = 0x07, /* these two on Series 300 only */
    HPIB_CARD_POLL_MASK = 0x09,
    HPIB_CARD_CHIP = 0x11 /* the chip's registers, on odd bytes */
};

enum hpib_card_status {
    HPIB_CARD_60_HZ = 0x01,        /* internal port only */
    HPIB_CARD_KEYBOARD_NMI = 0x04, /* likewise */
    HPIB_CARD_NOT_IN_CONTROL = 0x40,
    HPIB_CARD_SYSTEM_CONTROLLER = 0x80
};
