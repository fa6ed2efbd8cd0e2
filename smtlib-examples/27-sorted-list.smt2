; A queue takes only entries that are below its front. So nothing in it is below its front.
; The list has a sort parameter, and the model brings the least element of this instance.
(set-logic HORN)
(declare-datatypes ((Queue 1)) ((par (T) ((empty) (entry (front T) (others (Queue T)))))))
(declare-fun Built ((Queue Int)) Bool)
(declare-fun Holds ((Queue Int) Int) Bool)
(assert (forall ((x Int)) (Built (entry x (as empty (Queue Int))))))
(assert (forall ((q (Queue Int)) (x Int)) (=> (and (Built q) (< x (front q))) (Built (entry x q)))))
(assert (forall ((q (Queue Int)) (x Int)) (Holds (entry x q) x)))
(assert (forall ((q (Queue Int)) (x Int) (y Int)) (=> (Holds q x) (Holds (entry y q) x))))
(assert (forall ((q (Queue Int)) (x Int)) (=> (and (Built q) (Holds q x)) (<= (front q) x))))
(check-sat)
(get-model)

; Output, with --jobs 1:
;> sat
;> (
;>   (define-fun-rec Queue.least ((x (Queue Int))) Int
;>     (ite (= x (as empty (Queue Int))) 0 (ite (or (= (others x) (as empty (Queue Int))) (<= (front x) (Queue.least (others x)))) (front x) (Queue.least (others x)))))
;>   (define-fun-rec Queue.rising ((x (Queue Int))) Bool
;>     (ite (= x (as empty (Queue Int))) true (and (or (= (others x) (as empty (Queue Int))) (<= (front x) (Queue.least (others x)))) (Queue.rising (others x)))))
;>   (define-fun Built ((q (Queue Int))) Bool
;>     (Queue.rising q))
;>   (define-fun Holds ((q (Queue Int)) (x Int)) Bool
;>     (and (or (>= x (front q)) (not (Queue.rising q)))
;>          (not (= q (as empty (Queue Int))))))
;> )
