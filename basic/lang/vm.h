/* The virtual machine: runs the top frame's code until something needs the run's attention. */
#pragma once

#include "basic/lang/frame.h"

enum vm_exit {
    VM_AT_LINE, /* cpu_attention was set as a line was about to start */
    VM_FINISHED,
    VM_ENDED
};

void vm_init(void);
/* The cell that stands for an instruction. */
const void *vm_instruction(enum op op);

bool vm_is_at_line(void);
/* If the frame is at the start of a line, that line runs whatever cpu_attention says. */
enum vm_exit vm_run(void);
