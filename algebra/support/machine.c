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

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* Where a cgroup keeps a limit. */
typedef struct {
  const char *controller; /* empty for version 2, which has one hierarchy for all */
  const char *name;
  const char *divisor; /* optional: another file; else a second number in the first may be one */
} limit_file;

/* The number in a file, divided and rounded up. No number is no limit. */
static size_t limit_in(const char *mount, const char *group, limit_file f) {
  char path[3 * LINE], text[128], *rest;
  (void)snprintf(path, sizeof path, "%s/%s%s/%s", mount, f.controller, group, f.name);
  if (!read_text(path, text, sizeof text) || text[0] < '1' || text[0] > '9')
    return SIZE_MAX;
  size_t amount = strtoull(text, &rest, 10);
  size_t divisor =
      f.divisor
          ? limit_in(mount, group,
                     (limit_file){.controller = f.controller, .name = f.divisor, .divisor = NULL})
          : strtoull(rest, NULL, 10);
  return divisor && divisor != SIZE_MAX ? (amount + divisor - 1) / divisor : amount;
}

/* `list` has names between commas, and ends at a colon. */
static bool lists_controller(const char *list, const char *controller) {
  for (size_t length;; list += length + 1) {
    length = strcspn(list, ",:");
    if (length == strlen(controller) && !strncmp(list, controller, length))
      return true;
    if (list[length] != ',')
      return false;
  }
}

/* Each line is number:controllers:group. NULL if none has the controller. */
static char *group_of(char *lines, const char *controller) {
  for (char *rest, *line = strtok_r(lines, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
    char *list = strchr(line, ':'), *group = list ? strchr(list + 1, ':') : NULL;
    if (group && lists_controller(list + 1, controller))
      return group + 1;
  }
  return NULL;
}

/* A group is also held to the limits of those above it. In a container, the mount may be the group
 * itself, so that only the root's file exists. */
static size_t cgroup_limit(const char *membership, const char *mount, limit_file f) {
  char lines[2 * LINE];
  char *group = read_text(membership, lines, sizeof lines) ? group_of(lines, f.controller) : NULL;
  size_t limit = limit_in(mount, "", f);
  for (char *slash; group && (slash = strrchr(group, '/')); *slash = '\0')
    limit = least(limit, limit_in(mount, group, f));
  return limit;
}

resources cgroup_resources(const char *membership, const char *mount) {
  static const limit_file
      cores[] = {{.controller = "", .name = "cpu.max", .divisor = NULL},
                 {.controller = "cpu", .name = "cpu.cfs_quota_us", .divisor = "cpu.cfs_period_us"}},
      memory[] = {{.controller = "", .name = "memory.max", .divisor = NULL},
                  {.controller = "memory", .name = "memory.limit_in_bytes", .divisor = NULL}};
  resources granted = {SIZE_MAX, SIZE_MAX};
  for (size_t version = 0; version < 2; version++) {
    granted.cores = least(granted.cores, cgroup_limit(membership, mount, cores[version]));
    granted.memory = least(granted.memory, cgroup_limit(membership, mount, memory[version]));
  }
  return granted;
}

static resources allowed;
static pthread_once_t has_looked = PTHREAD_ONCE_INIT;

static void look(void) {
  cpu_set_t set;
  long pages = sysconf(_SC_PHYS_PAGES);
  allowed = cgroup_resources("/proc/self/cgroup", "/sys/fs/cgroup");
  allowed.cores = least(allowed.cores,
                        sched_getaffinity(0, sizeof set, &set) == 0 ? (size_t)CPU_COUNT(&set) : 1);
  if (pages > 0)
    allowed.memory = least(allowed.memory, (size_t)pages * (size_t)sysconf(_SC_PAGESIZE));
  if (allowed.memory == SIZE_MAX)
    allowed.memory = 0;
}

size_t machine_cores(void) {
  pthread_once(&has_looked, look);
  return allowed.cores;
}

size_t machine_memory(void) {
  pthread_once(&has_looked, look);
  return allowed.memory;
}
