#include "emu/bridges/worker.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <sys/queue.h>
#include <time.h>
#include <unistd.h>

#include "emu/bridges/grievance.h"
#include "peripherals/hpib/commands.h"

enum {
    SRQ_INTERVAL_MS = 20,
    RETRY_MS = 250,
    NS_PER_MS = 1000000,
    NS_PER_SECOND = 1000000000
};

struct job {
    struct message message;
    bool withdrawn;
    STAILQ_ENTRY(job) link;
};

STAILQ_HEAD(jobs, job);

struct worker {
    const struct target_kind *kind;
    void *target;
    struct grievance grievance;
    pthread_t thread;
    int news;

    /* The thread holds the lock except while it waits or is in the target. */
    pthread_mutex_t lock;
    pthread_cond_t stirred;
    struct jobs waiting; /* the first is being carried out */
    struct jobs answered;
    struct worker_state state;
    bool srq_expected;
    bool in_question;
    bool stopping;
};

static bool is_question(const struct job *job)
{
    return job->message.kind == MESSAGE_READ || job->message.kind == MESSAGE_POLL;
}

static void free_job(struct job *job)
{
    bytes_free(&job->message.data);
    free(job);
}

/* On the thread ------------------------------------------------------------------------------ */

static void announce(const struct worker *worker)
{
    (void)eventfd_write(worker->news, 1);
}

/* Returns whether the whole time passed. */
static bool rest(struct worker *worker, long milliseconds)
{
    struct timespec until;
    (void)clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += milliseconds * NS_PER_MS;
    until.tv_sec += until.tv_nsec / NS_PER_SECOND;
    until.tv_nsec %= NS_PER_SECOND;
    return pthread_cond_clockwait(&worker->stirred, &worker->lock, CLOCK_MONOTONIC, &until) ==
           ETIMEDOUT;
}

static void disconnect(const struct worker *worker)
{
    if (worker->kind->disconnect)
        worker->kind->disconnect(worker->target);
}

static bool reach_target(struct worker *worker)
{
    struct problem problem;
    (void)pthread_mutex_unlock(&worker->lock);
    bool connected = worker->kind->connect(worker->target, &problem);
    if (!connected) {
        grievance_raise(&worker->grievance, problem.text);
        disconnect(worker);
    }
    (void)pthread_mutex_lock(&worker->lock);
    worker->state.connected = connected;
    announce(worker);
    return connected;
}

static enum outcome perform(struct worker *worker, struct message *message)
{
    struct problem problem;
    (void)pthread_mutex_unlock(&worker->lock);
    enum outcome outcome = worker->kind->perform(worker->target, message, &problem);
    if (outcome >= OUTCOME_REFUSED)
        grievance_raise(&worker->grievance, problem.text);
    else if (outcome == OUTCOME_DONE && message->kind == MESSAGE_READ)
        grievance_settle(&worker->grievance);
    if (outcome == OUTCOME_LOST)
        disconnect(worker);
    (void)pthread_mutex_lock(&worker->lock);
    if (outcome == OUTCOME_LOST)
        worker->state.connected = worker->state.requesting = false;
    return outcome;
}

static void look_for_srq(struct worker *worker)
{
    struct message message = {.kind = MESSAGE_SRQ, .expected = worker->srq_expected};
    if (perform(worker, &message) == OUTCOME_DONE && worker->state.requesting != message.status) {
        worker->state.requesting = message.status;
        announce(worker);
    }
}

static void idle(struct worker *worker)
{
    if (!worker->kind->carries_srq)
        (void)pthread_cond_wait(&worker->stirred, &worker->lock);
    else if (worker->state.connected && rest(worker, SRQ_INTERVAL_MS))
        look_for_srq(worker);
    else if (!worker->state.connected && rest(worker, RETRY_MS) && worker->srq_expected)
        (void)reach_target(worker);
}

/* Only what the computer waits for is worth more than one attempt. A message is never sent twice:
 * the instrument may have acted on it. */
static enum outcome carry_out(struct worker *worker, struct job *job)
{
    bool is_awaited = is_question(job) || job->message.kind == MESSAGE_CONNECT;
    while (!job->withdrawn && !worker->state.connected && !reach_target(worker)) {
        if (!is_awaited)
            return OUTCOME_LOST;
        if (!job->withdrawn)
            (void)rest(worker, RETRY_MS);
    }
    enum outcome outcome = OUTCOME_SILENT;
    worker->in_question = is_question(job);
    while (outcome == OUTCOME_SILENT && !job->withdrawn && job->message.kind != MESSAGE_CONNECT)
        outcome = perform(worker, &job->message);
    worker->in_question = false;
    return outcome;
}

