/* ONC RPC calls through libtirpc, of the one shape that VXI-11 and the portmapper use: some words,
 * and then perhaps a run of bytes. */
#pragma once

#include <rpc/rpc.h>

#include "emu/bridges/link.h"

enum {
    RPC_MAX_WORDS = 6
};

struct rpc_record {
    unsigned count;
    uint32_t words[RPC_MAX_WORDS];
    struct bytes *data; /* or NULL. A reply's is added to it, up to LINK_CHUNK bytes */
};

struct rpc {
    __typeof__(clnt_vc_create) *clnt_vc_create;
    __typeof__(clnt_sperrno) *clnt_sperrno;
    __typeof__(xdr_u_int) *xdr_u_int;
    __typeof__(xdr_opaque) *xdr_opaque;
    CLIENT *client;
};

bool rpc_load(struct rpc *rpc, struct problem *problem);

/* Connects the link too. Closing leaves the link to the caller. */
bool rpc_open(struct rpc *rpc, struct link *link, uint32_t program, uint32_t version,
              struct problem *problem);
void rpc_close(struct rpc *rpc);

/* `reply` says by its `count` and `data` what to expect. */
bool rpc_ask(struct rpc *rpc, uint32_t procedure, struct rpc_record *call, struct rpc_record *reply,
             unsigned seconds, struct problem *problem);
