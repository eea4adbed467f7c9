;; The kernels that simd-scan.ts drives. A window is at 0x4000, and a second one, for comparing, at
;; address 0. Loads run up to 64 bytes past the data.
(module
  (memory (export "memory") 1)

  ;; How many of the window's first $length bytes are $byte. A window has at most 0x8000 bytes, so
  ;; the 16-bit lanes of the sum cannot overflow.
  (func (export "count") (param $length i32) (param $byte i32) (result i32)
    (local $wanted v128) (local $sum v128) (local $at i32)

    ;; Pad the last turn with another byte.
    (memory.fill
      (i32.add (local.get $length) (i32.const 0x4000))
      (i32.xor (local.get $byte) (i32.const 1))
      (i32.const 64))
    (local.set $wanted (i8x16.splat (local.get $byte)))

    ;; An equal lane is -1, so subtracting counts it.
    (loop $blocks
      (local.set $sum
        (i16x8.sub
          (local.get $sum)
          (i16x8.extadd_pairwise_i8x16_s
            (i8x16.add
              (i8x16.add
                (i8x16.eq (local.get $wanted) (v128.load offset=0x4000 (local.get $at)))
                (i8x16.eq (local.get $wanted) (v128.load offset=0x4010 (local.get $at))))
              (i8x16.add
                (i8x16.eq (local.get $wanted) (v128.load offset=0x4020 (local.get $at)))
                (i8x16.eq (local.get $wanted) (v128.load offset=0x4030 (local.get $at))))))))
      (local.set $at (i32.add (local.get $at) (i32.const 64)))
      (br_if $blocks (i32.lt_u (local.get $at) (local.get $length))))

    (local.set $sum (i32x4.extadd_pairwise_i16x8_u (local.get $sum)))
    (i32.add
      (i32.add (i32x4.extract_lane 0 (local.get $sum)) (i32x4.extract_lane 1 (local.get $sum)))
      (i32.add (i32x4.extract_lane 2 (local.get $sum)) (i32x4.extract_lane 3 (local.get $sum)))))

  ;; The first offset at which the two windows differ; $length or more if their
  ;; first $length bytes are equal.
  (func (export "mismatch") (param $length i32) (result i32)
    (local $at i32) (local $unequal v128)
    (loop $blocks
      (local.set $unequal
        (v128.xor (v128.load (local.get $at)) (v128.load offset=0x4000 (local.get $at))))
      (if (v128.any_true (local.get $unequal))
        (then
          (return
            (i32.add
              (local.get $at)
              (i32.ctz (i8x16.bitmask (i8x16.ne (local.get $unequal) (v128.const i64x2 0 0))))))))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $blocks (i32.lt_u (local.get $at) (local.get $length))))
    (local.get $length)))
