; A certificate by idealhorn. If each query is unsat, the clauses are safe.
(set-logic ALL)
(define-sort Word () (_ BitVec 32))
(define-fun Loop ((n (_ BitVec 32)) (i (_ BitVec 32)) (square (_ BitVec 32))) Bool
  (= square (bvmul i i)))

(define-fun clause-1 ((n (_ BitVec 32))) Bool
  (Loop n #x00000000 #x00000000))
(push 1) (declare-const n Word)
(assert (not (clause-1 n))) (check-sat) (pop 1)

(define-fun-rec value.s1 ((a (_ BitVec 1))) Int
  (ite (= a #b1) (+ (- 1) 0) 0))
(define-fun-rec value.u1 ((a (_ BitVec 1))) Int
  (ite (= a #b1) (+ 0 1) 0))
(define-fun-rec value.s2 ((a (_ BitVec 2))) Int
  (+ (* 2 (value.s1 ((_ extract 1 1) a))) (value.u1 ((_ extract 0 0) a))))
(define-fun-rec value.u2 ((a (_ BitVec 2))) Int
  (+ (* 2 (value.u1 ((_ extract 1 1) a))) (value.u1 ((_ extract 0 0) a))))
(define-fun-rec value.s4 ((a (_ BitVec 4))) Int
  (+ (* 4 (value.s2 ((_ extract 3 2) a))) (value.u2 ((_ extract 1 0) a))))
(define-fun-rec value.u4 ((a (_ BitVec 4))) Int
  (+ (* 4 (value.u2 ((_ extract 3 2) a))) (value.u2 ((_ extract 1 0) a))))
(define-fun-rec value.s8 ((a (_ BitVec 8))) Int
  (+ (* 16 (value.s4 ((_ extract 7 4) a))) (value.u4 ((_ extract 3 0) a))))
(define-fun-rec value.u8 ((a (_ BitVec 8))) Int
  (+ (* 16 (value.u4 ((_ extract 7 4) a))) (value.u4 ((_ extract 3 0) a))))
(define-fun-rec value.s16 ((a (_ BitVec 16))) Int
  (+ (* 256 (value.s8 ((_ extract 15 8) a))) (value.u8 ((_ extract 7 0) a))))
(define-fun-rec value.u16 ((a (_ BitVec 16))) Int
  (+ (* 256 (value.u8 ((_ extract 15 8) a))) (value.u8 ((_ extract 7 0) a))))
(define-fun-rec value.s32 ((a (_ BitVec 32))) Int
  (+ (* 65536 (value.s16 ((_ extract 31 16) a))) (value.u16 ((_ extract 15 0) a))))
(define-fun bits-equal.u32 ((a (_ BitVec 32)) (b (_ BitVec 32))) Bool
  (= (= a b) (and (= ((_ extract 31 16) a) ((_ extract 31 16) b)) (= ((_ extract 15 0) a) ((_ extract 15 0) b)))))
(push 1) (declare-const a (_ BitVec 32)) (declare-const b (_ BitVec 32))
(assert (not (bits-equal.u32 a b))) (check-sat) (pop 1)

(define-fun halves.s32 ((a (_ BitVec 32))) Bool
  (= (value.s32 a) (+ (* 65536 (value.s16 ((_ extract 31 16) a))) (value.u16 ((_ extract 15 0) a)))))
(push 1) (declare-const a (_ BitVec 32))
(assert (not (halves.s32 a))) (check-sat) (pop 1)

(define-fun bits-equal.u16 ((a (_ BitVec 16)) (b (_ BitVec 16))) Bool
  (= (= a b) (and (= ((_ extract 15 8) a) ((_ extract 15 8) b)) (= ((_ extract 7 0) a) ((_ extract 7 0) b)))))
(push 1) (declare-const a (_ BitVec 16)) (declare-const b (_ BitVec 16))
(assert (not (bits-equal.u16 a b))) (check-sat) (pop 1)

(define-fun halves.s16 ((a (_ BitVec 16))) Bool
  (= (value.s16 a) (+ (* 256 (value.s8 ((_ extract 15 8) a))) (value.u8 ((_ extract 7 0) a)))))
(push 1) (declare-const a (_ BitVec 16))
(assert (not (halves.s16 a))) (check-sat) (pop 1)

(define-fun bits-equal.u8 ((a (_ BitVec 8)) (b (_ BitVec 8))) Bool
  (= (= a b) (and (= ((_ extract 7 4) a) ((_ extract 7 4) b)) (= ((_ extract 3 0) a) ((_ extract 3 0) b)))))
(push 1) (declare-const a (_ BitVec 8)) (declare-const b (_ BitVec 8))
(assert (not (bits-equal.u8 a b))) (check-sat) (pop 1)

(define-fun halves.s8 ((a (_ BitVec 8))) Bool
  (= (value.s8 a) (+ (* 16 (value.s4 ((_ extract 7 4) a))) (value.u4 ((_ extract 3 0) a)))))
(push 1) (declare-const a (_ BitVec 8))
(assert (not (halves.s8 a))) (check-sat) (pop 1)

(define-fun bits-equal.u4 ((a (_ BitVec 4)) (b (_ BitVec 4))) Bool
  (= (= a b) (and (= ((_ extract 3 2) a) ((_ extract 3 2) b)) (= ((_ extract 1 0) a) ((_ extract 1 0) b)))))
(push 1) (declare-const a (_ BitVec 4)) (declare-const b (_ BitVec 4))
(assert (not (bits-equal.u4 a b))) (check-sat) (pop 1)

(define-fun halves.s4 ((a (_ BitVec 4))) Bool
  (= (value.s4 a) (+ (* 4 (value.s2 ((_ extract 3 2) a))) (value.u2 ((_ extract 1 0) a)))))
(push 1) (declare-const a (_ BitVec 4))
(assert (not (halves.s4 a))) (check-sat) (pop 1)

(define-fun bits-equal.u2 ((a (_ BitVec 2)) (b (_ BitVec 2))) Bool
  (= (= a b) (and (= ((_ extract 1 1) a) ((_ extract 1 1) b)) (= ((_ extract 0 0) a) ((_ extract 0 0) b)))))
(push 1) (declare-const a (_ BitVec 2)) (declare-const b (_ BitVec 2))
(assert (not (bits-equal.u2 a b))) (check-sat) (pop 1)

(define-fun halves.s2 ((a (_ BitVec 2))) Bool
  (= (value.s2 a) (+ (* 2 (value.s1 ((_ extract 1 1) a))) (value.u1 ((_ extract 0 0) a)))))
(push 1) (declare-const a (_ BitVec 2))
(assert (not (halves.s2 a))) (check-sat) (pop 1)

(define-fun equal.s1 ((a (_ BitVec 1)) (b (_ BitVec 1))) Bool
  (= (= a b) (= (value.s1 a) (value.s1 b))))
(push 1) (declare-const a (_ BitVec 1)) (declare-const b (_ BitVec 1))
(assert (not (equal.s1 a b))) (check-sat) (pop 1)

(define-fun equal.u1 ((a (_ BitVec 1)) (b (_ BitVec 1))) Bool
  (= (= a b) (= (value.u1 a) (value.u1 b))))
(push 1) (declare-const a (_ BitVec 1)) (declare-const b (_ BitVec 1))
(assert (not (equal.u1 a b))) (check-sat) (pop 1)

(define-fun range.u1 ((a (_ BitVec 1))) Bool
  (and (<= 0 (value.u1 a)) (<= (value.u1 a) 1)))
(push 1) (declare-const a (_ BitVec 1))
(assert (not (range.u1 a))) (check-sat) (pop 1)

(define-fun equal.s2.core ((p Bool) (p_1 Bool) (p_2 Bool) (a Int) (v Int) (v_1 Int) (b Int) (v_2 Int) (v_3 Int)) Bool
  (=> (and (= p (and p_1 p_2)) (= a (+ (* 2 v) v_1)) (= b (+ (* 2 v_2) v_3)) (= p_1 (= v v_2)) (= p_2 (= v_1 v_3)) (and (<= 0 v_1) (<= v_1 1)) (and (<= 0 v_3) (<= v_3 1))) (= p (= a b))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const b Int) (declare-const v_2 Int) (declare-const v_3 Int)
(assert (not (equal.s2.core p p_1 p_2 a v v_1 b v_2 v_3))) (check-sat) (pop 1)

(define-fun equal.s2 ((a (_ BitVec 2)) (b (_ BitVec 2))) Bool
  (= (= a b) (= (value.s2 a) (value.s2 b))))
(push 1) (declare-const a (_ BitVec 2)) (declare-const b (_ BitVec 2))
(assert (bits-equal.u2 a b))
(assert (halves.s2 a))
(assert (halves.s2 b))
(assert (equal.s1 ((_ extract 1 1) a) ((_ extract 1 1) b)))
(assert (equal.u1 ((_ extract 0 0) a) ((_ extract 0 0) b)))
(assert (range.u1 ((_ extract 0 0) a)))
(assert (range.u1 ((_ extract 0 0) b)))
(assert (equal.s2.core (= a b) (= ((_ extract 1 1) a) ((_ extract 1 1) b)) (= ((_ extract 0 0) a) ((_ extract 0 0) b)) (value.s2 a) (value.s1 ((_ extract 1 1) a)) (value.u1 ((_ extract 0 0) a)) (value.s2 b) (value.s1 ((_ extract 1 1) b)) (value.u1 ((_ extract 0 0) b))))
(assert (not (equal.s2 a b))) (check-sat) (pop 1)

(define-fun halves.u2 ((a (_ BitVec 2))) Bool
  (= (value.u2 a) (+ (* 2 (value.u1 ((_ extract 1 1) a))) (value.u1 ((_ extract 0 0) a)))))
(push 1) (declare-const a (_ BitVec 2))
(assert (not (halves.u2 a))) (check-sat) (pop 1)

(define-fun equal.u2.core ((p Bool) (p_1 Bool) (p_2 Bool) (a Int) (v Int) (v_1 Int) (b Int) (v_2 Int) (v_3 Int)) Bool
  (=> (and (= p (and p_1 p_2)) (= a (+ (* 2 v) v_1)) (= b (+ (* 2 v_2) v_3)) (= p_1 (= v v_2)) (= p_2 (= v_1 v_3)) (and (<= 0 v_1) (<= v_1 1)) (and (<= 0 v_3) (<= v_3 1))) (= p (= a b))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const b Int) (declare-const v_2 Int) (declare-const v_3 Int)
(assert (not (equal.u2.core p p_1 p_2 a v v_1 b v_2 v_3))) (check-sat) (pop 1)

(define-fun equal.u2 ((a (_ BitVec 2)) (b (_ BitVec 2))) Bool
  (= (= a b) (= (value.u2 a) (value.u2 b))))
(push 1) (declare-const a (_ BitVec 2)) (declare-const b (_ BitVec 2))
(assert (bits-equal.u2 a b))
(assert (halves.u2 a))
(assert (halves.u2 b))
(assert (equal.u1 ((_ extract 1 1) a) ((_ extract 1 1) b)))
(assert (equal.u1 ((_ extract 0 0) a) ((_ extract 0 0) b)))
(assert (range.u1 ((_ extract 0 0) a)))
(assert (range.u1 ((_ extract 0 0) b)))
(assert (equal.u2.core (= a b) (= ((_ extract 1 1) a) ((_ extract 1 1) b)) (= ((_ extract 0 0) a) ((_ extract 0 0) b)) (value.u2 a) (value.u1 ((_ extract 1 1) a)) (value.u1 ((_ extract 0 0) a)) (value.u2 b) (value.u1 ((_ extract 1 1) b)) (value.u1 ((_ extract 0 0) b))))
(assert (not (equal.u2 a b))) (check-sat) (pop 1)

(define-fun range.u2.core ((a Int) (v Int) (v_1 Int)) Bool
  (=> (and (= a (+ (* 2 v) v_1)) (and (<= 0 v) (<= v 1)) (and (<= 0 v_1) (<= v_1 1))) (and (<= 0 a) (<= a 3))))
(push 1) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int)
(assert (not (range.u2.core a v v_1))) (check-sat) (pop 1)

(define-fun range.u2 ((a (_ BitVec 2))) Bool
  (and (<= 0 (value.u2 a)) (<= (value.u2 a) 3)))
(push 1) (declare-const a (_ BitVec 2))
(assert (halves.u2 a))
(assert (range.u1 ((_ extract 1 1) a)))
(assert (range.u1 ((_ extract 0 0) a)))
(assert (range.u2.core (value.u2 a) (value.u1 ((_ extract 1 1) a)) (value.u1 ((_ extract 0 0) a))))
(assert (not (range.u2 a))) (check-sat) (pop 1)

(define-fun equal.s4.core ((p Bool) (p_1 Bool) (p_2 Bool) (a Int) (v Int) (v_1 Int) (b Int) (v_2 Int) (v_3 Int)) Bool
  (=> (and (= p (and p_1 p_2)) (= a (+ (* 4 v) v_1)) (= b (+ (* 4 v_2) v_3)) (= p_1 (= v v_2)) (= p_2 (= v_1 v_3)) (and (<= 0 v_1) (<= v_1 3)) (and (<= 0 v_3) (<= v_3 3))) (= p (= a b))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const b Int) (declare-const v_2 Int) (declare-const v_3 Int)
(assert (not (equal.s4.core p p_1 p_2 a v v_1 b v_2 v_3))) (check-sat) (pop 1)

(define-fun equal.s4 ((a (_ BitVec 4)) (b (_ BitVec 4))) Bool
  (= (= a b) (= (value.s4 a) (value.s4 b))))
(push 1) (declare-const a (_ BitVec 4)) (declare-const b (_ BitVec 4))
(assert (bits-equal.u4 a b))
(assert (halves.s4 a))
(assert (halves.s4 b))
(assert (equal.s2 ((_ extract 3 2) a) ((_ extract 3 2) b)))
(assert (equal.u2 ((_ extract 1 0) a) ((_ extract 1 0) b)))
(assert (range.u2 ((_ extract 1 0) a)))
(assert (range.u2 ((_ extract 1 0) b)))
(assert (equal.s4.core (= a b) (= ((_ extract 3 2) a) ((_ extract 3 2) b)) (= ((_ extract 1 0) a) ((_ extract 1 0) b)) (value.s4 a) (value.s2 ((_ extract 3 2) a)) (value.u2 ((_ extract 1 0) a)) (value.s4 b) (value.s2 ((_ extract 3 2) b)) (value.u2 ((_ extract 1 0) b))))
(assert (not (equal.s4 a b))) (check-sat) (pop 1)

(define-fun halves.u4 ((a (_ BitVec 4))) Bool
  (= (value.u4 a) (+ (* 4 (value.u2 ((_ extract 3 2) a))) (value.u2 ((_ extract 1 0) a)))))
(push 1) (declare-const a (_ BitVec 4))
(assert (not (halves.u4 a))) (check-sat) (pop 1)

(define-fun equal.u4.core ((p Bool) (p_1 Bool) (p_2 Bool) (a Int) (v Int) (v_1 Int) (b Int) (v_2 Int) (v_3 Int)) Bool
  (=> (and (= p (and p_1 p_2)) (= a (+ (* 4 v) v_1)) (= b (+ (* 4 v_2) v_3)) (= p_1 (= v v_2)) (= p_2 (= v_1 v_3)) (and (<= 0 v_1) (<= v_1 3)) (and (<= 0 v_3) (<= v_3 3))) (= p (= a b))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const b Int) (declare-const v_2 Int) (declare-const v_3 Int)
(assert (not (equal.u4.core p p_1 p_2 a v v_1 b v_2 v_3))) (check-sat) (pop 1)

(define-fun equal.u4 ((a (_ BitVec 4)) (b (_ BitVec 4))) Bool
  (= (= a b) (= (value.u4 a) (value.u4 b))))
(push 1) (declare-const a (_ BitVec 4)) (declare-const b (_ BitVec 4))
(assert (bits-equal.u4 a b))
(assert (halves.u4 a))
(assert (halves.u4 b))
(assert (equal.u2 ((_ extract 3 2) a) ((_ extract 3 2) b)))
(assert (equal.u2 ((_ extract 1 0) a) ((_ extract 1 0) b)))
(assert (range.u2 ((_ extract 1 0) a)))
(assert (range.u2 ((_ extract 1 0) b)))
(assert (equal.u4.core (= a b) (= ((_ extract 3 2) a) ((_ extract 3 2) b)) (= ((_ extract 1 0) a) ((_ extract 1 0) b)) (value.u4 a) (value.u2 ((_ extract 3 2) a)) (value.u2 ((_ extract 1 0) a)) (value.u4 b) (value.u2 ((_ extract 3 2) b)) (value.u2 ((_ extract 1 0) b))))
(assert (not (equal.u4 a b))) (check-sat) (pop 1)

(define-fun range.u4.core ((a Int) (v Int) (v_1 Int)) Bool
  (=> (and (= a (+ (* 4 v) v_1)) (and (<= 0 v) (<= v 3)) (and (<= 0 v_1) (<= v_1 3))) (and (<= 0 a) (<= a 15))))
(push 1) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int)
(assert (not (range.u4.core a v v_1))) (check-sat) (pop 1)

(define-fun range.u4 ((a (_ BitVec 4))) Bool
  (and (<= 0 (value.u4 a)) (<= (value.u4 a) 15)))
(push 1) (declare-const a (_ BitVec 4))
(assert (halves.u4 a))
(assert (range.u2 ((_ extract 3 2) a)))
(assert (range.u2 ((_ extract 1 0) a)))
(assert (range.u4.core (value.u4 a) (value.u2 ((_ extract 3 2) a)) (value.u2 ((_ extract 1 0) a))))
(assert (not (range.u4 a))) (check-sat) (pop 1)

(define-fun equal.s8.core ((p Bool) (p_1 Bool) (p_2 Bool) (a Int) (v Int) (v_1 Int) (b Int) (v_2 Int) (v_3 Int)) Bool
  (=> (and (= p (and p_1 p_2)) (= a (+ (* 16 v) v_1)) (= b (+ (* 16 v_2) v_3)) (= p_1 (= v v_2)) (= p_2 (= v_1 v_3)) (and (<= 0 v_1) (<= v_1 15)) (and (<= 0 v_3) (<= v_3 15))) (= p (= a b))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const b Int) (declare-const v_2 Int) (declare-const v_3 Int)
(assert (not (equal.s8.core p p_1 p_2 a v v_1 b v_2 v_3))) (check-sat) (pop 1)

(define-fun equal.s8 ((a (_ BitVec 8)) (b (_ BitVec 8))) Bool
  (= (= a b) (= (value.s8 a) (value.s8 b))))
(push 1) (declare-const a (_ BitVec 8)) (declare-const b (_ BitVec 8))
(assert (bits-equal.u8 a b))
(assert (halves.s8 a))
(assert (halves.s8 b))
(assert (equal.s4 ((_ extract 7 4) a) ((_ extract 7 4) b)))
(assert (equal.u4 ((_ extract 3 0) a) ((_ extract 3 0) b)))
(assert (range.u4 ((_ extract 3 0) a)))
(assert (range.u4 ((_ extract 3 0) b)))
(assert (equal.s8.core (= a b) (= ((_ extract 7 4) a) ((_ extract 7 4) b)) (= ((_ extract 3 0) a) ((_ extract 3 0) b)) (value.s8 a) (value.s4 ((_ extract 7 4) a)) (value.u4 ((_ extract 3 0) a)) (value.s8 b) (value.s4 ((_ extract 7 4) b)) (value.u4 ((_ extract 3 0) b))))
(assert (not (equal.s8 a b))) (check-sat) (pop 1)

(define-fun halves.u8 ((a (_ BitVec 8))) Bool
  (= (value.u8 a) (+ (* 16 (value.u4 ((_ extract 7 4) a))) (value.u4 ((_ extract 3 0) a)))))
(push 1) (declare-const a (_ BitVec 8))
(assert (not (halves.u8 a))) (check-sat) (pop 1)

(define-fun equal.u8.core ((p Bool) (p_1 Bool) (p_2 Bool) (a Int) (v Int) (v_1 Int) (b Int) (v_2 Int) (v_3 Int)) Bool
  (=> (and (= p (and p_1 p_2)) (= a (+ (* 16 v) v_1)) (= b (+ (* 16 v_2) v_3)) (= p_1 (= v v_2)) (= p_2 (= v_1 v_3)) (and (<= 0 v_1) (<= v_1 15)) (and (<= 0 v_3) (<= v_3 15))) (= p (= a b))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const b Int) (declare-const v_2 Int) (declare-const v_3 Int)
(assert (not (equal.u8.core p p_1 p_2 a v v_1 b v_2 v_3))) (check-sat) (pop 1)

(define-fun equal.u8 ((a (_ BitVec 8)) (b (_ BitVec 8))) Bool
  (= (= a b) (= (value.u8 a) (value.u8 b))))
(push 1) (declare-const a (_ BitVec 8)) (declare-const b (_ BitVec 8))
(assert (bits-equal.u8 a b))
(assert (halves.u8 a))
(assert (halves.u8 b))
(assert (equal.u4 ((_ extract 7 4) a) ((_ extract 7 4) b)))
(assert (equal.u4 ((_ extract 3 0) a) ((_ extract 3 0) b)))
(assert (range.u4 ((_ extract 3 0) a)))
(assert (range.u4 ((_ extract 3 0) b)))
(assert (equal.u8.core (= a b) (= ((_ extract 7 4) a) ((_ extract 7 4) b)) (= ((_ extract 3 0) a) ((_ extract 3 0) b)) (value.u8 a) (value.u4 ((_ extract 7 4) a)) (value.u4 ((_ extract 3 0) a)) (value.u8 b) (value.u4 ((_ extract 7 4) b)) (value.u4 ((_ extract 3 0) b))))
(assert (not (equal.u8 a b))) (check-sat) (pop 1)

(define-fun range.u8.core ((a Int) (v Int) (v_1 Int)) Bool
  (=> (and (= a (+ (* 16 v) v_1)) (and (<= 0 v) (<= v 15)) (and (<= 0 v_1) (<= v_1 15))) (and (<= 0 a) (<= a 255))))
(push 1) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int)
(assert (not (range.u8.core a v v_1))) (check-sat) (pop 1)

(define-fun range.u8 ((a (_ BitVec 8))) Bool
  (and (<= 0 (value.u8 a)) (<= (value.u8 a) 255)))
(push 1) (declare-const a (_ BitVec 8))
(assert (halves.u8 a))
(assert (range.u4 ((_ extract 7 4) a)))
(assert (range.u4 ((_ extract 3 0) a)))
(assert (range.u8.core (value.u8 a) (value.u4 ((_ extract 7 4) a)) (value.u4 ((_ extract 3 0) a))))
(assert (not (range.u8 a))) (check-sat) (pop 1)

(define-fun equal.s16.core ((p Bool) (p_1 Bool) (p_2 Bool) (a Int) (v Int) (v_1 Int) (b Int) (v_2 Int) (v_3 Int)) Bool
  (=> (and (= p (and p_1 p_2)) (= a (+ (* 256 v) v_1)) (= b (+ (* 256 v_2) v_3)) (= p_1 (= v v_2)) (= p_2 (= v_1 v_3)) (and (<= 0 v_1) (<= v_1 255)) (and (<= 0 v_3) (<= v_3 255))) (= p (= a b))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const b Int) (declare-const v_2 Int) (declare-const v_3 Int)
(assert (not (equal.s16.core p p_1 p_2 a v v_1 b v_2 v_3))) (check-sat) (pop 1)

(define-fun equal.s16 ((a (_ BitVec 16)) (b (_ BitVec 16))) Bool
  (= (= a b) (= (value.s16 a) (value.s16 b))))
(push 1) (declare-const a (_ BitVec 16)) (declare-const b (_ BitVec 16))
(assert (bits-equal.u16 a b))
(assert (halves.s16 a))
(assert (halves.s16 b))
(assert (equal.s8 ((_ extract 15 8) a) ((_ extract 15 8) b)))
(assert (equal.u8 ((_ extract 7 0) a) ((_ extract 7 0) b)))
(assert (range.u8 ((_ extract 7 0) a)))
(assert (range.u8 ((_ extract 7 0) b)))
(assert (equal.s16.core (= a b) (= ((_ extract 15 8) a) ((_ extract 15 8) b)) (= ((_ extract 7 0) a) ((_ extract 7 0) b)) (value.s16 a) (value.s8 ((_ extract 15 8) a)) (value.u8 ((_ extract 7 0) a)) (value.s16 b) (value.s8 ((_ extract 15 8) b)) (value.u8 ((_ extract 7 0) b))))
(assert (not (equal.s16 a b))) (check-sat) (pop 1)

(define-fun halves.u16 ((a (_ BitVec 16))) Bool
  (= (value.u16 a) (+ (* 256 (value.u8 ((_ extract 15 8) a))) (value.u8 ((_ extract 7 0) a)))))
(push 1) (declare-const a (_ BitVec 16))
(assert (not (halves.u16 a))) (check-sat) (pop 1)

(define-fun equal.u16.core ((p Bool) (p_1 Bool) (p_2 Bool) (a Int) (v Int) (v_1 Int) (b Int) (v_2 Int) (v_3 Int)) Bool
  (=> (and (= p (and p_1 p_2)) (= a (+ (* 256 v) v_1)) (= b (+ (* 256 v_2) v_3)) (= p_1 (= v v_2)) (= p_2 (= v_1 v_3)) (and (<= 0 v_1) (<= v_1 255)) (and (<= 0 v_3) (<= v_3 255))) (= p (= a b))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const b Int) (declare-const v_2 Int) (declare-const v_3 Int)
(assert (not (equal.u16.core p p_1 p_2 a v v_1 b v_2 v_3))) (check-sat) (pop 1)

(define-fun equal.u16 ((a (_ BitVec 16)) (b (_ BitVec 16))) Bool
  (= (= a b) (= (value.u16 a) (value.u16 b))))
(push 1) (declare-const a (_ BitVec 16)) (declare-const b (_ BitVec 16))
(assert (bits-equal.u16 a b))
(assert (halves.u16 a))
(assert (halves.u16 b))
(assert (equal.u8 ((_ extract 15 8) a) ((_ extract 15 8) b)))
(assert (equal.u8 ((_ extract 7 0) a) ((_ extract 7 0) b)))
(assert (range.u8 ((_ extract 7 0) a)))
(assert (range.u8 ((_ extract 7 0) b)))
(assert (equal.u16.core (= a b) (= ((_ extract 15 8) a) ((_ extract 15 8) b)) (= ((_ extract 7 0) a) ((_ extract 7 0) b)) (value.u16 a) (value.u8 ((_ extract 15 8) a)) (value.u8 ((_ extract 7 0) a)) (value.u16 b) (value.u8 ((_ extract 15 8) b)) (value.u8 ((_ extract 7 0) b))))
(assert (not (equal.u16 a b))) (check-sat) (pop 1)

(define-fun range.u16.core ((a Int) (v Int) (v_1 Int)) Bool
  (=> (and (= a (+ (* 256 v) v_1)) (and (<= 0 v) (<= v 255)) (and (<= 0 v_1) (<= v_1 255))) (and (<= 0 a) (<= a 65535))))
(push 1) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int)
(assert (not (range.u16.core a v v_1))) (check-sat) (pop 1)

(define-fun range.u16 ((a (_ BitVec 16))) Bool
  (and (<= 0 (value.u16 a)) (<= (value.u16 a) 65535)))
(push 1) (declare-const a (_ BitVec 16))
(assert (halves.u16 a))
(assert (range.u8 ((_ extract 15 8) a)))
(assert (range.u8 ((_ extract 7 0) a)))
(assert (range.u16.core (value.u16 a) (value.u8 ((_ extract 15 8) a)) (value.u8 ((_ extract 7 0) a))))
(assert (not (range.u16 a))) (check-sat) (pop 1)

(define-fun equal.s32.core ((p Bool) (p_1 Bool) (p_2 Bool) (a Int) (v Int) (v_1 Int) (b Int) (v_2 Int) (v_3 Int)) Bool
  (=> (and (= p (and p_1 p_2)) (= a (+ (* 65536 v) v_1)) (= b (+ (* 65536 v_2) v_3)) (= p_1 (= v v_2)) (= p_2 (= v_1 v_3)) (and (<= 0 v_1) (<= v_1 65535)) (and (<= 0 v_3) (<= v_3 65535))) (= p (= a b))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const b Int) (declare-const v_2 Int) (declare-const v_3 Int)
(assert (not (equal.s32.core p p_1 p_2 a v v_1 b v_2 v_3))) (check-sat) (pop 1)

(define-fun equal.s32 ((a (_ BitVec 32)) (b (_ BitVec 32))) Bool
  (= (= a b) (= (value.s32 a) (value.s32 b))))
(push 1) (declare-const a (_ BitVec 32)) (declare-const b (_ BitVec 32))
(assert (bits-equal.u32 a b))
(assert (halves.s32 a))
(assert (halves.s32 b))
(assert (equal.s16 ((_ extract 31 16) a) ((_ extract 31 16) b)))
(assert (equal.u16 ((_ extract 15 0) a) ((_ extract 15 0) b)))
(assert (range.u16 ((_ extract 15 0) a)))
(assert (range.u16 ((_ extract 15 0) b)))
(assert (equal.s32.core (= a b) (= ((_ extract 31 16) a) ((_ extract 31 16) b)) (= ((_ extract 15 0) a) ((_ extract 15 0) b)) (value.s32 a) (value.s16 ((_ extract 31 16) a)) (value.u16 ((_ extract 15 0) a)) (value.s32 b) (value.s16 ((_ extract 31 16) b)) (value.u16 ((_ extract 15 0) b))))
(assert (not (equal.s32 a b))) (check-sat) (pop 1)

(define-fun bits-multiply.u32 ((a (_ BitVec 32)) (b (_ BitVec 32))) Bool
  (and (= (bvmul a b) (bvadd (bvmul a (bvsub b #x00000001)) a)) (= (bvmul a (bvadd b #x00000001)) (bvadd (bvmul a b) a))))
(push 1) (declare-const a (_ BitVec 32)) (declare-const b (_ BitVec 32))
(assert (not (bits-multiply.u32 a b))) (check-sat) (pop 1)

(define-fun bits-times-0.u32 ((a (_ BitVec 32)) (b (_ BitVec 32))) Bool
  (=> (= b #x00000000) (= (bvmul a b) #x00000000)))
(push 1) (declare-const a (_ BitVec 32)) (declare-const b (_ BitVec 32))
(assert (not (bits-times-0.u32 a b))) (check-sat) (pop 1)

(define-fun bits-near.u32 ((a (_ BitVec 32))) Bool
  (= a (bvsub (bvadd a #x00000001) #x00000001)))
(push 1) (declare-const a (_ BitVec 32))
(assert (not (bits-near.u32 a))) (check-sat) (pop 1)

(define-fun bits-step.u32 ((a (_ BitVec 32))) Bool
  (and (= ((_ extract 15 0) (bvsub a #x00000001)) (bvsub ((_ extract 15 0) a) #x0001)) (ite (= ((_ extract 15 0) a) #x0000) (= ((_ extract 31 16) (bvsub a #x00000001)) (bvsub ((_ extract 31 16) a) #x0001)) (= ((_ extract 31 16) (bvsub a #x00000001)) ((_ extract 31 16) a)))))
(push 1) (declare-const a (_ BitVec 32))
(assert (not (bits-step.u32 a))) (check-sat) (pop 1)

(define-fun bits-step.u16 ((a (_ BitVec 16))) Bool
  (and (= ((_ extract 7 0) (bvsub a #x0001)) (bvsub ((_ extract 7 0) a) #x01)) (ite (= ((_ extract 7 0) a) #x00) (= ((_ extract 15 8) (bvsub a #x0001)) (bvsub ((_ extract 15 8) a) #x01)) (= ((_ extract 15 8) (bvsub a #x0001)) ((_ extract 15 8) a)))))
(push 1) (declare-const a (_ BitVec 16))
(assert (not (bits-step.u16 a))) (check-sat) (pop 1)

(define-fun bits-step.u8 ((a (_ BitVec 8))) Bool
  (and (= ((_ extract 3 0) (bvsub a #x01)) (bvsub ((_ extract 3 0) a) #x1)) (ite (= ((_ extract 3 0) a) #x0) (= ((_ extract 7 4) (bvsub a #x01)) (bvsub ((_ extract 7 4) a) #x1)) (= ((_ extract 7 4) (bvsub a #x01)) ((_ extract 7 4) a)))))
(push 1) (declare-const a (_ BitVec 8))
(assert (not (bits-step.u8 a))) (check-sat) (pop 1)

(define-fun bits-step.u4 ((a (_ BitVec 4))) Bool
  (and (= ((_ extract 1 0) (bvsub a #x1)) (bvsub ((_ extract 1 0) a) #b01)) (ite (= ((_ extract 1 0) a) #b00) (= ((_ extract 3 2) (bvsub a #x1)) (bvsub ((_ extract 3 2) a) #b01)) (= ((_ extract 3 2) (bvsub a #x1)) ((_ extract 3 2) a)))))
(push 1) (declare-const a (_ BitVec 4))
(assert (not (bits-step.u4 a))) (check-sat) (pop 1)

(define-fun bits-step.u2 ((a (_ BitVec 2))) Bool
  (and (= ((_ extract 0 0) (bvsub a #b01)) (bvsub ((_ extract 0 0) a) #b1)) (ite (= ((_ extract 0 0) a) #b0) (= ((_ extract 1 1) (bvsub a #b01)) (bvsub ((_ extract 1 1) a) #b1)) (= ((_ extract 1 1) (bvsub a #b01)) ((_ extract 1 1) a)))))
(push 1) (declare-const a (_ BitVec 2))
(assert (not (bits-step.u2 a))) (check-sat) (pop 1)

(define-fun step.s1 ((a (_ BitVec 1))) Bool
  (= (value.s1 (bvsub a #b1)) (ite (= (value.s1 a) (- 1)) 0 (- (value.s1 a) 1))))
(push 1) (declare-const a (_ BitVec 1))
(assert (not (step.s1 a))) (check-sat) (pop 1)

(define-fun step.u1 ((a (_ BitVec 1))) Bool
  (= (value.u1 (bvsub a #b1)) (ite (= (value.u1 a) 0) 1 (- (value.u1 a) 1))))
(push 1) (declare-const a (_ BitVec 1))
(assert (not (step.u1 a))) (check-sat) (pop 1)

(define-fun literal.u1.0 () Bool
  (= (value.u1 #b0) 0))
(push 1)
(assert (not literal.u1.0)) (check-sat) (pop 1)

(define-fun range.s1 ((a (_ BitVec 1))) Bool
  (and (<= (- 1) (value.s1 a)) (<= (value.s1 a) 0)))
(push 1) (declare-const a (_ BitVec 1))
(assert (not (range.s1 a))) (check-sat) (pop 1)

(define-fun step.s2.core ((p Bool) (p_1 Bool) (p_2 Bool) (p_3 Bool) (a Int) (v Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int)) Bool
  (=> (and (and p (ite p_1 p_2 p_3)) (= a (+ (* 2 v) v_1)) (= v_2 (+ (* 2 v_3) v_4)) (= v_5 (ite (= v (- 1)) 0 (- v 1))) (= v_6 (ite (= v_1 0) 1 (- v_1 1))) (= p (= v_4 v_6)) (= p_2 (= v_3 v_5)) (= p_3 (= v_3 v)) (= p_1 (= v_1 v_7)) (= v_7 0) (and (<= (- 1) v) (<= v 0)) (and (<= 0 v_1) (<= v_1 1))) (= v_2 (ite (= a (- 2)) 1 (- a 1)))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const p_3 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int)
(assert (not (step.s2.core p p_1 p_2 p_3 a v v_1 v_2 v_3 v_4 v_5 v_6 v_7))) (check-sat) (pop 1)

(define-fun step.s2 ((a (_ BitVec 2))) Bool
  (= (value.s2 (bvsub a #b01)) (ite (= (value.s2 a) (- 2)) 1 (- (value.s2 a) 1))))
(push 1) (declare-const a (_ BitVec 2))
(assert (bits-step.u2 a))
(assert (halves.s2 a))
(assert (halves.s2 (bvsub a #b01)))
(assert (step.s1 ((_ extract 1 1) a)))
(assert (step.u1 ((_ extract 0 0) a)))
(assert (equal.u1 ((_ extract 0 0) (bvsub a #b01)) (bvsub ((_ extract 0 0) a) #b1)))
(assert (equal.s1 ((_ extract 1 1) (bvsub a #b01)) (bvsub ((_ extract 1 1) a) #b1)))
(assert (equal.s1 ((_ extract 1 1) (bvsub a #b01)) ((_ extract 1 1) a)))
(assert (equal.u1 ((_ extract 0 0) a) #b0))
(assert literal.u1.0)
(assert (range.s1 ((_ extract 1 1) a)))
(assert (range.u1 ((_ extract 0 0) a)))
(assert (step.s2.core (= ((_ extract 0 0) (bvsub a #b01)) (bvsub ((_ extract 0 0) a) #b1)) (= ((_ extract 0 0) a) #b0) (= ((_ extract 1 1) (bvsub a #b01)) (bvsub ((_ extract 1 1) a) #b1)) (= ((_ extract 1 1) (bvsub a #b01)) ((_ extract 1 1) a)) (value.s2 a) (value.s1 ((_ extract 1 1) a)) (value.u1 ((_ extract 0 0) a)) (value.s2 (bvsub a #b01)) (value.s1 ((_ extract 1 1) (bvsub a #b01))) (value.u1 ((_ extract 0 0) (bvsub a #b01))) (value.s1 (bvsub ((_ extract 1 1) a) #b1)) (value.u1 (bvsub ((_ extract 0 0) a) #b1)) (value.u1 #b0)))
(assert (not (step.s2 a))) (check-sat) (pop 1)

(define-fun step.u2.core ((p Bool) (p_1 Bool) (p_2 Bool) (p_3 Bool) (a Int) (v Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int)) Bool
  (=> (and (and p (ite p_1 p_2 p_3)) (= a (+ (* 2 v) v_1)) (= v_2 (+ (* 2 v_3) v_4)) (= v_5 (ite (= v 0) 1 (- v 1))) (= v_6 (ite (= v_1 0) 1 (- v_1 1))) (= p (= v_4 v_6)) (= p_2 (= v_3 v_5)) (= p_3 (= v_3 v)) (= p_1 (= v_1 v_7)) (= v_7 0) (and (<= 0 v) (<= v 1)) (and (<= 0 v_1) (<= v_1 1))) (= v_2 (ite (= a 0) 3 (- a 1)))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const p_3 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int)
(assert (not (step.u2.core p p_1 p_2 p_3 a v v_1 v_2 v_3 v_4 v_5 v_6 v_7))) (check-sat) (pop 1)

(define-fun step.u2 ((a (_ BitVec 2))) Bool
  (= (value.u2 (bvsub a #b01)) (ite (= (value.u2 a) 0) 3 (- (value.u2 a) 1))))
(push 1) (declare-const a (_ BitVec 2))
(assert (bits-step.u2 a))
(assert (halves.u2 a))
(assert (halves.u2 (bvsub a #b01)))
(assert (step.u1 ((_ extract 1 1) a)))
(assert (step.u1 ((_ extract 0 0) a)))
(assert (equal.u1 ((_ extract 0 0) (bvsub a #b01)) (bvsub ((_ extract 0 0) a) #b1)))
(assert (equal.u1 ((_ extract 1 1) (bvsub a #b01)) (bvsub ((_ extract 1 1) a) #b1)))
(assert (equal.u1 ((_ extract 1 1) (bvsub a #b01)) ((_ extract 1 1) a)))
(assert (equal.u1 ((_ extract 0 0) a) #b0))
(assert literal.u1.0)
(assert (range.u1 ((_ extract 1 1) a)))
(assert (range.u1 ((_ extract 0 0) a)))
(assert (step.u2.core (= ((_ extract 0 0) (bvsub a #b01)) (bvsub ((_ extract 0 0) a) #b1)) (= ((_ extract 0 0) a) #b0) (= ((_ extract 1 1) (bvsub a #b01)) (bvsub ((_ extract 1 1) a) #b1)) (= ((_ extract 1 1) (bvsub a #b01)) ((_ extract 1 1) a)) (value.u2 a) (value.u1 ((_ extract 1 1) a)) (value.u1 ((_ extract 0 0) a)) (value.u2 (bvsub a #b01)) (value.u1 ((_ extract 1 1) (bvsub a #b01))) (value.u1 ((_ extract 0 0) (bvsub a #b01))) (value.u1 (bvsub ((_ extract 1 1) a) #b1)) (value.u1 (bvsub ((_ extract 0 0) a) #b1)) (value.u1 #b0)))
(assert (not (step.u2 a))) (check-sat) (pop 1)

(define-fun literal.u2.0 () Bool
  (= (value.u2 #b00) 0))
(push 1)
(assert (not literal.u2.0)) (check-sat) (pop 1)

(define-fun range.s2.core ((a Int) (v Int) (v_1 Int)) Bool
  (=> (and (= a (+ (* 2 v) v_1)) (and (<= (- 1) v) (<= v 0)) (and (<= 0 v_1) (<= v_1 1))) (and (<= (- 2) a) (<= a 1))))
(push 1) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int)
(assert (not (range.s2.core a v v_1))) (check-sat) (pop 1)

(define-fun range.s2 ((a (_ BitVec 2))) Bool
  (and (<= (- 2) (value.s2 a)) (<= (value.s2 a) 1)))
(push 1) (declare-const a (_ BitVec 2))
(assert (halves.s2 a))
(assert (range.s1 ((_ extract 1 1) a)))
(assert (range.u1 ((_ extract 0 0) a)))
(assert (range.s2.core (value.s2 a) (value.s1 ((_ extract 1 1) a)) (value.u1 ((_ extract 0 0) a))))
(assert (not (range.s2 a))) (check-sat) (pop 1)

(define-fun step.s4.core ((p Bool) (p_1 Bool) (p_2 Bool) (p_3 Bool) (a Int) (v Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int)) Bool
  (=> (and (and p (ite p_1 p_2 p_3)) (= a (+ (* 4 v) v_1)) (= v_2 (+ (* 4 v_3) v_4)) (= v_5 (ite (= v (- 2)) 1 (- v 1))) (= v_6 (ite (= v_1 0) 3 (- v_1 1))) (= p (= v_4 v_6)) (= p_2 (= v_3 v_5)) (= p_3 (= v_3 v)) (= p_1 (= v_1 v_7)) (= v_7 0) (and (<= (- 2) v) (<= v 1)) (and (<= 0 v_1) (<= v_1 3))) (= v_2 (ite (= a (- 8)) 7 (- a 1)))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const p_3 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int)
(assert (not (step.s4.core p p_1 p_2 p_3 a v v_1 v_2 v_3 v_4 v_5 v_6 v_7))) (check-sat) (pop 1)

(define-fun step.s4 ((a (_ BitVec 4))) Bool
  (= (value.s4 (bvsub a #x1)) (ite (= (value.s4 a) (- 8)) 7 (- (value.s4 a) 1))))
(push 1) (declare-const a (_ BitVec 4))
(assert (bits-step.u4 a))
(assert (halves.s4 a))
(assert (halves.s4 (bvsub a #x1)))
(assert (step.s2 ((_ extract 3 2) a)))
(assert (step.u2 ((_ extract 1 0) a)))
(assert (equal.u2 ((_ extract 1 0) (bvsub a #x1)) (bvsub ((_ extract 1 0) a) #b01)))
(assert (equal.s2 ((_ extract 3 2) (bvsub a #x1)) (bvsub ((_ extract 3 2) a) #b01)))
(assert (equal.s2 ((_ extract 3 2) (bvsub a #x1)) ((_ extract 3 2) a)))
(assert (equal.u2 ((_ extract 1 0) a) #b00))
(assert literal.u2.0)
(assert (range.s2 ((_ extract 3 2) a)))
(assert (range.u2 ((_ extract 1 0) a)))
(assert (step.s4.core (= ((_ extract 1 0) (bvsub a #x1)) (bvsub ((_ extract 1 0) a) #b01)) (= ((_ extract 1 0) a) #b00) (= ((_ extract 3 2) (bvsub a #x1)) (bvsub ((_ extract 3 2) a) #b01)) (= ((_ extract 3 2) (bvsub a #x1)) ((_ extract 3 2) a)) (value.s4 a) (value.s2 ((_ extract 3 2) a)) (value.u2 ((_ extract 1 0) a)) (value.s4 (bvsub a #x1)) (value.s2 ((_ extract 3 2) (bvsub a #x1))) (value.u2 ((_ extract 1 0) (bvsub a #x1))) (value.s2 (bvsub ((_ extract 3 2) a) #b01)) (value.u2 (bvsub ((_ extract 1 0) a) #b01)) (value.u2 #b00)))
(assert (not (step.s4 a))) (check-sat) (pop 1)

(define-fun step.u4.core ((p Bool) (p_1 Bool) (p_2 Bool) (p_3 Bool) (a Int) (v Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int)) Bool
  (=> (and (and p (ite p_1 p_2 p_3)) (= a (+ (* 4 v) v_1)) (= v_2 (+ (* 4 v_3) v_4)) (= v_5 (ite (= v 0) 3 (- v 1))) (= v_6 (ite (= v_1 0) 3 (- v_1 1))) (= p (= v_4 v_6)) (= p_2 (= v_3 v_5)) (= p_3 (= v_3 v)) (= p_1 (= v_1 v_7)) (= v_7 0) (and (<= 0 v) (<= v 3)) (and (<= 0 v_1) (<= v_1 3))) (= v_2 (ite (= a 0) 15 (- a 1)))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const p_3 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int)
(assert (not (step.u4.core p p_1 p_2 p_3 a v v_1 v_2 v_3 v_4 v_5 v_6 v_7))) (check-sat) (pop 1)

(define-fun step.u4 ((a (_ BitVec 4))) Bool
  (= (value.u4 (bvsub a #x1)) (ite (= (value.u4 a) 0) 15 (- (value.u4 a) 1))))
(push 1) (declare-const a (_ BitVec 4))
(assert (bits-step.u4 a))
(assert (halves.u4 a))
(assert (halves.u4 (bvsub a #x1)))
(assert (step.u2 ((_ extract 3 2) a)))
(assert (step.u2 ((_ extract 1 0) a)))
(assert (equal.u2 ((_ extract 1 0) (bvsub a #x1)) (bvsub ((_ extract 1 0) a) #b01)))
(assert (equal.u2 ((_ extract 3 2) (bvsub a #x1)) (bvsub ((_ extract 3 2) a) #b01)))
(assert (equal.u2 ((_ extract 3 2) (bvsub a #x1)) ((_ extract 3 2) a)))
(assert (equal.u2 ((_ extract 1 0) a) #b00))
(assert literal.u2.0)
(assert (range.u2 ((_ extract 3 2) a)))
(assert (range.u2 ((_ extract 1 0) a)))
(assert (step.u4.core (= ((_ extract 1 0) (bvsub a #x1)) (bvsub ((_ extract 1 0) a) #b01)) (= ((_ extract 1 0) a) #b00) (= ((_ extract 3 2) (bvsub a #x1)) (bvsub ((_ extract 3 2) a) #b01)) (= ((_ extract 3 2) (bvsub a #x1)) ((_ extract 3 2) a)) (value.u4 a) (value.u2 ((_ extract 3 2) a)) (value.u2 ((_ extract 1 0) a)) (value.u4 (bvsub a #x1)) (value.u2 ((_ extract 3 2) (bvsub a #x1))) (value.u2 ((_ extract 1 0) (bvsub a #x1))) (value.u2 (bvsub ((_ extract 3 2) a) #b01)) (value.u2 (bvsub ((_ extract 1 0) a) #b01)) (value.u2 #b00)))
(assert (not (step.u4 a))) (check-sat) (pop 1)

(define-fun literal.u4.0 () Bool
  (= (value.u4 #x0) 0))
(push 1)
(assert (not literal.u4.0)) (check-sat) (pop 1)

(define-fun range.s4.core ((a Int) (v Int) (v_1 Int)) Bool
  (=> (and (= a (+ (* 4 v) v_1)) (and (<= (- 2) v) (<= v 1)) (and (<= 0 v_1) (<= v_1 3))) (and (<= (- 8) a) (<= a 7))))
(push 1) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int)
(assert (not (range.s4.core a v v_1))) (check-sat) (pop 1)

(define-fun range.s4 ((a (_ BitVec 4))) Bool
  (and (<= (- 8) (value.s4 a)) (<= (value.s4 a) 7)))
(push 1) (declare-const a (_ BitVec 4))
(assert (halves.s4 a))
(assert (range.s2 ((_ extract 3 2) a)))
(assert (range.u2 ((_ extract 1 0) a)))
(assert (range.s4.core (value.s4 a) (value.s2 ((_ extract 3 2) a)) (value.u2 ((_ extract 1 0) a))))
(assert (not (range.s4 a))) (check-sat) (pop 1)

(define-fun step.s8.core ((p Bool) (p_1 Bool) (p_2 Bool) (p_3 Bool) (a Int) (v Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int)) Bool
  (=> (and (and p (ite p_1 p_2 p_3)) (= a (+ (* 16 v) v_1)) (= v_2 (+ (* 16 v_3) v_4)) (= v_5 (ite (= v (- 8)) 7 (- v 1))) (= v_6 (ite (= v_1 0) 15 (- v_1 1))) (= p (= v_4 v_6)) (= p_2 (= v_3 v_5)) (= p_3 (= v_3 v)) (= p_1 (= v_1 v_7)) (= v_7 0) (and (<= (- 8) v) (<= v 7)) (and (<= 0 v_1) (<= v_1 15))) (= v_2 (ite (= a (- 128)) 127 (- a 1)))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const p_3 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int)
(assert (not (step.s8.core p p_1 p_2 p_3 a v v_1 v_2 v_3 v_4 v_5 v_6 v_7))) (check-sat) (pop 1)

(define-fun step.s8 ((a (_ BitVec 8))) Bool
  (= (value.s8 (bvsub a #x01)) (ite (= (value.s8 a) (- 128)) 127 (- (value.s8 a) 1))))
(push 1) (declare-const a (_ BitVec 8))
(assert (bits-step.u8 a))
(assert (halves.s8 a))
(assert (halves.s8 (bvsub a #x01)))
(assert (step.s4 ((_ extract 7 4) a)))
(assert (step.u4 ((_ extract 3 0) a)))
(assert (equal.u4 ((_ extract 3 0) (bvsub a #x01)) (bvsub ((_ extract 3 0) a) #x1)))
(assert (equal.s4 ((_ extract 7 4) (bvsub a #x01)) (bvsub ((_ extract 7 4) a) #x1)))
(assert (equal.s4 ((_ extract 7 4) (bvsub a #x01)) ((_ extract 7 4) a)))
(assert (equal.u4 ((_ extract 3 0) a) #x0))
(assert literal.u4.0)
(assert (range.s4 ((_ extract 7 4) a)))
(assert (range.u4 ((_ extract 3 0) a)))
(assert (step.s8.core (= ((_ extract 3 0) (bvsub a #x01)) (bvsub ((_ extract 3 0) a) #x1)) (= ((_ extract 3 0) a) #x0) (= ((_ extract 7 4) (bvsub a #x01)) (bvsub ((_ extract 7 4) a) #x1)) (= ((_ extract 7 4) (bvsub a #x01)) ((_ extract 7 4) a)) (value.s8 a) (value.s4 ((_ extract 7 4) a)) (value.u4 ((_ extract 3 0) a)) (value.s8 (bvsub a #x01)) (value.s4 ((_ extract 7 4) (bvsub a #x01))) (value.u4 ((_ extract 3 0) (bvsub a #x01))) (value.s4 (bvsub ((_ extract 7 4) a) #x1)) (value.u4 (bvsub ((_ extract 3 0) a) #x1)) (value.u4 #x0)))
(assert (not (step.s8 a))) (check-sat) (pop 1)

(define-fun step.u8.core ((p Bool) (p_1 Bool) (p_2 Bool) (p_3 Bool) (a Int) (v Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int)) Bool
  (=> (and (and p (ite p_1 p_2 p_3)) (= a (+ (* 16 v) v_1)) (= v_2 (+ (* 16 v_3) v_4)) (= v_5 (ite (= v 0) 15 (- v 1))) (= v_6 (ite (= v_1 0) 15 (- v_1 1))) (= p (= v_4 v_6)) (= p_2 (= v_3 v_5)) (= p_3 (= v_3 v)) (= p_1 (= v_1 v_7)) (= v_7 0) (and (<= 0 v) (<= v 15)) (and (<= 0 v_1) (<= v_1 15))) (= v_2 (ite (= a 0) 255 (- a 1)))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const p_3 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int)
(assert (not (step.u8.core p p_1 p_2 p_3 a v v_1 v_2 v_3 v_4 v_5 v_6 v_7))) (check-sat) (pop 1)

(define-fun step.u8 ((a (_ BitVec 8))) Bool
  (= (value.u8 (bvsub a #x01)) (ite (= (value.u8 a) 0) 255 (- (value.u8 a) 1))))
(push 1) (declare-const a (_ BitVec 8))
(assert (bits-step.u8 a))
(assert (halves.u8 a))
(assert (halves.u8 (bvsub a #x01)))
(assert (step.u4 ((_ extract 7 4) a)))
(assert (step.u4 ((_ extract 3 0) a)))
(assert (equal.u4 ((_ extract 3 0) (bvsub a #x01)) (bvsub ((_ extract 3 0) a) #x1)))
(assert (equal.u4 ((_ extract 7 4) (bvsub a #x01)) (bvsub ((_ extract 7 4) a) #x1)))
(assert (equal.u4 ((_ extract 7 4) (bvsub a #x01)) ((_ extract 7 4) a)))
(assert (equal.u4 ((_ extract 3 0) a) #x0))
(assert literal.u4.0)
(assert (range.u4 ((_ extract 7 4) a)))
(assert (range.u4 ((_ extract 3 0) a)))
(assert (step.u8.core (= ((_ extract 3 0) (bvsub a #x01)) (bvsub ((_ extract 3 0) a) #x1)) (= ((_ extract 3 0) a) #x0) (= ((_ extract 7 4) (bvsub a #x01)) (bvsub ((_ extract 7 4) a) #x1)) (= ((_ extract 7 4) (bvsub a #x01)) ((_ extract 7 4) a)) (value.u8 a) (value.u4 ((_ extract 7 4) a)) (value.u4 ((_ extract 3 0) a)) (value.u8 (bvsub a #x01)) (value.u4 ((_ extract 7 4) (bvsub a #x01))) (value.u4 ((_ extract 3 0) (bvsub a #x01))) (value.u4 (bvsub ((_ extract 7 4) a) #x1)) (value.u4 (bvsub ((_ extract 3 0) a) #x1)) (value.u4 #x0)))
(assert (not (step.u8 a))) (check-sat) (pop 1)

(define-fun literal.u8.0 () Bool
  (= (value.u8 #x00) 0))
(push 1)
(assert (not literal.u8.0)) (check-sat) (pop 1)

(define-fun range.s8.core ((a Int) (v Int) (v_1 Int)) Bool
  (=> (and (= a (+ (* 16 v) v_1)) (and (<= (- 8) v) (<= v 7)) (and (<= 0 v_1) (<= v_1 15))) (and (<= (- 128) a) (<= a 127))))
(push 1) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int)
(assert (not (range.s8.core a v v_1))) (check-sat) (pop 1)

(define-fun range.s8 ((a (_ BitVec 8))) Bool
  (and (<= (- 128) (value.s8 a)) (<= (value.s8 a) 127)))
(push 1) (declare-const a (_ BitVec 8))
(assert (halves.s8 a))
(assert (range.s4 ((_ extract 7 4) a)))
(assert (range.u4 ((_ extract 3 0) a)))
(assert (range.s8.core (value.s8 a) (value.s4 ((_ extract 7 4) a)) (value.u4 ((_ extract 3 0) a))))
(assert (not (range.s8 a))) (check-sat) (pop 1)

(define-fun step.s16.core ((p Bool) (p_1 Bool) (p_2 Bool) (p_3 Bool) (a Int) (v Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int)) Bool
  (=> (and (and p (ite p_1 p_2 p_3)) (= a (+ (* 256 v) v_1)) (= v_2 (+ (* 256 v_3) v_4)) (= v_5 (ite (= v (- 128)) 127 (- v 1))) (= v_6 (ite (= v_1 0) 255 (- v_1 1))) (= p (= v_4 v_6)) (= p_2 (= v_3 v_5)) (= p_3 (= v_3 v)) (= p_1 (= v_1 v_7)) (= v_7 0) (and (<= (- 128) v) (<= v 127)) (and (<= 0 v_1) (<= v_1 255))) (= v_2 (ite (= a (- 32768)) 32767 (- a 1)))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const p_3 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int)
(assert (not (step.s16.core p p_1 p_2 p_3 a v v_1 v_2 v_3 v_4 v_5 v_6 v_7))) (check-sat) (pop 1)

(define-fun step.s16 ((a (_ BitVec 16))) Bool
  (= (value.s16 (bvsub a #x0001)) (ite (= (value.s16 a) (- 32768)) 32767 (- (value.s16 a) 1))))
(push 1) (declare-const a (_ BitVec 16))
(assert (bits-step.u16 a))
(assert (halves.s16 a))
(assert (halves.s16 (bvsub a #x0001)))
(assert (step.s8 ((_ extract 15 8) a)))
(assert (step.u8 ((_ extract 7 0) a)))
(assert (equal.u8 ((_ extract 7 0) (bvsub a #x0001)) (bvsub ((_ extract 7 0) a) #x01)))
(assert (equal.s8 ((_ extract 15 8) (bvsub a #x0001)) (bvsub ((_ extract 15 8) a) #x01)))
(assert (equal.s8 ((_ extract 15 8) (bvsub a #x0001)) ((_ extract 15 8) a)))
(assert (equal.u8 ((_ extract 7 0) a) #x00))
(assert literal.u8.0)
(assert (range.s8 ((_ extract 15 8) a)))
(assert (range.u8 ((_ extract 7 0) a)))
(assert (step.s16.core (= ((_ extract 7 0) (bvsub a #x0001)) (bvsub ((_ extract 7 0) a) #x01)) (= ((_ extract 7 0) a) #x00) (= ((_ extract 15 8) (bvsub a #x0001)) (bvsub ((_ extract 15 8) a) #x01)) (= ((_ extract 15 8) (bvsub a #x0001)) ((_ extract 15 8) a)) (value.s16 a) (value.s8 ((_ extract 15 8) a)) (value.u8 ((_ extract 7 0) a)) (value.s16 (bvsub a #x0001)) (value.s8 ((_ extract 15 8) (bvsub a #x0001))) (value.u8 ((_ extract 7 0) (bvsub a #x0001))) (value.s8 (bvsub ((_ extract 15 8) a) #x01)) (value.u8 (bvsub ((_ extract 7 0) a) #x01)) (value.u8 #x00)))
(assert (not (step.s16 a))) (check-sat) (pop 1)

(define-fun step.u16.core ((p Bool) (p_1 Bool) (p_2 Bool) (p_3 Bool) (a Int) (v Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int)) Bool
  (=> (and (and p (ite p_1 p_2 p_3)) (= a (+ (* 256 v) v_1)) (= v_2 (+ (* 256 v_3) v_4)) (= v_5 (ite (= v 0) 255 (- v 1))) (= v_6 (ite (= v_1 0) 255 (- v_1 1))) (= p (= v_4 v_6)) (= p_2 (= v_3 v_5)) (= p_3 (= v_3 v)) (= p_1 (= v_1 v_7)) (= v_7 0) (and (<= 0 v) (<= v 255)) (and (<= 0 v_1) (<= v_1 255))) (= v_2 (ite (= a 0) 65535 (- a 1)))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const p_3 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int)
(assert (not (step.u16.core p p_1 p_2 p_3 a v v_1 v_2 v_3 v_4 v_5 v_6 v_7))) (check-sat) (pop 1)

(define-fun step.u16 ((a (_ BitVec 16))) Bool
  (= (value.u16 (bvsub a #x0001)) (ite (= (value.u16 a) 0) 65535 (- (value.u16 a) 1))))
(push 1) (declare-const a (_ BitVec 16))
(assert (bits-step.u16 a))
(assert (halves.u16 a))
(assert (halves.u16 (bvsub a #x0001)))
(assert (step.u8 ((_ extract 15 8) a)))
(assert (step.u8 ((_ extract 7 0) a)))
(assert (equal.u8 ((_ extract 7 0) (bvsub a #x0001)) (bvsub ((_ extract 7 0) a) #x01)))
(assert (equal.u8 ((_ extract 15 8) (bvsub a #x0001)) (bvsub ((_ extract 15 8) a) #x01)))
(assert (equal.u8 ((_ extract 15 8) (bvsub a #x0001)) ((_ extract 15 8) a)))
(assert (equal.u8 ((_ extract 7 0) a) #x00))
(assert literal.u8.0)
(assert (range.u8 ((_ extract 15 8) a)))
(assert (range.u8 ((_ extract 7 0) a)))
(assert (step.u16.core (= ((_ extract 7 0) (bvsub a #x0001)) (bvsub ((_ extract 7 0) a) #x01)) (= ((_ extract 7 0) a) #x00) (= ((_ extract 15 8) (bvsub a #x0001)) (bvsub ((_ extract 15 8) a) #x01)) (= ((_ extract 15 8) (bvsub a #x0001)) ((_ extract 15 8) a)) (value.u16 a) (value.u8 ((_ extract 15 8) a)) (value.u8 ((_ extract 7 0) a)) (value.u16 (bvsub a #x0001)) (value.u8 ((_ extract 15 8) (bvsub a #x0001))) (value.u8 ((_ extract 7 0) (bvsub a #x0001))) (value.u8 (bvsub ((_ extract 15 8) a) #x01)) (value.u8 (bvsub ((_ extract 7 0) a) #x01)) (value.u8 #x00)))
(assert (not (step.u16 a))) (check-sat) (pop 1)

(define-fun literal.u16.0 () Bool
  (= (value.u16 #x0000) 0))
(push 1)
(assert (not literal.u16.0)) (check-sat) (pop 1)

(define-fun range.s16.core ((a Int) (v Int) (v_1 Int)) Bool
  (=> (and (= a (+ (* 256 v) v_1)) (and (<= (- 128) v) (<= v 127)) (and (<= 0 v_1) (<= v_1 255))) (and (<= (- 32768) a) (<= a 32767))))
(push 1) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int)
(assert (not (range.s16.core a v v_1))) (check-sat) (pop 1)

(define-fun range.s16 ((a (_ BitVec 16))) Bool
  (and (<= (- 32768) (value.s16 a)) (<= (value.s16 a) 32767)))
(push 1) (declare-const a (_ BitVec 16))
(assert (halves.s16 a))
(assert (range.s8 ((_ extract 15 8) a)))
(assert (range.u8 ((_ extract 7 0) a)))
(assert (range.s16.core (value.s16 a) (value.s8 ((_ extract 15 8) a)) (value.u8 ((_ extract 7 0) a))))
(assert (not (range.s16 a))) (check-sat) (pop 1)

(define-fun step.s32.core ((p Bool) (p_1 Bool) (p_2 Bool) (p_3 Bool) (a Int) (v Int) (v_1 Int) (v_2 Int) (v_3 Int) (v_4 Int) (v_5 Int) (v_6 Int) (v_7 Int)) Bool
  (=> (and (and p (ite p_1 p_2 p_3)) (= a (+ (* 65536 v) v_1)) (= v_2 (+ (* 65536 v_3) v_4)) (= v_5 (ite (= v (- 32768)) 32767 (- v 1))) (= v_6 (ite (= v_1 0) 65535 (- v_1 1))) (= p (= v_4 v_6)) (= p_2 (= v_3 v_5)) (= p_3 (= v_3 v)) (= p_1 (= v_1 v_7)) (= v_7 0) (and (<= (- 32768) v) (<= v 32767)) (and (<= 0 v_1) (<= v_1 65535))) (= v_2 (ite (= a (- 2147483648)) 2147483647 (- a 1)))))
(push 1) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const p_3 Bool) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const v_7 Int)
(assert (not (step.s32.core p p_1 p_2 p_3 a v v_1 v_2 v_3 v_4 v_5 v_6 v_7))) (check-sat) (pop 1)

(define-fun step.s32 ((a (_ BitVec 32))) Bool
  (= (value.s32 (bvsub a #x00000001)) (ite (= (value.s32 a) (- 2147483648)) 2147483647 (- (value.s32 a) 1))))
(push 1) (declare-const a (_ BitVec 32))
(assert (bits-step.u32 a))
(assert (halves.s32 a))
(assert (halves.s32 (bvsub a #x00000001)))
(assert (step.s16 ((_ extract 31 16) a)))
(assert (step.u16 ((_ extract 15 0) a)))
(assert (equal.u16 ((_ extract 15 0) (bvsub a #x00000001)) (bvsub ((_ extract 15 0) a) #x0001)))
(assert (equal.s16 ((_ extract 31 16) (bvsub a #x00000001)) (bvsub ((_ extract 31 16) a) #x0001)))
(assert (equal.s16 ((_ extract 31 16) (bvsub a #x00000001)) ((_ extract 31 16) a)))
(assert (equal.u16 ((_ extract 15 0) a) #x0000))
(assert literal.u16.0)
(assert (range.s16 ((_ extract 31 16) a)))
(assert (range.u16 ((_ extract 15 0) a)))
(assert (step.s32.core (= ((_ extract 15 0) (bvsub a #x00000001)) (bvsub ((_ extract 15 0) a) #x0001)) (= ((_ extract 15 0) a) #x0000) (= ((_ extract 31 16) (bvsub a #x00000001)) (bvsub ((_ extract 31 16) a) #x0001)) (= ((_ extract 31 16) (bvsub a #x00000001)) ((_ extract 31 16) a)) (value.s32 a) (value.s16 ((_ extract 31 16) a)) (value.u16 ((_ extract 15 0) a)) (value.s32 (bvsub a #x00000001)) (value.s16 ((_ extract 31 16) (bvsub a #x00000001))) (value.u16 ((_ extract 15 0) (bvsub a #x00000001))) (value.s16 (bvsub ((_ extract 31 16) a) #x0001)) (value.u16 (bvsub ((_ extract 15 0) a) #x0001)) (value.u16 #x0000)))
(assert (not (step.s32 a))) (check-sat) (pop 1)

(define-fun range.s32.core ((a Int) (v Int) (v_1 Int)) Bool
  (=> (and (= a (+ (* 65536 v) v_1)) (and (<= (- 32768) v) (<= v 32767)) (and (<= 0 v_1) (<= v_1 65535))) (and (<= (- 2147483648) a) (<= a 2147483647))))
(push 1) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int)
(assert (not (range.s32.core a v v_1))) (check-sat) (pop 1)

(define-fun range.s32 ((a (_ BitVec 32))) Bool
  (and (<= (- 2147483648) (value.s32 a)) (<= (value.s32 a) 2147483647)))
(push 1) (declare-const a (_ BitVec 32))
(assert (halves.s32 a))
(assert (range.s16 ((_ extract 31 16) a)))
(assert (range.u16 ((_ extract 15 0) a)))
(assert (range.s32.core (value.s32 a) (value.s16 ((_ extract 31 16) a)) (value.u16 ((_ extract 15 0) a))))
(assert (not (range.s32 a))) (check-sat) (pop 1)

(define-fun literal.s32.0 () Bool
  (= (value.s32 #x00000000) 0))
(push 1)
(assert (not literal.s32.0)) (check-sat) (pop 1)

(define-fun near.s32.core ((p Bool) (v Int) (a Int) (v_1 Int) (v_2 Int) (p_1 Bool) (v_3 Int)) Bool
  (=> (and p (= v (ite (= a (- 2147483648)) 2147483647 (- a 1))) (= v_1 (ite (= v_2 (- 2147483648)) 2147483647 (- v_2 1))) (= p (= a v_1)) (and (<= (- 2147483648) a) (<= a 2147483647)) (and (<= (- 2147483648) v_2) (<= v_2 2147483647)) (= p_1 (= a v_3)) (= v_3 0)) (and (<= (- 2147483648) a) (<= a 2147483647) (= p_1 (= a 0)) (= v (ite (= a (- 2147483648)) 2147483647 (- a 1))) (= v_2 (ite (= a 2147483647) (- 2147483648) (+ a 1))))))
(push 1) (declare-const p Bool) (declare-const v Int) (declare-const a Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const p_1 Bool) (declare-const v_3 Int)
(assert (not (near.s32.core p v a v_1 v_2 p_1 v_3))) (check-sat) (pop 1)

(define-fun near.s32 ((a (_ BitVec 32))) Bool
  (and (<= (- 2147483648) (value.s32 a)) (<= (value.s32 a) 2147483647) (= (= a #x00000000) (= (value.s32 a) 0)) (= (value.s32 (bvsub a #x00000001)) (ite (= (value.s32 a) (- 2147483648)) 2147483647 (- (value.s32 a) 1))) (= (value.s32 (bvadd a #x00000001)) (ite (= (value.s32 a) 2147483647) (- 2147483648) (+ (value.s32 a) 1)))))
(push 1) (declare-const a (_ BitVec 32))
(assert (bits-near.u32 a))
(assert (step.s32 a))
(assert (step.s32 (bvadd a #x00000001)))
(assert (equal.s32 a (bvsub (bvadd a #x00000001) #x00000001)))
(assert (range.s32 a))
(assert (range.s32 (bvadd a #x00000001)))
(assert (equal.s32 a #x00000000))
(assert literal.s32.0)
(assert (near.s32.core (= a (bvsub (bvadd a #x00000001) #x00000001)) (value.s32 (bvsub a #x00000001)) (value.s32 a) (value.s32 (bvsub (bvadd a #x00000001) #x00000001)) (value.s32 (bvadd a #x00000001)) (= a #x00000000) (value.s32 #x00000000)))
(assert (not (near.s32 a))) (check-sat) (pop 1)

(define-fun bits-sum.u32 ((a (_ BitVec 32)) (b (_ BitVec 32)) (t (_ BitVec 32))) Bool
  (=> (= t (bvadd a b)) (and (=> (= b #x00000000) (= t a)) (= (bvsub t #x00000001) (bvadd a (bvsub b #x00000001))) (= (bvadd t #x00000001) (bvadd a (bvadd b #x00000001))))))
(push 1) (declare-const a (_ BitVec 32)) (declare-const b (_ BitVec 32)) (declare-const t (_ BitVec 32))
(assert (not (bits-sum.u32 a b t))) (check-sat) (pop 1)

(define-fun sum.s32.by-induction.core ((v Int) (n Int) (p Bool) (a Int) (v_1 Int) (v_2 Int) (p_1 Bool) (v_3 Int) (p_2 Bool) (p_3 Bool) (p_4 Bool) (t Int) (b Int) (p_5 Bool)) Bool
  (=> (and (=> (and (<= 0 (ite (>= v 0) v (- v))) (< (ite (>= v 0) v (- v)) n)) (=> (= (ite (>= v 0) v (- v)) (ite (>= v 0) v (- v))) (=> p (or (= (- (+ a v) v_1) 0) (= (- (+ a v) v_1) 4294967296) (= (- (+ a v) v_1) (- 4294967296)))))) (=> (and (<= 0 (ite (>= v_2 0) v_2 (- v_2))) (< (ite (>= v_2 0) v_2 (- v_2)) n)) (=> (= (ite (>= v_2 0) v_2 (- v_2)) (ite (>= v_2 0) v_2 (- v_2))) (=> p_1 (or (= (- (+ a v_2) v_3) 0) (= (- (+ a v_2) v_3) 4294967296) (= (- (+ a v_2) v_3) (- 4294967296)))))) (=> p_2 (and (=> p_3 p_4) p p_1)) (= p_4 (= t a)) (and (<= (- 2147483648) b) (<= b 2147483647) (= p_3 (= b 0)) (= v (ite (= b (- 2147483648)) 2147483647 (- b 1))) (= v_2 (ite (= b 2147483647) (- 2147483648) (+ b 1)))) (and (<= (- 2147483648) t) (<= t 2147483647) (= p_5 (= t 0)) (= v_1 (ite (= t (- 2147483648)) 2147483647 (- t 1))) (= v_3 (ite (= t 2147483647) (- 2147483648) (+ t 1)))) (and (<= (- 2147483648) a) (<= a 2147483647))) (=> (= n (ite (>= b 0) b (- b))) (=> p_2 (or (= (- (+ a b) t) 0) (= (- (+ a b) t) 4294967296) (= (- (+ a b) t) (- 4294967296)))))))
(push 1) (declare-const v Int) (declare-const n Int) (declare-const p Bool) (declare-const a Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const p_1 Bool) (declare-const v_3 Int) (declare-const p_2 Bool) (declare-const p_3 Bool) (declare-const p_4 Bool) (declare-const t Int) (declare-const b Int) (declare-const p_5 Bool)
(assert (not (sum.s32.by-induction.core v n p a v_1 v_2 p_1 v_3 p_2 p_3 p_4 t b p_5))) (check-sat) (pop 1)

(define-fun sum.s32.by-induction ((n Int) (a (_ BitVec 32)) (b (_ BitVec 32)) (t (_ BitVec 32))) Bool
  (=> (= n (ite (>= (value.s32 b) 0) (value.s32 b) (- (value.s32 b)))) (=> (= t (bvadd a b)) (or (= (- (+ (value.s32 a) (value.s32 b)) (value.s32 t)) 0) (= (- (+ (value.s32 a) (value.s32 b)) (value.s32 t)) 4294967296) (= (- (+ (value.s32 a) (value.s32 b)) (value.s32 t)) (- 4294967296))))))
(push 1) (declare-const n Int) (declare-const a (_ BitVec 32)) (declare-const b (_ BitVec 32)) (declare-const t (_ BitVec 32))
(assert (=> (and (<= 0 (ite (>= (value.s32 (bvsub b #x00000001)) 0) (value.s32 (bvsub b #x00000001)) (- (value.s32 (bvsub b #x00000001))))) (< (ite (>= (value.s32 (bvsub b #x00000001)) 0) (value.s32 (bvsub b #x00000001)) (- (value.s32 (bvsub b #x00000001)))) n)) (sum.s32.by-induction (ite (>= (value.s32 (bvsub b #x00000001)) 0) (value.s32 (bvsub b #x00000001)) (- (value.s32 (bvsub b #x00000001)))) a (bvsub b #x00000001) (bvsub t #x00000001))))
(assert (=> (and (<= 0 (ite (>= (value.s32 (bvadd b #x00000001)) 0) (value.s32 (bvadd b #x00000001)) (- (value.s32 (bvadd b #x00000001))))) (< (ite (>= (value.s32 (bvadd b #x00000001)) 0) (value.s32 (bvadd b #x00000001)) (- (value.s32 (bvadd b #x00000001)))) n)) (sum.s32.by-induction (ite (>= (value.s32 (bvadd b #x00000001)) 0) (value.s32 (bvadd b #x00000001)) (- (value.s32 (bvadd b #x00000001)))) a (bvadd b #x00000001) (bvadd t #x00000001))))
(assert (bits-sum.u32 a b t))
(assert (equal.s32 t a))
(assert (near.s32 b))
(assert (near.s32 t))
(assert (range.s32 a))
(assert (sum.s32.by-induction.core (value.s32 (bvsub b #x00000001)) n (= (bvsub t #x00000001) (bvadd a (bvsub b #x00000001))) (value.s32 a) (value.s32 (bvsub t #x00000001)) (value.s32 (bvadd b #x00000001)) (= (bvadd t #x00000001) (bvadd a (bvadd b #x00000001))) (value.s32 (bvadd t #x00000001)) (= t (bvadd a b)) (= b #x00000000) (= t a) (value.s32 t) (value.s32 b) (= t #x00000000)))
(assert (not (sum.s32.by-induction n a b t))) (check-sat) (pop 1)

(define-fun sum.s32 ((a (_ BitVec 32)) (b (_ BitVec 32)) (t (_ BitVec 32))) Bool
  (=> (= t (bvadd a b)) (or (= (- (+ (value.s32 a) (value.s32 b)) (value.s32 t)) 0) (= (- (+ (value.s32 a) (value.s32 b)) (value.s32 t)) 4294967296) (= (- (+ (value.s32 a) (value.s32 b)) (value.s32 t)) (- 4294967296)))))
(push 1) (declare-const a (_ BitVec 32)) (declare-const b (_ BitVec 32)) (declare-const t (_ BitVec 32))
(assert (sum.s32.by-induction (ite (>= (value.s32 b) 0) (value.s32 b) (- (value.s32 b))) a b t))
(assert (not (sum.s32 a b t))) (check-sat) (pop 1)

(define-fun carries.s32 ((x Int) (y Int)) Bool
  (and (or (<= (div (- x (- 2147483648)) 4294967296) (- 1)) (= (div (- x (- 2147483648)) 4294967296) 0) (>= (div (- x (- 2147483648)) 4294967296) 1)) (or (<= (div (- x (- 2147483648)) 4294967296) (- (div (- y (- 2147483648)) 4294967296) 2)) (= (div (- x (- 2147483648)) 4294967296) (- (div (- y (- 2147483648)) 4294967296) 1)) (= (div (- x (- 2147483648)) 4294967296) (div (- y (- 2147483648)) 4294967296)) (= (div (- x (- 2147483648)) 4294967296) (+ (div (- y (- 2147483648)) 4294967296) 1)) (>= (div (- x (- 2147483648)) 4294967296) (+ (div (- y (- 2147483648)) 4294967296) 2)))))
(push 1) (declare-const x Int) (declare-const y Int)
(assert (not (carries.s32 x y))) (check-sat) (pop 1)

(define-fun multiple.Int ((a Int) (b Int)) Bool
  (=> (= a 0) (= (* a b) 0)))
(push 1) (declare-const a Int) (declare-const b Int)
(assert (not (multiple.Int a b))) (check-sat) (pop 1)

(define-fun quotient.Int ((a Int) (b Int)) Bool
  (=> (not (= b 0)) (and (<= 0 (- a (* b (div a b)))) (or (< (- a (* b (div a b))) b) (< (- a (* b (div a b))) (- b))))))
(push 1) (declare-const a Int) (declare-const b Int)
(assert (not (quotient.Int a b))) (check-sat) (pop 1)

(define-fun multiply.s32.by-induction.core ((y Int) (n Int) (x Int) (a Int) (v Int) (v_1 Int) (q Int) (v_2 Int) (v_3 Int) (q_1 Int) (p Bool) (p_1 Bool) (p_2 Bool) (p_3 Bool) (b Int) (v_4 Int) (v_5 Int) (v_6 Int) (q_2 Int)) Bool
  (=> (and (=> (and (<= 0 (ite (>= (- y 1) 0) (- y 1) (- (- y 1)))) (< (ite (>= (- y 1) 0) (- y 1) (- (- y 1))) n)) (=> (= (ite (>= (- y 1) 0) (- y 1) (- (- y 1))) (ite (>= (- y 1) 0) (- y 1) (- (- y 1)))) (=> (and (= x a) (= (- y 1) v)) (= v_1 (- (* x (- y 1)) (* 4294967296 q)))))) (=> (and (<= 0 (ite (>= (+ y 1) 0) (+ y 1) (- (+ y 1)))) (< (ite (>= (+ y 1) 0) (+ y 1) (- (+ y 1))) n)) (=> (= (ite (>= (+ y 1) 0) (+ y 1) (- (+ y 1))) (ite (>= (+ y 1) 0) (+ y 1) (- (+ y 1)))) (=> (and (= x a) (= (+ y 1) v_2)) (= v_3 (- (* x (+ y 1)) (* 4294967296 q_1)))))) (and p p_1) (=> p_2 p_3) (and (<= (- 2147483648) b) (<= b 2147483647) (= p_2 (= b 0)) (= v (ite (= b (- 2147483648)) 2147483647 (- b 1))) (= v_2 (ite (= b 2147483647) (- 2147483648) (+ b 1)))) (and (<= (- 2147483648) v_4) (<= v_4 2147483647) (= p_3 (= v_4 0)) (= v_5 (ite (= v_4 (- 2147483648)) 2147483647 (- v_4 1))) (= v_6 (ite (= v_4 2147483647) (- 2147483648) (+ v_4 1)))) (=> p (or (= (- (+ v_1 a) v_4) 0) (= (- (+ v_1 a) v_4) 4294967296) (= (- (+ v_1 a) v_4) (- 4294967296)))) (=> p_1 (or (= (- (+ v_4 a) v_3) 0) (= (- (+ v_4 a) v_3) 4294967296) (= (- (+ v_4 a) v_3) (- 4294967296)))) (and (or (<= q_2 (- 1)) (= q_2 0) (>= q_2 1)) (or (<= q_2 (- q 2)) (= q_2 (- q 1)) (= q_2 q) (= q_2 (+ q 1)) (>= q_2 (+ q 2)))) (and (or (<= q_2 (- 1)) (= q_2 0) (>= q_2 1)) (or (<= q_2 (- q_1 2)) (= q_2 (- q_1 1)) (= q_2 q_1) (= q_2 (+ q_1 1)) (>= q_2 (+ q_1 2)))) (=> (= y 0) (= (* y x) 0)) (=> (not (= 4294967296 0)) (and (<= 0 (- (- (* x y) (- 2147483648)) (* 4294967296 q_2))) (or (< (- (- (* x y) (- 2147483648)) (* 4294967296 q_2)) 4294967296) (< (- (- (* x y) (- 2147483648)) (* 4294967296 q_2)) (- 4294967296))))) (=> (not (= 4294967296 0)) (and (<= 0 (- (- (* x (- y 1)) (- 2147483648)) (* 4294967296 q))) (or (< (- (- (* x (- y 1)) (- 2147483648)) (* 4294967296 q)) 4294967296) (< (- (- (* x (- y 1)) (- 2147483648)) (* 4294967296 q)) (- 4294967296))))) (=> (not (= 4294967296 0)) (and (<= 0 (- (- (* x (+ y 1)) (- 2147483648)) (* 4294967296 q_1))) (or (< (- (- (* x (+ y 1)) (- 2147483648)) (* 4294967296 q_1)) 4294967296) (< (- (- (* x (+ y 1)) (- 2147483648)) (* 4294967296 q_1)) (- 4294967296)))))) (=> (= n (ite (>= y 0) y (- y))) (=> (and (= x a) (= y b)) (= v_4 (- (* x y) (* 4294967296 q_2)))))))
(push 1) (declare-const y Int) (declare-const n Int) (declare-const x Int) (declare-const a Int) (declare-const v Int) (declare-const v_1 Int) (declare-const q Int) (declare-const v_2 Int) (declare-const v_3 Int) (declare-const q_1 Int) (declare-const p Bool) (declare-const p_1 Bool) (declare-const p_2 Bool) (declare-const p_3 Bool) (declare-const b Int) (declare-const v_4 Int) (declare-const v_5 Int) (declare-const v_6 Int) (declare-const q_2 Int)
(assert (not (multiply.s32.by-induction.core y n x a v v_1 q v_2 v_3 q_1 p p_1 p_2 p_3 b v_4 v_5 v_6 q_2))) (check-sat) (pop 1)

(define-fun multiply.s32.by-induction ((n Int) (a (_ BitVec 32)) (b (_ BitVec 32)) (x Int) (y Int)) Bool
  (=> (= n (ite (>= y 0) y (- y))) (=> (and (= x (value.s32 a)) (= y (value.s32 b))) (= (value.s32 (bvmul a b)) (- (* x y) (* 4294967296 (div (- (* x y) (- 2147483648)) 4294967296)))))))
(push 1) (declare-const n Int) (declare-const a (_ BitVec 32)) (declare-const b (_ BitVec 32)) (declare-const x Int) (declare-const y Int)
(assert (=> (and (<= 0 (ite (>= (- y 1) 0) (- y 1) (- (- y 1)))) (< (ite (>= (- y 1) 0) (- y 1) (- (- y 1))) n)) (multiply.s32.by-induction (ite (>= (- y 1) 0) (- y 1) (- (- y 1))) a (bvsub b #x00000001) x (- y 1))))
(assert (=> (and (<= 0 (ite (>= (+ y 1) 0) (+ y 1) (- (+ y 1)))) (< (ite (>= (+ y 1) 0) (+ y 1) (- (+ y 1))) n)) (multiply.s32.by-induction (ite (>= (+ y 1) 0) (+ y 1) (- (+ y 1))) a (bvadd b #x00000001) x (+ y 1))))
(assert (bits-multiply.u32 a b))
(assert (bits-times-0.u32 a b))
(assert (near.s32 b))
(assert (near.s32 (bvmul a b)))
(assert (sum.s32 (bvmul a (bvsub b #x00000001)) a (bvmul a b)))
(assert (sum.s32 (bvmul a b) a (bvmul a (bvadd b #x00000001))))
(assert (carries.s32 (* x y) (* x (- y 1))))
(assert (carries.s32 (* x y) (* x (+ y 1))))
(assert (multiple.Int y x))
(assert (quotient.Int (- (* x y) (- 2147483648)) 4294967296))
(assert (quotient.Int (- (* x (- y 1)) (- 2147483648)) 4294967296))
(assert (quotient.Int (- (* x (+ y 1)) (- 2147483648)) 4294967296))
(assert (multiply.s32.by-induction.core y n x (value.s32 a) (value.s32 (bvsub b #x00000001)) (value.s32 (bvmul a (bvsub b #x00000001))) (div (- (* x (- y 1)) (- 2147483648)) 4294967296) (value.s32 (bvadd b #x00000001)) (value.s32 (bvmul a (bvadd b #x00000001))) (div (- (* x (+ y 1)) (- 2147483648)) 4294967296) (= (bvmul a b) (bvadd (bvmul a (bvsub b #x00000001)) a)) (= (bvmul a (bvadd b #x00000001)) (bvadd (bvmul a b) a)) (= b #x00000000) (= (bvmul a b) #x00000000) (value.s32 b) (value.s32 (bvmul a b)) (value.s32 (bvsub (bvmul a b) #x00000001)) (value.s32 (bvadd (bvmul a b) #x00000001)) (div (- (* x y) (- 2147483648)) 4294967296)))
(assert (not (multiply.s32.by-induction n a b x y))) (check-sat) (pop 1)

(define-fun multiply.s32 ((a (_ BitVec 32)) (b (_ BitVec 32)) (x Int) (y Int)) Bool
  (=> (and (= x (value.s32 a)) (= y (value.s32 b))) (= (value.s32 (bvmul a b)) (- (* x y) (* 4294967296 (div (- (* x y) (- 2147483648)) 4294967296))))))
(push 1) (declare-const a (_ BitVec 32)) (declare-const b (_ BitVec 32)) (declare-const x Int) (declare-const y Int)
(assert (multiply.s32.by-induction (ite (>= y 0) y (- y)) a b x y))
(assert (not (multiply.s32 a b x y))) (check-sat) (pop 1)

(define-fun bits-same.u32 ((a (_ BitVec 32))) Bool
  (= a a))
(push 1) (declare-const a (_ BitVec 32))
(assert (not (bits-same.u32 a))) (check-sat) (pop 1)

(define-fun add.s32.core ((p Bool) (a Int) (b Int) (v Int) (x Int) (y Int) (q Int)) Bool
  (=> (and (=> p (or (= (- (+ a b) v) 0) (= (- (+ a b) v) 4294967296) (= (- (+ a b) v) (- 4294967296)))) p (and (<= (- 2147483648) v) (<= v 2147483647)) (=> (not (= 4294967296 0)) (and (<= 0 (- (- (+ x y) (- 2147483648)) (* 4294967296 q))) (or (< (- (- (+ x y) (- 2147483648)) (* 4294967296 q)) 4294967296) (< (- (- (+ x y) (- 2147483648)) (* 4294967296 q)) (- 4294967296)))))) (=> (and (= x a) (= y b)) (= v (- (+ x y) (* 4294967296 q))))))
(push 1) (declare-const p Bool) (declare-const a Int) (declare-const b Int) (declare-const v Int) (declare-const x Int) (declare-const y Int) (declare-const q Int)
(assert (not (add.s32.core p a b v x y q))) (check-sat) (pop 1)

(define-fun add.s32 ((a (_ BitVec 32)) (b (_ BitVec 32)) (x Int) (y Int)) Bool
  (=> (and (= x (value.s32 a)) (= y (value.s32 b))) (= (value.s32 (bvadd a b)) (- (+ x y) (* 4294967296 (div (- (+ x y) (- 2147483648)) 4294967296))))))
(push 1) (declare-const a (_ BitVec 32)) (declare-const b (_ BitVec 32)) (declare-const x Int) (declare-const y Int)
(assert (sum.s32 a b (bvadd a b)))
(assert (bits-same.u32 (bvadd a b)))
(assert (range.s32 (bvadd a b)))
(assert (quotient.Int (- (+ x y) (- 2147483648)) 4294967296))
(assert (add.s32.core (= (bvadd a b) (bvadd a b)) (value.s32 a) (value.s32 b) (value.s32 (bvadd a b)) x y (div (- (+ x y) (- 2147483648)) 4294967296)))
(assert (not (add.s32 a b x y))) (check-sat) (pop 1)

(define-fun literal.s32.1 () Bool
  (= (value.s32 #x00000001) 1))
(push 1)
(assert (not literal.s32.1)) (check-sat) (pop 1)

(define-fun whole.Int ((a Int)) Bool
  (or (<= a (- 1)) (= a 0) (>= a 1)))
(push 1) (declare-const a Int)
(assert (not (whole.Int a))) (check-sat) (pop 1)

(define-fun clause-2.case ((v Int) (v_1 Int) (v_2 Int) (square Int) (i Int) (q Int) (q_1 Int) (v_3 Int) (v_4 Int) (q_2 Int) (q_3 Int) (v_5 Int) (q_4 Int) (q_5 Int)) Bool
  (not (and (not (= v v_1)) (>= v_1 (- 2147483648)) (<= v_1 2147483647) (>= v (- 2147483648)) (<= v 2147483647) (= v_2 square) (= (* i i) (+ v_2 (* 4294967296 q))) (= v_3 (- (+ v_1 (* 4294967296 q_1)) 1)) (= (* v_4 v_4) (+ v (* 4294967296 q_2))) (= (+ v_3 (* 4294967296 q_3)) (+ i v_5)) (= i (- (+ v_4 (* 4294967296 q_4)) 1)) (= (+ v_5 (* 4294967296 q_5)) (+ square i)))))
(push 1) (declare-const v Int) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const square Int) (declare-const i Int) (declare-const q Int) (declare-const q_1 Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const q_2 Int) (declare-const q_3 Int) (declare-const v_5 Int) (declare-const q_4 Int) (declare-const q_5 Int)
(assert (multiple.Int (- (+ v_4 (* 4294967296 q_4)) i 1) (+ i v_4)))
(assert (whole.Int (- (+ q q_1 q_3 q_5) (* i q_4) (* v_4 q_4) q_2 q_4)))
(assert (not (clause-2.case v v_1 v_2 square i q q_1 v_3 v_4 q_2 q_3 v_5 q_4 q_5))) (check-sat) (pop 1)

(define-fun clause-2.core ((p Bool) (square Int) (v Int) (p_1 Bool) (v_1 Int) (v_2 Int) (i Int) (q Int) (v_3 Int) (v_4 Int) (q_1 Int) (v_5 Int) (q_2 Int) (v_6 Int) (q_3 Int) (q_4 Int) (q_5 Int) (p_2 Bool)) Bool
  (=> (and (= p (= square v)) (= p_1 (= v_1 v_2)) (=> (and (= i i) (= i i)) (= v (- (* i i) (* 4294967296 q)))) (and (<= (- 2147483648) v_1) (<= v_1 2147483647)) (=> (and (= v_3 v_3) (= 1 v_4)) (= v_1 (- (+ v_3 1) (* 4294967296 q_1)))) (and (<= (- 2147483648) v_2) (<= v_2 2147483647)) (=> (and (= v_5 v_5) (= v_5 v_5)) (= v_2 (- (* v_5 v_5) (* 4294967296 q_2)))) (=> (and (= v_6 v_6) (= i i)) (= v_3 (- (+ v_6 i) (* 4294967296 q_3)))) (= v_4 1) (=> (and (= i i) (= 1 v_4)) (= v_5 (- (+ i 1) (* 4294967296 q_4)))) (=> (and (= square square) (= i i)) (= v_6 (- (+ square i) (* 4294967296 q_5))))) (=> (and p (not p_2)) p_1)))
(push 1) (declare-const p Bool) (declare-const square Int) (declare-const v Int) (declare-const p_1 Bool) (declare-const v_1 Int) (declare-const v_2 Int) (declare-const i Int) (declare-const q Int) (declare-const v_3 Int) (declare-const v_4 Int) (declare-const q_1 Int) (declare-const v_5 Int) (declare-const q_2 Int) (declare-const v_6 Int) (declare-const q_3 Int) (declare-const q_4 Int) (declare-const q_5 Int) (declare-const p_2 Bool)
(assert (clause-2.case v_2 v_1 v square i q q_1 v_3 v_5 q_2 q_3 v_6 q_4 q_5))
(assert (not (clause-2.core p square v p_1 v_1 v_2 i q v_3 v_4 q_1 v_5 q_2 v_6 q_3 q_4 q_5 p_2))) (check-sat) (pop 1)

(define-fun clause-2 ((n (_ BitVec 32)) (i (_ BitVec 32)) (square (_ BitVec 32))) Bool
  (=> (and (Loop n i square) (distinct i n)) (Loop n (bvadd i #x00000001) (bvadd (bvadd (bvadd square i) i) #x00000001))))
(push 1) (declare-const n Word) (declare-const i Word) (declare-const square Word)
(assert (equal.s32 square (bvmul i i)))
(assert (equal.s32 (bvadd (bvadd (bvadd square i) i) #x00000001) (bvmul (bvadd i #x00000001) (bvadd i #x00000001))))
(assert (multiply.s32 i i (value.s32 i) (value.s32 i)))
(assert (range.s32 (bvadd (bvadd (bvadd square i) i) #x00000001)))
(assert (add.s32 (bvadd (bvadd square i) i) #x00000001 (value.s32 (bvadd (bvadd square i) i)) 1))
(assert (range.s32 (bvmul (bvadd i #x00000001) (bvadd i #x00000001))))
(assert (multiply.s32 (bvadd i #x00000001) (bvadd i #x00000001) (value.s32 (bvadd i #x00000001)) (value.s32 (bvadd i #x00000001))))
(assert (add.s32 (bvadd square i) i (value.s32 (bvadd square i)) (value.s32 i)))
(assert literal.s32.1)
(assert (add.s32 i #x00000001 (value.s32 i) 1))
(assert (add.s32 square i (value.s32 square) (value.s32 i)))
(assert (clause-2.core (= square (bvmul i i)) (value.s32 square) (value.s32 (bvmul i i)) (= (bvadd (bvadd (bvadd square i) i) #x00000001) (bvmul (bvadd i #x00000001) (bvadd i #x00000001))) (value.s32 (bvadd (bvadd (bvadd square i) i) #x00000001)) (value.s32 (bvmul (bvadd i #x00000001) (bvadd i #x00000001))) (value.s32 i) (div (- (* (value.s32 i) (value.s32 i)) (- 2147483648)) 4294967296) (value.s32 (bvadd (bvadd square i) i)) (value.s32 #x00000001) (div (- (+ (value.s32 (bvadd (bvadd square i) i)) 1) (- 2147483648)) 4294967296) (value.s32 (bvadd i #x00000001)) (div (- (* (value.s32 (bvadd i #x00000001)) (value.s32 (bvadd i #x00000001))) (- 2147483648)) 4294967296) (value.s32 (bvadd square i)) (div (- (+ (value.s32 (bvadd square i)) (value.s32 i)) (- 2147483648)) 4294967296) (div (- (+ (value.s32 i) 1) (- 2147483648)) 4294967296) (div (- (+ (value.s32 square) (value.s32 i)) (- 2147483648)) 4294967296) (= i n)))
(assert (not (clause-2 n i square))) (check-sat) (pop 1)

(define-fun clause-3.case ((v Int) (square Int) (v_1 Int) (n Int) (i Int) (q Int) (q_1 Int)) Bool
  (not (and (not (= v square)) (>= square (- 2147483648)) (<= square 2147483647) (>= v (- 2147483648)) (<= v 2147483647) (= v_1 square) (= n i) (= (* i i) (+ v_1 (* 4294967296 q))) (= (* n n) (+ v (* 4294967296 q_1))))))
(push 1) (declare-const v Int) (declare-const square Int) (declare-const v_1 Int) (declare-const n Int) (declare-const i Int) (declare-const q Int) (declare-const q_1 Int)
(assert (multiple.Int (- n i) (+ i n)))
(assert (whole.Int (- q q_1)))
(assert (not (clause-3.case v square v_1 n i q q_1))) (check-sat) (pop 1)

(define-fun clause-3.core ((p Bool) (square Int) (v Int) (p_1 Bool) (i Int) (n Int) (p_2 Bool) (v_1 Int) (q Int) (q_1 Int)) Bool
  (=> (and (= p (= square v)) (= p_1 (= i n)) (= p_2 (= square v_1)) (and (<= (- 2147483648) square) (<= square 2147483647)) (=> (and (= i i) (= i i)) (= v (- (* i i) (* 4294967296 q)))) (and (<= (- 2147483648) v_1) (<= v_1 2147483647)) (=> (and (= n n) (= n n)) (= v_1 (- (* n n) (* 4294967296 q_1))))) (=> (and p p_1) p_2)))
(push 1) (declare-const p Bool) (declare-const square Int) (declare-const v Int) (declare-const p_1 Bool) (declare-const i Int) (declare-const n Int) (declare-const p_2 Bool) (declare-const v_1 Int) (declare-const q Int) (declare-const q_1 Int)
(assert (clause-3.case v_1 square v n i q q_1))
(assert (not (clause-3.core p square v p_1 i n p_2 v_1 q q_1))) (check-sat) (pop 1)

(define-fun clause-3 ((n (_ BitVec 32)) (i (_ BitVec 32)) (square (_ BitVec 32))) Bool
  (=> (and (Loop n i square) (= i n)) (= square (bvmul n n))))
(push 1) (declare-const n Word) (declare-const i Word) (declare-const square Word)
(assert (equal.s32 square (bvmul i i)))
(assert (equal.s32 i n))
(assert (equal.s32 square (bvmul n n)))
(assert (range.s32 square))
(assert (multiply.s32 i i (value.s32 i) (value.s32 i)))
(assert (range.s32 (bvmul n n)))
(assert (multiply.s32 n n (value.s32 n) (value.s32 n)))
(assert (clause-3.core (= square (bvmul i i)) (value.s32 square) (value.s32 (bvmul i i)) (= i n) (value.s32 i) (value.s32 n) (= square (bvmul n n)) (value.s32 (bvmul n n)) (div (- (* (value.s32 i) (value.s32 i)) (- 2147483648)) 4294967296) (div (- (* (value.s32 n) (value.s32 n)) (- 2147483648)) 4294967296)))
(assert (not (clause-3 n i square))) (check-sat) (pop 1)

