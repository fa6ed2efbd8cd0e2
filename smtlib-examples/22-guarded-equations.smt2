; get-invariant finds equations that hold only because of the guards, and those of maps that divide.
(set-option :infix true)

; Calls are free for 30 minutes, and then cost 2 a minute.
(declare-fun Bill (Int Int) Bool)
(assert (Bill 0 0))
(assert (forall ((minutes Int) (cost Int))
  (=> (Bill minutes cost) (Bill (+ minutes 1) (ite (< minutes 30) cost (+ cost 2))))))
(get-invariant Bill :equations true)
(get-info :complete-degree)

; Each term is the square of the last, plus 1, over the one before.
(declare-fun Terms (Real Real) Bool)
(assert (Terms 1.0 1.0))
(assert (forall ((u Real) (v Real))
  (=> (and (Terms u v) (distinct u 0.0)) (Terms v (/ (+ (* v v) 1.0) u)))))
(get-invariant Terms :equations true)

; Output, with --jobs 1:
;> Bill.invariant(minutes, cost):
;>   2*minutes*cost = cost*(cost + 60)
;> (:complete-degree 6)
;> Terms.invariant(u, v):
;>   3*u*v = u^2 + v^2 + 1
