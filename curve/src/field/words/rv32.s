# The kernel for RV32 with multiplication. It follows common.s. Costs are in instructions.

.option push
.option arch, +m

# ---- Sums -----------------------------------------------------------------------------------------

# Writes `limb` op the word at `from` to the limb of [a0] that .Lfold_dcs_at names, and moves that on.
# If the word plus the carry is 0, neither the limb nor the carry changes. That branch is hardly ever
# taken, and takes the place of two instructions.
.macro with_carry op, limb, from, word, carry, limbs
    lw \word, .Lfold_dcs_at+\from
    .if .Lfold_dcs_at > 0
        add \word, \word, \carry
    .endif
    .if .Lfold_dcs_at == 4*\limbs-4
        \op \limb, \limb, \word # Nothing takes a carry from the top limb.
    .else
        .if .Lfold_dcs_at > 0
            beqz \word, 9f
        .endif
        .ifc \op, add
            add \limb, \limb, \word
            sltu \carry, \limb, \word
        .else
            sltu \carry, \limb, \word
            sub \limb, \limb, \word
        .endif
    .endif
9:  sw \limb, .Lfold_dcs_at(a0)
    .set .Lfold_dcs_at, .Lfold_dcs_at + 4
.endm

# [a0] = [a1] op [a2], leaving the top limb in a4. Cost: 7 for each limb.
.macro carry_chain limbs, op
    .set .Lfold_dcs_at, 0
    .rept \limbs
        lw a4, .Lfold_dcs_at(a1)
        with_carry \op, a4, 0(a2), a5, t0, \limbs
    .endr
.endm

routine add_unreduced
    carry_chain 12, add
    ret

routine wide_add_assign, fp2_add_unreduced_assign
    mv a2, a1
    mv a1, a0
routine wide_add, fp2_add_unreduced
    carry_chain 24, add
    ret

routine wide_sub_assign
    mv a2, a1
    mv a1, a0
routine wide_sub
    carry_chain 24, sub
    ret

# [a0] = [a1] op [a2], and then steps of 2p, from the constants at a3, until that is in [0, B).
routine add, add_into
1:  carry_chain 12, add
3:  lui a5, 0x35000
    bgeu a4, a5, 2f
    ret
2:  mv a1, a0
    mv a2, a3
    bltz a4, 1b
routine sub, sub_into
    carry_chain 12, sub
    lui a5, 0x35000
    bgeu a4, a5, 2b
    ret

# ---- Products -------------------------------------------------------------------------------------
#
# A row adds a held element times one limb to a window, and shifts the window's lowest limb out.
#
#   s0 to s11           the held element
#   a3 to a7, t0 to t6  the window
#   a2                  the limb to multiply by
#   ra                  scratch

.macro each_held op, at, base
    each \op, \at, \base, s0, s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11
.endm

.macro each_in_window op, at, base
    each \op, \at, \base, a3, a4, a5, a6, a7, t0, t1, t2, t3, t4, t5, t6
.endm

# Loads or stores registers, from byte `at` of `base` on.
.macro each op, at, base, register, rest:vararg
    \op \register, \at(\base)
    .ifnb \rest
        each \op, (\at+4), \base, \rest
    .endif
.endm

# The carry so far is in `below`, which gets the low limb of held*a2 + limb + carry. `limb` gets the
# high one. A `fresh` window is taken as 0. Cost: 8, or 5 if it is fresh.
.macro columns kind, below, held, limb, rest:vararg
    mul ra, \held, a2
    .ifc \kind, fresh
        add \below, \below, ra
        sltu \limb, \below, ra
    .else
        add ra, ra, \limb
        sltu \limb, ra, \limb
        add \below, \below, ra
        sltu ra, \below, ra
        add \limb, \limb, ra
    .endif
    mulhu ra, \held, a2
    add \limb, \limb, ra
    .ifnb \rest
        columns \kind, \limb, \rest
    .endif
.endm

