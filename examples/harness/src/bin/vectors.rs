//! Answers cases from standard input, a line each, and is never told what is expected.
//!
//! Cases come in groups that share a key. A line has the verdict, the call that gave it, what the
//! check and preparing the key took, the two figures of the proof's cost, and any subclaim or state.

#![no_std]
#![no_main]

use board::{Gauge, Hex, Usage, print, println, read_array, read_field};
use fold_dcs_verifier::{
    Batch, Commitment, Cost, DegreeKey, Error, Evaluations, Fault, Log, Part, Proof, Scalar,
    Statement, Subclaim, Totals,
    hazmat::{HINTS_MAGIC, log_from_state},
};
use harness::{DeviceKey, finish};
use heapless::Vec;

/// Room for one case: four times the longest that is well formed.
const SPACE: usize = 1088 * 1024;

/// A case. `Subject` in xtask/src/vectors.rs says what the fields hold.
struct Question<'a> {
    gauge: &'a Gauge,
    in_steps: bool,
    encoded_key: &'a [u8],
    claim: &'a [u8],
    proof: &'a [u8],
    rows: &'a [u8],
}

#[derive(Default)]
struct Answer {
    call: &'static str,
    error: Option<Error>,
    usage: Usage,
    cost: Option<Cost>,
    subclaim: Option<Subclaim>,
    after: Option<Log>,
}

impl Answer {
    fn new<T>(call: &'static str, (outcome, usage): &(Result<T, Error>, Usage)) -> Self {
        let (error, usage) = (outcome.as_ref().err().copied(), *usage);
        Self {
            call,
            error,
            usage,
            ..Self::default()
        }
    }
}

fn verify(case: &Question, key: &DeviceKey) -> Option<Answer> {
    let Question { gauge, proof, .. } = *case;
    let statement = || Statement::from_bytes(case.claim);
    let measured = if case.in_steps {
        gauge.measure(|| {
            let statement = statement()?;
            let mut steps = statement.start_verifying(key, Proof::either(proof)?);
            finish(gauge, || steps.step())
        })
    } else if proof.starts_with(HINTS_MAGIC) {
        gauge.measure(|| statement()?.verify_hinted(key, proof))
    } else {
        gauge.measure(|| statement()?.verify(key, proof))
    };
    let mut answer = match measured.0 {
        Err(Error::NeedsSubclaim) => reduce(case, key),
        _ => Answer::new("verify", &measured),
    };
    answer.cost = statement().and_then(|statement| statement.cost(proof)).ok();
    Some(answer)
}

fn reduce(case: &Question, key: &DeviceKey) -> Answer {
    let Question { gauge, proof, .. } = *case;
    let statement = || Statement::from_bytes(case.claim);
    let measured = if case.in_steps {
        gauge.measure(|| {
            let statement = statement()?;
            let mut steps = statement.start_reducing(key, Proof::either(proof)?);
            finish(gauge, || steps.step())
        })
    } else {
        gauge.measure(|| statement()?.reduce_proof(key, Proof::either(proof)?))
    };
    let answer = Answer::new("reduce", &measured);
    Answer {
        subclaim: measured.0.ok(),
        ..answer
    }
}

fn verify_once(case: &Question, _: &DeviceKey) -> Option<Answer> {
    let verify = || fold_dcs_verifier::verify(case.encoded_key, case.claim, case.proof);
    Some(Answer::new("once", &case.gauge.measure(verify)))
}

fn append(case: &Question, key: &DeviceKey) -> Option<Answer> {
    let Question { gauge, proof, .. } = *case;
    let (log, batch) = (&log_from_state(case.claim), Batch::from_bytes(case.rows));
    let log = || log.as_ref().map_err(|error| *error);
    let measured = if case.in_steps {
        gauge.measure(|| {
            let mut steps = log()?.start_appending(key, batch?, Proof::either(proof)?);
            finish(gauge, || steps.step())
        })
    } else {
        gauge.measure(|| log()?.append(key, batch?, Proof::either(proof)?))
    };
    let answer = Answer::new("append", &measured);
    Some(Answer {
        after: measured.0.ok(),
        ..answer
    })
}

fn total(case: &Question, key: &DeviceKey) -> Option<Answer> {
    let Question { gauge, proof, .. } = *case;
    let base = || Statement::from_bytes(case.claim);
    // The interface takes scalars, so it is the caller who refuses a total that is none.
    let (part, fault) = (Part::Totals, Fault::OutOfRange);
    let rows = harness::totals(case.rows).ok_or(Error::Malformed { part, fault });
    let measured = if case.in_steps {
        gauge.measure(|| {
            let base = base()?;
            let totals = Totals::new(&base, rows.clone()?)?;
            let mut steps = totals.start_verifying(key, Proof::either(proof)?);
            finish(gauge, || steps.step())
        })
    } else {
        gauge.measure(|| Totals::new(&base()?, rows.clone()?)?.verify(key, Proof::either(proof)?))
    };
    let cost = base()
        .and_then(|base| Totals::new(&base, rows?)?.cost(proof))
        .ok();
    Some(Answer {
        cost,
        ..Answer::new("totals", &measured)
    })
}

