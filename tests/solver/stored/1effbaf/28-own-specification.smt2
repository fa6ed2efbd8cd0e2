; A certificate by idealhorn. If each query is unsat, the clauses are safe.
(set-logic ALL)
(define-fun-rec pow ((b Int) (e Int)) Int
  (ite (> e 0) (* (pow b (- e 1)) b) 1))
(define-fun Loop ((x Int) (n Int) (b Int) (e Int) (r Int)) Bool
  (and (= (pow x n) (* r (pow b e))) (>= e 0)))

(define-fun clause-1 ((x Int) (n Int)) Bool
  (=> (>= n 0) (Loop x n x n 1)))
(push 1) (declare-const x Int) (declare-const n Int)
(assert (not (clause-1 x n))) (check-sat) (pop 1)

(define-fun pow.unfolding ((b Int) (e Int)) Bool
  (= (pow b e) (ite (> e 0) (* (pow b (- e 1)) b) 1)))
(push 1) (declare-const b Int) (declare-const e Int)
(assert (not (pow.unfolding b e))) (check-sat) (pop 1)

(define-fun remainder.Int ((a Int) (b Int)) Bool
  (=> (not (= b 0)) (= (mod a b) (- a (* b (div a b))))))
(push 1) (declare-const a Int) (declare-const b Int)
(assert (not (remainder.Int a b))) (check-sat) (pop 1)

(define-fun quotient.Int ((a Int) (b Int)) Bool
  (=> (not (= b 0)) (and (<= 0 (- a (* b (div a b)))) (or (< (- a (* b (div a b))) b) (< (- a (* b (div a b))) (- b))))))
(push 1) (declare-const a Int) (declare-const b Int)
(assert (not (quotient.Int a b))) (check-sat) (pop 1)

(define-fun congruence ((x1 Int) (y1 Int) (x2 Int) (y2 Int)) Bool
  (=> (and (= x1 y1) (= x2 y2)) (= (pow x1 x2) (pow y1 y2))))
(push 1) (declare-const x1 Int) (declare-const y1 Int) (declare-const x2 Int) (declare-const y2 Int)
(assert (not (congruence x1 y1 x2 y2))) (check-sat) (pop 1)

(define-fun multiple.Int ((a Int) (b Int)) Bool
  (=> (= a 0) (= (* a b) 0)))
(push 1) (declare-const a Int) (declare-const b Int)
(assert (not (multiple.Int a b))) (check-sat) (pop 1)

(define-fun pow.law_1.by-induction.case ((v Int) (v_1 Int) (v_2 Int) (b Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int)) Bool
  (not (and (not (= v v_1)) (= v (* b v_2)) (= v_4 (* b v_3)) (= v_5 1) (= v_6 1) (= v_4 v_1) (= v_5 v_2) (= v_6 v_3))))
(push 1) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const b Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int)
(assert (multiple.Int (- v_5 1) b))
(assert (multiple.Int (- v_6 1) b))
(assert (multiple.Int (- v_5 v_2) b))
(assert (multiple.Int (- v_6 v_3) b))
(assert (not (pow.law_1.by-induction.case v v_1 v_2 b v_3 v_4 v_5 v_6))) (check-sat) (pop 1)

(define-fun pow.law_1.by-induction.case_1 ((v Int) (v_1 Int) (v_2 Int) (b Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int) (v_8 Int) (v_9 Int) (v_10 Int)) Bool
  (not (and (not (= v v_1)) (= v (* b v_2)) (= v_3 v_4) (= v_6 (* b v_5)) (= v_8 (* b b v_7)) (= v_10 (* b b v_9)) (= v_3 v_5) (= v_6 v_1) (= v_8 v_2) (= v_10 v_4) (= v_9 v_7))))
(push 1) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const b Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int) (declare-const v_8 Int) (declare-const v_9 Int) (declare-const v_10 Int)
(assert (multiple.Int (- v_3 v_4) b))
(assert (multiple.Int (- (* b b v_7) v_8) b))
(assert (multiple.Int (- (* b b v_9) v_10) b))
(assert (multiple.Int (- v_3 v_5) b))
(assert (multiple.Int (- v_8 v_2) b))
(assert (multiple.Int (- v_10 v_4) b))
(assert (multiple.Int (- v_9 v_7) (* b b b)))
(assert (not (pow.law_1.by-induction.case_1 v v_1 v_2 b v_3 v_4 v_5 v_6 v_7 v_8 v_9 v_10))) (check-sat) (pop 1)

