//! The prover's end of the conversation. Sending a message is what absorbs it.

use bls12_381::Scalar;
use fold_dcs_verifier::hazmat::{PROOF_MAGIC, Transcript};
use fold_dcs_verifier::{Opening, Statement};

use crate::progress::Observer;
use crate::setup::Setup;

#[derive(Clone)]
pub struct ProofWriter<'a> {
    setup: &'a Setup,
    transcript: Transcript,
    proof: Vec<u8>,
}

impl<'a> ProofWriter<'a> {
    /// `setup` is known to be large enough for everything that will be committed to.
    pub const fn new(setup: &'a Setup, transcript: Transcript) -> Self {
        Self {
            setup,
            transcript,
            proof: Vec::new(),
        }
    }

    pub fn for_statement(setup: &'a Setup, statement: &Statement<'_>) -> Self {
        Self::new(
            setup,
            Transcript::new(&setup.key(), |absorb| statement.encode(absorb)),
        )
    }

    pub fn observer(&self) -> &'a Observer {
        self.setup.observer()
    }

    pub fn send_header(&mut self, opening: Opening, blocks: &[u8]) {
        self.send(PROOF_MAGIC);
        self.send(&[opening as u8, blocks.len() as u8]);
        self.send(blocks);
    }

    pub fn send(&mut self, bytes: &[u8]) {
        self.transcript.absorb(bytes);
        self.proof.extend_from_slice(bytes);
    }

    pub fn send_scalars(&mut self, scalars: &[Scalar]) {
        scalars
            .iter()
            .for_each(|scalar| self.send(&scalar.to_bytes()));
    }

    pub fn send_commitment(&mut self, coefficients: &[Scalar]) {
        self.send(&self.setup.commit(coefficients).to_compressed());
    }

    pub fn draw(&mut self) -> Scalar {
        self.transcript.draw()
    }

    pub fn draw_point(&mut self, variables: u8) -> Vec<Scalar> {
        (0..variables).map(|_| self.draw()).collect()
    }

    pub fn finish(self) -> Vec<u8> {
        self.proof
    }
}
