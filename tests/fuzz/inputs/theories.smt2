(declare-sort U 1)(define-sort Map (K) (Array K (U Int)))(declare-const m (Map Real))
(declare-datatypes ((L 1) (Colour 0)) ((par (T) ((nil) (cons (hd T) (tl (L T))))) ((red) (green))))
(declare-datatype Pair ((pair (fst Int) (snd Real))))(declare-datatypes () ((Old none (some (it Int)))))
(declare-const l (L Int))(declare-const b (_ BitVec 8))(declare-var v Int)(declare-rel R (Int))
(define-fun f ((x Int)) Bool (exists ((y Int)) (! (= x (^ y 2) (rem x -3)) :named n)))
(assert (match l ((nil (is-red green)) ((cons h t) (and (f h) ((_ is nil) t) (= t (as nil (L Int))))))))
(assert (bvult ((_ extract 3 0) (bvadd b #xff (_ bv5 8))) ((_ repeat 2) #b01)))
(assert (let ((a (store ((as const (Array Int Real)) 0) 1 0.5))) (distinct (select a 2) (/ 1 3) (to_int 2.5))))
(rule (implies (and ((_ divisible 4) v) (xor true false)) (R (abs (- v)))) named) ; "comment" |x|
(set-info :source |two
lines|)(echo "a ""quoted"" word")
