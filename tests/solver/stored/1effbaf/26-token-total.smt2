; A certificate by idealhorn. If each query is unsat, the clauses are safe.
(set-logic ALL)
(define-sort Accounts () (Array Int Int))
(define-fun credit ((a (Array Int Int)) (who Int) (amount Int)) (Array Int Int)
  (store a who (+ (select a who) amount)))
(define-fun-rec tally ((owners (Array Int Int)) (n Int)) (Array Int Int)
  (ite (<= n 0) ((as const (Array Int Int)) 0) (store (tally owners (- n 1)) (select owners n) (+ (select (tally owners (- n 1)) (select owners n)) 1))))
(define-fun Token ((balance (Array Int Int)) (supply Int)) Bool
  (exists ((owners (Array Int Int))) (and (>= supply 0) (= balance (tally owners supply)))))

(define-fun tally-empty.Int ((a (Array Int Int)) (n Int)) Bool
  (=> (and (= a ((as const (Array Int Int)) 0)) (= n 0)) (and (= a (tally a n)) (exists ((owners (Array Int Int))) (and (>= n 0) (= a (tally owners n)))))))
(push 1) (declare-const a (Array Int Int)) (declare-const n Int)
(assert (not (tally-empty.Int a n))) (check-sat) (pop 1)

(define-fun clause-1.core ((v (Array Int Int)) (p Bool)) Bool
  (=> (=> (and (= ((as const (Array Int Int)) 0) ((as const (Array Int Int)) 0)) (= 0 0)) (and (= ((as const (Array Int Int)) 0) v) p)) p))
(push 1) (declare-const v (Array Int Int)) (declare-const p Bool)
(assert (not (clause-1.core v p))) (check-sat) (pop 1)

(define-fun clause-1 () Bool
  (Token ((as const (Array Int Int)) 0) 0))
(push 1)
(assert (tally-empty.Int ((as const (Array Int Int)) 0) 0))
(assert (clause-1.core (tally ((as const (Array Int Int)) 0) 0) (exists ((owners (Array Int Int))) (and (>= 0 0) (= ((as const (Array Int Int)) 0) (tally owners 0))))))
(assert (not clause-1)) (check-sat) (pop 1)

(define-fun tally-cells.Int ((n Int)) Bool
  (forall ((owners (Array Int Int)) (i Int)) (>= (select (tally owners n) i) 0)))
(push 1) (declare-const n Int)
(assert (=> (and (<= 0 (- n 1)) (< (- n 1) n)) (tally-cells.Int (- n 1))))
(assert (not (tally-cells.Int n))) (check-sat) (pop 1)

(define-fun tally-bounds.Int ((a (Array Int Int)) (n Int) (i Int)) Bool
  (=> (exists ((owners (Array Int Int))) (and (>= n 0) (= a (tally owners n)))) (and (>= n 0) (>= (select a i) 0))))
(push 1) (declare-const a (Array Int Int)) (declare-const n Int) (declare-const i Int)
(assert (tally-cells.Int n))
(assert (not (tally-bounds.Int a n i))) (check-sat) (pop 1)

(define-fun tally-same.Int ((a (Array Int Int)) (n Int) (b (Array Int Int)) (m Int)) Bool
  (=> (and (exists ((owners (Array Int Int))) (and (>= n 0) (= a (tally owners n)))) (= a b) (= n m)) (exists ((owners (Array Int Int))) (and (>= m 0) (= b (tally owners m))))))
(push 1) (declare-const a (Array Int Int)) (declare-const n Int) (declare-const b (Array Int Int)) (declare-const m Int)
(assert (not (tally-same.Int a n b m))) (check-sat) (pop 1)

(define-fun tally-frame.Int ((n Int) (m Int)) Bool
  (forall ((owners (Array Int Int)) (i Int)) (=> (> m n) (= (tally (store owners m i) n) (tally owners n)))))
(push 1) (declare-const n Int) (declare-const m Int)
(assert (=> (and (<= 0 (- n 1)) (< (- n 1) n)) (tally-frame.Int (- n 1) m)))
(assert (not (tally-frame.Int n m))) (check-sat) (pop 1)

(define-fun tally-with.Int ((n Int) (i Int)) Bool
  (forall ((owners (Array Int Int))) (=> (>= n 0) (= (tally (store owners (+ n 1) i) (+ n 1)) (store (tally owners n) i (+ (select (tally owners n) i) 1))))))
