; A certificate by idealhorn. If each query is unsat, the clauses are safe.
(set-logic ALL)
(define-fun-rec power ((b Int) (n Int)) Int
  (ite (<= n 0) 1 (* b (power b (- n 1)))))
(define-fun Up ((c Int) (b Int) (n Int) (i Int) (x Int)) Bool
  (and (= x (* c (power b i))) (>= i 0) (>= n i)))
(define-fun Down ((b Int) (x Int) (j Int) (y Int)) Bool
  (= x (* y (power b j))))

(define-fun power.unfolding ((b Int) (n Int)) Bool
  (= (power b n) (ite (<= n 0) 1 (* b (power b (- n 1))))))
(push 1) (declare-const b Int) (declare-const n Int)
(assert (not (power.unfolding b n))) (check-sat) (pop 1)

(define-fun multiple.Int ((a Int) (b Int)) Bool
  (=> (= a 0) (= (* a b) 0)))
(push 1) (declare-const a Int) (declare-const b Int)
(assert (not (multiple.Int a b))) (check-sat) (pop 1)

(define-fun clause-1.case ((c Int) (v Int)) Bool
  (not (and (not (= c (* v c))) (= v 1))))
(push 1) (declare-const c Int) (declare-const v Int)
(assert (multiple.Int (- v 1) c))
(assert (not (clause-1.case c v))) (check-sat) (pop 1)

(define-fun clause-1.core ((v Int) (b Int) (v_1 Int) (n Int) (c Int)) Bool
  (=> (= v (ite (<= 0 0) 1 (* b v_1))) (=> (>= n 0) (and (= c (* c v)) (>= 0 0) (>= n 0)))))
(push 1) (declare-const v Int) (declare-const b Int) (declare-const v_1 Int) (declare-const n Int) (declare-const c Int)
(assert (clause-1.case c v))
(assert (not (clause-1.core v b v_1 n c))) (check-sat) (pop 1)

(define-fun clause-1 ((c Int) (b Int) (n Int)) Bool
  (=> (>= n 0) (Up c b n 0 c)))
(push 1) (declare-const c Int) (declare-const b Int) (declare-const n Int)
(assert (power.unfolding b 0))
(assert (clause-1.core (power b 0) b (power b (- 0 1)) n c))
(assert (not (clause-1 c b n))) (check-sat) (pop 1)

(define-fun congruence ((x1 Int) (y1 Int) (x2 Int) (y2 Int)) Bool
  (=> (and (= x1 y1) (= x2 y2)) (= (power x1 x2) (power y1 y2))))
(push 1) (declare-const x1 Int) (declare-const y1 Int) (declare-const x2 Int) (declare-const y2 Int)
(assert (not (congruence x1 y1 x2 y2))) (check-sat) (pop 1)

(define-fun clause-2.case ((c Int) (v Int) (x Int) (b Int) (v_1 Int)) Bool
  (not (and (not (= (* v c) (* b x))) (= x (* v_1 c)) (= v (* b v_1)))))
(push 1) (declare-const c Int) (declare-const v Int) (declare-const x Int) (declare-const b Int) (declare-const v_1 Int)
(assert (multiple.Int (- (* v_1 c) x) b))
(assert (multiple.Int (- (* b v_1) v) c))
(assert (not (clause-2.case c v x b v_1))) (check-sat) (pop 1)

(define-fun clause-2.case_1 ((c Int) (v Int) (x Int) (b Int) (v_1 Int) (v_2 Int) (v_3 Int)) Bool
  (not (and (not (= (* v c) (* b x))) (= v_2 (* b v_1)) (= x (* v_3 c)) (= v_2 v) (= v_1 v_3))))
(push 1) (declare-const c Int) (declare-const v Int) (declare-const x Int) (declare-const b Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int)
(assert (multiple.Int (- (* b v_1) v_2) c))
(assert (multiple.Int (- (* v_3 c) x) b))
(assert (multiple.Int (- v_2 v) c))
(assert (multiple.Int (- v_1 v_3) (* b c)))
(assert (not (clause-2.case_1 c v x b v_1 v_2 v_3))) (check-sat) (pop 1)

(define-fun clause-2.core ((v Int) (i Int) (b Int) (v_1 Int) (v_2 Int) (x Int) (c Int) (n Int)) Bool
  (=> (and (= v (ite (<= (+ i 1) 0) 1 (* b v_1))) (=> (and (= b b) (= (- (+ i 1) 1) i)) (= v_1 v_2))) (=> (and (and (= x (* c v_2)) (>= i 0) (>= n i)) (< i n)) (and (= (* x b) (* c v)) (>= (+ i 1) 0) (>= n (+ i 1))))))
(push 1) (declare-const v Int) (declare-const i Int) (declare-const b Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const x Int) (declare-const c Int) (declare-const n Int)
(assert (clause-2.case c v x b v_2))
(assert (clause-2.case_1 c v x b v_1 (ite (<= (+ i 1) 0) 1 (* b v_1)) v_2))
(assert (not (clause-2.core v i b v_1 v_2 x c n))) (check-sat) (pop 1)

(define-fun clause-2 ((c Int) (b Int) (n Int) (i Int) (x Int)) Bool
  (=> (and (Up c b n i x) (< i n)) (Up c b n (+ i 1) (* x b))))