(define-fun pow.law_1.by-induction.case_2 ((r Int) (e Int) (q Int)) Bool
  (not (and (not (= r 0)) (<= e 0) (<= q 0) (>= e 0) (= e (+ (* 2 q) r)) (>= (* 2 q) (- e 1)))))
(push 1) (declare-const r Int) (declare-const e Int) (declare-const q Int)
(assert (not (pow.law_1.by-induction.case_2 r e q))) (check-sat) (pop 1)

(define-fun pow.law_1.by-induction.case_3 ((v Int) (v_1 Int) (v_2 Int) (v_3 Int) (b Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int) (v_8 Int)) Bool
  (not (and (not (= v v_1)) (= v v_2) (= v_4 (* b v_3)) (= v_6 (* b v_5)) (= v_8 (* b b v_7)) (= v_4 v_5) (= v_6 v_1) (= v_8 v_2) (= v_7 v_3))))
(push 1) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const b Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int) (declare-const v_8 Int)
(assert (multiple.Int (- (* b v_3) v_4) b))
(assert (multiple.Int (- v_4 v_5) b))
(assert (multiple.Int (- v_7 v_3) (* b b)))
(assert (not (pow.law_1.by-induction.case_3 v v_1 v_2 v_3 b v_4 v_5 v_6 v_7 v_8))) (check-sat) (pop 1)

(define-fun pow.law_1.by-induction.core ((e Int) (n Int) (v Int) (r Int) (v_1 Int) (b Int) (v_2 Int) (v_3 Int) (q Int) (v_4 Int) (v_5 Int) (q_1 Int) (v_6 Int) (r_1 Int)) Bool
  (=> (and (=> (and (<= 0 (- e 1)) (< (- e 1) n)) (=> (= (- e 1) (- e 1)) (=> (<= 0 (- e 1)) (= v (ite (= r 0) v_1 (* v_1 b)))))) (= v_2 (ite (> e 0) (* v b) 1)) (= v_3 (ite (> q 0) (* v_4 (* b b)) 1)) (= v (ite (> (- e 1) 0) (* v_5 b) 1)) (= v_1 (ite (> q_1 0) (* v_6 (* b b)) 1)) (=> (not (= 2 0)) (= r_1 (- e (* 2 q)))) (=> (not (= 2 0)) (and (<= 0 (- e (* 2 q))) (or (< (- e (* 2 q)) 2) (< (- e (* 2 q)) (- 2))))) (=> (not (= 2 0)) (= r (- (- e 1) (* 2 q_1)))) (=> (not (= 2 0)) (and (<= 0 (- (- e 1) (* 2 q_1))) (or (< (- (- e 1) (* 2 q_1)) 2) (< (- (- e 1) (* 2 q_1)) (- 2))))) (=> (and (= (* b b) (* b b)) (= q_1 q)) (= v_1 v_3)) (=> (and (= (* b b) (* b b)) (= (- q 1) q_1)) (= v_4 v_1)) (=> (and (= (* b b) (* b b)) (= (- q_1 1) (- q 1))) (= v_6 v_4))) (=> (= n e) (=> (<= 0 e) (= v_2 (ite (= r_1 0) v_3 (* v_3 b)))))))
(push 1) (declare-const e Int) (declare-const n Int) (declare-const v Int) (declare-const r Int) (declare-const v_1 Int) (declare-const b Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const q Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const q_1 Int) (declare-const v_6 Int) (declare-const r_1 Int)
(assert (pow.law_1.by-induction.case (ite (= r_1 0) v_3 (* v_3 b)) v_2 v_3 b v (ite (> e 0) (* v b) 1) (ite (> q 0) (* v_4 (* b b)) 1) (ite (> (- e 1) 0) (* v_5 b) 1)))
(assert (pow.law_1.by-induction.case_1 (ite (= r_1 0) v_3 (* v_3 b)) v_2 v_3 b (ite (= r 0) v_1 (* v_1 b)) v_1 v (ite (> e 0) (* v b) 1) v_4 (ite (> q 0) (* v_4 (* b b)) 1) v_6 (ite (> q_1 0) (* v_6 (* b b)) 1)))
(assert (pow.law_1.by-induction.case_2 r_1 e q))
(assert (pow.law_1.by-induction.case_3 (ite (= r_1 0) v_3 (* v_3 b)) v_2 v_3 v_1 b (ite (= r 0) v_1 (* v_1 b)) v (ite (> e 0) (* v b) 1) v_4 (ite (> q 0) (* v_4 (* b b)) 1)))
(assert (not (pow.law_1.by-induction.core e n v r v_1 b v_2 v_3 q v_4 v_5 q_1 v_6 r_1))) (check-sat) (pop 1)

