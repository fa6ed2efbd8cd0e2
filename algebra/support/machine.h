/* What the machine, and the cgroup that the process is in, allow. */
#pragma once

#include <stddef.h>

/* These two are read once. */
size_t machine_cores(void);
/* In bytes; 0 if it cannot be told. */
size_t machine_memory(void);
/* The process's, in bytes. Where /proc cannot be read, it is what the allocator has handed out. */
size_t resident_memory(void);
