/* Prints the summary of a loop. */
#include <idealhorn.h>
#include <stdio.h>

static bool print(void *file, idealhorn_channel channel, const char *text, size_t length) {
  return channel != IDEALHORN_RESPONSE || fwrite(text, 1, length, file) == length;
}

int main(void) {
  idealhorn *solver = idealhorn_new(print, stdout);
  if (!solver)
    return 1;
  idealhorn_set_option(solver, "timeout", "5000");
  idealhorn_status status =
      idealhorn_eval(solver, "(define-fun step ((i Int) (s Int) (i1 Int) (s1 Int)) Bool"
                             "  (and (= i1 (+ i 1)) (= s1 (+ s i i 1))))"
                             "(get-loop-summary step)");
  idealhorn_free(solver);
  return status != IDEALHORN_OK;
}
