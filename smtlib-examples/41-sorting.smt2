; Insertion sort sorts. Its invariants speak of pairs of cells.
;
;   for (i = 1; i < n; i++) {
;     x = a[i];
;     for (j = i; j > 0 && a[j - 1] > x; j--) a[j] = a[j - 1];
;     a[j] = x;
;   }
(set-logic HORN)
(set-option :infix true)
(set-option :model true)
(define-sort Row () (Array Int Int))
(define-fun moves ((a Row) (j Int) (x Int)) Bool (and (> j 0) (> (select a (- j 1)) x)))
(declare-fun Outer (Row Int Int) Bool)
(declare-fun Inner (Row Int Int Int Int) Bool)
(assert (forall ((a Row) (n Int)) (Outer a n 1)))
(assert (forall ((a Row) (n Int) (i Int)) (=> (and (Outer a n i) (< i n)) (Inner a n i i (select a i)))))
(assert (forall ((a Row) (n Int) (i Int) (j Int) (x Int))
  (=> (and (Inner a n i j x) (moves a j x)) (Inner (store a j (select a (- j 1))) n i (- j 1) x))))
(assert (forall ((a Row) (n Int) (i Int) (j Int) (x Int))
  (=> (and (Inner a n i j x) (not (moves a j x))) (Outer (store a j x) n (+ i 1)))))
(assert (forall ((a Row) (n Int) (i Int) (p Int) (q Int))
  (=> (and (Outer a n i) (>= i n) (<= 0 p q) (< q n)) (<= (select a p) (select a q)))))
(check-sat)

; Output, with --jobs 1:
;> sat
;> Outer(a, n, i):
;>   0 < i
;>   forall k, l. k <= l and 0 <= k and l < i => a[k] <= a[l]
;> Inner(a, n, i, j, x):
;>   0 < i
;>   j <= i
;>   x <= a[j]
;>   forall k. j + 1 <= k and k < i + 1 => a[k - 1] <= a[k]
;>   forall k, l. k <= l and 0 <= k and l < i => a[k] <= a[l]
