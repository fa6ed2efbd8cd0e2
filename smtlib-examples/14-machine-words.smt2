; Machine words wrap, but an equation of sums and products holds at every width.
;
;   uint32_t i = 0, square = 0;
;   while (i != n) { square += 2*i + 1; i++; }
;   assert(square == n*n);
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun Loop (Word Word Word) Bool)
(assert (forall ((n Word)) (Loop n #x00000000 #x00000000)))
(assert (forall ((n Word) (i Word) (square Word))
  (=> (and (Loop n i square) (distinct i n))
      (Loop n (bvadd i #x00000001) (bvadd square i i #x00000001)))))
(assert (forall ((n Word) (i Word) (square Word))
  (=> (and (Loop n i square) (= i n)) (= square (bvmul n n)))))
(check-sat)
(get-model)
(get-loop-summary Loop)

; Output, with --jobs 1:
;> sat
;> (
;>   (define-fun Loop ((n (_ BitVec 32)) (i (_ BitVec 32)) (square (_ BitVec 32))) Bool
;>     (= square (bvmul i i)))
;> )
;> (define-fun Loop.summary ((n (_ BitVec 32)) (i (_ BitVec 32)) (square (_ BitVec 32)) (|n'| (_ BitVec 32)) (|i'| (_ BitVec 32)) (|square'| (_ BitVec 32))) Bool
;>   (and (= |n'| n)
;>        (= (bvsub (bvmul |i'| |i'|) |square'|) (bvsub (bvmul i i) square))))
