;; The fast path of single-byte.ts. Loads run up to 16 bytes past the input; what they find is ignored.
;;
;; The build puts these values in place of their names, and exports them to TypeScript.
;; const LONGEST_INPUT = 0x10000  The input starts at 0.
;; const TABLE_AT = 0x10100       A code page: 256 UTF-16 units.
;; const UNITS_AT = 0x10400       Where `widen` writes.
(module
  (memory (export "memory") 4)

  ;; Writes a UTF-16 unit for each byte: ASCII as it is, and the others from the table. Returns
  ;; whether any of them is U+FFFD.
  (func (export "widen") (param $length i32) (result i32)
    (local $bytes v128) (local $at i32) (local $high i32) (local $offset i32) (local $unit i32)
    (local $replaced i32)
    (loop $turns
      (local.set $bytes (v128.load (local.get $at)))
      (v128.store offset=UNITS_AT
        (i32.shl (local.get $at) (i32.const 1)) (i16x8.extend_low_i8x16_u (local.get $bytes)))
      (v128.store offset=UNITS_AT+16
        (i32.shl (local.get $at) (i32.const 1)) (i16x8.extend_high_i8x16_u (local.get $bytes)))
      (local.set $high (i8x16.bitmask (local.get $bytes)))
      (block $patched
        (loop $each
          (br_if $patched (i32.eqz (local.get $high)))
          (local.set $offset (i32.add (local.get $at) (i32.ctz (local.get $high))))
          (br_if $patched (i32.ge_u (local.get $offset) (local.get $length)))
          (local.set $unit
            (i32.load16_u offset=TABLE_AT
              (i32.shl (i32.load8_u (local.get $offset)) (i32.const 1))))
          (local.set $replaced
            (i32.or (local.get $replaced) (i32.eq (local.get $unit) (i32.const 0xfffd))))
          (i32.store16 offset=UNITS_AT (i32.shl (local.get $offset) (i32.const 1)) (local.get $unit))
          (local.set $high (i32.and (local.get $high) (i32.sub (local.get $high) (i32.const 1))))
          (br $each)))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $turns (i32.lt_u (local.get $at) (local.get $length))))
    (local.get $replaced)))
