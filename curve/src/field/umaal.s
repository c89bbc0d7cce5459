@ Arithmetic modulo p for ARMv7E-M, and for ARMv8-M with DSP. umaal.rs has the contract, element.rs
@ the ranges, and portable.rs says in Rust what each routine computes. Costs are in instructions.
@
@ Routines start with `enter`, so that they can share their endings.

.syntax unified
.thumb
.pushsection .text.fold_dcs_kernel, "ax", %progbits

@ umaal.rs defines `with_symbol`, which puts this version's prefix before a routine's name.
.macro routine name
    with_symbol .global, \name
    with_symbol .hidden, \name
    .thumb_func
    with_symbol , \name, :
.endm

@ Keeps r0, where the result goes, at the top of the stack.
.macro enter
    push {r0, r4-r11, lr}
.endm

.macro leave
    pop {r0, r4-r11, pc}
.endm

.macro leave_with_r1_to_r12
    ldr r0, [sp]
    stm r0, {r1-r12}
    leave
.endm

@ Loads two words of a constant. ARMv7-M defines this form only at a word-aligned address.
.macro constants first, second, address
    .balign 4
    ldrd \first, \second, \address
.endm

@ ---- Sums -----------------------------------------------------------------------------------------

@ One carry chain over pairs of registers: `op` for the first pair, `next` for the others.
.macro chain op, next, target, operand, rest:vararg
    \op \target, \target, \operand
    .ifnb \rest
        chain \next, \next, \rest
    .endif
.endm

@ The same, with the words at `address` for operands. Uses r0 and lr.
.macro chain_constant op, next, address, first, second, rest:vararg
    constants r0, lr, \address
    chain \op\().w, \next\().w, \first, r0, \second, lr
    .ifnb \rest
        chain_constant \next, \next, \address+8, \rest
    .endif
.endm