(push 1) (declare-const c Int) (declare-const b Int) (declare-const n Int) (declare-const i Int) (declare-const x Int)
(assert (power.unfolding b (+ i 1)))
(assert (congruence b b (- (+ i 1) 1) i))
(assert (clause-2.core (power b (+ i 1)) i b (power b (- (+ i 1) 1)) (power b i) x c n))
(assert (not (clause-2 c b n i x))) (check-sat) (pop 1)

(define-fun clause-3.case ((c Int) (v Int) (x Int) (v_1 Int)) Bool
  (not (and (not (= x (* v c))) (= x (* v_1 c)) (= v v_1))))
(push 1) (declare-const c Int) (declare-const v Int) (declare-const x Int) (declare-const v_1 Int)
(assert (multiple.Int (- v v_1) c))
(assert (not (clause-3.case c v x v_1))) (check-sat) (pop 1)

(define-fun clause-3.core ((b Int) (n Int) (i Int) (v Int) (v_1 Int) (x Int) (c Int)) Bool
  (=> (=> (and (= b b) (= n i)) (= v v_1)) (=> (and (and (= x (* c v_1)) (>= i 0) (>= n i)) (>= i n)) (= x (* c v)))))
(push 1) (declare-const b Int) (declare-const n Int) (declare-const i Int) (declare-const v Int) (declare-const v_1 Int) (declare-const x Int) (declare-const c Int)
(assert (clause-3.case c v x v_1))
(assert (not (clause-3.core b n i v v_1 x c))) (check-sat) (pop 1)

(define-fun clause-3 ((c Int) (b Int) (n Int) (i Int) (x Int)) Bool
  (=> (and (Up c b n i x) (>= i n)) (Down b x n c)))
(push 1) (declare-const c Int) (declare-const b Int) (declare-const n Int) (declare-const i Int) (declare-const x Int)
(assert (congruence b b n i))
(assert (clause-3.core b n i (power b n) (power b i) x c))
(assert (not (clause-3 c b n i x))) (check-sat) (pop 1)

(define-fun clause-4.case ((y Int) (v Int) (b Int) (x Int) (v_1 Int)) Bool
  (not (and (not (= x (* b v y))) (= x (* v_1 y)) (= v_1 (* b v)))))
(push 1) (declare-const y Int) (declare-const v Int) (declare-const b Int) (declare-const x Int) (declare-const v_1 Int)
(assert (multiple.Int (- (* b v) v_1) y))
(assert (not (clause-4.case y v b x v_1))) (check-sat) (pop 1)

(define-fun clause-4.core ((v Int) (j Int) (b Int) (v_1 Int) (x Int) (y Int)) Bool
  (=> (= v (ite (<= j 0) 1 (* b v_1))) (=> (and (= x (* y v)) (> j 0)) (= x (* (* b y) v_1)))))
(push 1) (declare-const v Int) (declare-const j Int) (declare-const b Int) (declare-const v_1 Int) (declare-const x Int) (declare-const y Int)
(assert (clause-4.case y v_1 b x v))
(assert (not (clause-4.core v j b v_1 x y))) (check-sat) (pop 1)

(define-fun clause-4 ((b Int) (x Int) (j Int) (y Int)) Bool
  (=> (and (Down b x j y) (> j 0)) (Down b x (- j 1) (* b y))))
(push 1) (declare-const b Int) (declare-const x Int) (declare-const j Int) (declare-const y Int)
(assert (power.unfolding b j))
(assert (clause-4.core (power b j) j b (power b (- j 1)) x y))
(assert (not (clause-4 b x j y))) (check-sat) (pop 1)

(define-fun clause-5.case ((y Int) (x Int) (v Int) (v_1 Int)) Bool
  (not (and (not (= y x)) (= v 1) (= x (* v_1 y)) (= v v_1))))
(push 1) (declare-const y Int) (declare-const x Int) (declare-const v Int) (declare-const v_1 Int)
(assert (multiple.Int (- v 1) y))
(assert (multiple.Int (- v v_1) y))
(assert (not (clause-5.case y x v v_1))) (check-sat) (pop 1)

(define-fun clause-5.core ((v Int) (j Int) (b Int) (v_1 Int) (x Int) (y Int)) Bool
  (=> (= v (ite (<= j 0) 1 (* b v_1))) (=> (and (= x (* y v)) (<= j 0)) (= x y))))
(push 1) (declare-const v Int) (declare-const j Int) (declare-const b Int) (declare-const v_1 Int) (declare-const x Int) (declare-const y Int)
(assert (clause-5.case y x (ite (<= j 0) 1 (* b v_1)) v))
(assert (not (clause-5.core v j b v_1 x y))) (check-sat) (pop 1)

(define-fun clause-5 ((b Int) (x Int) (j Int) (y Int)) Bool
  (=> (and (Down b x j y) (<= j 0)) (= x y)))
(push 1) (declare-const b Int) (declare-const x Int) (declare-const j Int) (declare-const y Int)
(assert (power.unfolding b j))
(assert (clause-5.core (power b j) j b (power b (- j 1)) x y))
(assert (not (clause-5 b x j y))) (check-sat) (pop 1)