(push 1) (declare-const n Int) (declare-const i Int)
(assert (tally-frame.Int n (+ n 1)))
(assert (not (tally-with.Int n i))) (check-sat) (pop 1)

(define-fun tally-more.Int ((a (Array Int Int)) (n Int) (b (Array Int Int)) (m Int) (i Int)) Bool
  (=> (and (exists ((owners (Array Int Int))) (and (>= n 0) (= a (tally owners n)))) (= b (store a i (+ (select a i) 1))) (= m (+ n 1))) (exists ((owners (Array Int Int))) (and (>= m 0) (= b (tally owners m))))))
(push 1) (declare-const a (Array Int Int)) (declare-const n Int) (declare-const b (Array Int Int)) (declare-const m Int) (declare-const i Int)
(assert (tally-with.Int n i))
(assert (not (tally-more.Int a n b m i))) (check-sat) (pop 1)

(define-fun-rec without.Int ((owners (Array Int Int)) (i Int) (n Int)) (Array Int Int)
  (ite (or (<= n 0) (= (select owners n) i)) owners (store (without.Int owners i (- n 1)) (- n 1) (select owners n))))
(define-fun tally-without-last.Int ((n Int) (i Int)) Bool
  (forall ((owners (Array Int Int))) (=> (or (<= n 0) (= (select owners n) i)) (=> (> (select (tally owners n) i) 0) (= (tally (without.Int owners i n) (- n 1)) (store (tally owners n) i (+ (select (tally owners n) i) (- 1))))))))
(push 1) (declare-const n Int) (declare-const i Int)
(assert (not (tally-without-last.Int n i))) (check-sat) (pop 1)

(define-fun tally-without-earlier.Int ((n Int) (i Int)) Bool
  (forall ((owners (Array Int Int))) (=> (and (> n 0) (distinct (select owners n) i) (=> (> (select (tally owners (- n 1)) i) 0) (= (tally (without.Int owners i (- n 1)) (- (- n 1) 1)) (store (tally owners (- n 1)) i (+ (select (tally owners (- n 1)) i) (- 1)))))) (=> (> (select (tally owners n) i) 0) (= (tally (without.Int owners i n) (- n 1)) (store (tally owners n) i (+ (select (tally owners n) i) (- 1))))))))
(push 1) (declare-const n Int) (declare-const i Int)
(assert (tally-frame.Int (- n 2) (- n 1)))
(assert (not (tally-without-earlier.Int n i))) (check-sat) (pop 1)

(define-fun tally-without.Int ((n Int) (i Int)) Bool
  (forall ((owners (Array Int Int))) (=> (> (select (tally owners n) i) 0) (= (tally (without.Int owners i n) (- n 1)) (store (tally owners n) i (+ (select (tally owners n) i) (- 1)))))))
(push 1) (declare-const n Int) (declare-const i Int)
(assert (=> (and (<= 0 (- n 1)) (< (- n 1) n)) (tally-without.Int (- n 1) i)))
(assert (tally-without-last.Int n i))
(assert (tally-without-earlier.Int n i))
(assert (not (tally-without.Int n i))) (check-sat) (pop 1)

(define-fun tally-less.Int ((a (Array Int Int)) (n Int) (b (Array Int Int)) (m Int) (i Int)) Bool
  (=> (and (exists ((owners (Array Int Int))) (and (>= n 0) (= a (tally owners n)))) (> (select a i) 0) (= b (store a i (+ (select a i) (- 1)))) (= m (- n 1))) (exists ((owners (Array Int Int))) (and (>= m 0) (= b (tally owners m))))))
(push 1) (declare-const a (Array Int Int)) (declare-const n Int) (declare-const b (Array Int Int)) (declare-const m Int) (declare-const i Int)
(assert (tally-without.Int n i))
(assert (not (tally-less.Int a n b m i))) (check-sat) (pop 1)

(define-fun tally-store.Int.by-induction ((n Int) (a (Array Int Int)) (n_1 Int) (b (Array Int Int)) (i Int) (v Int)) Bool
  (=> (= n (ite (>= (- v (select b i)) 0) (- v (select b i)) (- (- v (select b i))))) (=> (and (exists ((owners (Array Int Int))) (and (>= n_1 0) (= a (tally owners n_1)))) (= a b) (>= v 0)) (and (>= (select b i) 0) (>= (+ (- n_1 (select b i)) v) 0) (exists ((owners (Array Int Int))) (and (>= (+ (- n_1 (select b i)) v) 0) (= (store b i v) (tally owners (+ (- n_1 (select b i)) v)))))))))
