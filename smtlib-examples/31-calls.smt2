; for (;;) { total += cost(day); day = next(day); }
; A premise of another predicate is a call. Next counts with its clause. Cost is recursive, so it
; counts with what can be proved of it.
(set-option :infix true)
(set-logic HORN)
(declare-fun Next (Int Int) Bool)
(declare-fun Cost (Int Int) Bool)
(declare-fun Loop (Int Int) Bool)
(assert (forall ((day Int)) (Next day (+ day 1))))
(assert (Cost 0 5))
(assert (forall ((day Int) (cost Int)) (=> (Cost day cost) (Cost (+ day 1) (+ cost 4)))))
(assert (forall ((day Int) (total Int) (cost Int) (later Int))
  (=> (and (Loop day total) (Cost day cost) (Next day later)) (Loop later (+ total cost)))))
(get-loop-summary Loop)
(get-closed-form Loop)

; Output, with --jobs 1:
;> Loop.summary(day, total, day', total'):
;>   2*day'^2 + 3*day' - total' = 2*day^2 + 3*day - total
;> Loop.closed-form(n, day, total, day', total'):
;>   day' = day + n
;>   total' = 4*day*n + 2*n^2 + total + 3*n
