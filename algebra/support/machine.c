#include "support/machine.h"

#include <fcntl.h>
#include <malloc.h>
#include <pthread.h>
#include <sched.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LINE = 4096 };

static bool read_text(const char *path, char *text, size_t size) {
  int file = open(path, O_RDONLY | O_CLOEXEC);
  ssize_t length = file < 0 ? 0 : read(file, text, size - 1);
  if (file >= 0)
    close(file);
  text[length > 0 ? length : 0] = '\0';
  return length > 0;
}

size_t resident_memory(void) {
  char line[128], *second;
  if (!read_text("/proc/self/statm", line, sizeof line)) {
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
  }
  (void)strtoull(line, &second, 10);
  return (size_t)strtoull(second, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE);
}

/* The number in a cgroup's file, divided by a second one, rounded up. No number is no limit. */
static size_t limit_in(const char *folder, const char *name, const char *divisor_name) {
  char path[2 * LINE], text[128], *rest;
  (void)snprintf(path, sizeof path, "/sys/fs/cgroup%s/%s", folder, name);
  if (!read_text(path, text, sizeof text) || text[0] < '1' || text[0] > '9')
    return SIZE_MAX;
  size_t amount = strtoull(text, &rest, 10);
  size_t divisor = divisor_name ? limit_in(folder, divisor_name, NULL) : strtoull(rest, NULL, 10);
  return divisor && divisor != SIZE_MAX ? (amount + divisor - 1) / divisor : amount;
}

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* Version 2 has a limit at each level of the hierarchy. */
static size_t cgroup_limit(const char *name) {
  char text[LINE], root[] = "";
  char *line = read_text("/proc/self/cgroup", text, sizeof text) ? strstr(text, "0::/") : NULL;
  char *folder = line ? line + strlen("0::") : root;
  folder[strcspn(folder, "\n")] = '\0';
  size_t limit = limit_in(folder, name, NULL);
  for (char *slash; (slash = strrchr(folder, '/'));) {
    *slash = '\0';
    limit = least(limit, limit_in(folder, name, NULL));
  }
  return limit;
}

static struct { size_t cores, memory; } allowed;
static pthread_once_t has_looked = PTHREAD_ONCE_INIT;

static void look(void) {
  cpu_set_t set;
  size_t cores = sched_getaffinity(0, sizeof set, &set) == 0 ? (size_t)CPU_COUNT(&set) : 1;
  allowed.cores = least(cores, least(cgroup_limit("cpu.max"),
                                     limit_in("/cpu", "cpu.cfs_quota_us", "cpu.cfs_period_us")));
  long pages = sysconf(_SC_PHYS_PAGES);
  size_t memory =
      least(pages > 0 ? (size_t)pages * (size_t)sysconf(_SC_PAGESIZE) : SIZE_MAX,
            least(cgroup_limit("memory.max"), limit_in("/memory", "memory.limit_in_bytes", NULL)));
  allowed.memory = memory == SIZE_MAX ? 0 : memory;
}

size_t machine_cores(void) {
  pthread_once(&has_looked, look);
  return allowed.cores;
}

size_t machine_memory(void) {
  pthread_once(&has_looked, look);
  return allowed.memory;
}
