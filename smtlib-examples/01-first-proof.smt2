; The sum of the first n odd numbers is n squared.
;
;   i = 0; s = 0;
;   while (i < n) { s = s + 2*i + 1; i = i + 1; }
;   assert(s == n*n);              // for n >= 0
;
; A predicate stands for the states at the head of the loop. One clause enters the loop, one is its
; body, and one says that leaving it in a bad state is impossible. "sat" means safe.
(set-logic HORN)
(declare-fun Loop (Int Int Int) Bool)
(assert (forall ((n Int)) (=> (>= n 0) (Loop 0 0 n))))
(assert (forall ((i Int) (s Int) (n Int))
  (=> (and (Loop i s n) (< i n)) (Loop (+ i 1) (+ s (* 2 i) 1) n))))
(assert (forall ((i Int) (s Int) (n Int))
  (=> (and (Loop i s n) (>= i n)) (= s (* n n)))))
(check-sat)
(get-model)

; Output, with --jobs 1:
;> sat
;> (
;>   (define-fun Loop ((i Int) (s Int) (n Int)) Bool
;>     (and (= s (* i i))
;>          (>= n i)))
;> )
