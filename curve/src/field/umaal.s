@ Arithmetic modulo p and r for ARMv7E-M, and for ARMv8-M with DSP. umaal.rs has the contract,
@ element.rs the ranges, and portable.rs says in Rust what each routine computes.
@
@ Most of the time goes on moving limbs. A load takes one cycle after another load and two otherwise,
@ so loads come in runs. A store takes one cycle, and STM, LDRD and STRD take one more than their
@ stores or loads would.
@
@ A routine's arguments are the addresses in r0 to r3, and its result goes to r0.

.pushsection .rodata.fold_dcs_kernel, "a", %progbits
.balign 4
.Lfold_dcs_p: @ Then -1/p modulo 2^32.
    .word 0xffffaaab, 0xb9feffff, 0xb153ffff, 0x1eabfffe, 0xf6b0f624, 0x6730d2a0
    .word 0xf38512bf, 0x64774b84, 0x434bacd7, 0x4b1ba7b6, 0x397fe69a, 0x1a0111ea, 0xfffcfffd
.Lfold_dcs_2p: @ Then -2p.
    .word 0xffff5556, 0x73fdffff, 0x62a7ffff, 0x3d57fffd, 0xed61ec48, 0xce61a541
    .word 0xe70a257e, 0xc8ee9709, 0x869759ae, 0x96374f6c, 0x72ffcd34, 0x340223d4
    .word 0x0000aaaa, 0x8c020000, 0x9d580000, 0xc2a80002, 0x129e13b7, 0x319e5abe
    .word 0x18f5da81, 0x371168f6, 0x7968a651, 0x69c8b093, 0x8d0032cb, 0xcbfddc2b
.Lfold_dcs_r: @ Then -1/r modulo 2^32.
    .word 0x00000001, 0xffffffff, 0xfffe5bfe, 0x53bda402
    .word 0x09a1d805, 0x3339d808, 0x299d7d48, 0x73eda753, 0xffffffff
.popsection

.pushsection .text.fold_dcs_kernel, "ax", %progbits
.balign 4

@ Names code for this file to call or jump to, and for a debugger.
.macro helper name
    with_symbol .type, \name, ", %function"
    .thumb_func
    with_symbol , \name, :
.Lfold_dcs_\name:
.endm

.macro routine name
    with_symbol .global, \name
    with_symbol .hidden, \name
    helper \name
.endm

@ Saves the caller's registers, and leaves any `kept` arguments at the top of the stack.
.macro enter kept:vararg
    .ifb \kept
        push {r4-r11, lr}
    .else
        push {\kept, r4-r11, lr}
    .endif
.endm

.macro leave
    pop {r4-r11, pc}
.endm

@ Finds a table above without reading from the code, wherever both are placed.
.macro point_at register, table
    movw \register, #:lower16:(.Lfold_dcs_\table - (9f + 4))
    movt \register, #:upper16:(.Lfold_dcs_\table - (9f + 4))
9:  add \register, pc
.endm

