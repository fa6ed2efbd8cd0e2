; :degree auto looks for equations in every way that idealhorn has. This recurrence is not solvable,
; but it keeps a cubic form. :complete-degree then says that no equation up to degree 5 is missing.
(set-option :infix true)
(define-fun Step ((a Int) (b Int) (c Int) (|a'| Int) (|b'| Int) (|c'| Int)) Bool
  (and (= |a'| b) (= |b'| c) (= |c'| (- (* b c) a))))
(get-loop-summary Step)
(get-loop-summary Step :degree auto)
(get-info :complete-degree)

; Output, with --jobs 1:
;> Step.summary(a, b, c, a', b', c'):
;>   true
;> Step.summary(a, b, c, a', b', c'):
;>   a'^2 + b'^2 + c'^2 - a'*b'*c' = a^2 + b^2 + c^2 - a*b*c
;> (:complete-degree 5)
