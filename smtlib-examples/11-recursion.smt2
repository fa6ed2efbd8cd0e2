; A procedure is a predicate over its inputs and outputs, and a clause may call several.
;
;   size(h)   = h == 0 ? 1 : size(h - 1) + size(h - 1) + 1;      // nodes of a full binary tree
;   leaves(h) is counted alongside; a tree has one more leaf than inner nodes.
(set-logic HORN)
(declare-fun Tree (Int Int Int) Bool)
(assert (Tree 0 1 1))
(assert (forall ((h Int) (size Int) (leaves Int) (size2 Int) (leaves2 Int))
  (=> (and (Tree h size leaves) (Tree h size2 leaves2))
      (Tree (+ h 1) (+ size size2 1) (+ leaves leaves2)))))
(assert (forall ((h Int) (size Int) (leaves Int))
  (=> (Tree h size leaves) (= leaves (+ (- size leaves) 1)))))
(check-sat)
(get-model)

; Output, with --jobs 1:
;> sat
;> (
;>   (define-fun Tree ((h Int) (size Int) (leaves Int)) Bool
;>     (= (* 2 leaves) (+ size 1)))
;> )
