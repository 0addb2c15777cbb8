/* The host's side of the host card's session requests (peripherals/hostcard_protocol.h). */
#pragma once

#include "emu/session.h"

void host_service_attach(struct session *session);