(define-fun pow.law_1.by-induction ((n Int) (b Int) (e Int)) Bool
  (=> (= n e) (=> (<= 0 e) (= (pow b e) (ite (= (mod e 2) 0) (pow (* b b) (div e 2)) (* (pow (* b b) (div e 2)) b))))))
(push 1) (declare-const n Int) (declare-const b Int) (declare-const e Int)
(assert (=> (and (<= 0 (- e 1)) (< (- e 1) n)) (pow.law_1.by-induction (- e 1) b (- e 1))))
(assert (pow.unfolding b e))
(assert (pow.unfolding (* b b) (div e 2)))
(assert (pow.unfolding b (- e 1)))
(assert (pow.unfolding (* b b) (div (- e 1) 2)))
(assert (remainder.Int e 2))
(assert (quotient.Int e 2))
(assert (remainder.Int (- e 1) 2))
(assert (quotient.Int (- e 1) 2))
(assert (congruence (* b b) (* b b) (div (- e 1) 2) (div e 2)))
(assert (congruence (* b b) (* b b) (- (div e 2) 1) (div (- e 1) 2)))
(assert (congruence (* b b) (* b b) (- (div (- e 1) 2) 1) (- (div e 2) 1)))
(assert (pow.law_1.by-induction.core e n (pow b (- e 1)) (mod (- e 1) 2) (pow (* b b) (div (- e 1) 2)) b (pow b e) (pow (* b b) (div e 2)) (div e 2) (pow (* b b) (- (div e 2) 1)) (pow b (- (- e 1) 1)) (div (- e 1) 2) (pow (* b b) (- (div (- e 1) 2) 1)) (mod e 2)))
(assert (not (pow.law_1.by-induction n b e))) (check-sat) (pop 1)

(define-fun pow.law_1 ((b Int) (e Int)) Bool
  (=> (<= 0 e) (= (pow b e) (ite (= (mod e 2) 0) (pow (* b b) (div e 2)) (* (pow (* b b) (div e 2)) b)))))
(push 1) (declare-const b Int) (declare-const e Int)
(assert (pow.law_1.by-induction e b e))
(assert (not (pow.law_1 b e))) (check-sat) (pop 1)

(define-fun whole.Int ((a Int)) Bool
  (or (<= a (- 1)) (= a 0) (>= a 1)))
(push 1) (declare-const a Int)
(assert (not (whole.Int a))) (check-sat) (pop 1)

(define-fun clause-2.case ((r Int) (q Int) (e Int) (half Int)) Bool
  (not (and (not (= r 0)) (= e (+ r (* 2 q))) (>= e (* 2 q)) (>= (* 2 q) (- e 1)) (= (* 2 half) e))))
(push 1) (declare-const r Int) (declare-const q Int) (declare-const e Int) (declare-const half Int)
(assert (whole.Int (- (+ r q half) e)))
(assert (not (clause-2.case r q e half))) (check-sat) (pop 1)

(define-fun clause-2.case_1 ((r Int) (v Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int) (v_8 Int) (v_9 Int)) Bool
  (not (and (not (= v_1 (* v r))) (= v_3 (* v_2 v_2)) (= v_5 (* v_4 v_4)) (= v_6 v_7) (= v_1 (* v_8 r)) (= v_3 v_8) (= v_5 v) (= v_6 v) (= v v_2) (= v_4 v_9) (= v_7 v_9))))
(push 1) (declare-const r Int) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int) (declare-const v_8 Int) (declare-const v_9 Int)
(assert (multiple.Int (- (* v_2 v_2) v_3) r))
(assert (multiple.Int (- (* v_4 v_4) v_5) (- (* v_2 r) (* v_9 r) r)))
(assert (multiple.Int (- v_6 v_7) (+ (* v_9 v_9 r) (* v_9 r))))
(assert (multiple.Int (- v_3 v_8) r))
(assert (multiple.Int (- v_5 v) (- (* v_2 r) (* v_9 r) r)))
(assert (multiple.Int (- v_6 v) (+ (* v_9 v_9 r) (* v_9 r))))
(assert (multiple.Int (- v v_2) (+ (* v_9 v_9 r) (* v_2 r))))
(assert (multiple.Int (- v_4 v_9) (- (+ (* v_9 v_2 r) (* v_2 v_4 r)) (* v_9 v_9 r) (* v_9 v_4 r) (* v_9 r) (* v_4 r))))
(assert (multiple.Int (- v_7 v_9) (+ (* v_9 v_9 r) (* v_9 r))))
(assert (not (clause-2.case_1 r v v_1 v_2 v_3 v_4 v_5 v_6 v_7 v_8 v_9))) (check-sat) (pop 1)

