@ UMAAL by its encoding. An assembler for ARMv8-M refuses the instruction unless it is told of the DSP
@ extension, and that could not be undone for the assembly of other crates.

.irp number, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12
    .set .Lfold_dcs_r\number, \number
.endr
.set .Lfold_dcs_lr, 14

.macro umaal low, high, a, b
    .inst.w 0xfbe00060 | (.Lfold_dcs_\a << 16) | (.Lfold_dcs_\low << 12) | (.Lfold_dcs_\high << 8) | .Lfold_dcs_\b
.endm