@ Loads or stores registers, one after another from `offset` bytes above `base`.
.macro each op, base, offset, register, rest:vararg
    \op \register, [\base, #\offset]
    .ifnb \rest
        each \op, \base, (\offset+4), \rest
    .endif
.endm

@ One carry chain over pairs of registers: `op` for the first pair, `next` for the others.
.macro chain op, next, target, operand, rest:vararg
    \op \target, \target, \operand
    .ifnb \rest
        chain \next, \next, \rest
    .endif
.endm

@ ---- Sums of elements -----------------------------------------------------------------------------
@
@   r1 to r12   the sum, a signed integer until it is normalised
@   r0, lr      an operand's limb and its address
@   [sp]        where the result goes

@ r1-r12 = [r0] op [lr].
.macro combine op, next
    each ldr, r0, 0, r1, r2, r3, r4, r5, r6
    each ldr, lr, 0, r7, r8, r9, r10, r11, r12
    chain \op, \next, r1, r7, r2, r8, r3, r9, r4, r10, r5, r11, r6, r12
    each ldr, r0, 24, r7, r8, r9
    each ldr, lr, 24, r10, r11, r12
    chain \next, \next, r7, r10, r8, r11, r9, r12
    each ldr, r0, 36, r10, r11, r12
    ldr r0, [lr, #36]
    \next r10, r10, r0
    ldrd r0, lr, [lr, #40]
    chain \next, \next, r11, r0, r12, lr
.endm

@ r1-r12 = [lr] op r1-r12.
.macro combine_again op, next
    ldr r0, [lr]
    \op r1, r0, r1
    .irp limb, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12
        ldr r0, [lr, #4*\limb-4]
        \next r\limb, r0, r\limb
    .endr
.endm

@ r1-r12 = 2*[source].
.macro load_twice source
    ldm \source, {r1-r12}
    adds r1, r1, r1
    .irp limb, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12
        adcs \limb, \limb, \limb
    .endr
.endm

@ Returns r1-r12, which is within R/2 of 0, once it is in [0, B).
.macro leave_normalised op, otherwise=normalise
    cmp r12, #0x35000000
    harmless always @ A step that is not needed leaves the same element, or is undone.
    .ifc \op, subs
        harmless equality @ A difference is below B.
    .endif
    bhs .Lfold_dcs_\otherwise
    pop {r0}
    each str, r0, 0, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12
    leave
.endm

.macro modular name, op, next
routine \name
    enter r0
    mov r0, r1
    mov lr, r2
    b 1f
routine \name\()_assign
    enter r0
    mov lr, r1
1:  combine \op, \next
    leave_normalised \op
.endm

modular add, adds, adcs
modular sub, subs, sbcs

routine subtract_from
    mov r2, r0
    b .Lfold_dcs_sub

routine double_assign
    enter r0
    load_twice r0
    leave_normalised adds

routine half
    enter r0
    ldm r1, {r1-r12}
    lsls r0, r1, #31
    beq 1f
    point_at lr, p
    combine_again adds, adcs
1:  lsrs r12, r12, #1
    .irp limb, r11, r10, r9, r8, r7, r6, r5, r4, r3, r2, r1
        rrxs \limb, \limb
    .endr
    pop {r0}
    stm r0, {r1-r12}
    leave

@ Both are in (-2B, B).
routine minus_twice
    enter r0
    mov lr, r1
    mov r0, r2
    b 1f
routine subtract_twice_from
    enter r0
    mov lr, r1
1:  load_twice r0
    combine_again subs, sbcs
    leave_normalised subs

@ The next three end by adding the element at lr. The sums are in (-B, 3B).
.macro three_terms name, op, next
routine \name
    enter r0
    mov r0, r1
    mov lr, r2
    combine \op, \next
    ldr lr, [sp]
    b .Lfold_dcs_add_last_term
.endm

three_terms add_sum, adds, adcs
three_terms add_difference, subs, sbcs

routine double_and_add
    enter r0
    mov lr, r1
    load_twice r0
helper add_last_term
    combine_again adds, adcs
    leave_normalised adds, normalise_sum

@ 3B is above R/2, but the sum less B still shows its sign.
helper normalise_sum
    sub r0, r12, #0x35000000
    cmp r0, #0
@ Adds 2p if the flags say "less", and otherwise -2p. Each limb that is stored frees a register.
helper normalise
    point_at lr, 2p
    it ge
    addge lr, lr, #48
    cmn r12, #0x1a000000
    it cs
    subcs lr, lr, #.Lfold_dcs_2p-.Lfold_dcs_p
    ldr r0, [lr], #4
    adds r1, r1, r0
    ldr r0, [sp]
    str r1, [r0]
    ldr r1, [lr], #4
    adcs r2, r2, r1
    str r2, [r0, #4]
    ldm lr!, {r1, r2}
    chain adcs, adcs, r3, r1, r4, r2
    each str, r0, 8, r3, r4
    ldm lr!, {r1-r4}
    chain adcs, adcs, r5, r1, r6, r2, r7, r3, r8, r4
    ldm lr, {r1-r4}
    chain adcs, adcs, r9, r1, r10, r2, r11, r3, r12, r4
    each str, r0, 16, r5, r6, r7, r8, r9, r10, r11, r12
    cmp r12, #0x35000000
    bhs .Lfold_dcs_normalise_stored
    add sp, #4
    leave
helper normalise_stored
    ldm r0, {r1-r12}
    b .Lfold_dcs_normalise

@ ---- Products -------------------------------------------------------------------------------------
@
@ A level is four limbs: an element has three, and a product six. A tile multiplies a level that is
@ held in registers by a level in memory. A run of tiles climbs the product a level at a time, and
@ each tile leaves its high half to the next in a window of four registers.
@
@   r0          the product
@   r1          the operand in memory
@   r2, r3      two limbs of the product
@   r4, r5      two limbs to multiply by
@   r6 to r9    the window
@   r10 to lr   the held level
@
@ `umaal lo, hi, a, b` sets hi:lo to a*b + lo + hi. That cannot overflow, and keeps the flags.
@
@ Whatever is written at the very top of the stack is reduced next: see `montgomery`.

@ Adds h*factor + w to `limb`, for a held level h and a window w. What carries out is the new w.
.macro row_in limb, factor, w0, w1, w2, w3, h0, h1, h2, h3
    umaal \limb, \w0, \h0, \factor
    umaal \w0, \w1, \h1, \factor
    umaal \w1, \w2, \h2, \factor
    umaal \w2, \w3, \h3, \factor
.endm

@ Adds the rows by r4 and r5 to r2 and r3, and stores those.
.macro two_rows base, offset
    row_in r2, r4, r6, r7, r8, r9, r10, r11, r12, lr
    row_in r3, r5, r6, r7, r8, r9, r10, r11, r12, lr
    each str, \base, \offset, r2, r3
.endm

@ The held level times level `from` of the operand, plus level `onto` of the product at `base`.
@ The sum replaces that level, or goes `down` levels lower in the number at `result`.
.macro tile from, onto, base=r0, result=r0, down=0
    .irp half, 0, 8
        each ldr, r1, (16*\from+\half), r4, r5
        each ldr, \base, (16*\onto+\half), r2, r3
        two_rows \result, (16*(\onto-\down)+\half)
    .endr
.endm

.macro hold level, address
    each ldr, \address, (16*\level), r10, r11, r12, lr
.endm

.macro store_window level, base=r0
    each str, \base, (16*\level), r6, r7, r8, r9
.endm

@ Starts a run: the held level times r2-r5, written to level `to`. It keeps r4 and r5. Each of the
@ four columns begins with a `umull`, so no register is cleared.
.macro first_tile to
    umull r8, r9, r10, r2
    umull r7, r6, r11, r2
    umaal r9, r7, r10, r3
    each str, r0, (16*\to), r8, r9
    umaal r6, r7, r11, r3
    umull r8, r9, lr, r2
    umaal r7, r8, r12, r3
    umaal r8, r9, lr, r3
    umull r2, r3, r12, r2
    two_rows r0, (16*\to+8)
.endm

@ Starts a run with the square of the level x0-x3, written to level `to`.
.macro first_square to, x0, x1, x2, x3, w0, w1, w2, w3
    umull r2, \w0, \x0, \x0
    umull r3, \w1, \x1, \x0
    umull r4, \w2, \x2, \x0
    umull r5, \w3, \x3, \x0
    row_in r3, \x1, \w0, \w1, \w2, \w3, \x0, \x1, \x2, \x3
    row_in r4, \x2, \w0, \w1, \w2, \w3, \x0, \x1, \x2, \x3
    row_in r5, \x3, \w0, \w1, \w2, \w3, \x0, \x1, \x2, \x3
    each str, r0, (16*\to), r2, r3, r4, r5
.endm

@ Two rows by twice the limbs at byte `at` of the operand, where nothing is written yet.
.macro two_doubled_rows at, add
    ldrd r4, r5, [r1, #\at]
    chain \add, adcs, r4, r4, r5, r5
    mov r2, #0
    mov r3, #0
    two_rows r0, \at
.endm

@ The window plus the square of the level r2-r5, given twice that level in r10-lr. Each limb is
@ multiplied by itself, and by twice the limbs above it, less the bit that it carried into them.
.macro last_square to
    movs r1, #0
    mov r10, #0
    bic r11, r11, #1
    umaal r6, r10, r2, r2
    umaal r7, r10, r2, r11
    umaal r8, r10, r2, r12
    umaal r9, r10, r2, lr
    bic r12, r12, #1
    umaal r8, r1, r3, r3
    umaal r9, r1, r3, r12
    umaal r10, r1, r3, lr
    movs r2, #0
    movs r3, #0
    bic lr, lr, #1
    umaal r10, r2, r4, r4
    umaal r1, r2, r4, lr
    umaal r2, r3, r5, r5
    each str, r0, (16*\to), r6, r7, r8, r9, r10, r1, r2, r3
.endm

routine mul_assign
    mov r2, r0
routine set_product
routine mul
    enter r0
    sub r0, sp, #96
    sub sp, #92 @ The return address makes up the room, and is written over.
@ [r0] = [r1]*[r2], for any limbs. Keeps only r0 and r1. With levels x, y, z at r2, there are three
@ runs. Each starts a level below the one before, on limbs that nothing has written yet, and then
@ adds to what that one wrote.
helper mul_limbs
    str lr, [sp, #-4]!
    str r2, [sp, #-4]!
    hold 2, r2
    each ldr, r1, 0, r2, r3, r4, r5
    first_tile 2
    store_window 3

    ldr r6, [sp]
    each ldr, r1, 0, r2, r3
    hold 1, r6
    first_tile 1
    tile 1, 2
    tile 2, 3
    store_window 4

    ldr r6, [sp]
    each ldr, r1, 0, r2, r3, r4, r5
    hold 0, r6
    first_tile 0
    tile 1, 1
    tile 2, 2
    ldr lr, [sp], #4
    each ldr, r1, 16, r4, r5
    each ldr, r0, 48, r2, r3
    hold 2, lr
    two_rows r0, 48
    each ldr, r1, 24, r4, r5
    each ldr, r0, 56, r2, r3
    two_rows r0, 56
    tile 2, 4
    store_window 5
    cmp sp, r0
    beq .Lfold_dcs_montgomery
    pop {pc}

@ The operand is below R/2, so its double fits. With levels x, y, z, there is y*y, and then one run of
@ x*x, x*2y, x*2z, y*2z and z*z. It falls into the reduction.
routine square_assign
    mov r1, r0
routine square
    enter r0
    sub sp, #96
    mov r0, sp
    each ldr, r1, 16, r6, r7, r8, r9
    first_square 2, r6, r7, r8, r9, r10, r11, r12, lr
    each str, r0, 48, r10, r11, r12, lr
    ldm r1, {r10-r12, lr}
    first_square 0, r10, r11, r12, lr, r6, r7, r8, r9
    two_doubled_rows 16, adds
    two_doubled_rows 24, adcs
    hold 2, r1
    ldr r4, [r1]
    ldr r5, [r1, #4]
    each ldr, r0, 32, r2, r3
    chain adcs, adcs, r10, r10, r11, r11, r12, r12, lr, lr
    two_rows r0, 32
    each ldr, r1, 8, r4, r5
    each ldr, r0, 40, r2, r3
    two_rows r0, 40
    bic r10, r10, #1 @ That bit was doubled out of y.
    tile 1, 3
    each ldr, r1, 32, r2, r3, r4, r5
    last_square 4

@ ---- Montgomery's reduction -----------------------------------------------------------------------
@
@ A pass finds the level q that clears the lowest level left, holds it, and adds q times the modulus.
@ The registers are those of a product, with the modulus for its operand. But the product is at sp,
@ and r0 is 0, until the last pass points it at the result.

@ Finds q for a `level`, and starts a run. Each row clears its limb, so r0 stays 0.
.macro clearing_tile level, levels
    each ldr, sp, (16*\level), r6, r7, r8, r9
    each ldr, r1, 0, r2, r3, r4, r5
    ldr lr, [r1, #16*\levels]
    .irp q, r10, r11, r12, lr
        mul \q, r6, lr
        row_in r0, \q, r6, r7, r8, r9, r2, r3, r4, r5
    .endr
.endm

@ Adds a `level` of the product to the window. The carry waits in its flag for the next pass.
.macro end_pass add, level, result=sp, down=0
    each ldr, sp, (16*\level), r2, r3, r4, r5
    chain \add, adcs, r6, r2, r7, r3, r8, r4, r9, r5
    store_window (\level-\down), \result
.endm

@ Ends a routine whose stack holds a product within 9b of 0, and above it what `enter r0` saved.
helper montgomery
    point_at r1, p
    movs r0, #0
    clearing_tile 0, 3
    tile 1, 1, sp, sp
    tile 2, 2, sp, sp
    end_pass adds, 3
    clearing_tile 1, 3
    tile 1, 2, sp, sp
    tile 2, 3, sp, sp
    end_pass adcs, 4
    clearing_tile 2, 3
    ldr r0, [sp, #96]
    tile 1, 3, sp, r0, 3
    tile 2, 4, sp, r0, 3
    end_pass adcs, 5, r0, 3
    cmp r9, #0x35000000
    harmless always @ As in `leave_normalised`.
    bhs 1f
    add sp, #100
    leave
1:  add sp, #96
    b .Lfold_dcs_normalise_stored

routine reduce_into
routine reduce
    enter r0
    sub sp, #96
    mov r0, sp
    .rept 2
        ldm r1!, {r2-r12, lr}
        stm r0!, {r2-r12, lr}
    .endr
    b .Lfold_dcs_montgomery

@ [r1]*[r2] op [r3]*[the fifth argument], which is in (-b, 2b) before it is reduced.
.macro two_products name, op, next
routine set_\name\()_of_products
    enter r0
    sub sp, #192
    add r0, sp, #96
    str r3, [sp]
    with_symbol bl, mul_limbs
    ldr r1, [sp]
    ldr r2, [sp, #232]
    mov r0, sp
    with_symbol bl, mul_limbs
    .irp first, \op, \next, \next, \next
        each ldr, sp, 96, r0, r1, r2, r3, r4, r5
        pop {r6-r11}
        chain \first, \next, r0, r6, r1, r7, r2, r8, r3, r9, r4, r10, r5, r11
        each str, sp, 72, r0, r1, r2, r3, r4, r5
    .endr
    b .Lfold_dcs_montgomery
.endm

two_products sum, adds, adcs
two_products difference, subs, sbcs

@ ---- Sums of products -----------------------------------------------------------------------------
@
@ These go a level at a time, over 24 limbs, and wrap.
@
@   r0          the result
@   r1 to r3    the terms
@   r4 to r7    a level of the sum
@   r8 to r11   a level of a term
@   r12         the carries of the chains that are waiting

.macro add_level term, op, next
    ldm \term!, {r8-r11}
    chain \op, \next, r4, r8, r5, r9, r6, r10, r7, r11
.endm

.macro two_wide_terms op, next
    enter
    .irp first, \op, \next, \next, \next, \next, \next
        ldm r1!, {r4-r7}
        add_level r2, \first, \next
        stm r0!, {r4-r7}
    .endr
    leave
.endm

@ Two parts that cannot carry are added as one number.
routine wide_add_assign
routine fp2_add_unreduced_assign
    mov r2, r1
    mov r1, r0
routine fp2_add_unreduced
    two_wide_terms adds, adcs

routine wide_sub_assign
    mov r2, r1
    mov r1, r0
    two_wide_terms subs, sbcs

@ The second and third terms take turns to go first, so that the carry flag changes hands once a
@ level. ADCS leaves one carry in the lowest bit of r12 and takes the other from the highest, and
@ RRXS does the reverse.
.macro two_levels at, second, second_next, third, third_next
    ldm r1!, {r4-r7}
    add_level r2, \second, \second_next
    adcs r12, r12, r12
    add_level r3, \third, \third_next
    each str, r0, \at, r4, r5, r6, r7
    ldm r1!, {r4-r7}
    add_level r3, \third_next, \third_next
    .if \at == 64
        harmless @ That chain has ended, and the sum wraps.
    .endif
    rrxs r12, r12
    add_level r2, \second_next, \second_next
    each str, r0, (\at+16), r4, r5, r6, r7
.endm

.macro three_wide_terms name, second, second_next, third, third_next
routine reduce_\name
    enter r0
    sub sp, #96
    mov r0, sp
1:  two_levels 0, \second, \second_next, \third, \third_next
    two_levels 32, \second_next, \second_next, \third_next, \third_next
    two_levels 64, \second_next, \second_next, \third_next, \third_next
    cmp sp, r0
    .ifc \name, plus_plus
        harmless always @ This sum has no form in place.
    .endif
    beq .Lfold_dcs_montgomery
    leave
.endm

@ Goes before `three_wide_terms`, and leaves the same sum in its first term.
.macro three_wide_terms_in_place name
routine wide_\name
    enter
    mov r3, r2
    mov r2, r1
    mov r1, r0
    b 1f
.endm

three_wide_terms plus_plus, adds, adcs, adds, adcs
three_wide_terms_in_place plus_minus
three_wide_terms plus_minus, adds, adcs, subs, sbcs
three_wide_terms_in_place minus_minus
three_wide_terms minus_minus, subs, sbcs, subs, sbcs

@ ---- Extensions -----------------------------------------------------------------------------------

@ Writes the sum of the two elements at `source`, `at` bytes above r0. Uses r3 to r10.
.macro sum_of_parts source, at
    .irp level, 0, 1, 2
        each ldr, \source, (16*\level), r3, r4, r5, r6
        each ldr, \source, (16*\level+48), r7, r8, r9, r10
        .if \level == 0
            chain adds, adcs, r3, r7, r4, r8, r5, r9, r6, r10
        .else
            chain adcs, adcs, r3, r7, r4, r8, r5, r9, r6, r10
        .endif
        each str, r0, (\at+16*\level), r3, r4, r5, r6
    .endr
.endm

@ Three chains take turns. Each leaves its carry in the lowest bit of `carries` and takes the next
@ one's from the highest. After the third, a shift brings all three round again.
.macro next_chain carries, levels_left=1
    .if \levels_left == 0
        harmless @ That chain has ended, and its result wraps.
    .endif
    adcs \carries, \carries, \carries
.endm

.macro first_chain_again carries
    next_chain \carries
    lsls \carries, \carries, #30
.endm

@ Takes a level of the product of imaginary parts off the stack, and finishes that level of both
@ parts of the result: r2-r5 has the real one, and r6-r9 the imaginary one.
.macro karatsuba_level at, sub
    each ldr, r0, \at, r2, r3, r4, r5
    each ldr, r0, (\at+96), r6, r7, r8, r9
    pop {r10-r12, lr}
    chain \sub, sbcs, r6, r2, r7, r3, r8, r4, r9, r5
    next_chain r1, (5-\at/16)
    chain \sub, sbcs, r6, r10, r7, r11, r8, r12, r9, lr
    next_chain r1, (5-\at/16)
    chain \sub, sbcs, r2, r10, r3, r11, r4, r12, r5, lr
    each str, r0, \at, r2, r3, r4, r5
    each str, r0, (\at+96), r6, r7, r8, r9
.endm

@ The two sums wait in the real part of the result.
routine fp2_mul_wide
    enter r0, r1, r2
    sum_of_parts r1, 0
    sum_of_parts r2, 48
    mov r1, r0
    add r2, r0, #48
    adds r0, #96
    with_symbol bl, mul_limbs
    subs r0, #96
    ldrd r1, r2, [sp, #4]
    with_symbol bl, mul_limbs
    adds r1, #48
    ldr r2, [sp, #8]
    adds r2, #48
    sub sp, #96
    mov r0, sp
    with_symbol bl, mul_limbs
    ldr r0, [sp, #96]
    karatsuba_level 0, subs
    .irp at, 16, 32, 48, 64, 80
        first_chain_again r1
        karatsuba_level \at, sbcs
    .endr
    add sp, #12
    leave

@ Writes a level of a + b and of a - b on the stack, and of 2a at r0. r4-r7 has a, and r8-r11 has b.
.macro squaring_level at, add, sub
    each ldr, r1, \at, r4, r5, r6, r7
    each ldr, r1, (\at+48), r8, r9, r10, r11
    \add r3, r4, r8
    str r3, [sp, #\at]
    adcs r3, r5, r9
    str r3, [sp, #\at+4]
    adcs r3, r6, r10
    str r3, [sp, #\at+8]
    adcs r3, r7, r11
    str r3, [sp, #\at+12]
    next_chain r2, (2-\at/16)
    \sub r8, r4, r8
    sbcs r9, r5, r9
    sbcs r10, r6, r10
    sbcs r11, r7, r11
    each str, sp, (\at+48), r8, r9, r10, r11
    next_chain r2, (2-\at/16)
    chain \add, adcs, r4, r4, r5, r5, r6, r6, r7, r7
    each str, r0, \at, r4, r5, r6, r7
.endm

@ (a + b)*(a - b) and 2a*b. A negative a - b is multiplied as R more than it is, so then a + b comes
@ off the high half.
routine fp2_square_wide
    enter
    sub sp, #96
    squaring_level 0, adds, subs
    .irp at, 16, 32
        first_chain_again r2
        squaring_level \at, adcs, sbcs
    .endr
    adds r1, #48
    mov r2, r0
    adds r0, #96
    with_symbol bl, mul_limbs
    subs r0, #96
    mov r1, sp
    add r2, sp, #48
    with_symbol bl, mul_limbs
    ldr r2, [sp, #92]
    cmp r2, #0
    bpl 1f
    adds r0, #48
    .irp first, subs, sbcs
        ldm r0, {r2-r7}
        ldm r1!, {r8-r12, lr}
        chain \first, sbcs, r2, r8, r3, r9, r4, r10, r5, r11, r6, r12, r7, lr
        stm r0!, {r2-r7}
    .endr
1:  add sp, #96
    leave

routine fp6_copy
    enter
    .rept 6
        ldm r1!, {r2-r12, lr}
        stm r0!, {r2-r12, lr}
    .endr
    leave

@ ---- Scalars --------------------------------------------------------------------------------------

@ A product and its reduction with two levels, modulo r.
routine scalar_mul
    enter r0, r2
    sub sp, #64
    mov r0, sp
    hold 1, r2
    each ldr, r1, 0, r2, r3, r4, r5
    first_tile 1
    store_window 2
    ldr r6, [sp, #68]
    each ldr, r1, 0, r2, r3
    hold 0, r6
    first_tile 0
    tile 1, 1
    ldr lr, [sp, #68]
    hold 1, lr
    tile 1, 2
    store_window 3

    point_at r1, r
    movs r0, #0
    clearing_tile 0, 2
    tile 1, 1, sp, sp
    end_pass adds, 2
    clearing_tile 1, 2
    ldr r0, [sp, #64]
    tile 1, 2, sp, r0, 2
    end_pass adcs, 3, r0, 2
    add sp, #72
    leave

@ Macros outlive this file, and would meet those of other crates under link-time optimisation.
.irp name, with_symbol, helper, routine, enter, leave, point_at, each, chain, combine
    .purgem \name
.endr
.irp name, combine_again, load_twice, leave_normalised, modular, three_terms, row_in, two_rows
    .purgem \name
.endr
.irp name, tile, hold, store_window, first_tile, first_square, two_doubled_rows, last_square
    .purgem \name
.endr
.irp name, clearing_tile, end_pass, two_products, add_level, two_wide_terms, two_levels
    .purgem \name
.endr
.irp name, three_wide_terms, three_wide_terms_in_place, sum_of_parts, next_chain, first_chain_again
    .purgem \name
.endr
.irp name, karatsuba_level, squaring_level, harmless, umaal
    .purgem \name
.endr
.popsection
