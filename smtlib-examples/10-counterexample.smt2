; "unsat" means unsafe. The proof is a derivation of false: each step names a clause, counted from 1,
; the steps that supply its premises, and values for its variables.
;
;   n = 0; f = 1;
;   while (*) { assert(f <= n*n + 1); n = n + 1; f = f * n; }
(set-logic HORN)
(declare-fun Factorial (Int Int) Bool)
(assert (Factorial 0 1))
(assert (forall ((n Int) (f Int)) (=> (Factorial n f) (Factorial (+ n 1) (* f (+ n 1))))))
(assert (forall ((n Int) (f Int)) (=> (Factorial n f) (<= f (+ (* n n) 1)))))
(check-sat)
(get-proof)

; Output, with --jobs 1:
;> unsat
;> (
;>   (step 1 :clause 1 :premises () :values () :derives (Factorial 0 1))
;>   (step 2 :clause 2 :premises (1) :values ((n 0) (f 1)) :derives (Factorial 1 1))
;>   (step 3 :clause 2 :premises (2) :values ((n 1) (f 1)) :derives (Factorial 2 2))
;>   (step 4 :clause 2 :premises (3) :values ((n 2) (f 2)) :derives (Factorial 3 6))
;>   (step 5 :clause 2 :premises (4) :values ((n 3) (f 6)) :derives (Factorial 4 24))
;>   (step 6 :clause 3 :premises (5) :values ((n 4) (f 24)) :derives false)
;> )
