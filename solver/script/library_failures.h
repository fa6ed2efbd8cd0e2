/* GMP, FLINT and CaDiCaL end the process when they cannot go on. These handlers end the command
 * instead. What the libraries held for it is lost; see arena_defer_if_intact. */
#pragma once

/* For the whole process, and only the first call has an effect. An exception on a thread that is
 * not ours goes to the handler that was there before. */
void library_failures_catch(void);
