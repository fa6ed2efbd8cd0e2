; for (row = 0; row < height; row++) for (column = 0; column < width; column++) cells++;
; From just any state the inner loop may be skipped, since the width may be negative. :reachable
; speaks only of the runs that the program has, and adds the equations of their first states.
(set-option :infix true)
(set-logic HORN)
(declare-fun Rows (Int Int Int Int) Bool)
(declare-fun Columns (Int Int Int Int Int) Bool)
(assert (forall ((height Int) (width Int)) (=> (>= width 0) (Rows height width 0 0))))
(assert (forall ((height Int) (width Int) (row Int) (cells Int))
  (=> (and (Rows height width row cells) (< row height)) (Columns height width row 0 cells))))
(assert (forall ((height Int) (width Int) (row Int) (column Int) (cells Int))
  (=> (and (Columns height width row column cells) (< column width))
      (Columns height width row (+ column 1) (+ cells 1)))))
(assert (forall ((height Int) (width Int) (row Int) (column Int) (cells Int))
  (=> (and (Columns height width row column cells) (>= column width)) (Rows height width (+ row 1) cells))))
(get-closed-form Rows)
(get-closed-form Rows :reachable true)

; Output, with --jobs 1:
;> Rows.closed-form(n, height, width, row, cells, height', width', row', cells'):
;>   height' = height
;>   width' = width
;>   row' = row + n
;> Rows.closed-form(n, height, width, row, cells, height', width', row', cells'):
;>   height' = height
;>   width' = width
;>   row' = row + n
;>   cells' = width*n + cells
;>   cells = width*row
