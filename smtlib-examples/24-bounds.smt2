; Polynomial bounds. From degree 2 on, :inequalities bounds a total by the sum of what each iteration
; may add. get-invariant needs no attribute for that.
(set-option :infix true)

; Round i of an insertion sort makes at most i swaps.
(define-fun Insert ((i Int) (swaps Int) (|i'| Int) (|swaps'| Int)) Bool
  (and (= |i'| (+ i 1)) (<= swaps |swaps'| (+ swaps i))))
(get-loop-summary Insert :inequalities true :degree 2)

; A count of every seventh day.
(declare-fun Week (Int Int) Bool)
(assert (Week 0 0))
(assert (forall ((day Int) (rests Int))
  (=> (Week day rests) (Week (+ day 1) (ite (= (mod day 7) 6) (+ rests 1) rests)))))
(get-invariant Week)

; Quicksort compares the pivot with the other items, and then sorts the two parts.
(declare-fun Sort (Int Int) Bool)
(assert (Sort 0 0))
(assert (forall ((n Int) (cost Int) (m Int) (more Int))
  (=> (and (Sort n cost) (Sort m more)) (Sort (+ n m 1) (+ cost more n m)))))
(get-invariant Sort)

; Output, with --jobs 1:
;> Insert.summary(i, swaps, i', swaps'):
;>   exists k. (i' = i and swaps' = swaps) or (k >= 1 and i' = i + k and swaps' >= swaps and 2*swaps' <= 2*i*k + k^2 + 2*swaps - k and i >= 0 and i' >= 1)
;> Week.invariant(day, rests):
;>   rests >= 0
;>   day >= 7*rests
;>   7*rests >= day - 6
;> Sort.invariant(n, cost):
;>   n >= 0
;>   cost >= 0
;>   cost >= 6*n - 120
;>   cost >= 5*n - 57
;>   cost >= 4*n - 26
;>   cost >= 3*n - 11
;>   cost >= 2*n - 4
;>   cost >= n - 1
;>   n^2 >= n + 2*cost
