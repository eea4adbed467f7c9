;; The kernel that index-simd.ts drives. A block of at most 0xffc0 bytes is at 0x40, after zeros.
;; Entries, as line-block.ts describes them, go from 0x20000 on.
(module
  (memory (export "memory") 6)

  (func (export "index")
    (param $length i32) (param $terminator i32) (param $anyNewline i32) (param $keepEnds i32)
    (result i32)
    (local $wanted v128) (local $cr v128) (local $crs v128)
    (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (local $at i32) (local $out i32) (local $slot i32) (local $found i64) (local $end i32)
    (local $count i32) (local $isPair i32) (local $pairs i32)

    ;; Pad the last turn with a byte that is neither the terminator nor, beside LF, a CR.
    (memory.fill
      (i32.add (local.get $length) (i32.const 0x40))
      (i32.xor (local.get $terminator) (i32.const 1))
      (i32.const 64))
    (local.set $wanted (i8x16.splat (local.get $terminator)))
    (local.set $cr (i8x16.splat (i32.const 0x0d)))

    ;; Each turn takes 64 bytes.
    (loop $turns
      (local.set $a (v128.load offset=0x40 (local.get $at)))
      (local.set $b (v128.load offset=0x50 (local.get $at)))
      (local.set $c (v128.load offset=0x60 (local.get $at)))
      (local.set $d (v128.load offset=0x70 (local.get $at)))
      ;; Count the CRs. An equal lane is -1.
      (local.set $crs
        (i16x8.sub
          (local.get $crs)
          (i16x8.extadd_pairwise_i8x16_s
            (i8x16.add
              (i8x16.add (i8x16.eq (local.get $a) (local.get $cr)) (i8x16.eq (local.get $b) (local.get $cr)))
              (i8x16.add (i8x16.eq (local.get $c) (local.get $cr)) (i8x16.eq (local.get $d) (local.get $cr)))))))
      (local.set $found
        (i64.or
          (i64.extend_i32_u
            (i32.or
              (i8x16.bitmask (i8x16.eq (local.get $a) (local.get $wanted)))
              (i32.shl (i8x16.bitmask (i8x16.eq (local.get $b) (local.get $wanted))) (i32.const 16))))
          (i64.shl
            (i64.extend_i32_u
              (i32.or
                (i8x16.bitmask (i8x16.eq (local.get $c) (local.get $wanted)))
                (i32.shl (i8x16.bitmask (i8x16.eq (local.get $d) (local.get $wanted))) (i32.const 16))))
            (i64.const 32))))

      ;; Write one entry even for no terminator, to be overwritten: that spares a branch which the
      ;; CPU cannot predict. The line ends at the terminator, or after it with $keepEnds.
      (local.set $slot (local.get $out))
      (local.set $out
        (i32.add (local.get $out) (i32.shl (i32.wrap_i64 (i64.popcnt (local.get $found))) (i32.const 2))))
      (loop $each
        (local.set $end (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $found)))))
        (i32.store offset=0x20000 (local.get $slot)
          (i32.or
            (i32.shl (i32.add (local.get $end) (i32.const 1)) (i32.const 16))
            (i32.add (local.get $end) (local.get $keepEnds))))
        (local.set $slot (i32.add (local.get $slot) (i32.const 4)))
        (local.set $found (i64.and (local.get $found) (i64.sub (local.get $found) (i64.const 1))))
        (br_if $each (i64.ne (local.get $found) (i64.const 0))))

      (local.set $at (i32.add (local.get $at) (i32.const 64)))
      (br_if $turns (i32.lt_u (local.get $at) (local.get $length))))

    (local.set $count (i32.shr_u (local.get $out) (i32.const 2)))
    (if (i32.eqz (i32.and (local.get $anyNewline) (v128.any_true (local.get $crs))))
      (then (return (local.get $count))))

    ;; There are CRs. Take each one that stands before an LF off its line, unless ends are kept.
    (local.set $slot (i32.const 0))
    (block $done
      (loop $lines
        (br_if $done (i32.eq (local.get $slot) (local.get $out)))
        (local.set $isPair
          (i32.eq
            (i32.load8_u offset=0x3e (i32.load16_u offset=0x20002 (local.get $slot)))
            (i32.const 0x0d)))
        (local.set $pairs (i32.add (local.get $pairs) (local.get $isPair)))
        (i32.store offset=0x20000 (local.get $slot)
          (i32.sub
            (i32.load offset=0x20000 (local.get $slot))
            (i32.gt_u (local.get $isPair) (local.get $keepEnds))))
        (local.set $slot (i32.add (local.get $slot) (i32.const 4)))
        (br $lines)))

    ;; The entries stand only if that accounts for every CR.
    (local.set $crs (i32x4.extadd_pairwise_i16x8_u (local.get $crs)))
    (select
      (local.get $count)
      (i32.const 0)
      (i32.eq
        (local.get $pairs)
        (i32.add
          (i32.add (i32x4.extract_lane 0 (local.get $crs)) (i32x4.extract_lane 1 (local.get $crs)))
          (i32.add (i32x4.extract_lane 2 (local.get $crs)) (i32x4.extract_lane 3 (local.get $crs))))))))
