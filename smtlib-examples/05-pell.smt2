; Closed forms may involve irrational numbers; summaries never do. This loop has the eigenvalues
; 3 + 2*sqrt(2) and 3 - 2*sqrt(2). Their product is 1, and that relation is Pell's equation.
(define-fun pell ((x Int) (y Int) (x1 Int) (y1 Int)) Bool
  (and (= x1 (+ (* 3 x) (* 4 y))) (= y1 (+ (* 2 x) (* 3 y)))))
(get-loop-summary pell)

; Output, with --jobs 1:
;> (define-fun pell.summary ((x Int) (y Int) (x1 Int) (y1 Int)) Bool
;>   (= (- (* 2 y1 y1) (* x1 x1)) (- (* 2 y y) (* x x))))
