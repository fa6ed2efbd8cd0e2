; Each step adds an unknown multiple of one row of a matrix to the other. No linear term is
; predictable, so the default summary is true. With simulations of degree 2 the determinant appears.
(define-fun shear ((a Int) (b Int) (c Int) (d Int) (a1 Int) (b1 Int) (c1 Int) (d1 Int)) Bool
  (exists ((t Int))
    (or (and (= a1 (+ a (* t c))) (= b1 (+ b (* t d))) (= c1 c) (= d1 d))
        (and (= c1 (+ c (* t a))) (= d1 (+ d (* t b))) (= a1 a) (= b1 b)))))
(get-loop-summary shear)
(get-loop-summary shear :degree 2)

; Output, with --jobs 1:
;> (define-fun shear.summary ((a Int) (b Int) (c Int) (d Int) (a1 Int) (b1 Int) (c1 Int) (d1 Int)) Bool
;>   true)
;> (define-fun shear.summary ((a Int) (b Int) (c Int) (d Int) (a1 Int) (b1 Int) (c1 Int) (d1 Int)) Bool
;>   (= (- (* a1 d1) (* b1 c1)) (- (* a d) (* b c))))
