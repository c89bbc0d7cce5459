//! Calls the verifier's whole interface on input that the compiler cannot see. It is never run:
//! `cargo xtask ci panics` checks that the linker found no panic to keep.

#![no_std]
#![no_main]

use core::{
    fmt::{self, Write},
    hint::black_box,
    pin::pin,
    task::{Context, Waker},
};

use fold_dcs_verifier::{
    Batch, Commitment, DegreeKey, Domain, Error, Evaluations, Factor, Key, KeySlot, Log,
    PreparedKey, Proof, ProofHeader, ReferenceKey, Scalar, Statement, Term, Totals,
    fold::{Fold, Round},
    integer,
};

// The sizes that docs/firmware.md gives.
const _: () = {
    use fold_dcs_verifier::{Appending, Preparation, Reduction, TotalsVerification, Verification};
    type NoTotals = core::iter::Empty<(core::ops::Range<u64>, Scalar)>;
    assert!(size_of::<Verification<PreparedKey>>() <= 4_608);
    assert!(size_of::<Reduction<PreparedKey>>() <= 6_144);
    assert!(size_of::<TotalsVerification<PreparedKey, NoTotals>>() <= 4_864);
    assert!(size_of::<Appending<PreparedKey>>() <= 3_328);
    assert!(size_of::<Preparation>() <= 256);
};

fn unknown<T: Default>() -> T {
    black_box(T::default())
}

/// Polling takes a step, in a state that the compiler cannot see.
fn poll(steps: impl Future) {
    let context = &mut Context::from_waker(Waker::noop());
    let _ = black_box(black_box(pin!(steps)).poll(context));
}

fn keys() -> Result<(), Error> {
    black_box(PreparedKey::from_bytes(unknown())?.to_prepared());
    black_box(PreparedKey::from_prepared(unknown())?.is_for(black_box(&[0; 100])));
    PreparedKey::check_prepared(unknown())?;
    black_box(KeySlot::new().prepare(unknown())?);
    poll(KeySlot::new().start_preparing(unknown()));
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

fn readings(statement: &Statement) -> Result<(), Error> {
    statement.encode(|bytes| {
        black_box(bytes);
    });
    black_box((statement.sum(), statement.domain().size()));
    black_box((
        statement.variables(),
        statement.degree(),
        statement.context(),
    ));
    black_box(statement.domain().coset_offset());
    black_box(statement.domain().elements().map(Iterator::sum::<Scalar>));
    black_box(statement.factors().last().map(|factor| factor.degree()));
    black_box(statement.terms().last().map(|term| term.factors()));
    black_box(statement.terms().last().map(|term| term.coefficient()));
    let header = black_box(ProofHeader::read(unknown())?);
    black_box((header.blocks(), statement.cost(unknown())?));
    Ok(())
}

fn proofs(key: &impl Key, statement: &Statement) -> Result<(), Error> {
    let subclaim = statement.reduce(key, unknown())?;
    black_box((subclaim.point(), subclaim.values(), subclaim.digest()));
    let _ = black_box(statement.reduce_hinted(key, unknown())?);
    poll(statement.start_reducing(key, Proof::either(unknown())?));
    poll(statement.start_verifying(key, Proof::either(unknown())?));
    let _ = black_box(statement.reduce_proof(key, Proof::hinted(unknown())?)?);
    statement.verify_proof(key, Proof::plain(unknown()))?;
    statement.verify_hinted(key, unknown())?;
    statement.verify(key, unknown())
}

fn logs(key: &impl Key, base: &Statement) -> Result<(), Error> {
    let _ = black_box(Log::empty(unknown())?);
    let (log, proof) = (
        black_box(Log::from_stored(unknown())?),
        Proof::either(unknown())?,
    );
    black_box((log.stored(), log.state(), Log::stored_length(unknown())));
    black_box((log.columns(), log.rows(), log.variables()));
    let _ = black_box(log.append(key, unknown::<&[i64]>(), proof)?);
    poll(log.start_appending(key, Batch::from_bytes(unknown())?, proof));
    let mut query = log.query(unknown())?;
    query.rows(unknown())?.random_weights()?;
    log.check(&query.statement(unknown(), unknown())?)?;

    let rows = || unknown::<&[_]>().iter().cloned();
    black_box(Totals::new(base, rows())?.cost(unknown())?);
    let totals = black_box(log.totals(base, rows())?);
    poll(totals.start_verifying(key, proof));
    totals.verify(key, proof)
}

fn folds() -> Result<(), Error> {
    let mut fold = Fold::<Scalar>::new(unknown(), unknown());
    fold.absorb(
        unknown::<&[Round<Scalar>]>()
            .first()
            .ok_or(Error::Unsupported)?,
    );
    fold.check_sum(unknown())?;
    fold.check_consistency(unknown(), unknown())
}

fn with_key<K: Key>(key: &K, commitment: &Commitment, statement: &Statement) -> Result<(), Error> {
    proofs(key, statement)?;
    logs(key, statement)?;
    let evaluations = black_box(Evaluations::new(unknown(), unknown())?);
    poll(evaluations.start_verifying(key, unknown()));
    evaluations.verify(key, unknown())?;
    let degree_key = black_box(DegreeKey::<K>::from_bytes(unknown())?);
    poll(degree_key.start_checking(commitment, unknown()));
    degree_key.check(commitment, unknown())
}

fn everything() -> Result<(), Error> {
    keys()?;
    folds()?;
    black_box(Commitment::new([0; 48], unknown(), unknown()));
    let commitment = &black_box(Commitment::from_point(&unknown(), unknown(), unknown()));
    let statement = &black_box(Statement::from_bytes(unknown())?);
    statements(commitment)?;
    readings(statement)?;
    let slot = black_box(KeySlot::new());
    let key = slot.key().ok_or(black_box(Error::Unsupported))?;
    let reference = black_box(ReferenceKey::from_bytes(unknown())?);
    if cfg!(feature = "reference-pairing") {
        with_key(&reference, commitment, statement)?;
    }
    with_key(key, commitment, statement)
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
    board::exit(0)
}