(define-fun clause-2.case_2 ((r Int) (v Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int)) Bool
  (not (and (not (= v_1 (* v r))) (= v_2 v_3) (= v_1 (* v_4 r)) (= v_2 v_4) (= v_3 v))))
(push 1) (declare-const r Int) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int)
(assert (multiple.Int (- v_2 v_3) r))
(assert (multiple.Int (- v_2 v_4) r))
(assert (multiple.Int (- v_3 v) r))
(assert (not (clause-2.case_2 r v v_1 v_2 v_3 v_4))) (check-sat) (pop 1)

(define-fun clause-2.core ((e Int) (v Int) (r Int) (v_1 Int) (b Int) (q Int) (half Int) (v_2 Int) (v_3 Int) (r_1 Int) (v_4 Int) (v_5 Int) (r_2 Int) (v_6 Int) (v_7 Int)) Bool
  (=> (and (=> (<= 0 e) (= v (ite (= r 0) v_1 (* v_1 b)))) (=> (not (= 2 0)) (= r (- e (* 2 q)))) (=> (not (= 2 0)) (and (<= 0 (- e (* 2 q))) (or (< (- e (* 2 q)) 2) (< (- e (* 2 q)) (- 2))))) (=> (and (= (* b b) (* b b)) (= q half)) (= v_1 v_2))) (=> (and (and (= v_3 (* r_1 v)) (>= e 0)) (> e 0) (= e (* 2 half))) (and (= v_3 (* r_1 v_2)) (>= half 0)))))
(push 1) (declare-const e Int) (declare-const v Int) (declare-const r Int) (declare-const v_1 Int) (declare-const b Int) (declare-const q Int) (declare-const half Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const r_1 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const r_2 Int) (declare-const v_6 Int) (declare-const v_7 Int)
(assert (clause-2.case r q e half))
(assert (clause-2.case_1 r_1 v_2 v_3 v_4 (ite (= r 0) (* v_4 v_4) (* (* v_4 v_4) b)) v_5 (ite (= r_2 0) (* v_5 v_5) (* (* v_5 v_5) (* b b))) (ite (= r_2 0) v_6 (* v_6 (* b b))) v_6 v v_7))
(assert (clause-2.case_2 r_1 v_2 v_3 (ite (= r 0) v_1 (* v_1 b)) v_1 v))
(assert (not (clause-2.core e v r v_1 b q half v_2 v_3 r_1 v_4 v_5 r_2 v_6 v_7))) (check-sat) (pop 1)

(define-fun clause-2 ((x Int) (n Int) (b Int) (e Int) (r Int) (half Int)) Bool
  (=> (and (Loop x n b e r) (> e 0) (= e (* 2 half))) (Loop x n (* b b) half r)))
(push 1) (declare-const x Int) (declare-const n Int) (declare-const b Int) (declare-const e Int) (declare-const r Int) (declare-const half Int)
(assert (pow.law_1 b e))
(assert (remainder.Int e 2))
(assert (quotient.Int e 2))
(assert (congruence (* b b) (* b b) (div e 2) half))
(assert (clause-2.core e (pow b e) (mod e 2) (pow (* b b) (div e 2)) b (div e 2) half (pow (* b b) half) (pow x n) r (pow b (div e 2)) (pow (* b b) (div half 2)) (mod half 2) (pow (* (* b b) (* b b)) (div half 2)) (pow x (div n 2))))
(assert (not (clause-2 x n b e r half))) (check-sat) (pop 1)

(define-fun pow.law.by-induction.case ((v Int) (v_1 Int) (v_2 Int) (b Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int) (v_8 Int)) Bool
  (not (and (not (= v v_1)) (= v (* b v_2 v_2)) (= v_4 (* v_3 v_3)) (= v_6 (* b v_5)) (= v_7 1) (= v_8 1) (= v_4 v_5) (= v_6 v_1) (= v_7 v_2) (= v_8 v_3))))
(push 1) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const b Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int) (declare-const v_8 Int)
(assert (multiple.Int (- (* v_3 v_3) v_4) b))
(assert (multiple.Int (- v_7 1) (+ (* b v_2) b)))
(assert (multiple.Int (- v_8 1) (+ (* b v_3) b)))
(assert (multiple.Int (- v_4 v_5) b))
(assert (multiple.Int (- v_7 v_2) (+ (* b v_2) b)))
(assert (multiple.Int (- v_8 v_3) (+ (* b v_3) b)))
(assert (not (pow.law.by-induction.case v v_1 v_2 b v_3 v_4 v_5 v_6 v_7 v_8))) (check-sat) (pop 1)

