#include "emu/bridges/targets/rpc.h"

#include <fcntl.h>
#include <stdarg.h>

#include "emu/bridges/targets/library.h"

enum {
    SEND_SECONDS = 30
};

struct coding {
    const struct rpc *rpc;
    struct rpc_record *record;
};

bool rpc_load(struct rpc *rpc, struct problem *problem)
{
    static const struct library_symbol symbols[] = {
        LIBRARY_SYMBOL(struct rpc, clnt_vc_create),
        LIBRARY_SYMBOL(struct rpc, clnt_sperrno),
        LIBRARY_SYMBOL(struct rpc, xdr_u_int),
        LIBRARY_SYMBOL(struct rpc, xdr_opaque),
        {0},
    };
    return library_load("libtirpc.so.3", symbols, rpc, problem);
}

bool rpc_open(struct rpc *rpc, struct link *link, uint32_t program, uint32_t version,
              struct problem *problem)
{
    if (!link_connect(link, problem))
        return false;
    const struct timeval patience = {.tv_sec = SEND_SECONDS};
    (void)fcntl(link->in, F_SETFL, 0); /* the library expects its writes to wait */
    (void)setsockopt(link->in, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    const struct addrinfo *peer = link->trying;
    const struct netbuf address = {peer->ai_addrlen, peer->ai_addrlen, peer->ai_addr};
    rpc->client = rpc->clnt_vc_create(link->in, &address, program, version, 0, 0);
    return rpc->client || problem_set(problem, "cannot start an RPC client");
}

void rpc_close(struct rpc *rpc)
{
    if (rpc->client)
        clnt_destroy(rpc->client);
    rpc->client = NULL;
}

static bool_t code_record(XDR *stream, ...)
{
    va_list arguments;
    va_start(arguments, stream);
    const struct coding *coding = va_arg(arguments, const struct coding *);
    va_end(arguments);

    struct rpc_record *record = coding->record;
    for (unsigned i = 0; i < record->count; i++)
        if (!coding->rpc->xdr_u_int(stream, &record->words[i]))
            return FALSE;
    if (!record->data)
        return TRUE;
    u_int size = (u_int)record->data->size;
    if (!coding->rpc->xdr_u_int(stream, &size) || size > LINK_CHUNK)
        return FALSE;
    if (size == 0)
        return TRUE;
    uint8_t *data =
        stream->x_op == XDR_DECODE ? bytes_extend(record->data, size) : record->data->data;
    return coding->rpc->xdr_opaque(stream, (char *)data, size);
}

bool rpc_ask(struct rpc *rpc, uint32_t procedure, struct rpc_record *call, struct rpc_record *reply,
             unsigned seconds, struct problem *problem)
{
    struct coding sent = {rpc, call};
    struct coding received = {rpc, reply};
    struct timeval patience = {.tv_sec = seconds};
    enum clnt_stat status = clnt_call(rpc->client, procedure, code_record, (void *)&sent,
                                      code_record, (void *)&received, patience);
    if (status == RPC_CANTRECV || status == RPC_CANTSEND)
        return problem_set(problem, "the connection was lost");
    return status == RPC_SUCCESS || problem_set(problem, "%s", rpc->clnt_sperrno(status));
}
