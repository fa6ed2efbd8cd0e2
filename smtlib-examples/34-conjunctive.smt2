; A hash table grows fourfold when it is full, and then moves its entries. The invariant gives the
; amortized cost. :conjunctive asks for one without cases.
(set-option :infix true)
(set-logic HORN)
(declare-fun Table (Int Int Int) Bool)
(assert (Table 0 2 0))
(assert (forall ((entries Int) (slots Int) (moves Int))
  (=> (and (Table entries slots moves) (< entries slots)) (Table (+ entries 1) slots moves))))
(assert (forall ((entries Int) (slots Int) (moves Int))
  (=> (and (Table entries slots moves) (= entries slots)) (Table (+ entries 1) (* 4 slots) (+ moves entries)))))
(get-invariant Table)
(get-invariant Table :conjunctive true)

; Output, with --jobs 1:
;> Table.invariant(entries, slots, moves):
;>   3*moves = slots - 2
;>   slots >= entries
;>   4*entries >= slots - 2
;>   moves mod 2 = 0
;>   4*entries >= slots + 2 or entries = 0
;> Table.invariant(entries, slots, moves):
;>   3*moves = slots - 2
;>   slots >= entries
;>   4*entries >= slots - 2
;>   moves mod 2 = 0
