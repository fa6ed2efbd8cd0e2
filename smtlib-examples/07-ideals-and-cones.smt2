; All polynomial equations, and then all inequalities, that a formula implies in LIRR.
; No equation is written here: they come from the bounds, and from n being an integer.
(define-fun F ((n Int) (x Int) (y Int)) Bool
  (and (< 4 (* 3 n) 8) (<= (* n x) y) (<= y (+ x x)) (>= x 1)))
(get-vanishing-ideal F)
(get-cone F)

; Output, with --jobs 1:
;> (define-fun F.ideal ((n Int) (x Int) (y Int)) Bool
;>   (and (= n 2)
;>        (= y (* 2 x))))
;> (define-fun F.cone ((n Int) (x Int) (y Int)) Bool
;>   (and (= n 2)
;>        (= y (* 2 x))
;>        (>= x 1)))
