//! Answers cases from standard input, a line each, and is never told what is expected.
//!
//! Cases come in groups that share a key. A line has the verdict, the instructions and stack of
//! the check, those of preparing the key, the two figures of the proof's cost, and any subclaim.

#![no_std]
#![no_main]

use board::{Gauge, Hex, Usage, print, println, read_field};
use fold_dcs_verifier::{
    Commitment, Cost, DegreeKey, Error, Evaluations, Scalar, Statement, Subclaim,
};
use harness::DeviceKey;
use heapless::Vec;

/// Room for one case: four times the longest that is well formed.
const SPACE: usize = 1088 * 1024;

#[derive(Default)]
struct Answer {
    error: Option<Error>,
    usage: Usage,
    cost: Option<Cost>,
    subclaim: Option<Subclaim>,
}

impl Answer {
    fn plain(verdict: Result<(), Error>, usage: Usage) -> Self {
        Self {
            error: verdict.err(),
            usage,
            ..Self::default()
        }
    }
}

fn verify(gauge: &Gauge, key: &DeviceKey, statement: &[u8], proof: &[u8]) -> Option<Answer> {
    let statement = || Statement::from_bytes(statement);
    let (outcome, usage) = match gauge.measure(|| statement()?.verify(key, proof)) {
        (Err(Error::NeedsSubclaim), _) => {
            let (subclaim, usage) = gauge.measure(|| statement()?.reduce(key, proof));
            (subclaim.map(Some), usage)
        }
        (verdict, usage) => (verdict.map(|()| None), usage),
    };
    Some(Answer {
        error: outcome.as_ref().err().copied(),
        usage,
        cost: statement().and_then(|statement| statement.cost(proof)).ok(),
        subclaim: outcome.ok().flatten(),
    })
}

fn certify(
    gauge: &Gauge,
    key: &DegreeKey<DeviceKey>,
    pinned: &[u8],
    certificate: &[u8],
) -> Option<Answer> {
    let (&[variables, degree], point) = pinned.split_first_chunk()?;
    let commitment = Commitment::new(point.try_into().ok()?, variables, degree);
    let (verdict, usage) = gauge.measure(|| key.check(&commitment, certificate));
    Some(Answer::plain(verdict, usage))
}

/// `claim` is the number of variables, the point, and then each commitment, degree and value.
fn evaluate(gauge: &Gauge, key: &DeviceKey, claim: &[u8], proof: &[u8]) -> Option<Answer> {
    let scalar = |bytes: &[u8]| Scalar::from_bytes(bytes.try_into().ok()?).into_option();
    let (&variables, claim) = claim.split_first()?;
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
    let (verdict, usage) = gauge.measure(|| Evaluations::new(&point, &values)?.verify(key, proof));
    Some(Answer::plain(verdict, usage))
}

fn print_scalars(label: &str, scalars: &[Scalar]) {
    print!(" {label}=");
    for scalar in scalars {
        print!("{}", Hex(&scalar.to_bytes()));
    }
}

fn report(answer: &Answer, preparing: Usage) {
    print!("{}", answer.error.map_or("accept", |error| error.verdict()));
    for usage in [answer.usage, preparing] {
        print!(" {} {} {}", usage.instructions, usage.stack, usage.serial);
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
    println!();
}

/// Answers the cases of one key: the key, a `u32` count, and that many pairs of fields.
#[inline(never)]
fn answer_group<K>(
    gauge: &Gauge,
    mut space: &mut [u8],
    prepare: impl Fn(&Gauge, &[u8]) -> (Result<K, Error>, Usage),
    check: impl Fn(&Gauge, &K, &[u8], &[u8]) -> Option<Answer>,
) -> Option<()> {
    let key = read_field(&mut space)?;
    let (key, preparing) = prepare(gauge, key);
    for _ in 0..u32::from_le_bytes(board::read_array()?) {
        let mut space = &mut *space;
        let (claim, evidence) = (read_field(&mut space)?, read_field(&mut space)?);
        let answer = match &key {
            Ok(key) => check(gauge, key, claim, evidence)?,
            Err(error) => Answer::plain(Err(*error), Usage::default()),
        };
        report(&answer, preparing);
    }
    Some(())
}

fn answer_all(gauge: &Gauge, space: &mut [u8]) -> Option<()> {
    let degree_key = |gauge: &Gauge, key: &[u8]| gauge.measure(|| DegreeKey::from_bytes(key));
    loop {
        match board::read_array()? {
            [0] => answer_group(gauge, space, harness::prepare, verify)?,
            [1] => answer_group(gauge, space, degree_key, certify)?,
            _ => answer_group(gauge, space, harness::prepare, evaluate)?,
        }
    }
}

#[board::entry]
fn main() -> ! {
    answer_all(&Gauge::calibrate(), &mut [0; SPACE]);
    board::exit(0)
}
