//! The kernel in assembly, for cores with UMAAL.
//!
//! # Contract
//!
//! Every routine in `umaal.s` is safe for all arguments of its type. It follows the AAPCS: a result
//! is written in full through r0, and r4 to r11 and sp are restored. Until it returns it uses all of
//! those, the frame pointer and r9 too, so it is not chosen where r9 is reserved. It touches only
//! what its references point to, its own constants, and at most 240 bytes of stack, never below sp.
//! Every loop ends for every value, and no value can lead an access astray. Operands outside the
//! ranges in `element.rs` give a wrong number and nothing worse. It needs the word alignment that
//! the types have, keeps no state and uses no floating-point register, so it may be interrupted and
//! re-entered. A result may be used as scratch, as the ABI never lets it overlap an argument. The
//! build script selects it only for little-endian cores that have the instructions.
#![allow(unsafe_code)]

use super::assembly::{assemble, symbol};
use super::element::{Fp, Fp2, Fp6, Fr, Wide, Wide2};

assemble!("dsp.s", "umaal.s");

macro_rules! routines {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {
        // SAFETY: each is defined in umaal.s with this signature, and keeps the contract above.
        unsafe extern "C" {
            $(
                #[link_name = symbol!(stringify!($name))]
                pub safe fn $name($($argument: $type),*) $(-> $result)?;
            )*
        }
    };
}

routines! {
    fn add(a: &Fp, b: &Fp) -> Fp;
    fn add_assign(a: &mut Fp, b: &Fp);
    fn sub(a: &Fp, b: &Fp) -> Fp;
    fn sub_assign(a: &mut Fp, b: &Fp);
    fn subtract_from(a: &mut Fp, b: &Fp);
    fn double_assign(a: &mut Fp);
    fn half(a: &Fp) -> Fp;
    fn minus_twice(a: &Fp, b: &Fp) -> Fp;
    fn subtract_twice_from(a: &mut Fp, b: &Fp);
    fn add_sum(a: &mut Fp, b: &Fp, c: &Fp);
    fn add_difference(a: &mut Fp, b: &Fp, c: &Fp);
    fn double_and_add(a: &mut Fp, b: &Fp);
    fn square(a: &Fp) -> Fp;
    fn square_assign(a: &mut Fp);
    fn mul(a: &Fp, b: &Fp) -> Fp;
    fn mul_assign(a: &mut Fp, b: &Fp);
    fn set_product(a: &mut Fp, b: &Fp, c: &Fp);
    fn set_sum_of_products(a: &mut Fp, b: &Fp, c: &Fp, d: &Fp, e: &Fp);
    fn set_difference_of_products(a: &mut Fp, b: &Fp, c: &Fp, d: &Fp, e: &Fp);
    fn reduce(wide: &mut Wide) -> Fp;
    fn reduce_into(result: &mut Fp, wide: &mut Wide);
    fn reduce_plus_plus(result: &mut Fp, a: &Wide, b: &Wide, c: &Wide);
    fn reduce_plus_minus(result: &mut Fp, a: &Wide, b: &Wide, c: &Wide);
    fn reduce_minus_minus(result: &mut Fp, a: &Wide, b: &Wide, c: &Wide);
    fn wide_add_assign(a: &mut Wide, b: &Wide);
    fn wide_sub_assign(a: &mut Wide, b: &Wide);
    fn wide_plus_minus(a: &mut Wide, b: &Wide, c: &Wide);
    fn wide_minus_minus(a: &mut Wide, b: &Wide, c: &Wide);
    fn fp2_add_unreduced(a: &Fp2, b: &Fp2) -> Fp2;
    fn fp2_add_unreduced_assign(a: &mut Fp2, b: &Fp2);
    fn fp2_mul_wide(a: &Fp2, b: &Fp2) -> Wide2;
    fn fp2_square_wide(a: &Fp2) -> Wide2;
    fn fp6_copy(a: &Fp6) -> Fp6;
    fn scalar_mul(a: &Fr, b: &Fr) -> Fr;
}
