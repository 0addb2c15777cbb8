/* A serial device of the host, kept in step with the emulated 8250. */
#pragma once

#include "peripherals/serial/ins8250.h"

/* Speed, format, DTR, RTS and break. Bytes that were written before leave first. */
void host_port_follow(int descriptor, const struct ins8250 *chip);

/* CTS, DSR, RING and CARRIER as the 8250 has them, or `otherwise` for a device without any. */
uint8_t host_port_inputs(int descriptor, uint8_t otherwise);