(define-fun pow.law.by-induction.case_1 ((v Int) (v_1 Int) (v_2 Int) (b Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int) (v_8 Int) (v_9 Int) (v_10 Int)) Bool
  (not (and (not (= v v_1)) (= v (* b v_2 v_2)) (= v_4 (* v_3 v_3)) (= v_6 (* b v_5)) (= v_8 (* b v_7)) (= v_10 (* b v_9)) (= v_4 v_5) (= v_6 v_1) (= v_8 v_2) (= v_10 v_3) (= v_9 v_7))))
(push 1) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const b Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int) (declare-const v_8 Int) (declare-const v_9 Int) (declare-const v_10 Int)
(assert (multiple.Int (- (* v_3 v_3) v_4) b))
(assert (multiple.Int (- (* b v_7) v_8) (+ (* b b v_7) (* b v_2))))
(assert (multiple.Int (- (* b v_9) v_10) (+ (* b b v_7) (* b v_3))))
(assert (multiple.Int (- v_4 v_5) b))
(assert (multiple.Int (- v_8 v_2) (+ (* b b v_7) (* b v_2))))
(assert (multiple.Int (- v_10 v_3) (+ (* b b v_7) (* b v_3))))
(assert (multiple.Int (- v_9 v_7) (+ (* b b b v_7) (* b b v_3))))
(assert (not (pow.law.by-induction.case_1 v v_1 v_2 b v_3 v_4 v_5 v_6 v_7 v_8 v_9 v_10))) (check-sat) (pop 1)

(define-fun pow.law.by-induction.case_2 ((r Int) (e Int) (q Int)) Bool
  (not (and (not (= r 0)) (<= e 0) (<= q 0) (>= e 0) (= e (+ (* 2 q) r)) (>= (* 2 q) (- e 1)))))
(push 1) (declare-const r Int) (declare-const e Int) (declare-const q Int)
(assert (not (pow.law.by-induction.case_2 r e q))) (check-sat) (pop 1)

(define-fun pow.law.by-induction.case_3 ((v Int) (v_1 Int) (v_2 Int) (v_3 Int) (b Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int) (v_8 Int)) Bool
  (not (and (not (= v v_1)) (= v (* v_2 v_2)) (= v_4 (* b v_3 v_3)) (= v_6 (* b v_5)) (= v_8 (* b v_7)) (= v_4 v_5) (= v_6 v_1) (= v_8 v_2) (= v_7 v_3))))
(push 1) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const b Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int) (declare-const v_8 Int)
(assert (multiple.Int (- (* b v_3 v_3) v_4) b))
(assert (multiple.Int (- (* b v_7) v_8) (+ (* b v_3) v_2)))
(assert (multiple.Int (- v_4 v_5) b))
(assert (multiple.Int (- v_8 v_2) (+ (* b v_3) v_2)))
(assert (multiple.Int (- v_7 v_3) (+ (* b b v_3) (* b v_2))))
(assert (not (pow.law.by-induction.case_3 v v_1 v_2 v_3 b v_4 v_5 v_6 v_7 v_8))) (check-sat) (pop 1)

(define-fun pow.law.by-induction.case_4 ((v Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int)) Bool
  (not (and (not (= v v_1)) (= v (* v_2 v_2)) (= v_3 1) (= v_4 1) (= v_3 v_1) (= v_4 v_2))))
(push 1) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int)
(assert (multiple.Int (- v_4 1) v_2))
(assert (multiple.Int (- v_4 v_2) v_2))
(assert (not (pow.law.by-induction.case_4 v v_1 v_2 v_3 v_4))) (check-sat) (pop 1)

