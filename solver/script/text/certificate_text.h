/* A certificate as an SMT-LIB script. */
#pragma once

#include "solver/check/certificate/certificate.h"
#include "support/text.h"

/* `own` are the sorts of the script. Each function and lemma comes before its first use. */
void print_certificate(text *out, const certificate *c, sort_declarations own);
