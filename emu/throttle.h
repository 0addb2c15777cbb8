/* Holding emulated time to a multiple of real time. This is all that wall time is used for. */
#pragma once

struct throttle {
    double speed; /* 0 for no limit */
    double host_origin;
    double emulated_origin;
};

/* From some fixed moment. */
double host_seconds(void);

/* Returns at once unless the time is positive. */
void host_sleep(double seconds);

/* Call it again to change the speed. */
void throttle_start(struct throttle *throttle, double speed, double emulated_seconds);

/* The host seconds until it is time to have got so far; negative when that has passed. Being late
 * causes no drift, but time lost to a long stall, such as a wait for input, is not made up. */
double throttle_lead(struct throttle *throttle, double emulated_seconds);

/* Sleeps for the lead, if there is a limit. */
void throttle_wait(struct throttle *throttle, double emulated_seconds);
