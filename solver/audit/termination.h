/* Whether recursive definitions terminate, as far as their text shows it.
 *
 * In each call one parameter must fall: a datatype value to one of its fields, or an integer
 * towards 0. That must show in the conditions of the `ite`s around the call. Calls may have
 * different such parameters, if there is an order of them in which each call keeps those before its
 * own. */
#pragma once

#include "parser/term.h"

/* For the calls among these functions. */
bool recursion_falls(arena *mem, declarations group);
