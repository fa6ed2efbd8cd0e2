; for (i = 0; i < n; i++) odd += a[i] % 2, against a recursive specification. The hint is proved
; before it is used. It lacks the bounds on i, and its last conjunct is false.
(set-logic HORN)
(define-sort Row () (Array Int Int))
(define-fun-rec odds ((a Row) (n Int)) Int
  (ite (<= n 0) 0 (+ (odds a (- n 1)) (mod (select a (- n 1)) 2))))
(declare-fun Loop (Row Int Int Int) Bool)
(assert (forall ((a Row) (n Int)) (=> (>= n 0) (Loop a n 0 0))))
(assert (forall ((a Row) (n Int) (i Int) (odd Int))
  (=> (and (Loop a n i odd) (< i n)) (Loop a n (+ i 1) (+ odd (mod (select a i) 2))))))
(assert (forall ((a Row) (n Int) (i Int) (odd Int))
  (=> (and (Loop a n i odd) (>= i n)) (= odd (odds a n)))))
(suggest Loop ((a Row) (n Int) (i Int) (odd Int)) (and (= odd (odds a i)) (< odd 2)))
(check-sat)
(get-info :hints)

; Output, with --jobs 1:
;> sat
;> (:hints ((Loop (= odd (odds a i)) proved)
;>          (Loop (< odd 2) refuted)))
