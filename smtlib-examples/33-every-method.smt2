; :best uses every method that applies. Equations say next to nothing of these loops.
(set-option :infix true)

; A stride: the address grows by 8 or by 12.
(define-fun Walk ((address Int) (address1 Int)) Bool
  (or (= address1 (+ address 8)) (= address1 (+ address 12))))
(get-loop-summary Walk :best true)

; The sign of a square.
(define-fun Errors ((sum Int) (sum1 Int)) Bool
  (exists ((seen Int) (wanted Int)) (= sum1 (+ sum (* (- seen wanted) (- seen wanted))))))
(get-loop-summary Errors :best true)

; A bound that a guard keeps: the queue grows only while it has room.
(define-fun Queue ((length Int) (room Int) (length1 Int) (room1 Int)) Bool
  (and (= room1 room)
       (or (and (< length room) (= length1 (+ length 1))) (and (> length 0) (= length1 (- length 1))))))
(get-loop-summary Queue :best true)

; A power.
(define-fun Backoff ((delay Int) (tries Int) (delay1 Int) (tries1 Int)) Bool
  (and (> delay 0) (= delay1 (* 3 delay)) (= tries1 (+ tries 1))))
(get-loop-summary Backoff :best true)

; Output, with --jobs 1:
;> Walk.summary(address, address1):
;>   (address1 - address) mod 4 = 0
;>   (address1 >= address and (address1 - address) mod 8 = 0) or address1 >= address + 6
;> Errors.summary(sum, sum1):
;>   sum1 >= sum
;> Queue.summary(length, room, length1, room1):
;>   room1 = room
;>   length1 <= length or length1 <= room
;>   length1 >= length or length1 >= 0
;> Backoff.summary(delay, tries, delay1, tries1):
;>   (delay1 = delay and tries1 = tries) or (tries1 > tries and delay1 - 2*tries1 >= delay - 2*tries and (delay1 - delay) mod 2 = 0 and delay1 mod 3 = 0 and delay >= 1)
;>   delay1 = delay*Backoff.power(3, tries1 - tries)
