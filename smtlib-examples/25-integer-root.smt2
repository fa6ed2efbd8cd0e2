; Heron's method, in integers, stops at the square root rounded down.
(set-logic HORN)
(define-fun better ((a Int) (r Int)) Int (div (+ r (div a r)) 2))
(declare-fun Root (Int Int) Bool)
(assert (forall ((a Int)) (=> (> a 0) (Root a a))))
(assert (forall ((a Int) (r Int)) (=> (and (Root a r) (> r 0) (> (* r r) a)) (Root a (better a r)))))
(assert (forall ((a Int) (r Int)) (=> (and (Root a r) (<= (* r r) a)) (< a (* (+ r 1) (+ r 1))))))
(check-sat)
(get-model)

; Output, with --jobs 1:
;> sat
;> (
;>   (define-fun Root ((a Int) (r Int)) Bool
;>     (or (< a (* r r)) (<= a (+ (* r r) (* 2 r)))))
;> )
