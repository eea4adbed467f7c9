;; The kernels that kernel.ts describes. Each takes the address of its input. Loads run up to 64
;; bytes past that; what they find there is ignored.
;;
;; The build puts these values in place of their names, and exports them to kernel.ts.
;; const SHARED_SIZE = 0x50000     The memory that windows take turns to read into starts at 0.
;; const COPY_AT = 0x50100         Bytes that lie anywhere else are copied here.
;; const NEEDLE_AT = 0xa0200       What `select` looks for.
;; const SAVED_AT = 0xa0400        The 64 bytes that padding has covered.
;; const GROUPS_AT = 0xb0000       What `measure` notes of each 32 bytes.
;; const TEXT_BOUNDS_AT = 0xd0000  Where `measure` writes.
;; const KEPT_AT = 0x160000        A block's `kept`, as lines/block.ts describes it.
;; const BOUNDS_AT = 0x270000      A block's `bounds`.
(module
  (memory (export "memory") 72)

  ;; Fills the 64 bytes at $end, so that a last turn can take them. $unpad puts back what was there.
  (func $pad (param $end i32) (param $filler i32)
    (memory.copy (i32.const SAVED_AT) (local.get $end) (i32.const 64))
    (memory.fill (local.get $end) (local.get $filler) (i32.const 64)))
  (func $unpad (param $end i32)
    (memory.copy (local.get $end) (i32.const SAVED_AT) (i32.const 64)))

  ;; Counts the LFs in up to 256 KiB. Returns -1 if there is a CR or a NUL.
  (func (export "count") (param $address i32) (param $length i32) (result i32)
    (local $end i32) (local $weights v128) (local $turn v128) (local $any v128) (local $sums v128)
    (local.set $end (i32.add (local.get $address) (local.get $length)))
    (call $pad (local.get $end) (i32.const 0x20))
    ;; LF weighs 1, NUL and CR 8, and any other byte nothing. Four LFs add up to less than 8.
    (local.set $weights (v128.const i8x16 8 0 0 0 0 0 0 0 0 0 1 0 0 8 0 0))
    (loop $turns
      (local.set $turn
        (i8x16.add
          (i8x16.add
            (i8x16.swizzle (local.get $weights) (v128.load (local.get $address)))
            (i8x16.swizzle (local.get $weights) (v128.load offset=16 (local.get $address))))
          (i8x16.add
            (i8x16.swizzle (local.get $weights) (v128.load offset=32 (local.get $address)))
            (i8x16.swizzle (local.get $weights) (v128.load offset=48 (local.get $address))))))
      (local.set $any (v128.or (local.get $any) (local.get $turn)))
      (local.set $sums (i16x8.add (local.get $sums) (i16x8.extadd_pairwise_i8x16_u (local.get $turn))))
      (br_if $turns
        (i32.lt_u (local.tee $address (i32.add (local.get $address) (i32.const 64))) (local.get $end))))
    (call $unpad (local.get $end))
    (if (v128.any_true (i8x16.shr_u (local.get $any) (i32.const 3))) (then (return (i32.const -1))))
    (local.set $sums (i32x4.extadd_pairwise_i16x8_u (local.get $sums)))
    (i32.add
      (i32.add (i32x4.extract_lane 0 (local.get $sums)) (i32x4.extract_lane 1 (local.get $sums)))
      (i32.add (i32x4.extract_lane 2 (local.get $sums)) (i32x4.extract_lane 3 (local.get $sums)))))

  ;; Writes the bounds of each byte that is $first or $second. Returns their count, with the flags
  ;; of marks.ts above it. $filler is neither of the two, nor NUL, and is ASCII.
  (func (export "mark")
    (param $address i32) (param $length i32) (param $first i32) (param $second i32)
    (param $filler i32) (result i32)
    (local $one v128) (local $other v128) (local $others v128) (local $lowest v128) (local $any v128)
    (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (local $oa v128) (local $ob v128) (local $oc v128) (local $od v128)
    (local $at i32) (local $from i32) (local $out i32) (local $slot i32) (local $found i64)

    (call $pad (i32.add (local.get $address) (local.get $length)) (local.get $filler))
    (local.set $one (i8x16.splat (local.get $first)))
    (local.set $other (i8x16.splat (local.get $second)))
    (local.set $lowest (i8x16.splat (i32.const 1)))

    ;; Each turn takes 64 bytes.
    (loop $turns
      (local.set $from (i32.add (local.get $address) (local.get $at)))
      (local.set $a (v128.load (local.get $from)))
      (local.set $b (v128.load offset=0x10 (local.get $from)))
      (local.set $c (v128.load offset=0x20 (local.get $from)))
      (local.set $d (v128.load offset=0x30 (local.get $from)))
      (local.set $any
        (v128.or (local.get $any)
          (v128.or (v128.or (local.get $a) (local.get $b)) (v128.or (local.get $c) (local.get $d)))))
      (local.set $lowest
        (i8x16.min_u (local.get $lowest)
          (i8x16.min_u
            (i8x16.min_u (local.get $a) (local.get $b))
            (i8x16.min_u (local.get $c) (local.get $d)))))
      (local.set $oa (i8x16.eq (local.get $a) (local.get $other)))
      (local.set $ob (i8x16.eq (local.get $b) (local.get $other)))
      (local.set $oc (i8x16.eq (local.get $c) (local.get $other)))
      (local.set $od (i8x16.eq (local.get $d) (local.get $other)))
      (local.set $others
        (v128.or (local.get $others)
          (v128.or (v128.or (local.get $oa) (local.get $ob)) (v128.or (local.get $oc) (local.get $od)))))
      (local.set $found
        (i64.or
          (i64.extend_i32_u
            (i32.or
              (i8x16.bitmask (v128.or (local.get $oa) (i8x16.eq (local.get $a) (local.get $one))))
              (i32.shl
                (i8x16.bitmask (v128.or (local.get $ob) (i8x16.eq (local.get $b) (local.get $one))))
                (i32.const 16))))
          (i64.shl
            (i64.extend_i32_u
              (i32.or
                (i8x16.bitmask (v128.or (local.get $oc) (i8x16.eq (local.get $c) (local.get $one))))
                (i32.shl
                  (i8x16.bitmask (v128.or (local.get $od) (i8x16.eq (local.get $d) (local.get $one))))
                  (i32.const 16))))
            (i64.const 32))))

      ;; Write one pair even for no match, to be overwritten: that spares a branch which the CPU
      ;; cannot predict. Offset n is written as n and n + 1.
      (local.set $slot (local.get $out))
      (local.set $out
        (i32.add (local.get $out) (i32.shl (i32.wrap_i64 (i64.popcnt (local.get $found))) (i32.const 3))))
      (loop $each
        (local.set $from (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $found)))))
        (i32.store offset=BOUNDS_AT+8 (local.get $slot) (local.get $from))
        (i32.store offset=BOUNDS_AT+12 (local.get $slot) (i32.add (local.get $from) (i32.const 1)))
        (local.set $slot (i32.add (local.get $slot) (i32.const 8)))
        (local.set $found (i64.and (local.get $found) (i64.sub (local.get $found) (i64.const 1))))
        (br_if $each (i64.ne (local.get $found) (i64.const 0))))

      (local.set $at (i32.add (local.get $at) (i32.const 64)))
      (br_if $turns (i32.lt_u (local.get $at) (local.get $length))))

    (call $unpad (i32.add (local.get $address) (local.get $length)))
    (i32.or
      (i32.or
        (i32.shr_u (local.get $out) (i32.const 3))
        (i32.shl (v128.any_true (local.get $others)) (i32.const 24)))
      (i32.or
        (i32.shl (i32.eqz (i8x16.all_true (local.get $lowest))) (i32.const 25))
        (i32.shl (i32.ne (i8x16.bitmask (local.get $any)) (i32.const 0)) (i32.const 26)))))

  ;; Writes the index of each of the $lines lines that holds the needle, and returns their count.
  ;; A match has no bit of $misaligned in its offset. $endAt is 0, or 4 to include terminators.
  (func (export "select")
    (param $address i32) (param $lines i32) (param $size i32) (param $misaligned i32)
    (param $endAt i32) (result i32)
    (local $head v128) (local $middle v128) (local $tail v128)
    (local $half i32) (local $last i32) (local $limit i32) (local $at i32) (local $from i32)
    (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (local $atHalf i32) (local $atLast i32)
    (local $candidates i64) (local $offset i32) (local $matched i32) (local $run i32)
    (local $line i32) (local $count i32)

    (local.set $last (i32.sub (local.get $size) (i32.const 1)))
    (local.set $half (i32.shr_u (local.get $size) (i32.const 1)))
    (local.set $head (v128.load8_splat offset=NEEDLE_AT (i32.const 0)))
    (local.set $middle (v128.load8_splat offset=NEEDLE_AT (local.get $half)))
    (local.set $tail (v128.load8_splat offset=NEEDLE_AT (local.get $last)))
    (local.set $limit
      (i32.sub (i32.load offset=BOUNDS_AT+4 (i32.shl (local.get $lines) (i32.const 3))) (local.get $size)))

    ;; Each turn tests three of the needle's bytes at 64 offsets. $line is eight times an index.
    (block $done
      (loop $turns
        (br_if $done (i32.gt_s (local.get $at) (local.get $limit)))
        (local.set $from (i32.add (local.get $address) (local.get $at)))
        (local.set $atHalf (i32.add (local.get $from) (local.get $half)))
        (local.set $atLast (i32.add (local.get $from) (local.get $last)))
        (local.set $a
          (v128.and
            (i8x16.eq (local.get $head) (v128.load (local.get $from)))
            (v128.and
              (i8x16.eq (local.get $middle) (v128.load (local.get $atHalf)))
              (i8x16.eq (local.get $tail) (v128.load (local.get $atLast))))))
        (local.set $b
          (v128.and
            (i8x16.eq (local.get $head) (v128.load offset=16 (local.get $from)))
            (v128.and
              (i8x16.eq (local.get $middle) (v128.load offset=16 (local.get $atHalf)))
              (i8x16.eq (local.get $tail) (v128.load offset=16 (local.get $atLast))))))
        (local.set $c
          (v128.and
            (i8x16.eq (local.get $head) (v128.load offset=32 (local.get $from)))
            (v128.and
              (i8x16.eq (local.get $middle) (v128.load offset=32 (local.get $atHalf)))
              (i8x16.eq (local.get $tail) (v128.load offset=32 (local.get $atLast))))))
        (local.set $d
          (v128.and
            (i8x16.eq (local.get $head) (v128.load offset=48 (local.get $from)))
            (v128.and
              (i8x16.eq (local.get $middle) (v128.load offset=48 (local.get $atHalf)))
              (i8x16.eq (local.get $tail) (v128.load offset=48 (local.get $atLast))))))
        (local.set $at (i32.add (local.get $at) (i32.const 64)))
        (br_if $turns
          (i32.eqz
            (v128.any_true
              (v128.or (v128.or (local.get $a) (local.get $b)) (v128.or (local.get $c) (local.get $d))))))
        (local.set $candidates
          (i64.or
            (i64.extend_i32_u
              (i32.or (i8x16.bitmask (local.get $a)) (i32.shl (i8x16.bitmask (local.get $b)) (i32.const 16))))
            (i64.shl
              (i64.extend_i32_u
                (i32.or (i8x16.bitmask (local.get $c)) (i32.shl (i8x16.bitmask (local.get $d)) (i32.const 16))))
              (i64.const 32))))

        (loop $each
          (local.set $offset
            (i32.add (i32.sub (local.get $at) (i32.const 64))
              (i32.wrap_i64 (i64.ctz (local.get $candidates)))))
          (br_if $done (i32.gt_s (local.get $offset) (local.get $limit)))
          (block $rejected
            (br_if $rejected (i32.and (local.get $offset) (local.get $misaligned)))
            (local.set $from (i32.add (local.get $address) (local.get $offset)))
            (local.set $matched (i32.const 0))
            (loop $verify
              (local.set $run
                (i32.ctz
                  (i32.or
                    (i32.const 0x10000)
                    (i8x16.bitmask
                      (i8x16.ne
                        (v128.load offset=NEEDLE_AT (local.get $matched))
                        (v128.load (i32.add (local.get $from) (local.get $matched))))))))
              (local.set $matched (i32.add (local.get $matched) (local.get $run)))
              (if (i32.lt_u (local.get $matched) (local.get $size))
                (then
                  (br_if $verify (i32.eq (local.get $run) (i32.const 16)))
                  (br $rejected))))
            (loop $earlier
              (if (i32.le_u (i32.load offset=BOUNDS_AT+12 (local.get $line)) (local.get $offset))
                (then
                  (local.set $line (i32.add (local.get $line) (i32.const 8)))
                  (br $earlier))))
            (br_if $rejected
              (i32.gt_u
                (i32.add (local.get $offset) (local.get $size))
                (i32.load offset=BOUNDS_AT+8 (i32.add (local.get $line) (local.get $endAt)))))
            (i32.store offset=KEPT_AT
              (i32.shl (local.get $count) (i32.const 2))
              (i32.shr_u (local.get $line) (i32.const 3)))
            (local.set $count (i32.add (local.get $count) (i32.const 1)))
            (local.set $at (i32.load offset=BOUNDS_AT+12 (local.get $line)))
            (local.set $line (i32.add (local.get $line) (i32.const 8)))
            (br $turns))
          (local.set $candidates
            (i64.and (local.get $candidates) (i64.sub (local.get $candidates) (i64.const 1))))
          (br_if $each (i64.ne (local.get $candidates) (i64.const 0))))
        (br $turns)))
    (local.get $count))

  ;; For valid UTF-8: turns the bounds of $lines lines into indexes into their text.
  (func (export "measure") (param $address i32) (param $length i32) (param $lines i32)
    (local $a v128) (local $b v128) (local $lead v128) (local $long v128)
    (local $at i32) (local $group i32) (local $trails i32) (local $fours i32) (local $surplus i32)
    (local $offset i32) (local $below i32)

    ;; For each 32 bytes, note which continue a character, which start one of two units, and how
    ;; many more bytes than units lie before them.
    (local.set $lead (i8x16.splat (i32.const 0xc0)))
    (local.set $long (i8x16.splat (i32.const 0x70)))
    (loop $groups
      (local.set $a (v128.load (i32.add (local.get $address) (local.get $at))))
      (local.set $b (v128.load offset=16 (i32.add (local.get $address) (local.get $at))))
      (local.set $trails
        (i32.or
          (i8x16.bitmask (i8x16.lt_s (local.get $a) (local.get $lead)))
          (i32.shl (i8x16.bitmask (i8x16.lt_s (local.get $b) (local.get $lead))) (i32.const 16))))
      (local.set $fours
        (i32.or
          (i8x16.bitmask (i8x16.sub_sat_u (local.get $a) (local.get $long)))
          (i32.shl (i8x16.bitmask (i8x16.sub_sat_u (local.get $b) (local.get $long))) (i32.const 16))))
      (i32.store offset=GROUPS_AT (local.get $group) (local.get $trails))
      (i32.store offset=GROUPS_AT+4 (local.get $group) (local.get $fours))
      (i32.store offset=GROUPS_AT+8 (local.get $group) (local.get $surplus))
      (local.set $surplus
        (i32.add (local.get $surplus)
          (i32.sub (i32.popcnt (local.get $trails)) (i32.popcnt (local.get $fours)))))
      (local.set $group (i32.add (local.get $group) (i32.const 16)))
      (local.set $at (i32.add (local.get $at) (i32.const 32)))
      (br_if $groups (i32.le_u (local.get $at) (local.get $length))))

    (local.set $at (i32.add (i32.shl (local.get $lines) (i32.const 3)) (i32.const 4)))
    (loop $bounds
      (local.set $offset (i32.load offset=BOUNDS_AT (local.get $at)))
      (local.set $group (i32.shl (i32.shr_u (local.get $offset) (i32.const 5)) (i32.const 4)))
      (local.set $below (i32.sub (i32.shl (i32.const 1) (local.get $offset)) (i32.const 1)))
      (i32.store offset=TEXT_BOUNDS_AT (local.get $at)
        (i32.add
          (i32.sub (local.get $offset) (i32.load offset=GROUPS_AT+8 (local.get $group)))
          (i32.sub
            (i32.popcnt (i32.and (local.get $below) (i32.load offset=GROUPS_AT+4 (local.get $group))))
            (i32.popcnt (i32.and (local.get $below) (i32.load offset=GROUPS_AT (local.get $group)))))))
      (br_if $bounds (local.tee $at (i32.sub (local.get $at) (i32.const 4)))))))
