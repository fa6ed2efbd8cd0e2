; One loop counts the positive cells, and a second copies them into a buffer of that size. It never writes past the end.
; The model brings the count as a helper.
(set-logic HORN)
(define-sort Row () (Array Int Int))
(declare-fun Count (Row Int Int Int) Bool)
(declare-fun Copy (Row Int Int Int Int) Bool)
(assert (forall ((a Row) (n Int)) (=> (>= n 0) (Count a n 0 0))))
(assert (forall ((a Row) (n Int) (i Int) (size Int))
  (=> (and (Count a n i size) (< i n)) (Count a n (+ i 1) (ite (> (select a i) 0) (+ size 1) size)))))
(assert (forall ((a Row) (n Int) (i Int) (size Int)) (=> (and (Count a n i size) (>= i n)) (Copy a n 0 size 0))))
(assert (forall ((a Row) (n Int) (i Int) (size Int) (used Int))
  (=> (and (Copy a n i size used) (< i n)) (Copy a n (+ i 1) size (ite (> (select a i) 0) (+ used 1) used)))))
(assert (forall ((a Row) (n Int) (i Int) (size Int) (used Int)) (=> (Copy a n i size used) (<= used size))))
(check-sat)
(get-model)

; Output, with --jobs 1:
;> sat
;> (
;>   (define-fun-rec count ((a (Array Int Int)) (n Int)) Int
;>     (ite (<= n 0) 0 (+ (count a (- n 1)) (ite (> (select a (- n 1)) 0) 1 0))))
;>   (define-fun Count ((a (Array Int Int)) (n Int) (i Int) (size Int)) Bool
;>     (and (= (count a i) size)
;>          (<= 0 i)
;>          (<= i n)))
;>   (define-fun Copy ((a (Array Int Int)) (n Int) (i Int) (size Int) (used Int)) Bool
;>     (and (= (count a i) used)
;>          (= (count a n) size)
;>          (<= used size)
;>          (<= 0 i)))
;> )
