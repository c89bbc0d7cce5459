//! The primitives in assembly, for RV32 and for Cortex-M cores without UMAAL.
//!
//! # Contract
//!
//! Every routine follows the C calling convention: a result is written in full through the first
//! argument, and saved registers are restored. In between it may use any of them, the frame pointer
//! too, but never Arm's r9 or RISC-V's gp or tp, which a platform may reserve. It touches only what
//! its arguments point to and at most 160 bytes of stack, never below sp. Constants come as
//! arguments, so the code section is never read. No address depends on an operand's value, and every
//! loop ends for every value. Operands outside the ranges in `element.rs` give a wrong number and
//! nothing worse. It needs the word alignment that the types have, and keeps no state, so it may be
//! interrupted and re-entered. The build script selects it only for little-endian cores that have the
//! instructions.
#![allow(unsafe_code)]

use super::super::assembly::{assemble, symbol};
use super::super::element::{self, Fp, Fp2, TOP_LIMIT, Wide};
use super::super::limbs;
use super::TWICE_MODULUS;
#[cfg(not(assembled = "thumb1"))]
pub use super::rust32::scalar_mul;

#[cfg(assembled = "thumb1")]
assemble!("common.s", "thumb1.s");
#[cfg(assembled = "thumb2")]
assemble!("common.s", "thumb2.s");
#[cfg(assembled = "rv32")]
assemble!("common.s", "rv32.s");

const _: () = assert!(
    TOP_LIMIT == 0x35 << 24,
    "the assembly has it as an immediate"
);

#[repr(C)]
struct Constants {
    twice_modulus: [u32; 12],
    modulus: [u32; 12],
    /// −1/p modulo 2⁶⁴.
    factor: u64,
}

static P: Constants = Constants {
    twice_modulus: TWICE_MODULUS,
    modulus: element::MODULUS,
    factor: limbs::negated_inverse(&element::MODULUS),
};

// SAFETY: each is defined in the assembly with this signature, and keeps the contract above. Those
// that take raw pointers read each limb of their operands before they write that of the result.
unsafe extern "C" {
    #[link_name = symbol!("add")]
    safe fn add_modulo(a: &Fp, b: &Fp, constants: &Constants) -> Fp;
    #[link_name = symbol!("add_into")]
    fn add_into(result: *mut Fp, a: *const Fp, b: *const Fp, constants: &Constants);
    #[link_name = symbol!("sub")]
    safe fn sub_modulo(a: &Fp, b: &Fp, constants: &Constants) -> Fp;
    #[link_name = symbol!("sub_into")]
    fn sub_into(result: *mut Fp, a: *const Fp, b: *const Fp, constants: &Constants);
    #[link_name = symbol!("reduce")]
    safe fn reduce_modulo(wide: &mut Wide, constants: &Constants) -> Fp;
    #[link_name = symbol!("reduce_into")]
    safe fn reduce_modulo_into(result: &mut Fp, wide: &mut Wide, constants: &Constants);
    #[link_name = symbol!("add_unreduced")]
    pub safe fn add_unreduced(a: &Fp, b: &Fp) -> Fp;
    // No carry leaves the real part of an unreduced sum, so these two are the sums of a `Wide`.
    #[link_name = symbol!("fp2_add_unreduced")]
    pub safe fn fp2_add_unreduced(a: &Fp2, b: &Fp2) -> Fp2;
    #[link_name = symbol!("fp2_add_unreduced_assign")]
    pub safe fn fp2_add_unreduced_assign(a: &mut Fp2, b: &Fp2);
    #[link_name = symbol!("wide_add_assign")]
    pub safe fn wide_add_assign(a: &mut Wide, b: &Wide);
    #[link_name = symbol!("wide_sub_assign")]
    pub safe fn wide_sub_assign(a: &mut Wide, b: &Wide);
    #[link_name = symbol!("wide_add")]
    pub safe fn wide_add(a: &Wide, b: &Wide) -> Wide;
    #[link_name = symbol!("wide_sub")]
    pub safe fn wide_sub(a: &Wide, b: &Wide) -> Wide;
    #[link_name = symbol!("mul_wide")]
    pub safe fn mul_wide(a: &Fp, b: &Fp) -> Wide;
    #[link_name = symbol!("square_wide")]
    pub safe fn square_wide(a: &Fp) -> Wide;
}

#[inline(always)]
pub fn add(a: &Fp, b: &Fp) -> Fp {
    add_modulo(a, b, &P)
}

#[inline(always)]
pub fn sub(a: &Fp, b: &Fp) -> Fp {
    sub_modulo(a, b, &P)
}

#[inline(always)]
pub fn add_assign(a: &mut Fp, b: &Fp) {
    let a = &raw mut *a;
    // SAFETY: the pointers come from references, and the result may be an operand.
    unsafe { add_into(a, a, b, &P) }
}

#[inline(always)]
pub fn double_assign(a: &mut Fp) {
    let a = &raw mut *a;
    // SAFETY: as in `add_assign`.
    unsafe { add_into(a, a, a, &P) }
}

#[inline(always)]
pub fn sub_assign(a: &mut Fp, b: &Fp) {
    let a = &raw mut *a;
    // SAFETY: as in `add_assign`.
    unsafe { sub_into(a, a, b, &P) }
}

#[inline(always)]
pub fn subtract_from(a: &mut Fp, b: &Fp) {
    let a = &raw mut *a;
    // SAFETY: as in `add_assign`.
    unsafe { sub_into(a, b, a, &P) }
}

#[inline(always)]
pub fn reduce(wide: &mut Wide) -> Fp {
    reduce_modulo(wide, &P)
}

#[inline(always)]
pub fn reduce_into(result: &mut Fp, wide: &mut Wide) {
    reduce_modulo_into(result, wide, &P);
}

/// Only here is assembly worth it for scalars, as Rust makes a library call for each long product.
#[cfg(assembled = "thumb1")]
pub fn scalar_mul(a: &element::Fr, b: &element::Fr) -> element::Fr {
    use element::{Fr, ORDER};

    /// The order takes the place of the modulus's top eight limbs.
    static R: Constants = {
        let mut modulus = [0; 12];
        modulus.split_at_mut(4).1.copy_from_slice(&ORDER);
        Constants {
            twice_modulus: [0; 12],
            modulus,
            factor: limbs::negated_inverse(&ORDER),
        }
    };

    #[repr(C)]
    struct Product([u32; 16]);

    // SAFETY: each is defined in thumb1.s with this signature, and keeps the contract above.
    unsafe extern "C" {
        #[link_name = symbol!("scalar_product")]
        safe fn product(a: &Fr, b: &Fr) -> Product;
        #[link_name = symbol!("scalar_reduce")]
        safe fn reduce(product: &Product, constants: &Constants) -> Fr;
    }
    reduce(&product(a, b), &R)
}
