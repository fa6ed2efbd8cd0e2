; Two loops compute c*b^n, one counting up and one down. No polynomial invariant shows that they
; agree, so the model brings a function of its own.
(set-logic HORN)
(set-option :model true)
(declare-fun Up (Int Int Int Int Int) Bool)
(declare-fun Down (Int Int Int Int) Bool)
(assert (forall ((c Int) (b Int) (n Int)) (=> (>= n 0) (Up c b n 0 c))))
(assert (forall ((c Int) (b Int) (n Int) (i Int) (x Int))
  (=> (and (Up c b n i x) (< i n)) (Up c b n (+ i 1) (* x b)))))
(assert (forall ((c Int) (b Int) (n Int) (i Int) (x Int))
  (=> (and (Up c b n i x) (>= i n)) (Down b x n c))))
(assert (forall ((b Int) (x Int) (j Int) (y Int))
  (=> (and (Down b x j y) (> j 0)) (Down b x (- j 1) (* b y)))))
(assert (forall ((b Int) (x Int) (j Int) (y Int))
  (=> (and (Down b x j y) (<= j 0)) (= x y))))
(check-sat)

; Output, with --jobs 1:
;> sat
;> (
;>   (define-fun-rec power ((b Int) (n Int)) Int
;>     (ite (<= n 0) 1 (* b (power b (- n 1)))))
;>   (define-fun Up ((c Int) (b Int) (n Int) (i Int) (x Int)) Bool
;>     (and (= x (* c (power b i)))
;>          (>= i 0)
;>          (>= n i)))
;>   (define-fun Down ((b Int) (x Int) (j Int) (y Int)) Bool
;>     (= x (* y (power b j))))
;> )