static void retire(struct worker *worker, struct job *job, enum outcome outcome)
{
    STAILQ_REMOVE_HEAD(&worker->waiting, link);
    worker->state.backlog--;
    if (outcome == OUTCOME_DONE && job->message.kind == MESSAGE_POLL &&
        (job->message.status & HPIB_RQS))
        worker->state.requesting = false;
    if (outcome == OUTCOME_DONE && is_question(job))
        STAILQ_INSERT_TAIL(&worker->answered, job, link);
    else
        free_job(job);
    announce(worker);
}

static void *work(void *context)
{
    struct worker *worker = context;
    (void)pthread_mutex_lock(&worker->lock);
    (void)reach_target(worker);
    for (;;) {
        struct job *job = STAILQ_FIRST(&worker->waiting);
        if (worker->stopping && (!job || !worker->state.connected))
            break;
        if (job)
            retire(worker, job, carry_out(worker, job));
        else
            idle(worker);
    }
    (void)pthread_mutex_unlock(&worker->lock);
    disconnect(worker);
    return NULL;
}

/* For the session ---------------------------------------------------------------------------- */

struct worker *worker_start(const struct target_kind *kind, void *target, const char *name,
                            struct problem *problem)
{
    struct worker *worker = allocate(sizeof *worker);
    *worker = (struct worker){
        .kind = kind,
        .target = target,
        .grievance.subject = name,
        .news = eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC),
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .stirred = PTHREAD_COND_INITIALIZER,
    };
    STAILQ_INIT(&worker->waiting);
    STAILQ_INIT(&worker->answered);

    /* The thread takes no signals, so a broken pipe is an error like any other. */
    sigset_t all;
    sigset_t before;
    (void)sigfillset(&all);
    (void)pthread_sigmask(SIG_SETMASK, &all, &before);
    int error = worker->news < 0 ? errno : pthread_create(&worker->thread, NULL, work, worker);
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (error == 0)
        return worker;
    errno = error;
    (void)problem_from_errno(problem, "cannot start a thread");
    (void)close(worker->news);
    free(worker);
    return NULL;
}

void worker_submit(struct worker *worker, const struct message *message)
{
    struct job *job = allocate(sizeof *job);
    job->message = *message;
    (void)pthread_mutex_lock(&worker->lock);
    STAILQ_INSERT_TAIL(&worker->waiting, job, link);
    worker->state.backlog++;
    (void)pthread_mutex_unlock(&worker->lock);
    (void)pthread_cond_signal(&worker->stirred);
}

void worker_withdraw(struct worker *worker)
{
    (void)pthread_mutex_lock(&worker->lock);
    for (struct job *job = STAILQ_FIRST(&worker->waiting); job; job = STAILQ_NEXT(job, link))
        job->withdrawn = is_question(job) || job->message.kind == MESSAGE_CONNECT;
    (void)pthread_mutex_unlock(&worker->lock);
    (void)pthread_cond_signal(&worker->stirred);
}

bool worker_collect(struct worker *worker, struct message *answer)
{
    (void)pthread_mutex_lock(&worker->lock);
    struct job *job = STAILQ_FIRST(&worker->answered);
    bool found = job != NULL;
    if (found) {
        STAILQ_REMOVE_HEAD(&worker->answered, link);
        *answer = job->message;
    }
    (void)pthread_mutex_unlock(&worker->lock);
    free(job);
    return found;
}

struct worker_state worker_look(struct worker *worker, bool srq_expected)
{
    eventfd_t count = 0;
    (void)eventfd_read(worker->news, &count);
    (void)pthread_mutex_lock(&worker->lock);
    struct worker_state state = worker->state;
    state.unwinding =
        worker->in_question && STAILQ_FIRST(&worker->waiting)->withdrawn && state.backlog > 1;
    worker->srq_expected = srq_expected;
    (void)pthread_mutex_unlock(&worker->lock);
    return state;
}

int worker_descriptor(const struct worker *worker)
{
    return worker->news;
}

void worker_stop(struct worker *worker)
{
    worker_withdraw(worker);
    (void)pthread_mutex_lock(&worker->lock);
    worker->stopping = true;
    (void)pthread_mutex_unlock(&worker->lock);
    (void)pthread_cond_signal(&worker->stirred);
    (void)pthread_join(worker->thread, NULL);
    STAILQ_CONCAT(&worker->waiting, &worker->answered);
    for (struct job *job = STAILQ_FIRST(&worker->waiting), *next; job; job = next) {
        next = STAILQ_NEXT(job, link);
        free_job(job);
    }
    (void)close(worker->news);
    free(worker);
}
