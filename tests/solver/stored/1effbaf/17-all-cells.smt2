; A certificate by idealhorn. If each query is unsat, the clauses are safe.
(set-logic ALL)
(define-fun Fill ((a (Array Int Int)) (n Int) (i Int) (s Int)) Bool
  (and (= s (* i i)) (forall ((k Int)) (or (<= k (- 1)) (>= k i) (= (select a k) (* k k))))))

(define-fun clause-1 ((a (Array Int Int)) (n Int)) Bool
  (Fill a n 0 0))
(push 1) (declare-const a (Array Int Int)) (declare-const n Int)
(assert (not (clause-1 a n))) (check-sat) (pop 1)

(define-fun clause-2 ((a (Array Int Int)) (n Int) (i Int) (s Int)) Bool
  (=> (and (Fill a n i s) (< i n)) (Fill (store a i s) n (+ i 1) (+ s i i 1))))
; No further hints were found for this lemma, so its query may be hard.
(push 1) (declare-const a (Array Int Int)) (declare-const n Int) (declare-const i Int) (declare-const s Int)
(assert (not (clause-2 a n i s))) (check-sat) (pop 1)

(define-fun clause-3 ((a (Array Int Int)) (n Int) (i Int) (s Int) (k Int)) Bool
  (=> (and (Fill a n i s) (>= i n) (<= 0 k) (< k n)) (= (select a k) (* k k))))
; No further hints were found for this lemma, so its query may be hard.
(push 1) (declare-const a (Array Int Int)) (declare-const n Int) (declare-const i Int) (declare-const s Int) (declare-const k Int)
(assert (not (clause-3 a n i s k))) (check-sat) (pop 1)

