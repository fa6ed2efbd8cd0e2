; A stock of 3 is sold one by one, and 2 are returned whenever it is empty. Each claim gets its own
; verdict, and the one that fails gets a run that shows why.
(set-logic HORN)
(set-option :infix true)
(declare-fun Shop (Int Int) Bool)
(assert (! (Shop 3 0) :named open))
(assert (! (forall ((stock Int) (sold Int))
  (=> (and (Shop stock sold) (> stock 0)) (Shop (- stock 1) (+ sold 1)))) :named sell))
(assert (! (forall ((sold Int)) (=> (Shop 0 sold) (Shop 2 sold))) :named return))
(assert (! (forall ((stock Int) (sold Int)) (=> (Shop stock sold) (>= stock 0))) :named in-stock))
(assert (! (forall ((stock Int) (sold Int)) (=> (Shop stock sold) (= (+ stock sold) 3))) :named balanced))
(check-each-query)
(get-proof balanced)

; Output, with --jobs 1:
;> ((in-stock safe)
;>  (balanced unsafe))
;> 1. Shop by clause open: stock = 3, sold = 0
;> 2. Shop by clause sell from 1: stock = 2, sold = 1
;> 3. Shop by clause sell from 2: stock = 1, sold = 2
;> 4. Shop by clause sell from 3: stock = 0, sold = 3
;> 5. Shop by clause return from 4: stock = 2
;> 6. false by clause balanced from 5