fn certify(case: &Question, key: &DegreeKey<DeviceKey>) -> Option<Answer> {
    let (&[variables, degree], point) = case.claim.split_first_chunk()?;
    let commitment = Commitment::new(point.try_into().ok()?, variables, degree);
    let Question { gauge, proof, .. } = *case;
    let measured = if case.in_steps {
        gauge.measure(|| {
            let mut steps = key.start_checking(&commitment, proof);
            finish(gauge, || steps.step())
        })
    } else {
        gauge.measure(|| key.check(&commitment, proof))
    };
    Some(Answer::new("certificate", &measured))
}

fn evaluate(case: &Question, key: &DeviceKey) -> Option<Answer> {
    let scalar = |bytes: &[u8]| Scalar::from_bytes(bytes.try_into().ok()?).into_option();
    let (&variables, claim) = case.claim.split_first()?;
    let (coordinates, entries) = claim.split_at_checked(32 * usize::from(variables))?;
    let point: Option<Vec<_, 256>> = coordinates.chunks(32).map(scalar).collect();
    let entry = |entry: &[u8]| {
        let (commitment, rest) = entry.split_first_chunk()?;
        let (&degree, value) = rest.split_first()?;
        Some((
            Commitment::new(*commitment, variables, degree),
            scalar(value)?,
        ))
    };
    let values: Option<Vec<_, 256>> = entries.chunks(48 + 1 + 32).map(entry).collect();
    let (point, values) = (point?, values?);
    let Question { gauge, proof, .. } = *case;
    let measured = if case.in_steps {
        gauge.measure(|| {
            let mut steps = Evaluations::new(&point, &values)?.start_verifying(key, proof);
            finish(gauge, || steps.step())
        })
    } else {
        gauge.measure(|| Evaluations::new(&point, &values)?.verify(key, proof))
    };
    Some(Answer::new("evaluations", &measured))
}

fn print_scalars(label: &str, scalars: &[Scalar]) {
    print!(" {label}=");
    for scalar in scalars {
        print!("{}", Hex(&scalar.to_bytes()));
    }
}

fn report(answer: &Answer, preparing: Usage) {
    let verdict = answer.error.map_or("accept", |error| error.verdict());
    print!("{verdict} {}", answer.call);
    for usage in [answer.usage, preparing] {
        print!(" {} {}", usage.instructions, usage.longest_step);
        print!(" {} {}", usage.stack, usage.serial);
    }
    match answer.cost {
        Some(cost) => print!(" {} {}", cost.points(), cost.scalar_operations()),
        None => print!(" 0 0"),
    }
    if let Some(subclaim) = &answer.subclaim {
        print_scalars("point", subclaim.point());
        print_scalars("values", subclaim.values());
        print!(" digest={}", Hex(&subclaim.digest()[..]));
    }
    if let Some(log) = &answer.after {
        print!(" {}", Hex(log.state()));
    }
    println!();
}

/// Answers the cases of one key: a byte that asks for steps, the key, a `u32` count, and three
/// fields for each case.
#[inline(never)]
fn answer_group<K>(
    gauge: &Gauge,
    mut space: &mut [u8],
    prepare: impl Fn(&Gauge, &[u8], bool) -> (Result<K, Error>, Usage),
    check: fn(&Question, &K) -> Option<Answer>,
) -> Option<()> {
    let (in_steps, encoded_key) = (read_array()? == [1], read_field(&mut space)?);
    let (key, preparing) = prepare(gauge, encoded_key, in_steps);
    for _ in 0..u32::from_le_bytes(read_array()?) {
        let space = &mut &mut *space;
        let (claim, proof, rows) = (read_field(space)?, read_field(space)?, read_field(space)?);
        let case = Question {
            gauge,
            in_steps,
            encoded_key,
            claim,
            proof,
            rows,
        };
        let answer = match &key {
            Ok(key) => check(&case, key)?,
            Err(error) => Answer::new::<()>("prepare", &(Err(*error), Usage::default())),
        };
        report(&answer, preparing);
    }
    Some(())
}

fn answer_all(gauge: &Gauge, space: &mut [u8]) -> Option<()> {
    let degree_key = |gauge: &Gauge, key: &[u8], _| gauge.measure(|| DegreeKey::from_bytes(key));
    loop {
        match read_array()? {
            [0] => answer_group(gauge, space, harness::prepare, verify)?,
            [1] => answer_group(gauge, space, degree_key, certify)?,
            [2] => answer_group(gauge, space, harness::prepare, evaluate)?,
            [3] => answer_group(gauge, space, harness::prepare, append)?,
            [4] => answer_group(gauge, space, harness::prepare, total)?,
            _ => answer_group(gauge, space, harness::prepare, verify_once)?,
        }
    }
}

#[board::entry]
fn main() -> ! {
    answer_all(&Gauge::calibrate(), &mut [0; SPACE]);
    board::exit(0)
}
