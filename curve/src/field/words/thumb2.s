@ The kernel for cores with UMULL but no UMAAL, such as the Cortex-M3. It follows common.s. Costs are
@ in modelled cycles.

@ ---- Sums ------------------------------------------------------------------------------------------

@ [r0] = [r1] op [r2], with `first` for the lowest limb and `next` for the others. It uses r3 to r6,
@ and leaves the top limb in r4. Loads that follow each other overlap. Cost: 9 for two limbs.
.macro carry_chain limbs, first, next, at=0
    ldr r3, [r1, #\at]
    ldr r4, [r1, #\at+4]
    ldr r5, [r2, #\at]
    ldr r6, [r2, #\at+4]
    \first r3, r3, r5
    \next r4, r4, r6
    str r3, [r0, #\at]
    str r4, [r0, #\at+4]
    .if \limbs > 2
        carry_chain (\limbs-2), \next, \next, (\at+8)
    .endif
.endm

routine add_unreduced
    push {r4-r6}
    carry_chain 12, adds, adcs
    pop {r4-r6}
    bx lr

routine wide_add_assign, fp2_add_unreduced_assign
    mov r2, r1
    mov r1, r0
routine wide_add, fp2_add_unreduced
    push {r4-r6}
    carry_chain 24, adds, adcs
    pop {r4-r6}
    bx lr

routine wide_sub_assign
    mov r2, r1
    mov r1, r0
routine wide_sub
    push {r4-r6}
    carry_chain 24, subs, sbcs
    pop {r4-r6}
    bx lr

@ [r0] = [r1] op [r2], and then steps of 2p, from the constants at r3, until that is in [0, B).
.macro modular name, first, next, step
routine \name, \name\()_into
    push {r4-r6}
    mov r12, r3
1:  carry_chain 12, \first, \next
    cmp r4, #0x35000000
    bhs \step
    pop {r4-r6}
    bx lr
.endm

modular add, adds, adcs, 2f
2:  mov r1, r0
    mov r2, r12
    blt 1b @ Adds 2p, as less than B but not in range means negative.
    b 1f @ Subtracts it.
modular sub, subs, sbcs, 2b

@ ---- Products --------------------------------------------------------------------------------------
@
@ A level is four limbs. A pass holds a level in registers, and multiplies it by an operand in memory,
@ one row for each limb. UMLAL is no faster than UMULL and two additions, and drops the carry.
@
@   r0          the sum in memory that the pass adds to
@   r1          the operand
@   r2 to r5    the window: what carries out of the rows so far
@   r6, r7      one product
@   r8, r10-r12 the held level
@   lr          the limb to multiply by

@ Row 0 starts with a window of 0, and a high limb has room for a carry, so these sums cannot carry.
.macro harmless_in_row_0 limb
    .ifc \limb, 0
        harmless
    .endif
.endm

@ Adds the held level times lr to the window. The products by its even limbs do not overlap, so one
@ chain of carries adds them all, and so it is for the odd limbs. The lowest limb of the result is
@ shifted out, to that `limb` of the sum if one is given, and the others are the new window, which cannot
@ overflow. With `carry`, the flag is added at the window's second limb: a high limb has room for it.
.macro row limb, carry, cleared=0
    umull r6, r7, r8, lr
    .ifnb \carry
        harmless_in_row_0 \limb
        adc r7, r7, #0
    .endif
    adds r6, r6, r2
    .ifnb \limb
        str r6, [r0, #4*\limb]
    .endif
    .ifb \carry
        harmless_in_row_0 \limb
    .endif
    adcs r2, r3, r7
    umull r6, r7, r11, lr
    harmless_in_row_0 \limb
    adcs r3, r4, r6
    harmless_in_row_0 \limb
    adcs r4, r5, r7
    umull r6, r5, r12, lr
    harmless_in_row_0 \limb
    .if \cleared > 0
        harmless @ r5 and r7 were at most limbs 3 and 2 of p, which add up to less than 2^32.
    .endif
    adc r5, r5, #0
    umull r7, lr, r10, lr
    adds r2, r2, r7
    adcs r3, r3, lr
    adcs r4, r4, r6
    adc r5, r5, #0
.endm

@ Rows `from` to 11: adds the window, and the held level times those limbs of the operand, to the same
@ limbs of the sum. A row takes 35 modelled cycles.
.macro pass from
    adr.w lr, 1f + 1
    push {lr}
    b 10\from\()b
1:
.endm

routine rows
.irp limb, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
10\limb:
    ldr r6, [r0, #4*\limb]
    ldr lr, [r1, #4*\limb]
    adds r2, r2, r6
    row \limb, carry
.endr
    pop {pc}

.macro clear_window
    .irp limb, r2, r3, r4, r5
        movs \limb, #0
    .endr
.endm

@ The same from row 0 for a sum that is not yet written, and with a window of 0. A row takes 32.
routine first_pass
    push {lr}
    clear_window
.irp limb, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
    ldr lr, [r1, #4*\limb]
    row \limb
.endr
    pop {pc}

.macro store_window at
    str r2, [r0, #\at]
    str r3, [r0, #\at+4]
    str r4, [r0, #\at+8]
    str r5, [r0, #\at+12]
.endm

@ One pass for each level of [r2]. Any limbs will do.
routine mul_wide
    push {r2, r4-r8, r10, r11, lr}
    ldm r2, {r8, r10-r12}
    with_symbol bl, first_pass
    store_window 48
    .rept 2
        ldr r2, [sp]
        adds r2, #16
        str r2, [sp]
        ldm r2, {r8, r10-r12}
        adds r0, #16
        clear_window
        pass 0
        store_window 48
    .endr
    pop {r2, r4-r8, r10, r11, pc}

@ Each level is multiplied by itself and by twice the levels above it. That operand is on the stack,
@ and the address of [r1] above it. [r1] is below R/2, so its double fits.
routine square_wide
    push {r1, r4-r8, r10, r11, lr}
    ldm r1, {r1-r8, r10-r12, lr}
    adds r5, r5, r5
    .irp limb, r6, r7, r8, r10, r11, r12, lr
        adcs \limb, \limb, \limb
    .endr
    push {r1-r8, r10-r12, lr}
    mov r1, sp
    ldm r1, {r8, r10-r12}
    with_symbol bl, first_pass
    store_window 48
    .irp from, 4, 8
        ldr r2, [sp, #48]
        adds r2, #4*\from
        ldm r2, {r8, r10-r12}
        add r2, sp, #4*\from
        stm r2!, {r8, r10-r12}
        .if \from == 4
            ldr r3, [r2]
            bic r3, r3, #1 @ That bit was doubled out of the held level.
            str r3, [r2]
        .endif
        adds r0, #16
        clear_window
        pass \from
        store_window 48
    .endr
    add sp, #52
    pop {r4-r8, r10, r11, pc}

@ Montgomery's reduction of [r1] with the constants at r2. Four rows hold the lowest level of the modulus,
@ and find the level q that clears the lowest level left. A pass then holds q for the rest of the
@ modulus. What carries out waits in the cleared level, and is added to the high half at the end.
routine reduce, reduce_into
    push {r0, r1, r4-r8, r10, r11, lr}
    mov r0, r1
    add r1, r2, #.Lfold_dcs_modulus
2:  ldm r1, {r8, r10-r12}
    ldm r0, {r2-r5}
    .irp limb, 0, 1, 2, 3
        ldr lr, [r1, #.Lfold_dcs_factor-.Lfold_dcs_modulus]
        mul lr, lr, r2
        str lr, [r0, #4*\limb]
        row cleared=\limb
    .endr
    ldm r0, {r8, r10-r12}
    pass 4
    store_window 0
    adds r0, #16
    ldr r2, [sp, #4]
    subs r2, r0, r2
    cmp r2, #48
    bne 2b

    mov r2, r0
    sub r3, r1, #.Lfold_dcs_modulus
    pop {r0, r1, r4-r8, r10, r11, lr}
    with_symbol b, add

finish harmless_in_row_0, carry_chain, modular, row, pass, clear_window, store_window
