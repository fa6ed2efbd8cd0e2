; A certificate by idealhorn. If each query is unsat, the clauses are safe.
(set-logic ALL)
(declare-datatypes ((Queue 1)) ((par (par!0)((empty)(entry (front par!0) (others (Queue par!0)))))))
(define-fun-rec Queue.least ((x (Queue Int))) Int
  (ite (= x (as empty (Queue Int))) 0 (ite (or (= (others x) (as empty (Queue Int))) (<= (front x) (Queue.least (others x)))) (front x) (Queue.least (others x)))))
(define-fun-rec Queue.rising ((x (Queue Int))) Bool
  (ite (= x (as empty (Queue Int))) true (and (or (= (others x) (as empty (Queue Int))) (<= (front x) (Queue.least (others x)))) (Queue.rising (others x)))))
(define-fun Built ((q (Queue Int))) Bool
  (Queue.rising q))
(define-fun Holds ((q (Queue Int)) (x Int)) Bool
  (and (or (>= x (front q)) (not (Queue.rising q))) (not (= q (as empty (Queue Int))))))

(define-fun clause-1 ((x Int)) Bool
  (Built ((as entry (Queue Int)) x (as empty (Queue Int)))))
(push 1) (declare-const x Int)
(assert (not (clause-1 x))) (check-sat) (pop 1)

(define-fun clause-2 ((q (Queue Int)) (x Int)) Bool
  (=> (and (Built q) (< x (front q))) (Built ((as entry (Queue Int)) x q))))
(push 1) (declare-const q (Queue Int)) (declare-const x Int)
(assert (not (clause-2 q x))) (check-sat) (pop 1)

(define-fun clause-3 ((q (Queue Int)) (x Int)) Bool
  (Holds ((as entry (Queue Int)) x q) x))
(push 1) (declare-const q (Queue Int)) (declare-const x Int)
(assert (not (clause-3 q x))) (check-sat) (pop 1)

(define-fun clause-4 ((q (Queue Int)) (x Int) (y Int)) Bool
  (=> (Holds q x) (Holds ((as entry (Queue Int)) y q) x)))
(push 1) (declare-const q (Queue Int)) (declare-const x Int) (declare-const y Int)
(assert (not (clause-4 q x y))) (check-sat) (pop 1)

(define-fun clause-5 ((q (Queue Int)) (x Int)) Bool
  (=> (and (Built q) (Holds q x)) (<= (front q) x)))
(push 1) (declare-const q (Queue Int)) (declare-const x Int)
(assert (not (clause-5 q x))) (check-sat) (pop 1)

