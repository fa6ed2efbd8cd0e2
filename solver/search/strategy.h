/* The strategy. Each engine runs on each abstraction that admits it, as a task. A task's share of
 * the time is its engine's weight times its abstraction's. A weight of 0 leaves the row out. */
#pragma once

enum {
  LATE = 1 << 0,    /* it waits until the others have had a head start */
  PROOFS = 1 << 1,  /* an engine finds them; an abstraction may have them */
  TRACES = 1 << 2,  /* likewise */
  FITTED = 1 << 3,  /* only the engines with this mark can use the abstraction's views */
  STEADY = 1 << 4,  /* on linear clauses, the engine's weight falls only slowly */
  REFINED = 1 << 5, /* each false trace through a new rule makes the abstraction anew */
  SAME = 1 << 6,    /* the abstraction has the traces of the one that it extends */
  LOOSE = 1 << 7,   /* its clauses leave the new views open, so its runs give no samples */
  WORDS = 1 << 8,   /* the engine is only for clauses with numbers that wrap */
  GUESSED = 1 << 9, /* each Boolean view that it adds is a conjecture, and is tried at once */
  RULES = 1 << 10   /* it reads the rules themselves, and is only for recursive datatypes */
};

// clang-format off
/* A row stands for the function NAME_engine. The second column is its name for --engine. */
#define ENGINES(ROW) \
  ROW(unwrapped,  CONJECTURE, 8, PROOFS | FITTED | WORDS,  "conjectures about words that do not wrap") \
  ROW(conjecture, CONJECTURE, 6, PROOFS | FITTED,          "conjectures from samples and guards") \
  ROW(pdr,        PDR,       12, PROOFS | TRACES | STEADY, "property-directed reachability") \
  ROW(induction,  PDR,       48, PROOFS | TRACES | LATE,   "k-induction") \
  ROW(summary,    SUMMARY,    3, PROOFS,                   "loop summaries") \
  ROW(unroll,     UNROLL,     2, TRACES,                   "bounded unrolling") \
  ROW(testing,    UNROLL,     1, TRACES,                   "random testing") \
  ROW(explore,    UNROLL,     4, TRACES | LATE,            "a visit to each state") \
  ROW(resolution, UNROLL,     6, TRACES | RULES,           "unrolling with constructors")

/* A row stands for the kind of view NAME_views. It extends the abstraction of the row in the second
 * column, or the plain views if that is the row itself. */
#define ABSTRACTIONS(ROW) \
  ROW(cells,          cells,        2, PROOFS | TRACES,                        "the cells that are read") \
  ROW(traced_cells,   traced_cells, 4, PROOFS | TRACES | LATE | REFINED,       "the cells that traces read") \
  ROW(powers,         cells,        6, PROOFS | TRACES | LATE | FITTED | SAME, "powers of a numeral") \
  ROW(divisors,       powers,       6, PROOFS | TRACES | FITTED | SAME,        "divisors") \
  ROW(theorems,       cells,        6, PROOFS | LATE | FITTED,                 "laws of the script's functions") \
  ROW(functions,      theorems,     6, PROOFS | FITTED | LOOSE,                "named functions") \
  ROW(specifications, theorems,     6, PROOFS | FITTED | GUESSED,              "functions over words") \
  ROW(results,        cells,        2, PROOFS | LATE,                          "results of procedures") \
  ROW(totals,         cells,        2, PROOFS | LATE,                          "totals of a range of cells") \
  ROW(tallies,        cells,        2, PROOFS | LATE | GUESSED,                "totals of all cells") \
  ROW(measures,       cells,        3, PROOFS,                                 "sizes, heights and sums") \
  ROW(own_folds,      cells,        3, PROOFS,                                 "the script's functions over datatypes") \
  ROW(equalities,     measures,     2, PROOFS | LATE,                          "equal parameters") \
  ROW(order,          measures,     2, PROOFS | LATE,                          "least, greatest and order") \
  ROW(all_cells,      all_cells,    2, PROOFS | LATE,                          "all cells at one index") \
  ROW(all_reads,      all_cells,    1, PROOFS | LATE,                          "all cells at each index read")
// clang-format on
