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
;>   (i' = i and swaps' = swaps) or (i' > i and swaps' >= swaps and i' + 2*swaps' - i'^2 <= i + 2*swaps - i^2 and i >= 0)
;> Week.invariant(day, rests):
;>   day >= 0
;>   day >= 7*rests
;>   7*rests >= day - 6
;> Sort.invariant(n, cost):
;>   n >= 0
;>   cost >= 0
;>   cost >= 2*n - 4
;>   cost >= n - 1
;>   n^2 >= n + 2*cost