(push 1) (declare-const n Int) (declare-const a (Array Int Int)) (declare-const n_1 Int) (declare-const b (Array Int Int)) (declare-const i Int) (declare-const v Int)
(assert (=> (and (<= 0 (ite (>= (- (- v 1) (select b i)) 0) (- (- v 1) (select b i)) (- (- (- v 1) (select b i))))) (< (ite (>= (- (- v 1) (select b i)) 0) (- (- v 1) (select b i)) (- (- (- v 1) (select b i)))) n)) (tally-store.Int.by-induction (ite (>= (- (- v 1) (select b i)) 0) (- (- v 1) (select b i)) (- (- (- v 1) (select b i)))) a n_1 b i (- v 1))))
(assert (=> (and (<= 0 (ite (>= (- (+ v 1) (select b i)) 0) (- (+ v 1) (select b i)) (- (- (+ v 1) (select b i))))) (< (ite (>= (- (+ v 1) (select b i)) 0) (- (+ v 1) (select b i)) (- (- (+ v 1) (select b i)))) n)) (tally-store.Int.by-induction (ite (>= (- (+ v 1) (select b i)) 0) (- (+ v 1) (select b i)) (- (- (+ v 1) (select b i)))) a n_1 b i (+ v 1))))
(assert (tally-bounds.Int a n_1 i))
(assert (tally-bounds.Int (store b i v) (+ (- n_1 (select b i)) v) i))
(assert (tally-same.Int a n_1 (store b i v) (+ (- n_1 (select b i)) v)))
(assert (tally-more.Int (store b i (- v 1)) (+ (- n_1 (select b i)) (- v 1)) (store b i v) (+ (- n_1 (select b i)) v) i))
(assert (tally-less.Int (store b i (+ v 1)) (+ (- n_1 (select b i)) (+ v 1)) (store b i v) (+ (- n_1 (select b i)) v) i))
(assert (not (tally-store.Int.by-induction n a n_1 b i v))) (check-sat) (pop 1)

(define-fun tally-store.Int ((a (Array Int Int)) (n Int) (b (Array Int Int)) (i Int) (v Int)) Bool
  (=> (and (exists ((owners (Array Int Int))) (and (>= n 0) (= a (tally owners n)))) (= a b) (>= v 0)) (and (>= (select b i) 0) (>= (+ (- n (select b i)) v) 0) (exists ((owners (Array Int Int))) (and (>= (+ (- n (select b i)) v) 0) (= (store b i v) (tally owners (+ (- n (select b i)) v))))))))
(push 1) (declare-const a (Array Int Int)) (declare-const n Int) (declare-const b (Array Int Int)) (declare-const i Int) (declare-const v Int)
(assert (tally-store.Int.by-induction (ite (>= (- v (select b i)) 0) (- v (select b i)) (- (- v (select b i)))) a n b i v))
(assert (not (tally-store.Int a n b i v))) (check-sat) (pop 1)

(define-fun clause-2.core ((p Bool) (balance (Array Int Int)) (to Int) (supply Int) (p_1 Bool) (v Int) (p_2 Bool) (p_3 Bool)) Bool
  (=> (and (=> (and p (= balance balance) (>= 0 0)) (and (>= (select balance to) 0) (>= (+ (- supply (select balance to)) 0) 0) p_1)) (=> (and p (= balance balance) (>= (+ (select balance to) v) 0)) (and (>= (select balance to) 0) (>= (+ (- supply (select balance to)) (+ (select balance to) v)) 0) p_2)) (=> (and p_2 (= (store balance to (+ (select balance to) v)) (store balance to (+ (select balance to) v))) (= (+ (- supply (select balance to)) (+ (select balance to) v)) (+ supply v))) p_3)) (=> (and p (>= v 0)) p_3)))
(push 1) (declare-const p Bool) (declare-const balance (Array Int Int)) (declare-const to Int) (declare-const supply Int) (declare-const p_1 Bool) (declare-const v Int) (declare-const p_2 Bool) (declare-const p_3 Bool)
(assert (not (clause-2.core p balance to supply p_1 v p_2 p_3))) (check-sat) (pop 1)

(define-fun clause-2 ((balance (Array Int Int)) (supply Int) (to Int) (v Int)) Bool
  (=> (and (Token balance supply) (>= v 0)) (Token (store balance to (+ (select balance to) v)) (+ supply v))))
