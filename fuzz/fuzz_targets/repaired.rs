//! Mutated proofs and receipts, repaired until they reach the pairing check, and then pass it.
//!
//! Nearly every other mutation stops at the sum check. The key's secret is known here, so the last
//! point of any proof can be chosen to make the equation true.

#![no_main]

use std::sync::LazyLock;

use fold_dcs_fuzz::{Case, Keys, Outcome, Pace};
use fold_dcs_prover::add_hints;
use fold_dcs_verifier::hazmat::{Event, HINTS_MAGIC, without_hints, witness};
use fold_dcs_verifier::{Check, Error, Factor, G1Affine, G2Affine, ProofHeader, Scalar, Statement};

const TAU: Scalar = Scalar::from_raw([5, 0, 0, 0]);

static KEY: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let point = G2Affine::from(G2Affine::generator() * TAU);
    [&b"FDK1"[..], &point.to_compressed()].concat()
});
static KEYS: LazyLock<Keys> = LazyLock::new(|| Keys::from_bytes(&KEY).unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = check(bytes);
});

fn check(bytes: &[u8]) -> Option<()> {
    let mut case = Case::from_bytes(bytes)?;
    case.proof = without_hints(&case.proof).ok()?.into();
    let statement = Statement::from_bytes(case.subject).ok();
    if statement.is_some() {
        case.list = &[];
    }
    let before = repair(&mut case, statement.as_ref())?;
    assert_eq!(case.compare(&KEYS), before);
    let equation = |outcome: &Outcome| match outcome.events.last()? {
        Event::Equation(sides) => Some(*sides),
        _ => None,
    };
    let sides = equation(&before)?;
    assert_eq!(hinted(&case, &sides).compare(&KEYS), before);

    // A = L + ζ·W′, and the equation holds if that is τ·W′. A receipt has s and π in their places.
    let zeta = before.events.iter().rev().find_map(|event| match event {
        Event::Challenge(_, value) => Some(scalar(value)),
        _ => None,
    })?;
    let [left, last] = sides.map(|side| G1Affine::from_compressed(&side).unwrap());
    let forged = G1Affine::from((left - last * zeta) * (TAU - zeta).invert().unwrap());
    *case.proof.last_chunk_mut()? = forged.to_compressed();
    let after = case.compare(&KEYS);
    assert!(after.verdict.is_ok(), "a true equation was rejected");
    match statement {
        Some(statement) => case.proof = add_hints(&KEY, &statement, &case.proof).unwrap(),
        None => case = hinted(&case, &equation(&after).unwrap()),
    }
    assert_eq!(case.compare(&KEYS), after);
    Some(())
}

/// With the witness that an honest prover would work out, whether or not the equation holds.
fn hinted<'a>(case: &Case<'a>, sides: &[[u8; 48]; 2]) -> Case<'a> {
    let witness = witness(&KEYS.1, sides);
    let proof = [HINTS_MAGIC, &[0][..], witness.as_flattened(), &case.proof].concat();
    Case { proof, ..*case }
}

fn trace(case: &Case<'_>) -> Outcome {
    case.trace(&KEYS.0, Pace::Blocking)
}

fn scalar(bytes: &[u8; 32]) -> Scalar {
    Scalar::from_bytes(bytes).unwrap()
}

/// Mends one fault after another, until only the pairing check can fail.
fn repair(case: &mut Case<'_>, statement: Option<&Statement<'_>>) -> Option<Outcome> {
    for _ in 0..8 {
        let outcome = trace(case);
        if replace_points(&mut case.proof, &outcome) {
            continue;
        }
        match outcome.verdict {
            Ok(_) | Err(Error::False(Check::Opening)) => return Some(outcome),
            Err(Error::False(check)) => *case = mend(case, statement?, check)?,
            Err(_) => return None,
        }
    }
    None
}

/// Puts a small multiple of the generator in place of each bad point, so that the identity, equal
/// points and opposite points are common. Says whether there were any.
fn replace_points(proof: &mut [u8], outcome: &Outcome) -> bool {
    let mut has_any = false;
    for event in &outcome.events {
        if let Event::Point(point) = event
            && G1Affine::from_compressed(point).is_none().into()
            && let Some(at) = proof.windows(48).position(|bytes| bytes == point)
        {
            let choice = point.iter().fold(0, |choice, byte| choice ^ byte) % 7;
            let multiple = Scalar::from(u64::from(choice)) - Scalar::from(3);
            let good = G1Affine::from(G1Affine::generator() * multiple);
            proof[at..at + 48].copy_from_slice(&good.to_compressed());
            has_any = true;
        }
    }
    has_any
}

/// Solves a check for one scalar in which it is linear: the sum for the last polynomial's constant,
/// and consistency for one of the claims.
fn mend<'a>(case: &Case<'a>, statement: &Statement<'_>, check: Check) -> Option<Case<'a>> {
    let blocks = ProofHeader::read(&case.proof).ok()?.blocks();
    let committed = blocks.iter().filter(|&&block| block > 1).count();
    let polynomial = 32 * (usize::from(statement.degree()) + 1);
    let constant = 6 + blocks.len() + 48 * committed + polynomial * (blocks.len() - committed);
    let has_claim =
        |factor: &Factor| matches!(factor, Factor::Committed(_) | Factor::External { .. });
    let claims = 0..statement.factors().filter(has_claim).count() + 2 * committed;
    let (places, names) = match check {
        Check::Sum => (vec![constant], ["sum_left", "sum_right"]),
        _ => (
            claims
                .rev()
                .map(|claim| constant + polynomial + 32 * claim)
                .collect(),
            ["consistency_left", "consistency_right"],
        ),
    };
    let gap = |case: &Case<'_>| {
        let events = trace(case).events;
        let [left, right] = names.map(|wanted| {
            events.iter().rev().find_map(|event| match event {
                Event::Value(name, value) if *name == wanted => Some(scalar(value)),
                _ => None,
            })
        });
        Some(left? - right?)
    };
    gap(case).expect("the trace has both sides of the check that failed");
    places.into_iter().find_map(|at| {
        let with = |value: Scalar| {
            let mut case = case.clone();
            case.proof[at..at + 32].copy_from_slice(&value.to_bytes());
            case
        };
        let (at_zero, at_one) = (gap(&with(Scalar::zero()))?, gap(&with(Scalar::one()))?);
        let mended = with(at_zero * (at_zero - at_one).invert().into_option()?);
        (gap(&mended)? == Scalar::zero()).then_some(mended)
    })
}
