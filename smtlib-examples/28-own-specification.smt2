; Fast exponentiation computes the power that the script defines by repeated multiplication.
; The proof needs pow(b, 2e) = pow(b*b, e). idealhorn guesses that law, and proves it by induction.
(set-logic HORN)
(define-fun-rec pow ((b Int) (e Int)) Int (ite (> e 0) (* (pow b (- e 1)) b) 1))
(declare-fun Loop (Int Int Int Int Int) Bool)
(assert (forall ((x Int) (n Int)) (=> (>= n 0) (Loop x n x n 1))))
(assert (forall ((x Int) (n Int) (b Int) (e Int) (r Int) (half Int))
  (=> (and (Loop x n b e r) (> e 0) (= e (* 2 half))) (Loop x n (* b b) half r))))
(assert (forall ((x Int) (n Int) (b Int) (e Int) (r Int))
  (=> (and (Loop x n b e r) (= (mod e 2) 1)) (Loop x n b (- e 1) (* r b)))))
(assert (forall ((x Int) (n Int) (b Int) (r Int)) (=> (Loop x n b 0 r) (= r (pow x n)))))
(check-sat)
(get-model)

; Output, with --jobs 1:
;> sat
;> (
;>   (define-fun Loop ((x Int) (n Int) (b Int) (e Int) (r Int)) Bool
;>     (and (= (pow x n) (* r (pow b e)))
;>          (>= e 0)))
;> )
