/* The limits of cgroups, read from folders that stand in for the kernel's. */
#include "support/machine.h"
#include "tests/check.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
  const char *membership, *files[4][2];
  resources expected;
} layout;

static const layout layouts[] = {
    {"4:memory:/jobs/7\n3:cpuset:/other\n2:cpuacct,cpu:/jobs/7\n0::/\n",
     {{"memory/memory.limit_in_bytes", "9223372036854771712\n"},
      {"memory/jobs/7/memory.limit_in_bytes", "5000\n"},
      {"cpu/jobs/cpu.cfs_quota_us", "250000\n"},
      {"cpu/jobs/cpu.cfs_period_us", "100000\n"}},
     {3, 5000}},
    {"4:memory:/host/container\n1:cpu:/host/container\n",
     {{"memory/memory.limit_in_bytes", "7000\n"},
      {"cpu/cpu.cfs_quota_us", "-1\n"},
      {"cpu/cpu.cfs_period_us", "100000\n"}},
     {SIZE_MAX, 7000}},
    {"4:memory:/mine\n0::/yours\n",
     {{"memory/yours/memory.limit_in_bytes", "1\n"}, {"mine/memory.max", "1\n"}},
     {SIZE_MAX, SIZE_MAX}},
    {"0::/a/b:c\n",
     {{"a/memory.max", "3000\n"},
      {"a/b:c/memory.max", "max\n"},
      {"a/cpu.max", "max 100000\n"},
      {"a/b:c/cpu.max", "50000 100000\n"}},
     {1, 3000}},
};

static const char *write_file(arena *mem, const char *root, const char *name, const char *content) {
  char *path = arena_format(mem, "%s/%s", root, name);
  for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
    *slash = '\0';
    mkdir(path, 0700);
  }
  FILE *file = fopen(path, "w");
  CHECK(mem, file && fputs(content, file) >= 0 && fclose(file) == 0);
  return path;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
  (void)status;
  (void)kind;
  (void)place;
  return remove(path);
}

static void limits_are_found(arena *mem, uint64_t *seed) {
  (void)seed;
  for (const layout *l = layouts; l < layouts + COUNT(layouts); l++) {
    char root[] = "cgroup-XXXXXX";
    CHECK(mem, mkdtemp(root) != NULL);
    for (size_t i = 0; i < COUNT(l->files) && l->files[i][0]; i++)
      write_file(mem, root, l->files[i][0], l->files[i][1]);
    resources found = cgroup_resources(write_file(mem, root, "membership", l->membership), root);
    nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    CHECK(mem, found.cores == l->expected.cores && found.memory == l->expected.memory);
  }
}

int main(void) {
  static const test tests[] = {
      {.name = "the limits of cgroups are found", .run = limits_are_found, .repeats = 1}};
  return run_tests(tests, COUNT(tests));
}
