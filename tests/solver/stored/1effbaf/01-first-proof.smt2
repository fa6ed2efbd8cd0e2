; A certificate by idealhorn. If each query is unsat, the clauses are safe.
(set-logic ALL)
(define-fun Loop ((i Int) (s Int) (n Int)) Bool
  (and (= s (* i i)) (>= n i)))

(define-fun clause-1 ((n Int)) Bool
  (=> (>= n 0) (Loop 0 0 n)))
(push 1) (declare-const n Int)
(assert (not (clause-1 n))) (check-sat) (pop 1)

(define-fun clause-2 ((i Int) (s Int) (n Int)) Bool
  (=> (and (Loop i s n) (< i n)) (Loop (+ i 1) (+ s (* 2 i) 1) n)))
(push 1) (declare-const i Int) (declare-const s Int) (declare-const n Int)
(assert (not (clause-2 i s n))) (check-sat) (pop 1)

(define-fun multiple.Int ((a Int) (b Int)) Bool
  (=> (= a 0) (= (* a b) 0)))
(push 1) (declare-const a Int) (declare-const b Int)
(assert (not (multiple.Int a b))) (check-sat) (pop 1)

(define-fun clause-3.case ((n Int) (s Int) (i Int)) Bool
  (not (and (not (= s (* n n))) (= s (* i i)) (>= n i) (>= i n))))
(push 1) (declare-const n Int) (declare-const s Int) (declare-const i Int)
(assert (multiple.Int (- n i) (+ i n)))
(assert (not (clause-3.case n s i))) (check-sat) (pop 1)

(define-fun clause-3 ((i Int) (s Int) (n Int)) Bool
  (=> (and (Loop i s n) (>= i n)) (= s (* n n))))
(push 1) (declare-const i Int) (declare-const s Int) (declare-const n Int)
(assert (clause-3.case n s i))
(assert (not (clause-3 i s n))) (check-sat) (pop 1)

