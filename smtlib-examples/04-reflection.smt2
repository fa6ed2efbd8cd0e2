; A reflection shows which terms of a loop behave predictably. Here u and v are both chaotic, but
; their difference counts, and w sums the squares of that.
;
; A loop can also be given as a relation: the pre-state, then the post-state.
(define-fun step ((u Int) (v Int) (w Int) (u1 Int) (v1 Int) (w1 Int)) Bool
  (and (= u1 (+ (* u v) u 3))
       (= v1 (+ (* u v) v))
       (= w1 (+ w (* (- u v) (- u v))))))
(get-reflection step)
(set-option :infix true)
(get-loop-summary step)

; Output, with --jobs 1:
;> (define-fun step.reflection ((u Int) (v Int) (w Int) (u1 Int) (v1 Int) (w1 Int)) Bool
;>   (let ((a (- v u)) (b w) (|a'| (- v1 u1)) (|b'| w1))
;>     (and (= |a'| (- a 3))
;>          (= |b'| (+ (* a a) b)))))
;> step.summary(u, v, w, u1, v1, w1):
;>   6*u1^2*v1 + 2*v1^3 + 9*u1^2 + 9*v1^2 + 9*v1 + 18*w1 - 2*u1^3 - 6*u1*v1^2 - 18*u1*v1 - 9*u1 = 6*u^2*v + 2*v^3 + 9*u^2 + 9*v^2 + 9*v + 18*w - 2*u^3 - 6*u*v^2 - 18*u*v - 9*u