(push 1) (declare-const balance Accounts) (declare-const supply Int) (declare-const to Int) (declare-const v Int)
(assert (tally-store.Int balance supply balance to 0))
(assert (tally-store.Int balance supply balance to (+ (select balance to) v)))
(assert (tally-same.Int (store balance to (+ (select balance to) v)) (+ (- supply (select balance to)) (+ (select balance to) v)) (store balance to (+ (select balance to) v)) (+ supply v)))
(assert (clause-2.core (exists ((owners (Array Int Int))) (and (>= supply 0) (= balance (tally owners supply)))) balance to supply (exists ((owners (Array Int Int))) (and (>= (+ (- supply (select balance to)) 0) 0) (= (store balance to 0) (tally owners (+ (- supply (select balance to)) 0))))) v (exists ((owners (Array Int Int))) (and (>= (+ (- supply (select balance to)) (+ (select balance to) v)) 0) (= (store balance to (+ (select balance to) v)) (tally owners (+ (- supply (select balance to)) (+ (select balance to) v)))))) (exists ((owners (Array Int Int))) (and (>= (+ supply v) 0) (= (store balance to (+ (select balance to) v)) (tally owners (+ supply v)))))))
(assert (not (clause-2 balance supply to v))) (check-sat) (pop 1)

(define-fun clause-3.core ((p Bool) (balance (Array Int Int)) (from Int) (supply Int) (p_1 Bool) (to Int) (p_2 Bool) (v Int) (p_3 Bool) (p_4 Bool) (p_5 Bool)) Bool
  (let ((t (+ (- (+ (- supply (select balance from)) (+ (select balance from) (- v))) (select (store balance from (+ (select balance from) (- v))) to)) (+ (select (store balance from (+ (select balance from) (- v))) to) v)))) (let ((t_1 (store (store balance from (+ (select balance from) (- v))) to (+ (select (store balance from (+ (select balance from) (- v))) to) v)))) (=> (and (=> (and p (= balance balance) (>= 0 0)) (and (>= (select balance from) 0) (>= (+ (- supply (select balance from)) 0) 0) p_1)) (=> (and p_1 (= (store balance from 0) (store balance from 0)) (>= 0 0)) (and (>= (select (store balance from 0) to) 0) (>= (+ (- (+ (- supply (select balance from)) 0) (select (store balance from 0) to)) 0) 0) p_2)) (=> (and p (= balance balance) (>= (+ (select balance from) (- v)) 0)) (and (>= (select balance from) 0) (>= (+ (- supply (select balance from)) (+ (select balance from) (- v))) 0) p_3)) (=> (and p_3 (= (store balance from (+ (select balance from) (- v))) (store balance from (+ (select balance from) (- v)))) (>= (+ (select (store balance from (+ (select balance from) (- v))) to) v) 0)) (and (>= (select (store balance from (+ (select balance from) (- v))) to) 0) (>= t 0) p_4)) (=> (and p_4 (= t_1 t_1) (= t supply)) p_5)) (=> (and p (and (<= 0 v) (<= v (select balance from)))) p_5)))))
(push 1) (declare-const p Bool) (declare-const balance (Array Int Int)) (declare-const from Int) (declare-const supply Int) (declare-const p_1 Bool) (declare-const to Int) (declare-const p_2 Bool) (declare-const v Int) (declare-const p_3 Bool) (declare-const p_4 Bool) (declare-const p_5 Bool)
(assert (not (clause-3.core p balance from supply p_1 to p_2 v p_3 p_4 p_5))) (check-sat) (pop 1)

(define-fun clause-3 ((balance (Array Int Int)) (supply Int) (from Int) (to Int) (v Int)) Bool
  (=> (and (Token balance supply) (and (<= 0 v) (<= v (select balance from)))) (Token (store (store balance from (+ (select balance from) (- v))) to (+ (select (store balance from (+ (select balance from) (- v))) to) v)) supply)))
