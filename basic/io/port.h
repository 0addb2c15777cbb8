/* Ports: the interface cards as statements and transfers share them.
 *
 * The drivers never wait. Here is the waiting: asleep where the card can interrupt, under ON
 * TIMEOUT (error 168), and open to CLR I/O. The cards' interrupts arrive here too, and are passed
 * on to transfers and to ON INTR.
 */
#pragma once

#include "basic/drivers/interface.h"
#include "basic/io/stream.h"

struct transfer;

void ports_start(void);
/* Turns what the interrupt handlers have noted into events, and keeps transfers going. */
void ports_attend(void);

/* Raises the BASIC error for what a driver reported, if it is one. */
enum error port_error(enum interface_result result);
void port_check(enum interface_result result);

/* Takes the port for a statement: error 174 if one has it. Waits for transfers to end, except on a
 * serial card for one that goes the other way. */
void port_acquire(int select_code, enum direction direction);
void port_release(int select_code);

void port_write(int select_code, const uint8_t *bytes, size_t count, bool end);
/* Stops early only at EOI. */
size_t port_read(int select_code, uint8_t *into, size_t count, bool *ended);
/* Waits for the device to take the last byte, unless a wait has just been broken off. */
void port_drain(int select_code);
/* For a driver call that no interrupt follows: `while (!call()) port_retry(select_code);` */
void port_retry(int select_code);
/* The device has responded, so the timeout starts anew. */
void port_progress(void);

/* Hands one direction of the port to a transfer, or takes it back with NULL. */
void port_attach(int select_code, enum direction direction, struct transfer *transfer);
/* To be called when an attached transfer has changed its state. */
void port_update_watch(int select_code);

/* Sleeps while transfers go on, for as long as `obstacle` names one that is in the way. Only now
 * does ON TIMEOUT apply to that transfer: it ends with a deferred error 168. */
void port_await(struct transfer *(*obstacle)(void *data), void *data);
void port_pause(uint32_t milliseconds);
