; Coins are minted and handed on. No two accounts hold more than the supply, because all accounts add up to it.
; The model says so with a tally: the balances are what you get if each of `supply` coins has an owner.
(set-logic HORN)
(define-sort Accounts () (Array Int Int))
(define-fun credit ((a Accounts) (who Int) (amount Int)) Accounts (store a who (+ (select a who) amount)))
(declare-fun Token (Accounts Int) Bool)
(assert (Token ((as const Accounts) 0) 0))
(assert (forall ((balance Accounts) (supply Int) (to Int) (v Int))
  (=> (and (Token balance supply) (>= v 0)) (Token (credit balance to v) (+ supply v)))))
(assert (forall ((balance Accounts) (supply Int) (from Int) (to Int) (v Int))
  (=> (and (Token balance supply) (<= 0 v (select balance from))) (Token (credit (credit balance from (- v)) to v) supply))))
(assert (forall ((balance Accounts) (supply Int) (a Int) (b Int))
  (=> (and (Token balance supply) (distinct a b)) (<= (+ (select balance a) (select balance b)) supply))))
(check-sat)
(get-model)

; Output, with --jobs 1:
;> sat
;> (
;>   (define-fun-rec tally ((owners (Array Int Int)) (n Int)) (Array Int Int)
;>     (ite (<= n 0) ((as const (Array Int Int)) 0) (store (tally owners (- n 1)) (select owners n) (+ (select (tally owners (- n 1)) (select owners n)) 1))))
;>   (define-fun Token ((balance (Array Int Int)) (supply Int)) Bool
;>     (exists ((owners (Array Int Int))) (and (>= supply 0) (= balance (tally owners supply)))))
;> )
