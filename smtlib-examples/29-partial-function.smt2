; This factorial never ends below 0, so its value there is unspecified. idealhorn finds that it ends for n >= 0, and
; uses the definition only there. The certificate does the same.
(set-logic HORN)
(define-fun-rec factorial ((n Int)) Int (ite (= n 0) 1 (* n (factorial (- n 1)))))
(declare-fun Loop (Int Int Int) Bool)
(assert (forall ((n Int)) (=> (>= n 0) (Loop n 0 1))))
(assert (forall ((n Int) (i Int) (p Int)) (=> (and (Loop n i p) (< i n)) (Loop n (+ i 1) (* p (+ i 1))))))
(assert (forall ((n Int) (i Int) (p Int)) (=> (and (Loop n i p) (>= i n)) (= p (factorial n)))))
(check-sat)
(get-model)

; Output, with --jobs 1:
;> sat
;> (
;>   (define-fun Loop ((n Int) (i Int) (p Int)) Bool
;>     (and (= (factorial i) p)
;>          (>= i 0)
;>          (>= n i)))
;> )
