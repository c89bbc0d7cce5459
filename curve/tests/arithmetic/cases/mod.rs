//! Queries with known answers: other people's, and the project's own.

mod cofactor;
mod eip2537;
mod exceptional;
mod json;
mod pairings;
mod public;

use bls12_381::{G1Affine, G1Projective, Scalar};

use crate::query::Answer;

/// Cases of one origin.
pub struct Suite {
    /// What they are.
    pub name: &'static str,
    /// Those that apply to a verifier with compressed points and one free G2 argument.
    pub cases: Vec<Case>,
    /// How many the origin has.
    pub total: usize,
}

impl Suite {
    fn new(name: &'static str, cases: impl IntoIterator<Item = Option<Case>>) -> Self {
        let all: Vec<_> = cases.into_iter().collect();
        Self {
            name,
            total: all.len(),
            cases: all.into_iter().flatten().collect(),
        }
    }

    fn whole(name: &'static str, cases: impl IntoIterator<Item = Case>) -> Self {
        Self::new(name, cases.into_iter().map(Some))
    }
}

/// A query and its right answer.
pub struct Case {
    /// For the message, should it fail.
    pub name: String,
    /// As [`answer`](crate::query::answer) takes it.
    pub query: Vec<u8>,
    /// The right answer.
    pub expected: Answer,
}

pub use public::{SKIPPED, public_suites};

/// The project's own suites, with answers from `bls12_381`'s group law.
#[must_use]
pub fn own_suites() -> Vec<Suite> {
    vec![
        exceptional::edge_scalars(),
        exceptional::colliding_points(),
        cofactor::in_g1(),
        cofactor::in_g2(),
        pairings::equations(),
        pairings::encodings(),
    ]
}

const IDENTITY: [u8; 48] = {
    let mut bytes = [0; 48];
    bytes[0] = 0xc0;
    bytes
};

/// The flag that tells a compressed point from its negation.
const UPPER_HALF: u8 = 0x20;

/// A query that is being put together. It starts as 0 = 0.
#[derive(Clone)]
struct Query {
    key: Vec<u8>,
    witness: Vec<u8>,
    generator_scalar: Vec<u8>,
    terms: Vec<[Vec<u8>; 2]>,
}

impl Query {
    fn new() -> Self {
        Self {
            key: Vec::new(),
            witness: IDENTITY.into(),
            generator_scalar: vec![0; 32],
            terms: Vec::new(),
        }
    }

    /// It holds if the point is valid.
    fn of_g1(point: &[u8]) -> Self {
        Self::new().plus(point, Scalar::zero())
    }

    /// The same for G2.
    fn of_g2(point: &[u8]) -> Self {
        Self::new().against(&IDENTITY, point)
    }

    fn plus(mut self, point: &[u8], scalar: Scalar) -> Self {
        self.terms.push([point.into(), scalar.to_bytes().into()]);
        self
    }

    fn less_generator(mut self, scalar: Scalar) -> Self {
        self.generator_scalar = scalar.to_bytes().into();
        self
    }

    fn against(mut self, witness: &[u8], tau: &[u8]) -> Self {
        (self.witness, self.key) = (witness.into(), [b"FDK1", tau].concat());
        self
    }

    fn expect(self, expected: Answer, name: impl Into<String>) -> Case {
        let fields = [self.key, self.witness, self.generator_scalar];
        let mut query = Vec::new();
        for field in fields.into_iter().chain(self.terms.into_iter().flatten()) {
            query.push(field.len().try_into().expect("fields are short"));
            query.extend(field);
        }
        Case {
            name: name.into(),
            query,
            expected,
        }
    }
}

fn compress(point: G1Projective) -> [u8; 48] {
    G1Affine::from(point).to_compressed()
}

/// \[`scalar`\]₁, compressed.
fn multiple(scalar: Scalar) -> [u8; 48] {
    compress(G1Affine::generator() * scalar)
}

const fn truth(holds: bool) -> Answer {
    if holds { Answer::True } else { Answer::False }
}
