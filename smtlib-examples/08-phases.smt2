; A tank fills until time 10, and then drains. No equation holds across both phases. With :refine
; each sequence of phases gets its own; :inequalities bounds the level by a count of iterations.
(set-option :infix true)
(define-fun tank ((t Int) (level Int) (t1 Int) (level1 Int)) Bool
  (and (= t1 (+ t 1)) (= level1 (ite (< t 10) (+ level 2) (- level 1)))))
(get-loop-summary tank)
(get-loop-summary tank :inequalities true)
(get-loop-summary tank :refine true)

; Output, with --jobs 1:
;> tank.summary(t, level, t1, level1):
;>   true
;> tank.summary(t, level, t1, level1):
;>   2*t1 - level1 >= 2*t - level
;>   t1 + level1 >= t + level
;> tank.summary(t, level, t1, level1):
;>   level1 - 2*t1 = level - 2*t or t1 + level1 = t + level or t1 + level1 = level + 30 - 2*t
