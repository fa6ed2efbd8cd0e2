/* FLINT and Arb. FLINT 3 holds Arb's headers itself; only this file and CMake know that. */
#pragma once

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod.h>
#include <flint/nmod_mat.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/acb_poly.h>
#else
#include <acb.h>
#include <acb_poly.h>
#endif

/* LLL on independent rows. `change`, if given, undergoes the same row operations. */
static inline void reduce_lattice(fmpz_mat_struct *rows, fmpz_mat_struct *change) {
  fmpz_lll_t parameters;
  fmpz_lll_context_init_default(parameters);
  if (fmpz_mat_nrows(rows) > 1)
    fmpz_lll(rows, change, parameters);
}
