; A record is its fields. The model comes back in the selectors that the script has declared.
(set-logic HORN)
(declare-datatype Till ((till (price Int) (sold Int) (takings Int))))
(declare-fun Open (Till) Bool)
(assert (forall ((p Int)) (Open (till p 0 0))))
(assert (forall ((t Till))
  (=> (Open t) (Open (till (price t) (+ (sold t) 1) (+ (takings t) (price t)))))))
(assert (forall ((t Till)) (=> (Open t) (= (takings t) (* (sold t) (price t))))))
(check-sat)
(get-model)

; Output, with --jobs 1:
;> sat
;> (
;>   (define-fun Open ((t Till)) Bool
;>     (= (takings t) (* (price t) (sold t))))
;> )
