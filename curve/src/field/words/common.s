/* What each kernel in this folder starts with. assembled.rs has the contract, element.rs the ranges,
   and plain.rs says in Rust what each routine computes. */

.pushsection .text.fold_dcs_kernel, "ax", %progbits
.balign 4

/* A routine has one name for each signature that Rust calls it by. */
.macro routine names:vararg
    .irp name, \names
        with_symbol .global, \name
        with_symbol .hidden, \name
        with_symbol .type, \name, " %function"
        with_symbol , \name, :
    .endr
.endm

/* Offsets in `Constants`. 2p is at 0. */
.set .Lfold_dcs_modulus, 48
.set .Lfold_dcs_factor, 96

/* Macros outlive their file, and would meet those of other crates under link-time optimisation. */
.macro finish names:vararg
    .irp name, \names, with_symbol, harmless, routine, finish
        .purgem \name
    .endr
    .popsection
.endm