(define-fun pow.law.by-induction.core ((e Int) (n Int) (v Int) (r Int) (v_1 Int) (b Int) (v_2 Int) (v_3 Int) (q Int) (v_4 Int) (q_1 Int) (v_5 Int) (r_1 Int)) Bool
  (=> (and (=> (and (<= 0 (- e 1)) (< (- e 1) n)) (=> (= (- e 1) (- e 1)) (=> (<= 0 (- e 1)) (= v (ite (= r 0) (* v_1 v_1) (* (* v_1 v_1) b)))))) (= v_2 (ite (> e 0) (* v b) 1)) (= v_3 (ite (> q 0) (* v_4 b) 1)) (= v_1 (ite (> q_1 0) (* v_5 b) 1)) (=> (not (= 2 0)) (= r_1 (- e (* 2 q)))) (=> (not (= 2 0)) (and (<= 0 (- e (* 2 q))) (or (< (- e (* 2 q)) 2) (< (- e (* 2 q)) (- 2))))) (=> (not (= 2 0)) (= r (- (- e 1) (* 2 q_1)))) (=> (not (= 2 0)) (and (<= 0 (- (- e 1) (* 2 q_1))) (or (< (- (- e 1) (* 2 q_1)) 2) (< (- (- e 1) (* 2 q_1)) (- 2))))) (=> (and (= b b) (= q_1 q)) (= v_1 v_3)) (=> (and (= b b) (= (- q 1) q_1)) (= v_4 v_1)) (=> (and (= b b) (= (- q_1 1) (- q 1))) (= v_5 v_4))) (=> (= n e) (=> (<= 0 e) (= v_2 (ite (= r_1 0) (* v_3 v_3) (* (* v_3 v_3) b)))))))
(push 1) (declare-const e Int) (declare-const n Int) (declare-const v Int) (declare-const r Int) (declare-const v_1 Int) (declare-const b Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const q Int) (declare-const v_4 Int) (declare-const q_1 Int) (declare-const v_5 Int) (declare-const r_1 Int)
(assert (pow.law.by-induction.case (ite (= r_1 0) (* v_3 v_3) (* (* v_3 v_3) b)) v_2 v_3 b v_1 (ite (= r 0) (* v_1 v_1) (* (* v_1 v_1) b)) v (ite (> e 0) (* v b) 1) (ite (> q 0) (* v_4 b) 1) (ite (> q_1 0) (* v_5 b) 1)))
(assert (pow.law.by-induction.case_1 (ite (= r_1 0) (* v_3 v_3) (* (* v_3 v_3) b)) v_2 v_3 b v_1 (ite (= r 0) (* v_1 v_1) (* (* v_1 v_1) b)) v (ite (> e 0) (* v b) 1) v_4 (ite (> q 0) (* v_4 b) 1) v_5 (ite (> q_1 0) (* v_5 b) 1)))
(assert (pow.law.by-induction.case_2 r_1 e q))
(assert (pow.law.by-induction.case_3 (ite (= r_1 0) (* v_3 v_3) (* (* v_3 v_3) b)) v_2 v_3 v_1 b (ite (= r 0) (* v_1 v_1) (* (* v_1 v_1) b)) v (ite (> e 0) (* v b) 1) v_4 (ite (> q 0) (* v_4 b) 1)))
(assert (pow.law.by-induction.case_4 (ite (= r_1 0) (* v_3 v_3) (* (* v_3 v_3) b)) v_2 v_3 (ite (> e 0) (* v b) 1) (ite (> q 0) (* v_4 b) 1)))
(assert (not (pow.law.by-induction.core e n v r v_1 b v_2 v_3 q v_4 q_1 v_5 r_1))) (check-sat) (pop 1)

(define-fun pow.law.by-induction ((n Int) (b Int) (e Int)) Bool
  (=> (= n e) (=> (<= 0 e) (= (pow b e) (ite (= (mod e 2) 0) (* (pow b (div e 2)) (pow b (div e 2))) (* (* (pow b (div e 2)) (pow b (div e 2))) b))))))
(push 1) (declare-const n Int) (declare-const b Int) (declare-const e Int)
(assert (=> (and (<= 0 (- e 1)) (< (- e 1) n)) (pow.law.by-induction (- e 1) b (- e 1))))
(assert (pow.unfolding b e))
(assert (pow.unfolding b (div e 2)))
(assert (pow.unfolding b (div (- e 1) 2)))
(assert (remainder.Int e 2))
(assert (quotient.Int e 2))
(assert (remainder.Int (- e 1) 2))
(assert (quotient.Int (- e 1) 2))
(assert (congruence b b (div (- e 1) 2) (div e 2)))
(assert (congruence b b (- (div e 2) 1) (div (- e 1) 2)))
(assert (congruence b b (- (div (- e 1) 2) 1) (- (div e 2) 1)))
(assert (pow.law.by-induction.core e n (pow b (- e 1)) (mod (- e 1) 2) (pow b (div (- e 1) 2)) b (pow b e) (pow b (div e 2)) (div e 2) (pow b (- (div e 2) 1)) (div (- e 1) 2) (pow b (- (div (- e 1) 2) 1)) (mod e 2)))
(assert (not (pow.law.by-induction n b e))) (check-sat) (pop 1)