@ r1-r12 = [r0] op [lr].
.macro combine op, next
    ldm r0!, {r1-r6}
    ldm lr!, {r7-r12}
    chain \op, \next, r1, r7, r2, r8, r3, r9, r4, r10, r5, r11, r6, r12
    ldm r0!, {r7-r9}
    ldm lr!, {r10-r12}
    chain \next, \next, r7, r10, r8, r11, r9, r12
    ldm r0, {r10-r12}
    ldr r0, [lr]
    \next r10, r10, r0
    ldrd r0, lr, [lr, #4]
    chain \next, \next, r11, r0, r12, lr
.endm

@ Returns r1-r12, a signed integer, once it is in [0, B). Cost: 5, and 21 for each step of 2p.
.macro leave_normalised
    cmp r12, #0x35000000
    bhs .Lfold_dcs_out_of_range
    leave_with_r1_to_r12
.endm

@ Cost: 26 in place and 28 otherwise, before any step of 2p.
.macro modular name, op, next
routine \name
    enter
    mov r0, r1
    mov lr, r2
    b 1f
routine \name\()_assign
    enter
    mov lr, r1
1:  combine \op, \next
    leave_normalised
.endm

@ [r0] op= [r1], over 24 limbs. Cost: 38.
.macro wide name, op, next
routine \name
    enter
    .irp first, \op, \next, \next, \next
        ldm r0, {r2-r7}
        ldm r1!, {r8-r12, lr}
        chain \first, \next, r2, r8, r3, r9, r4, r10, r5, r11, r6, r12, r7, lr
        stm r0!, {r2-r7}
    .endr
    leave
.endm

routine wide_sub
    enter
    .irp first, subs, sbcs, sbcs, sbcs
        ldm r1!, {r3-r7}
        ldm r2!, {r8-r12}
        chain \first, sbcs, r3, r8, r4, r9, r5, r10, r6, r11, r7, r12
        stm r0!, {r3-r7}
    .endr
    ldm r1, {r3-r6}
    ldm r2, {r8-r11}
    chain sbcs, sbcs, r3, r8, r4, r9, r5, r10, r6, r11
    stm r0, {r3-r6}
    leave

wide wide_add_assign, adds, adcs
wide wide_sub_assign, subs, sbcs
modular add, adds, adcs
modular sub, subs, sbcs

routine subtract_from
    mov r2, r0
    with_symbol b, sub

routine double_assign
    enter
    ldm r0, {r1-r12}
    adds r1, r1, r1
    .irp limb, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12
        adcs \limb, \limb, \limb
    .endr
    leave_normalised

routine add_unreduced
    enter
    mov r0, r1
    mov lr, r2
    combine adds, adcs
    leave_with_r1_to_r12

routine half
    enter
    ldm r1, {r1-r12}
    tst r1, #1
    beq 1f
    chain_constant adds, adcs, .Lfold_dcs_p, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12
1:  lsrs r12, r12, #1
    .irp limb, r11, r10, r9, r8, r7, r6, r5, r4, r3, r2, r1
        rrxs \limb, \limb
    .endr
    leave_with_r1_to_r12

@ The flags are still those of the comparison with B, so "less" means negative.
.Lfold_dcs_out_of_range:
    blt 1f
    chain_constant subs, sbcs, .Lfold_dcs_2p, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12
    leave_normalised
1:  chain_constant adds, adcs, .Lfold_dcs_2p, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12
    leave_normalised

.macro modulus_above_level_0
    .word 0xf6b0f624, 0x6730d2a0, 0xf38512bf, 0x64774b84
    .word 0x434bacd7, 0x4b1ba7b6, 0x397fe69a, 0x1a0111ea
.endm

.balign 4
.Lfold_dcs_p:
    .word 0xffffaaab, 0xb9feffff, 0xb153ffff, 0x1eabfffe
    modulus_above_level_0
.Lfold_dcs_2p:
    .word 0xffff5556, 0x73fdffff, 0x62a7ffff, 0x3d57fffd
    .word 0xed61ec48, 0xce61a541, 0xe70a257e, 0xc8ee9709
    .word 0x869759ae, 0x96374f6c, 0x72ffcd34, 0x340223d4

@ ---- Products -------------------------------------------------------------------------------------
@
@ A level is four limbs: an element has three, and a product six. A tile multiplies a level that is
@ held in registers by a level in memory. A run of tiles climbs the product a level at a time, and
@ each tile leaves its high half to the next in a window of four registers.
@
@   r0          points into the product, at its byte .Lfold_dcs_cursor
@   r1          the operand in memory
@   r2, r3      two limbs of the product
@   r4, r5      two limbs to multiply by
@   r6 to r9    the window
@   r10 to lr   the held level
@
@ `umaal lo, hi, a, b` sets hi:lo to a*b + lo + hi. That cannot overflow, and keeps the flags.

@ Adds h*factor + w to `limb`, for a held level h and a window w. What carries out is the new w.
.macro row_in limb, factor, w0, w1, w2, w3, h0, h1, h2, h3
    umaal \limb, \w0, \h0, \factor
    umaal \w0, \w1, \h1, \factor
    umaal \w1, \w2, \h2, \factor
    umaal \w2, \w3, \h3, \factor
.endm

.macro row limb, factor
    row_in \limb, \factor, r6, r7, r8, r9, r10, r11, r12, lr
.endm

@ Two rows, by r4 and r5, for the limbs at byte `at` of the product. They are `added` to what is
@ there, or `fresh` if nothing is. The `last` of a run are added, and store the window above them.
.macro two_rows kind, at
    .ifc \kind, last
        ldrd r2, r3, [r0, #\at-.Lfold_dcs_cursor]!
        .set .Lfold_dcs_cursor, \at
    .endif
    .ifc \kind, added
        ldrd r2, r3, [r0, #\at-.Lfold_dcs_cursor]
    .endif
    .ifc \kind, fresh
        constants r2, r3, 9f
    .endif
    row r2, r4
    row r3, r5
    store_rows \kind, \at
.endm

.macro store_rows kind, at
    .ifc \kind, last
        stm r0, {r2, r3, r6-r9}
    .else
        strd r2, r3, [r0, #\at-.Lfold_dcs_cursor]
    .endif
.endm

@ The held level times level `from` of the operand, added to level `to`. Cost: 22.
.macro tile from, to, kind=added
    ldrd r4, r5, [r1, #16*\from]
    two_rows added, (16*\to)
    ldrd r4, r5, [r1, #16*\from+8]
    two_rows \kind, (16*\to+8)
.endm

@ Starts a run: the held level times level 0 of the operand, written to level `to`. Each of the four
@ columns begins with a `umull`, so no register is cleared. Cost: 19.
.macro first_tile to, kind=fresh
    ldm.w r1, {r2-r5}
    umull r8, r9, r10, r2
    umull r7, r6, r11, r2
    umaal r9, r7, r10, r3
    strd r8, r9, [r0, #16*\to-.Lfold_dcs_cursor]
    umaal r6, r7, r11, r3
    umull r8, r9, lr, r2
    umaal r7, r8, r12, r3
    umaal r8, r9, lr, r3
    umull r2, r3, r12, r2
    row r2, r4
    row r3, r5
    store_rows \kind, (16*\to+8)
.endm

@ A product that is to be reduced is made on the stack, and the carry flag says so until it is done.
@ These two point r0 at its byte `cursor`, and set that flag: an address cannot wrap.
.macro product_at_r0 cursor
    adds r0, #\cursor
    .set .Lfold_dcs_cursor, \cursor
.endm

.macro product_to_reduce cursor
    subs r0, sp, #96-\cursor
    sub sp, #96
    .set .Lfold_dcs_cursor, \cursor
.endm

.macro leave_or_reduce
    mov r1, sp
    bcs .Lfold_dcs_reduce
    leave
.endm

@ Starts a run with the square of the level x0-x3. Its low half goes to r2-r5. Cost: 16.
.macro first_square x0, x1, x2, x3, w0, w1, w2, w3
    umull r2, \w0, \x0, \x0
    umull r3, \w1, \x1, \x0
    umull r4, \w2, \x2, \x0
    umull r5, \w3, \x3, \x0
    row_in r3, \x1, \w0, \w1, \w2, \w3, \x0, \x1, \x2, \x3
    row_in r4, \x2, \w0, \w1, \w2, \w3, \x0, \x1, \x2, \x3
    row_in r5, \x3, \w0, \w1, \w2, \w3, \x0, \x1, \x2, \x3
.endm

@ Writes the window plus the square of the held level at r0. Each limb is multiplied by itself and by
@ twice the limbs above it, given the top two limbs of twice the level in r4 and r5. Cost: 17.
.macro last_square
    constants r2, r3, 9f
    lsl r1, r11, #1
    umaal r6, r2, r10, r10
    umaal r7, r2, r10, r1
    umaal r8, r2, r10, r4
    umaal r9, r2, r10, r5
    bic r4, r4, #1
    umaal r8, r3, r11, r11
    umaal r9, r3, r11, r4
    umaal r2, r3, r11, r5
    stm r0!, {r6-r9}
    bic r1, r5, #1
    constants r4, r5, 9f
    umaal r2, r4, r12, r12
    umaal r3, r4, r12, r1
    umaal r4, r5, lr, lr
    stm r0, {r2-r5}
.endm

@ With levels x, y, z at r1: y goes to r6-r9, and 2*(y, z) to r2-r5 and r10-lr.
.macro enter_doubling
    enter
    ldm r1, {r2-r12, lr}
    adds.w r2, r6, r6
    adcs r3, r7, r7
    adcs r4, r8, r8
    adcs r5, r9, r9
    chain adcs, adcs, r10, r10, r11, r11, r12, r12, lr, lr
.endm

@ First y*y, and then one run of x*(x, 2*(y, z)), y*2*z and z*z. The operand is below R/2, so its
@ double fits. Cost: 137, or 353 with the reduction.
routine square_wide
    enter_doubling
    product_at_r0 32
    b 1f
routine square_assign
    mov r1, r0
routine square
    enter_doubling
    product_to_reduce 32
1:  push {r2-r5, r10-r12, lr}
    first_square r6, r7, r8, r9, r10, r11, r12, lr
    stm r0, {r2-r5, r10-r12, lr}

    ldm r1!, {r10-r12, lr} @ x
    first_square r10, r11, r12, lr, r6, r7, r8, r9
    stmdb r0, {r2-r9}
    pop.w {r4, r5}
    two_rows fresh, 16
    pop.w {r4, r5}
    two_rows fresh, 24
    ldrd r4, r5, [sp]
    two_rows added, 32
    ldrd r4, r5, [sp, #8]
    two_rows added, 40

    ldm r1!, {r10-r12, lr} @ y
    pop.w {r4, r5}
    bic r4, r4, #1 @ That bit was doubled out of y.
    two_rows added, 48
    pop.w {r4, r5}
    ldrd r2, r3, [r0, #56-.Lfold_dcs_cursor]!
    row r2, r4
    row r3, r5
    strd r2, r3, [r0], #8

    ldm r1, {r10-r12, lr} @ z
    last_square
    leave_or_reduce

.balign 4
9:  .word 0, 0

@ With levels x, y, z at r2, there are three runs. Each starts a level below the one before, on limbs
@ that nothing has written yet, and then adds to what that one wrote.
@ Cost: 200, or 416 with the reduction.
routine mul_wide
    enter
    product_at_r0 40
    b 1f
routine mul_assign
    mov r2, r0
routine mul
    enter
    product_to_reduce 40
1:  ldm r2, {r2-r12, lr}
.Lfold_dcs_mul_loaded:
    push {r2-r12, lr}
.Lfold_dcs_mul_pushed:
    first_tile 2, last @ z

    ldm sp, {r6-r12, lr} @ y
    first_tile 1
    tile 1, 2
    tile 2, 3, last

    pop {r10-r12, lr} @ x
    first_tile 0
    tile 1, 1
    tile 2, 2
    pop {r2-r5, r10-r12, lr} @ z
    tile 1, 3
    tile 2, 4, last
    leave_or_reduce

@ ---- Montgomery's reduction -----------------------------------------------------------------------
@
@ A pass finds the level q that clears the lowest level left, holds it, and adds q times the modulus.
@ The modulus needs no pointer, which leaves a register for a third limb of the product.
@
@   r0, r2         two limbs of the modulus
@   r1             points into the product
@   r3 to r5, lr   q
@   r6 to r8       three limbs of the product
@   r9 to r12      the window

.macro q_row limb, factor
    row_in \limb, \factor, r9, r10, r11, r12, r3, r4, r5, lr
.endm

@ Takes the level at r1, moves r1 up a level, and finds q. The table has level 0 of the modulus m,
@ then 0 and -1/m. Each row clears its limb, so r8 stays 0. Cost: 23.
.macro clearing_tile table
    adr.w r0, \table
    ldm r0, {r0, r2, r6-r8, lr}
    ldm r1!, {r9-r12}
    .irp q, r3, r4, r5, lr
        mul \q, r9, lr
        row_in r8, \q, r9, r10, r11, r12, r0, r2, r6, r7
    .endr
.endm

@ Adds the last two limbs of the modulus times q to the limbs at r1, and then the level above those
@ to the window. Leaves all six in r7-r12, and the carry in its flag for the next pass.
.macro end_pass add, address
    ldm r1, {r7, r8}
    constants r0, r2, \address
    q_row r7, r0
    q_row r8, r2
    ldm r1, {r0, r2-r5, lr}
    chain \add, adcs, r9, r3, r10, r4, r11, r5, r12, lr
.endm

@ Leaves r1 six limbs above the level that is next to clear. Cost: 69.
.macro reduction_pass add
    clearing_tile .Lfold_dcs_p_clearing
    ldm r1, {r6-r8}
    constants r0, r2, .Lfold_dcs_p_above
    q_row r6, r0
    q_row r7, r2
    constants r0, r2, .Lfold_dcs_p_above+8
    q_row r8, r0
    stm r1!, {r6-r8}
    ldm r1, {r6-r8}
    q_row r6, r2
    constants r0, r2, .Lfold_dcs_p_above+16
    q_row r7, r0
    q_row r8, r2
    stm r1!, {r6-r8}
    end_pass \add, .Lfold_dcs_p_above+24
.endm

@ Cost: 219, before any step of 2p.
.balign 4
routine reduce_into
routine reduce
    enter
    sub.w sp, sp, #96
.Lfold_dcs_reduce:
    .irp add, adds, adcs
        reduction_pass \add
        stm r1, {r7-r12}
        sub r1, r1, #24
    .endr
    reduction_pass adcs
    ldmdb r1, {r1-r6}
    ldr r0, [sp, #96]!
    cmp r12, #0x35000000
    bhs .Lfold_dcs_out_of_range
    stm r0, {r1-r12}
    leave

.balign 4
.Lfold_dcs_p_clearing:
    .word 0xffffaaab, 0xb9feffff, 0xb153ffff, 0x1eabfffe, 0, 0xfffcfffd
.Lfold_dcs_p_above:
    modulus_above_level_0

@ ---- Extensions -----------------------------------------------------------------------------------
@
@ These build on the routines above. They are here to write each half of a result in its place, and
@ to use the other half as scratch: compiled Rust copies the second half, which costs an eighth more.

@ Calls a routine with two or three addresses, each a register and an offset.
.macro invoke name, first, first_offset, second, second_offset, third, third_offset
    add r0, \first, #\first_offset
    add r1, \second, #\second_offset
    .ifnb \third
        add r2, \third, #\third_offset
    .endif
    with_symbol bl, \name
.endm

@ Writes at r0 the sum of the two elements at r1, times the element at r4. Cost: 222.
.Lfold_dcs_sum_times:
    enter
    mov r0, r1
    add lr, r1, #48
    combine adds, adcs
    push {r1-r12}
    ldm sp, {r2-r12, lr}
    ldrd r0, r1, [sp, #48] @ r0 and r4, as `enter` saved them.
    product_at_r0 40
    b .Lfold_dcs_mul_pushed

@ It saves only the registers that it uses, to keep within the contract's stack. Cost: 790.
routine fp2_mul_wide
    push {r4-r6, lr}
    sub sp, #96
    mov r4, r0
    mov r5, r1
    mov r6, r2
    add r2, r1, #48
    with_symbol bl, add_unreduced
    add r0, r4, #96
    mov r1, r6
    bl .Lfold_dcs_sum_times
    invoke mul_wide, r4, 0, r5, 0, r6, 0
    invoke mul_wide, sp, 0, r5, 48, r6, 48
    invoke wide_sub_assign, r4, 96, r4, 0
    invoke wide_sub_assign, r4, 96, sp, 0
    invoke wide_sub_assign, r4, 0, sp, 0
    add sp, #96
    pop {r4-r6, pc}

@ Cost: 472, before any step of 2p.
routine fp2_square_wide
    enter
    add r4, r0, #96
    mov r5, r1
    mov r0, r4
    add r2, r1, #48
    with_symbol bl, sub
    sub r0, r4, #96
    mov r1, r5
    bl .Lfold_dcs_sum_times
    mov r0, r4
    add r1, r5, #48
    ldm r5, {r2-r12, lr}
    chain adds, adcs, r2, r2, r3, r3, r4, r4, r5, r5, r6, r6, r7, r7
    chain adcs, adcs, r8, r8, r9, r9, r10, r10, r11, r11, r12, r12, lr, lr
    product_at_r0 40
    b .Lfold_dcs_mul_loaded

routine fp6_copy
    enter
    .rept 6
        ldm r1!, {r2-r12, lr}
        stm r0!, {r2-r12, lr}
    .endr
    leave

@ ---- Scalars --------------------------------------------------------------------------------------

@ The same with two levels, modulo r. Its reduction is a loop, to save flash. Cost: 202.
.balign 4
routine scalar_mul
    enter
    sub sp, #64
    add r0, sp, #24
    .set .Lfold_dcs_cursor, 24
    ldm r2, {r6-r12, lr}
    push {r6-r12, lr}
    first_tile 1, last
    pop {r10-r12, lr}
    first_tile 0
    tile 1, 1
    pop {r10-r12, lr}
    tile 1, 2, last

    adds.w r1, sp, #0 @ Clears the carry.
1:  clearing_tile .Lfold_dcs_r_clearing
    ldm r1, {r7, r8}
    constants r0, r2, .Lfold_dcs_r_above
    q_row r7, r0
    q_row r8, r2
    stm r1!, {r7, r8}
    end_pass adcs, .Lfold_dcs_r_above+8
    stm r1, {r7-r12}
    sub r1, r1, #8
    add.w r0, sp, #16
    teq r0, r1 @ Keeps the carry.
    beq.w 1b

    ldm r1, {r1-r8}
    ldr r0, [sp, #64]!
    stm r0, {r1-r8}
    leave

.balign 4
.Lfold_dcs_r_clearing:
    .word 0x00000001, 0xffffffff, 0xfffe5bfe, 0x53bda402, 0, 0xffffffff
.Lfold_dcs_r_above:
    .word 0x09a1d805, 0x3339d808, 0x299d7d48, 0x73eda753

@ Macros outlive this file, and would meet those of other crates under link-time optimisation.
.irp name, routine, enter, leave, leave_with_r1_to_r12, constants, chain, chain_constant, combine
    .purgem \name
.endr
.irp name, leave_normalised, modular, wide, modulus_above_level_0, row_in, row, two_rows, store_rows
    .purgem \name
.endr
.irp name, tile, first_tile, product_at_r0, product_to_reduce, leave_or_reduce, first_square
    .purgem \name
.endr
.irp name, last_square, enter_doubling, q_row, clearing_tile, end_pass, reduction_pass, invoke
    .purgem \name
.endr
.purgem with_symbol
.popsection
