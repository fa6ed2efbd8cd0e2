; A 32-bit clock is 0 again after 2^32 ticks. The proof is too long to list, so one step
; stands for many rounds, and the checker proves that step by induction.
(set-logic HORN)
(declare-fun Clock ((_ BitVec 32)) Bool)
(assert (Clock #x00000001))
(assert (forall ((t (_ BitVec 32))) (=> (Clock t) (Clock (bvadd t #x00000001)))))
(assert (not (Clock #x00000000)))
(check-sat)
(get-proof)

; Output, with --jobs 1:
;> unsat
;> (
;>   (step 1 :clause 1 :premises () :values () :derives (Clock #x00000001))
;>   (step 2 :clause 2 :premises (1) :values ((t #x00000001)) :derives (Clock #x00000002))
;>   (step 3 :repeat 2147483645 :round round :premises (2) :cycle (
;>     (step 1 :clause 2 :premises (0) :values ((t ((_ int2bv 32) (+ round 2)))) :derives (Clock (bvadd ((_ int2bv 32) (+ round 2)) #x00000001)))
;>   ) :derives (Clock #x7fffffff))
;>   (step 4 :clause 2 :premises (3) :values ((t #x7fffffff)) :derives (Clock #x80000000))
;>   (step 5 :clause 2 :premises (4) :values ((t #x80000000)) :derives (Clock #x80000001))
;>   (step 6 :repeat 2147483647 :round round :premises (5) :cycle (
;>     (step 1 :clause 2 :premises (0) :values ((t ((_ int2bv 32) (- round 2147483647)))) :derives (Clock (bvadd ((_ int2bv 32) (- round 2147483647)) #x00000001)))
;>   ) :derives (Clock #x00000000))
;>   (step 7 :clause 3 :premises (6) :values () :derives false)
;> )
