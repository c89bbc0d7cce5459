//! Sumcheck as a step in a larger protocol: that C = A·B, in time linear in the matrices' size.
//!
//! At a random (row, column), C's multilinear extension is Σₖ A(row, k)·B(k, column). The two
//! vectors in that sum are external polynomials, so the proof leaves a subclaim about them, which
//! the verifier checks with its own evaluation of A and B.
//!
//! `cargo run --example matrix_product`

use std::error::Error;

use fold_dcs_prover::{Options, Polynomial, Scalar, Setup, prove};
use fold_dcs_verifier::{Factor, ReferenceKey, Statement, Term};
use sha2::{Digest, Sha256};

const LOG_SIDE: u8 = 4;
const SIDE: usize = 1 << LOG_SIDE;
const PRODUCT: [Term<'static>; 1] = [Term::new(Scalar::one(), &[0, 1])];

/// Row after row, so that the column's variables come first.
struct Matrix(Vec<Scalar>);

impl Matrix {
    fn new(entry: impl Fn(usize, usize) -> Scalar) -> Self {
        Self(
            (0..SIDE * SIDE)
                .map(|index| entry(index / SIDE, index % SIDE))
                .collect(),
        )
    }

    fn entry(&self, row: usize, column: usize) -> Scalar {
        self.0[row * SIDE + column]
    }

    fn at(&self, row: &[Scalar], column: &[Scalar]) -> Scalar {
        extension(self.0.clone(), &[column, row].concat())
    }
}

fn extension(values: Vec<Scalar>, point: &[Scalar]) -> Scalar {
    Polynomial::from_table(values)
        .evaluate(point)
        .expect("one coordinate for each variable")
}

fn challenge(seed: &[u8; 32], label: u8) -> Scalar {
    let halves: [[u8; 32]; 2] = [0, 1].map(|half| {
        Sha256::new_with_prefix(seed)
            .chain_update([label, half])
            .finalize()
            .into()
    });
    Scalar::from_bytes_wide(halves.as_flattened().try_into().expect("64 bytes"))
}

/// What both sides derive from the three matrices.
struct Question {
    row: Vec<Scalar>,
    column: Vec<Scalar>,
    factors: [Factor; 2],
    sum: Scalar,
}

impl Question {
    fn new(a: &Matrix, b: &Matrix, c: &Matrix) -> Self {
        let mut hash = Sha256::new_with_prefix("matrix product");
        [a, b, c]
            .iter()
            .flat_map(|matrix| &matrix.0)
            .for_each(|entry| hash.update(entry.to_bytes()));
        let seed = hash.finalize().into();
        let point = |first: u8| {
            (first..first + LOG_SIDE)
                .map(|label| challenge(&seed, label))
                .collect()
        };
        let (row, column): (Vec<_>, Vec<_>) = (point(0), point(LOG_SIDE));
        Self {
            // A name must pin its polynomial down. This one fixes A, B and the point.
            factors: [Factor::External {
                degree: 1,
                name: seed,
            }; 2],
            sum: c.at(&row, &column),
            row,
            column,
        }
    }

    fn statement(&self) -> Result<Statement<'_>, fold_dcs_verifier::Error> {
        Statement::new(LOG_SIDE, &self.factors, &PRODUCT, self.sum)
    }
}

fn prover(
    setup: &Setup,
    question: &Question,
    a: &Matrix,
    b: &Matrix,
) -> Result<Vec<u8>, Box<dyn Error>> {
    let vector = |entry: &dyn Fn(usize, usize) -> Scalar, point: &[Scalar]| {
        let at = |k| extension((0..SIDE).map(|other| entry(k, other)).collect(), point);
        Polynomial::from_table((0..SIDE).map(at).collect())
    };
    let left = vector(&|k, row| a.entry(row, k), &question.row);
    let right = vector(&|k, column| b.entry(k, column), &question.column);
    Ok(prove(
        setup,
        &question.statement()?,
        &[&left, &right],
        &Options::default(),
    )?)
}

fn verifier(
    key: &ReferenceKey,
    [a, b, c]: [&Matrix; 3],
    proof: &[u8],
) -> Result<(), Box<dyn Error>> {
    let question = Question::new(a, b, c);
    let subclaim = question.statement()?.reduce(key, proof)?;
    let (k, claimed) = (subclaim.point(), subclaim.values());

    // Nothing is proved until both values are checked. A larger protocol would merge them into one
    // claim, as here. That challenge must come from the digest: the point does not bind the values.
    let weight = challenge(subclaim.digest(), 0);
    let own = a.at(&question.row, k) + weight * b.at(k, &question.column);
    if own == claimed[0] + weight * claimed[1] {
        Ok(())
    } else {
        Err("the subclaim is false".into())
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let setup = Setup::ethereum();
    let key = ReferenceKey::from_bytes(&setup.key())?;
    let a = Matrix::new(|row, column| Scalar::from((row * column % 7) as u64));
    let b = Matrix::new(|row, column| Scalar::from((3 * row + column * column) as u64));
    let c = Matrix::new(|row, column| {
        (0..SIDE)
            .map(|k| a.entry(row, k) * b.entry(k, column))
            .sum()
    });

    let proof = prover(&setup, &Question::new(&a, &b, &c), &a, &b)?;
    verifier(&key, [&a, &b, &c], &proof)?;
    println!("C = A·B, by a proof of {} bytes", proof.len());

    // A liar says that A·B = A, and runs the sumcheck on A·I. Only the subclaim catches that.
    let identity = Matrix::new(|row, column| Scalar::from(u64::from(row == column)));
    let forged = prover(&setup, &Question::new(&a, &b, &a), &a, &identity)?;
    let refusal = verifier(&key, [&a, &b, &a], &forged).map_err(|error| error.to_string());
    assert_eq!(refusal, Err("the subclaim is false".into()));
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
