; With :best true, a summary says what each cell becomes, and an invariant what holds of all cells.
;
;   for (i = 0; i < n; i++) y[i] += c * x[i];      // y starts as all zeros
(set-logic HORN)
(set-option :infix true)
(define-sort Row () (Array Int Int))
(declare-fun Scale (Row Row Int Int Int) Bool)
(assert (forall ((x Row) (c Int) (n Int)) (=> (>= n 0) (Scale x ((as const Row) 0) c n 0))))
(assert (forall ((x Row) (y Row) (c Int) (n Int) (i Int))
  (=> (and (Scale x y c n i) (< i n)) (Scale x (store y i (+ (select y i) (* c (select x i)))) c n (+ i 1)))))
(get-loop-summary Scale :best true)
(get-invariant Scale :best true)

; Output, with --jobs 1:
;> Scale.summary(x, y, c, n, i, x', y', c', n', i'):
;>   c' = c
;>   n' = n
;>   i' = i or (i' > i and i' <= n)
;>   x' = x
;>   forall k. k < i => y'[k] = y[k]
;>   forall k. i' <= k => y'[k] = y[k]
;>   forall k. i <= k and k < i' => y'[k] = c*x[k] + y[k]
;> Scale.invariant(x, y, c, n, i):
;>   i >= 0
;>   n >= i
;>   forall k. i <= k => y[k] = 0
;>   forall k. k < 0 => y[k] = 0
;>   forall k. 0 <= k and k < i => y[k] = c*x[k]
