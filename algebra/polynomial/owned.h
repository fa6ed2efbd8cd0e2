/* FLINT's and Arb's objects, initialised to zero and cleared with their arena. */
#pragma once

#include "algebra/polynomial/libraries.h"
#include "support/arena.h"

fmpz *owned_fmpz(arena *mem, size_t count);
fmpz_mat_struct *owned_fmpz_mat(arena *mem, size_t rows, size_t columns);
nmod_mat_struct *owned_nmod_mat(arena *mem, size_t rows, size_t columns, mp_limb_t modulus);
fmpz_poly_struct *owned_fmpz_poly(arena *mem);
fmpq_poly_struct *owned_fmpq_poly(arena *mem);
fmpz_poly_factor_struct *owned_fmpz_poly_factor(arena *mem);
fmpz_factor_struct *owned_fmpz_factor(arena *mem);
acb_ptr owned_acb(arena *mem, size_t count);
