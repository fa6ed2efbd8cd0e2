; z3's dialect, which SeaHorn writes. query asks whether a relation is reachable, so here "unsat"
; means safe.
;
;   area = 0; rows = 0;
;   while (*) { area = area + width; rows = rows + 1; }
;   assert(area == rows * width);
(declare-rel Tile (Int Int Int))
(declare-rel Wrong ())
(declare-var width Int)
(declare-var rows Int)
(declare-var area Int)
(rule (Tile width 0 0))
(rule (=> (Tile width rows area) (Tile width (+ rows 1) (+ area width))))
(rule (=> (and (Tile width rows area) (distinct area (* rows width))) Wrong))
(query Wrong)
(get-model)

; Output, with --jobs 1:
;> unsat
;> (
;>   (define-fun Tile ((width Int) (rows Int) (area Int)) Bool
;>     (= area (* width rows)))
;>   (define-fun Wrong () Bool
;>     false)
;> )
