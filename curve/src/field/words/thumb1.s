@ The kernel for cores whose multiplication keeps only 32 bits, such as the Cortex-M0+. It follows
@ common.s. Costs are in modelled cycles.

@ ---- Sums ------------------------------------------------------------------------------------------

@ [r0] = [r1] op [r2], with `first` for the lowest limb and `next` for the others. It moves the three
@ past those limbs, uses r3 to r6, and leaves the top limb in r4. Cost: 11 for two limbs.
.macro carry_chain limbs, first, next
    ldm r1!, {r3, r4}
    ldm r2!, {r5, r6}
    \first r3, r3, r5
    \next r4, r4, r6
    stm r0!, {r3, r4}
    .if \limbs > 2
        carry_chain (\limbs-2), \next, \next
    .endif
.endm

routine add_unreduced
    push {r4-r6, lr}
    carry_chain 12, adds, adcs
    pop {r4-r6, pc}

routine wide_add_assign, fp2_add_unreduced_assign
    mov r2, r1
    mov r1, r0
routine wide_add, fp2_add_unreduced
    push {r4-r6, lr}
    carry_chain 24, adds, adcs
    pop {r4-r6, pc}

routine wide_sub_assign
    mov r2, r1
    mov r1, r0
routine wide_sub
    push {r4-r6, lr}
    carry_chain 24, subs, sbcs
    pop {r4-r6, pc}

@ [r0] = [r1] op [r2], and then steps of 2p, from the constants at r3, until that is in [0, B).
.macro modular name, first, next, step
routine \name, \name\()_into
    push {r4-r6, lr}
    mov r12, r3
1:  carry_chain 12, \first, \next
    lsrs r3, r4, #24
    cmp r3, #0x35
    bhs \step
    pop {r4-r6, pc}
.endm

modular add, adds, adcs, 2f
2:  subs r0, #48
    mov r1, r0
    mov r2, r12
    cmp r4, #0
    bmi 1b @ Adds 2p.
    b 1f @ Subtracts it.
modular sub, subs, sbcs, 2b

@ ---- Products --------------------------------------------------------------------------------------
@
@ A product of two halves of limbs fits a register, with room to add two more halves. A pass holds two
@ limbs as four halves, and multiplies them by an operand in memory, one row for each limb. Of a row's
@ eight products, four line up with the limbs and four lie half a limb higher. Each kind has a window
@ of its own, so that only one number in a row has to be shifted. MULS, MOV and ADD keep the carry.
@
@   r0, r1      the aligned window
@   r2, r3      the offset window. r3 is 0 or 1
@   r4          half a limb that is still to be added to r0, as is the carry flag
@   r5          the limb of the sum that the row completes
@   r6          the half to multiply by
@   r7          the operand
@   r8, r12     the halves of the lower held limb
@   r10, r11    those of the upper one
@
@ The sum is on the stack, in slots 0 to 13. A pass moves it down by two slots as it goes.

.set .Lfold_dcs_slots, 56

.macro times target, held
    mov \target, \held
    muls \target, r6, \target
.endm

@ Row 0 starts with both windows, r4 and the carry at 0, so its first sums cannot carry.
.macro harmless_in_row_0 limb
    .if \limb == 0
        harmless
    .endif
.endm

