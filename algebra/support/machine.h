/* What the machine, and the cgroup that the process is in, allow. */
#pragma once

#include <stddef.h>

typedef struct {
  size_t cores, memory; /* SIZE_MAX for no limit */
} resources;

/* The limits of versions 1 and 2, from a file like /proc/self/cgroup and a folder like
 * /sys/fs/cgroup. */
resources cgroup_resources(const char *membership, const char *mount);

/* These two are read once. */
size_t machine_cores(void);
/* In bytes; 0 if it cannot be told. */
size_t machine_memory(void);
/* The process's, in bytes. Where /proc cannot be read, it is what the allocator has handed out. */
size_t resident_memory(void);
