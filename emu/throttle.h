/* Holding emulated time to a multiple of real time. This is all that wall time is used for. */
#pragma once

struct throttle {
    double speed; /* 0 for no limit */
    double host_origin;
    double emulated_origin;
};

/* From some fixed moment. */
double host_seconds(void);

/* Call it again to change the speed. */
void throttle_start(struct throttle *throttle, double speed, double emulated_seconds);

/* Sleeps until it is time to have got so far. Sleeping late causes no drift, but time lost to a
 * long stall, such as a wait for input, is not made up. */
void throttle_wait(struct throttle *throttle, double emulated_seconds);
