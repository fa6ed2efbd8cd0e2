; With :refine, a closed form follows the phases and periods of a loop that branches on a counter.
; With :multipliers, it also covers variables that feed each other with a changing factor.
(set-option :infix true)
(define-fun Tank ((t Int) (level Int) (|t'| Int) (|level'| Int)) Bool
  (and (= |t'| (+ t 1)) (= |level'| (ite (< t 20) (+ level 3) (- level 1)))))
(get-closed-form Tank :refine true)

(define-fun Alternate ((i Int) (s Int) (|i'| Int) (|s'| Int)) Bool
  (and (= |i'| (+ i 1)) (= |s'| (ite (= (mod i 2) 0) (+ s 5) s))))
(get-closed-form Alternate :refine true)

(define-fun Coupled ((i Int) (x Int) (y Int) (|i'| Int) (|x'| Int) (|y'| Int)) Bool
  (and (= |i'| (+ i 1)) (= |x'| (+ (* i x) (* 4 y))) (= |y'| (+ x (* i y)))))
(get-closed-form Coupled :multipliers true)

; Output, with --jobs 1:
;> Tank.closed-form(n, t, level, t', level'):
;>   k1 := if t >= 20 then 0 else if t + n <= 20 then n else 20 - t
;>   k2 := n - k1
;>   t' = t + n
;>   level' = level + 3*k1 - k2
;> Alternate.closed-form(n, i, s, i', s'):
;>   k1 := if n >= 1 and i mod 2 = 0 then 1 else 0
;>   k2 := (n - k1) div 2
;>   i' = i + n
;>   s' = s + 5*k1 + 5*k2
;> Coupled.closed-form(n, i, x, y, i', x', y'):
;>   i' = i + n
;>   2*y' - x' = product(i + k - 2 for 0 <= k < n)*(2*y - x)
;>   x' + 2*y' = product(i + k + 2 for 0 <= k < n)*(x + 2*y)