(define-fun pow.law ((b Int) (e Int)) Bool
  (=> (<= 0 e) (= (pow b e) (ite (= (mod e 2) 0) (* (pow b (div e 2)) (pow b (div e 2))) (* (* (pow b (div e 2)) (pow b (div e 2))) b)))))
(push 1) (declare-const b Int) (declare-const e Int)
(assert (pow.law.by-induction e b e))
(assert (not (pow.law b e))) (check-sat) (pop 1)

(define-fun clause-3.case ((r Int) (v Int) (b Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int)) Bool
  (not (and (not (= v_1 (* b v r))) (= v_3 (* b v_2 v_2)) (= v_5 (* v_4 v_4)) (= v_1 (* v_6 r)) (= v_3 v_6) (= v_5 v) (= v v_7) (= v v_2) (= v_4 v))))
(push 1) (declare-const r Int) (declare-const v Int) (declare-const b Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int)
(assert (multiple.Int (- (* b v_2 v_2) v_3) r))
(assert (multiple.Int (- (* v_4 v_4) v_5) (* b r)))
(assert (multiple.Int (- v_3 v_6) r))
(assert (multiple.Int (- v_5 v) (* b r)))
(assert (multiple.Int (- v v_7) (- (* b v r) (* b v_2 r))))
(assert (multiple.Int (- v v_2) (+ (* v_7 b r) (* b v_2 r))))
(assert (multiple.Int (- v_4 v) (+ (* b v r) (* b v_4 r))))
(assert (not (clause-3.case r v b v_1 v_2 v_3 v_4 v_5 v_6 v_7))) (check-sat) (pop 1)

(define-fun clause-3.case_1 ((r Int) (v Int) (b Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int)) Bool
  (not (and (not (= v_1 (* b v r))) (= v_3 (* b v_2 v_2)) (= v_5 (* v_4 v_4)) (= v_1 (* v_6 r)) (= v_3 v_6) (= v_5 v) (= v_4 v_2))))
(push 1) (declare-const r Int) (declare-const v Int) (declare-const b Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int)
(assert (multiple.Int (- (* b v_2 v_2) v_3) r))
(assert (multiple.Int (- (* v_4 v_4) v_5) (* b r)))
(assert (multiple.Int (- v_3 v_6) r))
(assert (multiple.Int (- v_5 v) (* b r)))
(assert (multiple.Int (- v_4 v_2) (+ (* b v_2 r) (* b v_4 r))))
(assert (not (clause-3.case_1 r v b v_1 v_2 v_3 v_4 v_5 v_6))) (check-sat) (pop 1)

(define-fun clause-3.case_2 ((r Int) (q Int) (e Int) (r_1 Int) (q_1 Int)) Bool
  (not (and (not (= r 0)) (= e (+ r (* 2 q) 1)) (> e (* 2 q)) (>= (* 2 q) (- e 2)) (= r_1 1) (= e (+ r_1 (* 2 q_1))))))
(push 1) (declare-const r Int) (declare-const q Int) (declare-const e Int) (declare-const r_1 Int) (declare-const q_1 Int)
(assert (whole.Int (- (+ r_1 q_1 r q) e)))
(assert (not (clause-3.case_2 r q e r_1 q_1))) (check-sat) (pop 1)

(define-fun clause-3.core ((e Int) (v Int) (r Int) (v_1 Int) (b Int) (v_2 Int) (r_1 Int) (v_3 Int) (q Int) (q_1 Int) (v_4 Int) (r_2 Int) (v_5 Int)) Bool
  (=> (and (=> (<= 0 e) (= v (ite (= r 0) (* v_1 v_1) (* (* v_1 v_1) b)))) (=> (<= 0 (- e 1)) (= v_2 (ite (= r_1 0) (* v_3 v_3) (* (* v_3 v_3) b)))) (=> (not (= 2 0)) (= r (- e (* 2 q)))) (=> (not (= 2 0)) (= r_1 (- (- e 1) (* 2 q_1)))) (=> (not (= 2 0)) (and (<= 0 (- (- e 1) (* 2 q_1))) (or (< (- (- e 1) (* 2 q_1)) 2) (< (- (- e 1) (* 2 q_1)) (- 2))))) (=> (and (= b b) (= q_1 q)) (= v_3 v_1))) (=> (and (and (= v_4 (* r_2 v)) (>= e 0)) (= r 1)) (and (= v_4 (* (* r_2 b) v_2)) (>= (- e 1) 0)))))
