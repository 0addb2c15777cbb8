/* The last resort: a processor exception that the kernel did not expect. */
#pragma once

/* From now on one is shown on the message line, and ends a run of the host's with status 1. */
void faults_catch(void);
