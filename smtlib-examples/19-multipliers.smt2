; No solvable map describes a term that is multiplied by a counter. With :multipliers, such terms
; are related through their factors: these two factorials differ by a shift, and so telescope.
(set-option :infix true)
(define-fun Step ((i Int) (f Int) (g Int) (|i'| Int) (|f'| Int) (|g'| Int)) Bool
  (and (= |i'| (+ i 1)) (= |f'| (* (+ i 1) f)) (= |g'| (* (+ i 2) g))))
(get-loop-summary Step)
(get-loop-summary Step :multipliers true)
(get-closed-form Step :multipliers true)

; Output, with --jobs 1:
;> Step.summary(i, f, g, i', f', g'):
;>   true
;> Step.summary(i, f, g, i', f', g'):
;>   f*g'*(i + 1) = g*f'*(i' + 1)
;> Step.closed-form(n, i, f, g, i', f', g'):
;>   i' = i + n
;>   f' = product(i + k + 1 for 0 <= k < n)*f
;>   g' = product(i + k + 2 for 0 <= k < n)*g
