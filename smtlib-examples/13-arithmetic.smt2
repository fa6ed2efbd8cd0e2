; Without predicates, idealhorn is a solver for arithmetic with products.
(set-logic QF_NIA)
(declare-const a Int)
(declare-const b Int)
(push 1)
(assert (< (+ (* a a) (* b b)) (* 2 a b)))
(check-sat)
(pop 1)
(assert (and (< 1 a b) (= (* a b) 35)))
(check-sat)
(get-value (a b))

; LIRR, the theory behind summaries, is decidable because it knows less: not even that squares are
; non-negative.
(reset)
(set-logic QF_LIRR)
(declare-const a Int)
(assert (< (* a a) 0))
(check-sat)

; Output, with --jobs 1:
;> unsat
;> sat
;> ((a 5)
;>  (b 7))
;> sat