@ Rows `from` to 11: writes the held limbs times those limbs of the operand, plus the slots from
@ `from` + 2, to the slots from `from`. Leaves the top two in r0 and r1. A row takes 41 modelled cycles.
routine rows
.irp limb, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
10\limb:
    ldrh r6, [r7, #4*\limb]
    times r5, r8
    add r5, r4
    harmless_in_row_0 \limb
    adcs r5, r0
    times r0, r10
    harmless_in_row_0 \limb
    adcs r0, r1
    movs r1, #0
    harmless_in_row_0 \limb
    adcs r1, r1
    times r4, r12
    adds r2, r2, r4
    times r4, r11
    harmless_in_row_0 \limb
    adcs r3, r4

    ldrh r6, [r7, #4*\limb+2]
    ldr r4, [sp, #4*\limb+8]
    adds r5, r5, r4
    times r4, r12
    adcs r0, r4
    times r4, r11
    adcs r1, r4
    times r4, r8
    adds r4, r4, r2
    times r2, r10
    adcs r2, r3
    movs r3, #0
    adcs r3, r3

    lsls r6, r4, #16
    lsrs r4, r4, #16
    adds r5, r5, r6
    str r5, [sp, #4*\limb]
.endr
    movs r5, #0
    adcs r0, r4
    adcs r1, r5
    lsls r5, r2, #16
    lsrs r2, r2, #16
    lsls r3, r3, #16
    adds r2, r2, r3
    adds r0, r0, r5
    adcs r1, r2
    str r0, [sp, #48]
    str r1, [sp, #52]
    bx lr

@ Holds r0 and r1, and runs the rows from `from`.
.macro pass from
    uxth r2, r0
    mov r8, r2
    lsrs r2, r0, #16
    mov r12, r2
    uxth r2, r1
    mov r10, r2
    lsrs r2, r1, #16
    mov r11, r2
    .irp register, r0, r1, r2, r3
        movs \register, #0
    .endr
    adds r4, r0, #0 @ Clears the carry too.
    bl 10\from\()b
.endm

@ Saves registers, and keeps r0 to r2 just above `bytes` of room.
.macro enter bytes
    push {r4-r7, lr}
    mov r4, r8
    mov r5, r10
    mov r6, r11
    push {r0-r2, r4-r6}
    sub sp, #\bytes
.endm

.macro leave bytes
    add sp, #\bytes+12
    pop {r4-r6}
    mov r8, r4
    mov r10, r5
    mov r11, r6
    pop {r4-r7, pc}
.endm

.macro clear_slots
    add r0, sp, #8
    .irp register, r3, r4, r5, r6
        movs \register, #0
    .endr
    .rept 3
        stm r0!, {r3-r6}
    .endr
.endm

@ Copies levels of four limbs from [r1] to [r0], and moves both past them.
.macro copy levels
    .rept \levels
        ldm r1!, {r3-r6}
        stm r0!, {r3-r6}
    .endr
.endm

@ One pass for each two limbs of [r2]. Any limbs will do. A scalar has 8, so it starts `from` row 4.
.macro product limbs, from
    enter .Lfold_dcs_slots
    mov r7, r1
    subs r7, #4*\from
    adds r0, #4*\limbs
    str r0, [sp, #.Lfold_dcs_slots+4]
    clear_slots
1:  ldm r2!, {r0, r1}
    str r2, [sp, #.Lfold_dcs_slots+8]
    pass \from
    add r1, sp, #4*\from
    ldm r1!, {r2, r3}
    ldr r0, [sp, #.Lfold_dcs_slots]
    stm r0!, {r2, r3}
    str r0, [sp, #.Lfold_dcs_slots]
    ldr r3, [sp, #.Lfold_dcs_slots+4]
    ldr r2, [sp, #.Lfold_dcs_slots+8]
    cmp r0, r3
    bne 1b
    copy (\limbs/4)
    leave .Lfold_dcs_slots
.endm

routine mul_wide
    product 12, 0

routine scalar_product
    product 8, 4

@ Each two limbs are multiplied by themselves and by twice the limbs above them. That operand lies above
@ the slots. [r1] is below R/2, so its double fits. Each pass completes four limbs of the square.
routine square_wide
    enter (.Lfold_dcs_slots+48)
    add r7, sp, #.Lfold_dcs_slots
    add r0, sp, #.Lfold_dcs_slots+8 @ The lowest two limbs are never doubled.
    adds r1, #8
    mov r2, r1
    carry_chain 10, adds, adcs
    clear_slots
    .irp from, 0, 2, 4, 6, 8, 10
        ldr r2, [sp, #.Lfold_dcs_slots+52]
        ldr r0, [r2, #4*\from]
        ldr r1, [r2, #4*\from+4]
        str r0, [r7, #4*\from]
        str r1, [r7, #4*\from+4]
        .if \from < 10
            ldr r2, [r2, #4*\from+8]
            lsls r2, r2, #1 @ Without the bit that was doubled out of the held limbs.
            str r2, [r7, #4*\from+8]
        .endif
        pass \from
        ldr r0, [sp, #.Lfold_dcs_slots+48]
        adds r0, #8*\from
        add r1, sp, #4*\from
        copy 1
    .endr
    leave (.Lfold_dcs_slots+48)

@ Montgomery's reduction of [r1] with the constants at r2. Each pass holds the two limbs q that clear the
@ lowest two left of the low half, and the saved r2 counts them. It ends with the result's address in
@ r0, and those of the two halves, which are still to be added, in r1 and r2.
.macro reduction limbs, from
    enter .Lfold_dcs_slots
    mov r7, r2
    adds r7, #.Lfold_dcs_modulus
    add r0, sp, #4*\from+8
    copy (\limbs/4)
    movs r2, #\limbs/2
1:  str r2, [sp, #.Lfold_dcs_slots+8]
    @ q = (r0, r1) times the factor (r2, r3), modulo 2^64.
    ldr r0, [sp, #4*\from+8]
    ldr r1, [sp, #4*\from+12]
    ldr r2, [r7, #.Lfold_dcs_factor-.Lfold_dcs_modulus]
    ldr r3, [r7, #.Lfold_dcs_factor-.Lfold_dcs_modulus+4]
    muls r1, r2, r1
    muls r3, r0, r3
    adds r1, r1, r3
    lsrs r3, r0, #16
    uxth r4, r0
    muls r0, r2, r0
    lsrs r5, r2, #16
    uxth r2, r2
    @ What is left is the high limb of (r4, r3) times (r2, r5), which are halves.
    mov r6, r4
    muls r6, r2, r6
    muls r2, r3, r2
    muls r4, r5, r4
    muls r3, r5, r3
    lsrs r6, r6, #16
    adds r2, r2, r6
    uxth r6, r2
    adds r4, r4, r6
    lsrs r2, r2, #16
    lsrs r4, r4, #16
    adds r1, r1, r2
    adds r1, r1, r3
    adds r1, r1, r4
    pass \from
    ldr r2, [sp, #.Lfold_dcs_slots+8]
    subs r2, #1
    bne 1b

    add r2, sp, #.Lfold_dcs_slots
    ldm r2, {r0, r2}
    add r1, sp, #4*\from+8
    adds r2, #4*\limbs
.endm

routine reduce, reduce_into
    reduction 12, 0
    mov r3, r7
    subs r3, #.Lfold_dcs_modulus
    with_symbol bl, add
    leave .Lfold_dcs_slots

routine scalar_reduce
    reduction 8, 4
    carry_chain 8, adds, adcs
    leave .Lfold_dcs_slots

.purgem harmless_in_row_0
finish carry_chain, modular, times, pass, enter, leave, clear_slots, copy, product, reduction
