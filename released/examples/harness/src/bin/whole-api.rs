//! Calls the verifier's whole interface on input that the compiler cannot see. It is never run:
//! `cargo xtask ci panics` checks that the linker found no panic to keep.

#![no_std]
#![no_main]

use core::{fmt, fmt::Write, hint::black_box};

use fold_dcs_verifier::{
    Commitment, DegreeKey, Domain, Error, Evaluations, Factor, KeySlot, PreparedKey, ProofHeader,
    Scalar, Statement, Term, integer,
};

fn unknown<T: Default>() -> T {
    black_box(T::default())
}

fn keys() -> Result<(), Error> {
    black_box(PreparedKey::from_bytes(unknown())?.to_prepared());
    black_box(PreparedKey::from_prepared(unknown())?);
    black_box(KeySlot::new().prepare(unknown())?);
    fold_dcs_verifier::verify(unknown(), unknown(), unknown())
}

fn statements(commitment: &Commitment) -> Result<(), Error> {
    let _ = black_box(Statement::sum_of(commitment, integer(unknown()))?);
    let _ = black_box(Term::new(unknown(), unknown()));
    let factors: &[Factor] = unknown();
    let built = Statement::new(unknown(), factors, unknown(), unknown())?
        .over(Domain::list(unknown()))?
        .over(Domain::coset(unknown(), unknown()))?
        .with_context(unknown())?;
    let _ = black_box(built.with_sum(unknown()));
    Ok(())
}

fn proofs(key: &PreparedKey) -> Result<(), Error> {
    let statement = black_box(Statement::from_bytes(unknown())?);
    statement.encode(|bytes| {
        black_box(bytes);
    });
    black_box((statement.sum(), statement.domain().size()));
    black_box(statement.domain().coset_offset());
    black_box(statement.domain().elements().map(Iterator::sum::<Scalar>));
    black_box(statement.factors().last());
    black_box(statement.terms().last().map(|term| term.coefficient()));
    black_box((ProofHeader::read(unknown())?, statement.cost(unknown())?));
    let subclaim = statement.reduce(key, unknown())?;
    black_box((subclaim.point(), subclaim.values(), subclaim.digest()));
    statement.verify(key, unknown())
}

fn everything() -> Result<(), Error> {
    keys()?;
    let commitment = black_box(Commitment::new([0; 48], 0, 0));
    statements(&commitment)?;
    let slot = black_box(KeySlot::new());
    let key = slot.key().ok_or(black_box(Error::Unsupported))?;
    proofs(key)?;
    Evaluations::new(unknown(), unknown())?.verify(key, unknown())?;
    DegreeKey::<PreparedKey>::from_bytes(unknown())?.check(&commitment, unknown())
}

struct Sink;

impl Write for Sink {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        black_box(text);
        Ok(())
    }
}

#[board::entry]
fn main() -> ! {
    if let Err(error) = everything() {
        let _ = write!(Sink, "{error} {}", error.verdict());
    }
    #[cfg(feature = "canary")]
    black_box(unknown::<&[u8]>()[0]);
    board::exit(0)
}
