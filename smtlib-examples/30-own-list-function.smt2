; A loop walks down a list and counts. The script's own length function says what the count should be.
; That the count never exceeds the length takes a law: no length is negative. idealhorn proves it by induction.
(set-logic HORN)
(declare-datatypes ((Chain 0)) (((end) (link (item Int) (next Chain)))))
(define-fun-rec length ((c Chain)) Int (match c ((end 0) ((link x rest) (+ 1 (length rest))))))
(declare-fun Walk (Chain Chain Int) Bool)
(assert (forall ((whole Chain)) (Walk whole whole 0)))
(assert (forall ((whole Chain) (rest Chain) (n Int))
  (=> (and (Walk whole rest n) (distinct rest end)) (Walk whole (next rest) (+ n 1)))))
(assert (forall ((whole Chain) (rest Chain) (n Int)) (=> (Walk whole rest n) (<= n (length whole)))))
(check-sat)
(get-model)

; Output, with --jobs 1:
;> sat
;> (
;>   (define-fun Walk ((whole Chain) (rest Chain) (n Int)) Bool
;>     (= (length whole) (+ n (length rest))))
;> )
