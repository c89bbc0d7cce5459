//! Proofs that committed tables have the values claimed for them.

pub mod batch;
pub mod compact;
mod table_at;
pub mod zeromorph;

use bls12_381::Scalar;
use fold_dcs_verifier::Opening;

pub use table_at::TableAt;

use crate::prove::writer::ProofWriter;

/// Ends the proof. The claims' values have been sent, and `opening` is known to fit them.
pub fn open(
    opening: Opening,
    claims: &[TableAt<'_>],
    point: &[Scalar],
    proof: &mut ProofWriter<'_>,
) {
    if claims.is_empty() {
        return;
    }
    let rho = proof.draw();
    match opening {
        Opening::Zeromorph => zeromorph::open(claims, point, rho, proof),
        _ => compact::open(claims, point, rho, proof),
    }
}
