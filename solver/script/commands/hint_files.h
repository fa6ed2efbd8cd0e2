/* Models as hints. A file is kept as text, since it means something only once the script has
 * declared the predicates. Nothing in it is an error, and its helpers do not become names of the
 * script. */
#pragma once

#include "solver/script/session.h"

/* False, with errno set, if the input cannot be read. */
bool hint_files_add(idealhorn *s, const char *name, idealhorn_reader *read, void *data);
/* Their definitions for the predicates that are declared now. The first call warns of the others.
 */
definitions hint_files_read(arena *mem, idealhorn *s);
void hint_files_free(idealhorn *s);
