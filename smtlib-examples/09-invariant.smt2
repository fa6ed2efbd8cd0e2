; get-invariant describes the reachable states, with no query to guide it. Unlike a summary it
; depends on the initial state: this is a geometric series only because it starts at sum = 0.
;
;   sum = 0; term = 1;
;   while (*) { sum = sum + term; term = term * ratio; }      // for ratio >= 1
(set-logic HORN)
(declare-fun Series (Int Int Int) Bool)
(assert (forall ((ratio Int)) (=> (>= ratio 1) (Series ratio 0 1))))
(assert (forall ((ratio Int) (sum Int) (term Int))
  (=> (Series ratio sum term) (Series ratio (+ sum term) (* term ratio)))))
(get-invariant Series)

; Output, with --jobs 1:
;> (define-fun Series.invariant ((ratio Int) (sum Int) (term Int)) Bool
;>   (and (= (* ratio sum) (- (+ sum term) 1))
;>        (>= sum 0)
;>        (>= ratio 1)))
