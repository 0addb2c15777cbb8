#include "emu/throttle.h"

#include <time.h>

#define LONGEST_CATCH_UP 0.5 /* seconds */
#define NANOSECONDS      1e9

double host_seconds(void)
{
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / NANOSECONDS;
}

void host_sleep(double seconds)
{
    if (seconds <= 0)
        return;
    struct timespec pause = {.tv_sec = (time_t)seconds};
    pause.tv_nsec = (long)((seconds - (double)pause.tv_sec) * NANOSECONDS);
    (void)nanosleep(&pause, NULL);
}

void throttle_start(struct throttle *throttle, double speed, double emulated_seconds)
{
    *throttle = (struct throttle){speed, host_seconds(), emulated_seconds};
}

double throttle_lead(struct throttle *throttle, double emulated_seconds)
{
    if (throttle->speed == 0)
        return -LONGEST_CATCH_UP;
    double due =
        throttle->host_origin + (emulated_seconds - throttle->emulated_origin) / throttle->speed;
    double early = due - host_seconds();
    if (early < -LONGEST_CATCH_UP)
        throttle_start(throttle, throttle->speed, emulated_seconds);
    return early;
}

void throttle_wait(struct throttle *throttle, double emulated_seconds)
{
    host_sleep(throttle_lead(throttle, emulated_seconds));
}
