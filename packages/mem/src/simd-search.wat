;; The kernel that simd-search.ts drives. The needle is at address 0 and the haystack's window at
;; 0x4000. Loads run up to 64 bytes past the data; what they find there is ignored.
(module
  (memory (export "memory") 2)

  ;; The first (step 1) or last (step -1) offset below $offsets at which the window holds the
  ;; needle. Gives -1 if there is none, and -2 if near misses have used up a linear budget.
  (func (export "find")
    (param $offsets i32) (param $size i32) (param $probe i32) (param $step i32) (result i32)
    (local $first v128) (local $inner v128) (local $final v128) (local $low v128) (local $high v128)
    (local $last i32) (local $at i32) (local $candidates i32) (local $bit i32) (local $offset i32)
    (local $matched i32) (local $run i32) (local $budget i32)

    (local.set $last (i32.sub (local.get $size) (i32.const 1)))
    (local.set $first (v128.load8_splat (i32.const 0)))
    (local.set $inner (v128.load8_splat (local.get $probe)))
    (local.set $final (v128.load8_splat (local.get $last)))
    (local.set $budget (i32.add (local.get $offsets) (local.get $size)))
    (if (i32.lt_s (local.get $step) (i32.const 0))
      (then (local.set $at (i32.and (i32.sub (local.get $offsets) (i32.const 1)) (i32.const -32)))))

    ;; Each turn tests three of the needle's bytes at 32 offsets.
    (loop $blocks
      (local.set $low
        (v128.and
          (i8x16.eq (local.get $first) (v128.load offset=0x4000 (local.get $at)))
          (v128.and
            (i8x16.eq (local.get $inner)
              (v128.load offset=0x4000 (i32.add (local.get $at) (local.get $probe))))
            (i8x16.eq (local.get $final)
              (v128.load offset=0x4000 (i32.add (local.get $at) (local.get $last)))))))
      (local.set $high
        (v128.and
          (i8x16.eq (local.get $first) (v128.load offset=0x4010 (local.get $at)))
          (v128.and
            (i8x16.eq (local.get $inner)
              (v128.load offset=0x4010 (i32.add (local.get $at) (local.get $probe))))
            (i8x16.eq (local.get $final)
              (v128.load offset=0x4010 (i32.add (local.get $at) (local.get $last)))))))

      (if (v128.any_true (v128.or (local.get $low) (local.get $high)))
        (then
          (local.set $candidates
            (i32.or
              (i8x16.bitmask (local.get $low))
              (i32.shl (i8x16.bitmask (local.get $high)) (i32.const 16))))
          (loop $each
            (local.set $bit
              (select
                (i32.sub (i32.const 31) (i32.clz (local.get $candidates)))
                (i32.ctz (local.get $candidates))
                (i32.lt_s (local.get $step) (i32.const 0))))
            (local.set $offset (i32.add (local.get $at) (local.get $bit)))
            (if (i32.lt_u (local.get $offset) (local.get $offsets))
              (then
                ;; Compare the whole needle, 16 bytes for each unit of the budget.
                (local.set $matched (i32.const 0))
                (loop $verify
                  (local.set $budget (i32.sub (local.get $budget) (i32.const 1)))
                  (if (i32.lt_s (local.get $budget) (i32.const 0)) (then (return (i32.const -2))))
                  (local.set $run
                    (i32.ctz
                      (i32.or
                        (i32.const 0x10000)
                        (i8x16.bitmask
                          (i8x16.ne
                            (v128.load (local.get $matched))
                            (v128.load offset=0x4000
                              (i32.add (local.get $offset) (local.get $matched))))))))
                  (local.set $matched (i32.add (local.get $matched) (local.get $run)))
                  (if (i32.ge_u (local.get $matched) (local.get $size))
                    (then (return (local.get $offset))))
                  (br_if $verify (i32.eq (local.get $run) (i32.const 16))))))
            (br_if $each
              (local.tee $candidates
                (i32.xor (local.get $candidates) (i32.shl (i32.const 1) (local.get $bit))))))))

      ;; Going backwards, an offset below 0 is huge as an unsigned number and ends the loop too.
      (local.set $at (i32.add (local.get $at) (i32.shl (local.get $step) (i32.const 5))))
      (br_if $blocks (i32.lt_u (local.get $at) (local.get $offsets))))
    (i32.const -1)))