(push 1) (declare-const e Int) (declare-const v Int) (declare-const r Int) (declare-const v_1 Int) (declare-const b Int) (declare-const v_2 Int) (declare-const r_1 Int) (declare-const v_3 Int) (declare-const q Int) (declare-const q_1 Int) (declare-const v_4 Int) (declare-const r_2 Int) (declare-const v_5 Int)
(assert (clause-3.case r_2 v_2 b v_4 v_1 (ite (= r 0) (* v_1 v_1) (* (* v_1 v_1) b)) v_3 (ite (= r_1 0) (* v_3 v_3) (* (* v_3 v_3) b)) v v_5))
(assert (clause-3.case_1 r_2 v_2 b v_4 v_1 (ite (= r 0) (* v_1 v_1) (* (* v_1 v_1) b)) v_3 (ite (= r_1 0) (* v_3 v_3) (* (* v_3 v_3) b)) v))
(assert (clause-3.case_2 r_1 q_1 e r q))
(assert (not (clause-3.core e v r v_1 b v_2 r_1 v_3 q q_1 v_4 r_2 v_5))) (check-sat) (pop 1)

(define-fun clause-3 ((x Int) (n Int) (b Int) (e Int) (r Int)) Bool
  (=> (and (Loop x n b e r) (= (mod e 2) 1)) (Loop x n b (- e 1) (* r b))))
(push 1) (declare-const x Int) (declare-const n Int) (declare-const b Int) (declare-const e Int) (declare-const r Int)
(assert (pow.law b e))
(assert (pow.law b (- e 1)))
(assert (remainder.Int e 2))
(assert (remainder.Int (- e 1) 2))
(assert (quotient.Int (- e 1) 2))
(assert (congruence b b (div (- e 1) 2) (div e 2)))
(assert (clause-3.core e (pow b e) (mod e 2) (pow b (div e 2)) b (pow b (- e 1)) (mod (- e 1) 2) (pow b (div (- e 1) 2)) (div e 2) (div (- e 1) 2) (pow x n) r (pow x (div n 2))))
(assert (not (clause-3 x n b e r))) (check-sat) (pop 1)

(define-fun clause-4.case ((r Int) (v Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int)) Bool
  (not (and (not (= r v)) (= v_2 (* v_1 v_1)) (= v_3 1) (= v (* v_4 r)) (= v_2 v_4) (= v_3 v_1))))
(push 1) (declare-const r Int) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int)
(assert (multiple.Int (- (* v_1 v_1) v_2) r))
(assert (multiple.Int (- v_3 1) (+ (* v_1 r) r)))
(assert (multiple.Int (- v_2 v_4) r))
(assert (multiple.Int (- v_3 v_1) (+ (* v_1 r) r)))
(assert (not (clause-4.case r v v_1 v_2 v_3 v_4))) (check-sat) (pop 1)

(define-fun clause-4.core ((v Int) (r Int) (v_1 Int) (b Int) (q Int) (v_2 Int) (v_3 Int) (r_1 Int)) Bool
  (=> (and (=> (<= 0 0) (= v (ite (= r 0) (* v_1 v_1) (* (* v_1 v_1) b)))) (= v_1 (ite (> q 0) (* v_2 b) 1)) (=> (not (= 2 0)) (= r (- 0 (* 2 q)))) (=> (not (= 2 0)) (and (<= 0 (- 0 (* 2 q))) (or (< (- 0 (* 2 q)) 2) (< (- 0 (* 2 q)) (- 2)))))) (=> (and (= v_3 (* r_1 v)) (>= 0 0)) (= r_1 v_3))))
(push 1) (declare-const v Int) (declare-const r Int) (declare-const v_1 Int) (declare-const b Int) (declare-const q Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const r_1 Int)
(assert (clause-4.case r_1 v_3 v_1 (ite (= r 0) (* v_1 v_1) (* (* v_1 v_1) b)) (ite (> q 0) (* v_2 b) 1) v))
(assert (not (clause-4.core v r v_1 b q v_2 v_3 r_1))) (check-sat) (pop 1)

(define-fun clause-4 ((x Int) (n Int) (b Int) (r Int)) Bool
  (=> (Loop x n b 0 r) (= r (pow x n))))
(push 1) (declare-const x Int) (declare-const n Int) (declare-const b Int) (declare-const r Int)
(assert (pow.law b 0))
(assert (pow.unfolding b (div 0 2)))
(assert (remainder.Int 0 2))
(assert (quotient.Int 0 2))
(assert (clause-4.core (pow b 0) (mod 0 2) (pow b (div 0 2)) b (div 0 2) (pow b (- (div 0 2) 1)) (pow x n) r))
(assert (not (clause-4 x n b r))) (check-sat) (pop 1)

