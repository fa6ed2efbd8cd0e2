; A summary relates the state before a loop to the state after any number of iterations. It needs
; neither initial states nor a query.
;
;   while (r >= d) { r = r - d; q = q + 1; }
(set-logic HORN)
(declare-fun Divide (Int Int Int) Bool)
(assert (forall ((r Int) (q Int) (d Int))
  (=> (and (Divide r q d) (>= r d)) (Divide (- r d) (+ q 1) d))))
(get-loop-summary Divide)

; Output, with --jobs 1:
;> (define-fun Divide.summary ((r Int) (q Int) (d Int) (|r'| Int) (|q'| Int) (|d'| Int)) Bool
;>   (and (= |d'| d)
;>        (= (+ (* d |q'|) |r'|) (+ (* q d) r))))
