; for (;;) { sum += x; x += 3; }, in 16-bit words. The closed form is written with their own
; operators, so that a solver can evaluate it. Only the number of iterations is an integer.
(define-fun Step ((x (_ BitVec 16)) (sum (_ BitVec 16)) (x1 (_ BitVec 16)) (sum1 (_ BitVec 16))) Bool
  (and (= x1 (bvadd x #x0003)) (= sum1 (bvadd sum x))))
(get-closed-form Step)

; Output, with --jobs 1:
;> (
;>   (define-fun Step.closed-form ((n Int) (x (_ BitVec 16)) (sum (_ BitVec 16)) (x1 (_ BitVec 16)) (sum1 (_ BitVec 16))) Bool
;>     (and (= x1 (bvadd x ((_ int2bv 16) (* 3 n))))
;>          (= sum1 (bvadd (bvadd sum ((_ int2bv 16) (div (- (* 3 n n) (* 3 n)) 2))) (bvmul ((_ int2bv 16) n) x)))))
;> )
