; An invariant over all cells of an array, with a polynomial in it.
;
;   for (i = 0, s = 0; i < n; s += 2*i + 1, i++) a[i] = s;
;   assert(a[k] == k*k);                                      // for 0 <= k < n
(set-logic HORN)
(set-option :infix true)
(set-option :model true)
(declare-fun Fill ((Array Int Int) Int Int Int) Bool)
(assert (forall ((a (Array Int Int)) (n Int)) (Fill a n 0 0)))
(assert (forall ((a (Array Int Int)) (n Int) (i Int) (s Int))
  (=> (and (Fill a n i s) (< i n)) (Fill (store a i s) n (+ i 1) (+ s i i 1)))))
(assert (forall ((a (Array Int Int)) (n Int) (i Int) (s Int) (k Int))
  (=> (and (Fill a n i s) (>= i n) (<= 0 k) (< k n)) (= (select a k) (* k k)))))
(check-sat)

; Output, with --jobs 1:
;> sat
;> Fill(a, n, i, s):
;>   s = i^2
;>   forall k. 0 <= k and k < i => a[k] = k^2
