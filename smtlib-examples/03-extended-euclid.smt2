; The extended Euclidean algorithm, with division by repeated subtraction as an inner loop. It is the
; opening example of Cyphert and Kincaid, "Solvable Polynomial Ideals".
;
;   a = x; b = y; p = 1; q = 0; r = 0; s = 1;
;   while (b != 0) {
;     c = a; k = 0;
;     while (c >= b) { c = c - b; k = k + 1; }
;     (a, b) = (b, c); (p, q) = (q, p - k*q); (r, s) = (s, r - k*s);
;   }
;   assert(p*x + r*y == a && q*x + s*y == 0);
(set-logic HORN)
(declare-fun Outer (Int Int Int Int Int Int Int Int) Bool)
(declare-fun Inner (Int Int Int Int Int Int Int Int Int Int) Bool)
(assert (forall ((x Int) (y Int)) (=> (and (> x 0) (> y 0)) (Outer x y x y 1 0 0 1))))
(assert (forall ((x Int) (y Int) (a Int) (b Int) (p Int) (q Int) (r Int) (s Int))
  (=> (and (Outer x y a b p q r s) (distinct b 0)) (Inner x y a b p q r s a 0))))
(assert (forall ((x Int) (y Int) (a Int) (b Int) (p Int) (q Int) (r Int) (s Int) (c Int) (k Int))
  (=> (Inner x y a b p q r s c k)
      (ite (>= c b)
           (Inner x y a b p q r s (- c b) (+ k 1))
           (Outer x y b c q (- p (* k q)) s (- r (* k s)))))))
(assert (forall ((x Int) (y Int) (a Int) (p Int) (q Int) (r Int) (s Int))
  (=> (Outer x y a 0 p q r s)
      (and (= (+ (* p x) (* r y)) a) (= (+ (* q x) (* s y)) 0)))))
(check-sat)
(get-model)

; Output, with --jobs 1:
;> sat
;> (
;>   (define-fun Outer ((x Int) (y Int) (a Int) (b Int) (p Int) (q Int) (r Int) (s Int)) Bool
;>     (and (= a (+ (* x p) (* y r)))
;>          (= b (+ (* x q) (* y s)))))
;>   (define-fun Inner ((x Int) (y Int) (a Int) (b Int) (p Int) (q Int) (r Int) (s Int) (c Int) (k Int)) Bool
;>     (and (= b (+ (* x q) (* y s)))
;>          (= (+ (* b k) c) (+ (* x p) (* y r)))))
;> )
