; get-closed-form gives the state after exactly n iterations: as an SMT term, with a recursive
; helper for the power, and as mathematics.
(define-fun Loan ((debt Real) (payment Real) (|debt'| Real) (|payment'| Real)) Bool
  (and (= |debt'| (- (* 1.05 debt) payment)) (= |payment'| payment)))
(get-closed-form Loan)
(set-option :infix true)
(get-closed-form Loan)

; Output, with --jobs 1:
;> (
;>   (define-fun-rec Loan.real-power ((b Real) (n Int)) Real
;>     (ite (<= n 0) 1.0 (* b (Loan.real-power b (- n 1)))))
;>   (define-fun Loan.closed-form ((n Int) (debt Real) (payment Real) (|debt'| Real) (|payment'| Real)) Bool
;>     (and (= |debt'| (- (+ (* debt (Loan.real-power (/ 21.0 20.0) n)) (* 20.0 payment)) (* 20.0 payment (Loan.real-power (/ 21.0 20.0) n))))
;>          (= |payment'| payment)
;>          (>= (Loan.real-power (/ 21.0 20.0) n) 1.0)
;>          (>= (* 20.0 (Loan.real-power (/ 21.0 20.0) n)) (+ (to_real n) 20.0))))
;> )
;> Loan.closed-form(n, debt, payment, debt', payment'):
;>   debt' = (21/20)^n*(debt - 20*payment) + 20*payment
;>   payment' = payment
