//! Measures the paper's protocols over commitments, and prints the table of `docs/paper.md`.
//!
//!     RAYON_NUM_THREADS=1 cargo run --release --example protocol_costs

use std::error::Error;

use cpu_time::ProcessTime;
use ff::Field;
use fold_dcs_prover::oracle::{
    CommittedProver, CommittedVerifier, Protocol, Space, SparsePolynomial, Step, Sumcheck,
    SummationSet,
};
use fold_dcs_prover::{Scalar, Setup};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// μ, d and |H|.
const SIZES: [[usize; 3]; 3] = [[4, 1, 2], [12, 1, 2], [6, 3, 256]];
const RUNS: usize = 25;

/// What the prover, and then the verifier, spent.
#[derive(Default)]
struct Costs {
    bytes: [usize; 2],
    /// For each round, the least over the runs.
    milliseconds: Vec<[f64; 2]>,
}

fn main() -> Result<()> {
    let setup = Setup::ethereum();
    println!(
        "| μ, d, \\|H\\| | Check | Protocol | Rounds | Prover's bytes | Verifier's bytes | \
         Prover's ms | Verifier's ms | Break-even ms |\n|---|---|---|--:|--:|--:|--:|--:|--:|"
    );
    for sizes in SIZES {
        for check in ["direct", "aurora"] {
            compare(&setup, sizes, check)?;
        }
    }
    Ok(())
}

fn compare(setup: &Setup, [variables, degree, size]: [usize; 3], check: &str) -> Result<()> {
    let space = Space::new(variables, degree, variables * degree)?;
    let f = dense_polynomial(variables, degree)?;
    let mut rows = [
        ("standard", Protocol::Standard),
        ("dcs", Protocol::Dcs),
        ("fold", Protocol::Fold),
        ("mixed", Protocol::MixedThenFold(variables.isqrt())),
    ]
    .map(|(name, protocol)| (name, protocol, Costs::default()));
    // The protocols take turns, so that a change in the machine's load falls on all alike.
    for _ in 0..RUNS {
        for (_, protocol, costs) in &mut rows {
            let set = SummationSet::coset(size, Scalar::ONE)?;
            let mut sumcheck = Sumcheck::new(protocol.clone(), space, set)?;
            if check == "aurora" {
                sumcheck = sumcheck.with_aurora()?;
            }
            run(&sumcheck, setup, &f, costs)?;
        }
    }

    let mut standard = None;
    for (name, _, costs) in rows {
        let (rounds, [sent, replied]) = (costs.milliseconds.len(), costs.bytes);
        let [proving, verifying]: [f64; 2] =
            [0, 1].map(|party| costs.milliseconds.iter().map(|round| round[party]).sum());
        let (most_rounds, time) = *standard.get_or_insert((rounds, proving + verifying));
        let break_even = match most_rounds - rounds {
            0 => String::new(),
            saved => format!(
                "{:.1}",
                (proving + verifying - time).max(0.0) / saved as f64
            ),
        };
        println!(
            "| {variables}, {degree}, {size} | {check} | {name} | {rounds} | {sent} | {replied} | \
             {proving:.1} | {verifying:.1} | {break_even} |"
        );
    }
    Ok(())
}

/// Has every monomial, each with a random coefficient.
fn dense_polynomial(variables: usize, degree: usize) -> Result<SparsePolynomial<Scalar>> {
    let (mut rng, base) = (ChaCha8Rng::seed_from_u64(1), degree + 1);
    let term = |index: usize| {
        let power = |variable| (variable, index / base.pow(variable as u32) % base);
        (
            Scalar::random(&mut rng),
            (0..variables).map(power).collect(),
        )
    };
    let terms = (0..base.pow(variables as u32)).map(term);
    Ok(SparsePolynomial::new(variables, terms)?)
}

/// Leaves out the commitment to f and the reading of the key, which serve many runs.
fn run(
    sumcheck: &Sumcheck<Scalar>,
    setup: &Setup,
    f: &SparsePolynomial<Scalar>,
    costs: &mut Costs,
) -> Result<()> {
    let mut prover = CommittedProver::new(sumcheck, setup, f, sumcheck.honest_prover(f)?)?;
    let (commitment, sum) = (prover.commitment(), sumcheck.sum(f)?);
    let mut verifier = CommittedVerifier::new(sumcheck, &setup.key(), &commitment, sum)?;
    let (mut round, mut step) = (0, Step::Reply(Vec::new()));
    while let Step::Reply(reply) = step {
        let is_new = round == costs.milliseconds.len();
        costs
            .milliseconds
            .extend(is_new.then_some([f64::INFINITY; 2]));
        let [proving, verifying] = &mut costs.milliseconds[round];
        let message = timed(proving, || prover.next_message(&reply))?;
        step = timed(verifying, || verifier.receive(&message))?;
        if is_new {
            costs.bytes[0] += message.len();
            costs.bytes[1] += reply.len();
        }
        round += 1;
    }
    assert_eq!(step, Step::Accept);
    Ok(())
}

/// Keeps the least CPU time, which depends little on what else the machine is doing.
fn timed<T>(least: &mut f64, work: impl FnOnce() -> T) -> T {
    let start = ProcessTime::now();
    let result = work();
    *least = least.min(start.elapsed().as_secs_f64() * 1e3);
    result
}
