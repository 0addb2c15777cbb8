/* voltmeter, a simulated instrument for trying things without hardware (docs/instruments.md).
 *
 * It measures a capacitor that charges a little further with each reading, and gives the same
 * readings in every run.
 */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "emu/bridges/target.h"
#include "peripherals/hpib/commands.h"

#define FINAL_VOLTS   5.0
#define TIME_CONSTANT 12.0 /* readings */
#define RIPPLE_VOLTS  0.04
#define RIPPLE_STEP   1.9 /* radians */

enum {
    LINE_SIZE = 80,
    STATUS_READY = 0x10,
    STATUS_BAD_COMMAND = 0x20
};

struct voltmeter {
    char command[LINE_SIZE];
    size_t length;
    char reply[LINE_SIZE];
    unsigned readings;
    uint8_t status;
    uint8_t service_mask;
};

static bool create(void *target, const char *where, struct target_place place,
                   struct problem *problem)
{
    (void)target;
    (void)place;
    return *where == '\0' || problem_set(problem, "expected voltmeter, with nothing after it");
}

static void raise_status(struct voltmeter *meter, uint8_t bit)
{
    meter->status |= bit | ((meter->service_mask & bit) ? HPIB_RQS : 0);
}

static void measure(struct voltmeter *meter)
{
    double time = meter->readings++;
    double volts =
        FINAL_VOLTS * (1 - exp(-time / TIME_CONSTANT)) + RIPPLE_VOLTS * sin(RIPPLE_STEP * time);
    (void)snprintf(meter->reply, sizeof meter->reply, "%+.4E\r\n", volts);
    raise_status(meter, STATUS_READY);
}

static void obey(struct voltmeter *meter, const char *command)
{
    static const char enable[] = "*SRE";
    if (strcmp(command, "*IDN?") == 0) {
        (void)snprintf(meter->reply, sizeof meter->reply, "hp9k,Simulated voltmeter,0,1\r\n");
        raise_status(meter, STATUS_READY);
    } else if (strcmp(command, "READ?") == 0 || strcmp(command, "*TRG") == 0) {
        measure(meter);
    } else if (strcmp(command, "*RST") == 0) {
        meter->readings = 0;
    } else if (strcmp(command, "*CLS") == 0) {
        meter->status &= STATUS_READY;
    } else if (strncmp(command, enable, strlen(enable)) == 0) {
        meter->service_mask = (uint8_t)strtoul(command + strlen(enable), NULL, 10);
    } else if (*command) {
        raise_status(meter, STATUS_BAD_COMMAND);
    }
}

static void take_commands(struct voltmeter *meter, const struct message *message)
{
    for (size_t i = 0; i < message->data.size; i++) {
        uint8_t byte = message->data.data[i];
        if (!isspace(byte) && byte != ';' && meter->length < LINE_SIZE - 1)
            meter->command[meter->length++] = (char)toupper(byte);
        if (byte == '\n' || byte == ';' || (message->end && i == message->data.size - 1)) {
            meter->command[meter->length] = '\0';
            meter->length = 0;
            obey(meter, meter->command);
        }
    }
}

/* Like the meters of the time, it takes a reading if it is made to talk with nothing to say. */
static void talk(struct voltmeter *meter, struct message *message)
{
    uint8_t status = meter->status;
    if (!(status & STATUS_READY))
        measure(meter);
    bytes_append(&message->data, meter->reply, strlen(meter->reply));
    message->end = true;
    meter->status = status & (uint8_t)~STATUS_READY;
}

static enum outcome perform(void *target, struct message *message, struct problem *problem)
{
    struct voltmeter *meter = target;
    (void)problem;
    switch (message->kind) {
    case MESSAGE_WRITE:
        take_commands(meter, message);
        break;
    case MESSAGE_READ:
        talk(meter, message);
        break;
    case MESSAGE_POLL:
        message->status = meter->status;
        meter->status &= (uint8_t)~HPIB_RQS;
        break;
    case MESSAGE_CLEAR:
        meter->length = meter->status = 0;
        break;
    case MESSAGE_TRIGGER:
        measure(meter);
        break;
    case MESSAGE_SRQ:
        message->status = (meter->status & HPIB_RQS) != 0;
        break;
    default:
        break;
    }
    return OUTCOME_DONE;
}

const struct target_kind voltmeter_target = {
    .prefix = "voltmeter",
    .size = sizeof(struct voltmeter),
    .carries_srq = true,
    .create = create,
    .perform = perform,
};