(push 1) (declare-const balance Accounts) (declare-const supply Int) (declare-const from Int) (declare-const to Int) (declare-const v Int)
(assert (tally-store.Int balance supply balance from 0))
(assert (tally-store.Int (store balance from 0) (+ (- supply (select balance from)) 0) (store balance from 0) to 0))
(assert (tally-store.Int balance supply balance from (+ (select balance from) (- v))))
(assert (tally-store.Int (store balance from (+ (select balance from) (- v))) (+ (- supply (select balance from)) (+ (select balance from) (- v))) (store balance from (+ (select balance from) (- v))) to (+ (select (store balance from (+ (select balance from) (- v))) to) v)))
(assert (tally-same.Int (store (store balance from (+ (select balance from) (- v))) to (+ (select (store balance from (+ (select balance from) (- v))) to) v)) (+ (- (+ (- supply (select balance from)) (+ (select balance from) (- v))) (select (store balance from (+ (select balance from) (- v))) to)) (+ (select (store balance from (+ (select balance from) (- v))) to) v)) (store (store balance from (+ (select balance from) (- v))) to (+ (select (store balance from (+ (select balance from) (- v))) to) v)) supply))
(assert (clause-3.core (exists ((owners (Array Int Int))) (and (>= supply 0) (= balance (tally owners supply)))) balance from supply (exists ((owners (Array Int Int))) (and (>= (+ (- supply (select balance from)) 0) 0) (= (store balance from 0) (tally owners (+ (- supply (select balance from)) 0))))) to (exists ((owners (Array Int Int))) (and (>= (+ (- (+ (- supply (select balance from)) 0) (select (store balance from 0) to)) 0) 0) (= (store (store balance from 0) to 0) (tally owners (+ (- (+ (- supply (select balance from)) 0) (select (store balance from 0) to)) 0))))) v (exists ((owners (Array Int Int))) (and (>= (+ (- supply (select balance from)) (+ (select balance from) (- v))) 0) (= (store balance from (+ (select balance from) (- v))) (tally owners (+ (- supply (select balance from)) (+ (select balance from) (- v))))))) (let ((t (+ (- (+ (- supply (select balance from)) (+ (select balance from) (- v))) (select (store balance from (+ (select balance from) (- v))) to)) (+ (select (store balance from (+ (select balance from) (- v))) to) v)))) (exists ((owners (Array Int Int))) (and (>= t 0) (= (store (store balance from (+ (select balance from) (- v))) to (+ (select (store balance from (+ (select balance from) (- v))) to) v)) (tally owners t))))) (exists ((owners (Array Int Int))) (and (>= supply 0) (= (store (store balance from (+ (select balance from) (- v))) to (+ (select (store balance from (+ (select balance from) (- v))) to) v)) (tally owners supply))))))
(assert (not (clause-3 balance supply from to v))) (check-sat) (pop 1)

(define-fun clause-4.core ((p Bool) (balance (Array Int Int)) (a Int) (supply Int) (p_1 Bool) (b Int) (p_2 Bool)) Bool
  (=> (and (=> (and p (= balance balance) (>= 0 0)) (and (>= (select balance a) 0) (>= (+ (- supply (select balance a)) 0) 0) p_1)) (=> (and p_1 (= (store balance a 0) (store balance a 0)) (>= 0 0)) (and (>= (select (store balance a 0) b) 0) (>= (+ (- (+ (- supply (select balance a)) 0) (select (store balance a 0) b)) 0) 0) p_2))) (=> (and p (distinct a b)) (<= (+ (select balance a) (select balance b)) supply))))
(push 1) (declare-const p Bool) (declare-const balance (Array Int Int)) (declare-const a Int) (declare-const supply Int) (declare-const p_1 Bool) (declare-const b Int) (declare-const p_2 Bool)
(assert (not (clause-4.core p balance a supply p_1 b p_2))) (check-sat) (pop 1)

(define-fun clause-4 ((balance (Array Int Int)) (supply Int) (a Int) (b Int)) Bool
  (=> (and (Token balance supply) (distinct a b)) (<= (+ (select balance a) (select balance b)) supply)))
(push 1) (declare-const balance Accounts) (declare-const supply Int) (declare-const a Int) (declare-const b Int)
(assert (tally-store.Int balance supply balance a 0))
(assert (tally-store.Int (store balance a 0) (+ (- supply (select balance a)) 0) (store balance a 0) b 0))
(assert (clause-4.core (exists ((owners (Array Int Int))) (and (>= supply 0) (= balance (tally owners supply)))) balance a supply (exists ((owners (Array Int Int))) (and (>= (+ (- supply (select balance a)) 0) 0) (= (store balance a 0) (tally owners (+ (- supply (select balance a)) 0))))) b (exists ((owners (Array Int Int))) (and (>= (+ (- (+ (- supply (select balance a)) 0) (select (store balance a 0) b)) 0) 0) (= (store (store balance a 0) b 0) (tally owners (+ (- (+ (- supply (select balance a)) 0) (select (store balance a 0) b)) 0)))))))
(assert (not (clause-4 balance supply a b))) (check-sat) (pop 1)