# Writes the low limb of held*a2 + limb to byte `at` of [a0], and leaves the high one in `limb`.
.macro lowest_column kind, held, limb, at
    mul ra, \held, a2
    .ifc \kind, fresh
        sw ra, \at(a0)
        mulhu \limb, \held, a2
    .else
        add ra, ra, \limb
        sw ra, \at(a0)
        sltu \limb, ra, \limb
        mulhu ra, \held, a2
        add \limb, \limb, ra
    .endif
.endm

# All of a row but its lowest column, which has left its carry in a3.
.macro upper_columns kind
    columns \kind, a3, s1, a4, s2, a5, s3, a6, s4, a7, s5, t0, s6, t1
    columns \kind, t1, s7, t2, s8, t3, s9, t4, s10, t5, s11, t6
.endm

# Three words of the frame are free, from byte 52.
.macro enter
    addi sp, sp, -64
    each_held sw, 0, sp
    sw ra, 48(sp)
.endm

.macro restore
    each_held lw, 0, sp
    lw ra, 48(sp)
    addi sp, sp, 64
.endm

# Holds [a1], with a row for each limb of [a2]. Any limbs will do. Cost: 1,200.
routine mul_wide
    enter
    each_held lw, 0, a1
    mv a1, a2
    addi a2, a0, 44
    sw a2, 52(sp)
    lw a2, (a1)
    lowest_column fresh, s0, a3, 0
    upper_columns fresh
1:  addi a0, a0, 4
    addi a1, a1, 4
    lw a2, (a1)
    lowest_column added, s0, a3, 0
    upper_columns added
    lw ra, 52(sp)
    bne a0, ra, 1b
    each_in_window sw, 4, a0
    restore
    ret

# Doubles the held limbs, given from the highest down. Nothing is carried into the last.
.macro double_held upper, lower, rest:vararg
    slli \upper, \upper, 1
    .ifnb \lower
        srli ra, \lower, 31
        or \upper, \upper, ra
        double_held \lower, \rest
    .endif
.endm

# The rows from the limb at byte `at` of [a1] on. Each completes two limbs of the square.
.macro square_rows kind, at, limb, held, rest:vararg
    lw a2, \at(a1)
    lowest_column \kind, a2, \limb, (2*\at)
    .ifnb \held
        .if \at > 0
            andi \held, \held, -2 # That bit was doubled out of a2.
        .endif
        columns \kind, \limb, \held, \rest
        square_rows added, (\at+4), \rest
    .endif
    sw \limb, 2*\at+4(a0)
.endm

# Each limb of [a1] is multiplied by itself and by twice the limbs above it, which are held. [a1] is
# below R/2, so its double fits. Cost: 700.
routine square_wide
    enter
    each_held lw, 0, a1
    double_held s11, s10, s9, s8, s7, s6, s5, s4, s3, s2, s1
    square_rows fresh, 0, a3, s1, a4, s2, a5, s3, a6, s4, a7, s5, t0, s6, t1, s7, t2, s8, t3, s9, t4, s10, t5, s11, t6
    restore
    ret

# Montgomery's reduction of [a1], with the constants at a2. It holds p, and the window starts as the
# low half. Each row clears the lowest limb, and the high half is added at the end. a0 counts the rows,
# and a1 is -1/p. Cost: 1,280, before any step of 2p.
routine reduce, reduce_into
    enter
    each sw, 52, sp, a0, a1, a2
    each_held lw, .Lfold_dcs_modulus, a2
    each_in_window lw, 0, a1
    lw a1, .Lfold_dcs_factor(a2)
    li a0, 12
1:  mul a2, a3, a1
    snez a3, a3
    mulhu ra, s0, a2
    add a3, a3, ra
    upper_columns added
    addi a0, a0, -1
    bnez a0, 1b

    each lw, 52, sp, a0, a1
    .set .Lfold_dcs_at, 0
    .irp limb, a3, a4, a5, a6, a7, t0, t1, t2, t3, t4, t5, t6
        with_carry add, \limb, 48(a1), a2, s0, 12
    .endr
    mv a4, t6
    lw a3, 60(sp)
    restore
    j 3b

.option pop
.purgem double_held
.purgem square_rows
finish with_carry, carry_chain, each_held, each_in_window, each, columns, lowest_column, upper_columns, enter, restore
