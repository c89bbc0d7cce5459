//! `fold-dcs simulate`.

mod chosen;
mod named;
// The field's order is state of the whole process, so it is the command's and not the library's.
#[path = "../../../../oracle/field/order.rs"]
mod order;
#[path = "../../../../oracle/field/traits.rs"]
mod traits;

use anyhow::{Context, Result, bail, ensure};
use ff::Field;
use fold_dcs_prover::oracle::{ParameterError, Protocol, Space, Strategy, Sumcheck, SummationSet};
use fold_dcs_prover::query::Set;
use serde_json::json;

use crate::progress::observer;
use crate::report::Report;
use crate::source::SetupOption;
use chosen::ChosenField;

/// Run the paper's protocols, on a small field or over commitments, and count costs and cheats' wins
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fold-dcs simulate --protocol fold --field 101 --variables 16 --degree 1 --total-degree 2 \\
      --cheat --trials 10000
  fold-dcs simulate --protocol dcs --field 256 --variables 8 --degree 3 --total-degree 6 \\
      --domain coset:4:8 --univariate aurora --trials 100
  fold-dcs simulate --commitments --protocol fold --variables 4 --degree 3 \\
      --domain coset:256:1 --univariate aurora --trials 3

Each trial draws a new sparse polynomial and new coins. A cheat that wins is a result, not a \
failure: the exit status is 0.")]
pub(crate) struct Command {
    /// The protocol to run
    #[arg(long)]
    protocol: Name,
    /// The field's size: a prime below 2^31, or a power of two up to 256
    #[arg(long, value_name = "P", required_unless_present = "commitments")]
    #[arg(conflicts_with_all = ["commitments", "setup"])]
    field: Option<u64>,
    /// Use real commitments in place of ideal oracles, on the scalar field of BLS12-381
    #[arg(long)]
    commitments: bool,
    #[command(flatten)]
    setup: SetupOption,
    /// The number of variables
    #[arg(long, value_name = "N")]
    variables: usize,
    /// The most that a polynomial's degree in one variable may be
    #[arg(long, value_name = "D")]
    degree: usize,
    /// The most that its total degree may be [default with --commitments: N times D]
    #[arg(long, value_name = "T", required_unless_present = "commitments")]
    total_degree: Option<usize>,
    /// The set that each variable runs over: 0,1,5 or coset:SIZE:OFFSET, which is multiplicative if
    /// SIZE divides P-1 and additive if it divides P [default: 0,1]
    #[arg(long, value_name = "SET", allow_hyphen_values = true)]
    domain: Option<Set>,
    /// For mixed: the variables in a round [default: the square root of N]
    #[arg(long, value_name = "K")]
    block: Option<usize>,
    /// For mixed: the protocol that takes the last block [default: fold]
    #[arg(long, value_name = "PROTOCOL")]
    finish: Option<Finish>,
    /// How a sum in one variable is checked
    #[arg(long, value_name = "METHOD", default_value = "direct")]
    univariate: Univariate,
    /// Claim a false sum, and defend it as well as can be done
    #[arg(long)]
    cheat: bool,
    /// The number of runs
    #[arg(long, value_name = "N")]
    trials: usize,
    /// Fixes the polynomials and the coins [default: a new one, which is printed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Name {
    /// One variable a round (Protocol 1)
    Standard,
    /// Every claim is split in two (Protocol 2)
    Dcs,
    /// Fold-DCS: the one claim is halved (Protocol 3)
    Fold,
    /// K variables a round
    Mixed,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Finish {
    Fold,
    Standard,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Univariate {
    /// The verifier queries every element of the domain
    Direct,
    /// Aurora's protocol, for a domain that is a coset
    Aurora,
}

impl Command {
    pub(crate) fn run(self) -> Result<Report> {
        let seed = match self.seed {
            Some(seed) => seed,
            // Short enough to retype, and for any reader of JSON to keep exact.
            None => getrandom::u32().context("drawing a seed")?.into(),
        };
        let strategy = if self.cheat {
            Strategy::Cheat
        } else {
            Strategy::Honest
        };
        match self.field {
            Some(order) => self.with_oracles(order, strategy, seed),
            None => self.with_commitments(strategy, seed),
        }
    }

    fn sumcheck<F: Field>(
        &self,
        set: impl FnOnce(&Set) -> Result<SummationSet<F>>,
    ) -> Result<Sumcheck<F>> {
        let most = self.variables.saturating_mul(self.degree);
        let space = Space::new(
            self.variables,
            self.degree,
            self.total_degree.unwrap_or(most),
        )?;
        let set = set(self.domain.as_ref().unwrap_or(&Set::Hypercube)).context("--domain")?;
        let direct = Sumcheck::new(self.protocol()?, space, set)?;
        match self.univariate {
            Univariate::Direct => Ok(direct),
            Univariate::Aurora => direct
                .with_aurora()
                .context("--univariate aurora needs a domain such as --domain coset:SIZE:OFFSET"),
        }
    }

    fn protocol(&self) -> Result<Protocol> {
        ensure!(
            self.protocol == Name::Mixed || (self.block.is_none() && self.finish.is_none()),
            "--block and --finish are for --protocol mixed"
        );
        let block = self.block.unwrap_or(self.variables.isqrt());
        Ok(match (self.protocol, self.finish) {
            (Name::Standard, _) => Protocol::Standard,
            (Name::Dcs, _) => Protocol::Dcs,
            (Name::Fold, _) => Protocol::Fold,
            (Name::Mixed, Some(Finish::Standard)) => Protocol::MixedThenStandard(block),
            (Name::Mixed, Some(Finish::Fold) | None) => Protocol::MixedThenFold(block),
        })
    }

    fn with_commitments(&self, strategy: Strategy, seed: u64) -> Result<Report> {
        let (sumcheck, trials) = (self.sumcheck(named::scalar_set)?, self.trials);
        let traffic = match sumcheck.simulate_committed(&self.setup.open()?, strategy, trials, seed)
        {
            Err(error @ ParameterError::SetupTooSmall { needed, .. }) => bail!(
                "{error}; make one with `fold-dcs setup --log-size {needed} -o FILE`, and pass it \
                 with --setup"
            ),
            result => result?,
        };
        let text = format!(
            "Accepted {} of {trials} {} runs.\n\
             rounds            {}, of which {} are the opening's\n\
             prover's bytes    {}\n\
             verifier's bytes  {}\n\
             seed              {seed}",
            traffic.accepted,
            if self.cheat { "cheating" } else { "honest" },
            traffic.rounds,
            traffic.opening_rounds,
            traffic.prover_bytes,
            traffic.verifier_bytes,
        );
        let json = json!({
            "trials": trials,
            "accepted": traffic.accepted,
            "rounds": traffic.rounds,
            "opening_rounds": traffic.opening_rounds,
            "bytes": traffic.prover_bytes,
            "verifier_bytes": traffic.verifier_bytes,
            "seed": seed,
        });
        Ok(Report::done(text, json))
    }

    fn with_oracles(&self, order: u64, strategy: Strategy, seed: u64) -> Result<Report> {
        ChosenField::choose(order).context("--field")?;
        let sumcheck = self.sumcheck(|set| named::summation_set(set, order))?;
        let (trials, order) = (self.trials, order as f64);
        let tally = sumcheck.simulate_with(strategy, trials, seed, &observer(None))?;
        let (accepted, counts) = (tally.accepted, tally.counts);
        let (bound, sharp_bound) = (sumcheck.bound(order), sumcheck.sharp_bound(order));
        let rate = accepted as f64 / trials as f64;
        let runs = if self.cheat {
            let error = (rate * (1.0 - rate) / trials as f64).sqrt();
            let [rate, error] = [rate, error].map(probability);
            format!("cheating runs: a rate of {rate}, with a standard error of {error}")
        } else {
            "honest runs".to_owned()
        };
        let text = format!(
            "Accepted {accepted} of {trials} {runs}.\n\
             bound        {}\n\
             sharp bound  {}\n\
             rounds       {}\n\
             randomness   {}\n\
             oracles      {}\n\
             queries      {}\n\
             seed         {seed}",
            probability(bound),
            probability(sharp_bound),
            counts.rounds,
            counts.randomness,
            counts.oracles,
            counts.queries,
        );
        let json = json!({
            "trials": trials,
            "accepted": accepted,
            "bound": bound,
            "sharp_bound": sharp_bound,
            "rounds": counts.rounds,
            "randomness": counts.randomness,
            "oracles": counts.oracles,
            "queries": counts.queries,
            "seed": seed,
        });
        Ok(Report::done(text, json))
    }
}

/// At least four decimals, and at least three significant digits.
fn probability(value: f64) -> String {
    let zeros = if value > 0.0 { -value.log10() } else { 0.0 };
    format!("{value:.*}", (zeros as usize + 3).max(4))
}
