//! Puts cases to the verifier on an emulated device, and measures it.

use std::str::FromStr;

use anyhow::{Context, Error, Result, bail, ensure};

use crate::{
    cycles::{Counter, Profile},
    emulator::{self, push_field},
    firmware::Firmware,
    shell::{in_parallel, processors},
    target::Target,
    vectors::Case,
};

pub const FOLDER: &str = "examples/harness";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// With assembly where the core has UMAAL.
    Tuned,
    /// With assembly on a Cortex-M33 too, where UMAAL is optional.
    AssumeDsp,
    /// The tuned back end without its assembly.
    Portable,
    Reference,
}

impl FromStr for Backend {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "tuned" => Ok(Self::Tuned),
            "assume-dsp" => Ok(Self::AssumeDsp),
            "portable" => Ok(Self::Portable),
            "reference" => Ok(Self::Reference),
            _ => bail!("the back ends are tuned, assume-dsp, portable and reference"),
        }
    }
}

/// One way to build the verifier.
#[derive(Clone, Copy, Debug)]
pub struct Variant {
    pub target: Target,
    pub backend: Backend,
    pub openings: &'static [&'static str],
}

impl Variant {
    /// The build that the headline figures are for.
    pub const DEFAULT: Self = Self::on(Target::CORTEX_M4);

    /// The verifier's default features.
    pub const fn on(target: Target) -> Self {
        Self {
            target,
            backend: Backend::Tuned,
            openings: &["compact", "zeromorph"],
        }
    }

    /// The harness's Cargo features.
    pub fn features(&self) -> Vec<&'static str> {
        let backend: &[_] = match self.backend {
            Backend::Tuned => &["assembly"],
            Backend::AssumeDsp => &["assume-dsp"],
            Backend::Portable => &["tuned"],
            Backend::Reference => &[],
        };
        [self.openings, backend].concat()
    }
}

/// What a piece of work took.
#[derive(Clone, Debug)]
pub struct Usage {
    pub instructions: u64,
    /// In bytes.
    pub stack: u64,
    /// Empty unless the harness is [counting cycles](Harness::counting_cycles).
    pub profile: Profile,
}

/// What the device said to a case.
#[derive(Clone, Debug)]
pub struct Answer {
    pub verdict: String,
    pub subclaim: Option<String>,
    /// From the statement's and the proof's bytes to the verdict. The stack includes static RAM.
    pub verifying: Usage,
    /// Preparing the key on the device, which firmware can do at build time instead.
    pub preparing: Usage,
    /// What `Statement::cost` foretold, or 0 if it refused the proof.
    pub points: u64,
    pub scalar_operations: u64,
}

impl Answer {
    /// How it differs from what the case expects.
    pub fn mistake(&self, case: &Case) -> Option<String> {
        if self.verdict != case.verdict {
            Some(format!(
                "{}: expected {}, but the device answered {}",
                case.name, case.verdict, self.verdict
            ))
        } else if case.subclaim.is_some() && self.subclaim != case.subclaim {
            Some(format!(
                "{}: the device's subclaim is not the expected one",
                case.name
            ))
        } else {
            None
        }
    }
}

/// A variant, built.
pub struct Harness {
    vectors: Firmware,
    static_ram: u64,
    counts_cycles: bool,
    /// Bytes of a minimal verifying firmware with its prepared key, less an empty one's.
    pub flash: u64,
}

impl Harness {
    pub fn build(variant: Variant) -> Result<Self> {
        let programs = ["vectors", "minimal", "empty"];
        let [vectors, minimal, empty] =
            Firmware::build(variant.target, FOLDER, programs, &variant.features())?;
        let (minimal, empty) = (minimal.size()?, empty.size()?);
        Ok(Self {
            vectors,
            static_ram: minimal.static_ram - empty.static_ram,
            counts_cycles: false,
            flash: minimal.flash - empty.flash,
        })
    }

    /// Also profiles each case, which slows the emulator.
    pub fn counting_cycles(self) -> Self {
        Self {
            counts_cycles: true,
            ..self
        }
    }

    /// The answers in the cases' order, from one emulator for each processor.
    pub fn ask(&self, cases: &[Case]) -> Result<Vec<Answer>> {
        let lanes = processors().min(cases.len());
        let mut answers = in_parallel(0..lanes, |lane| {
            let share: Vec<&Case> = cases.iter().skip(lane).step_by(lanes).collect();
            self.ask_one_emulator(&share).map(Vec::into_iter)
        })?;
        Ok((0..cases.len())
            .filter_map(|index| answers[index % lanes].next())
            .collect())
    }

    /// As [`ask`](Self::ask), but it is an error unless every answer is the expected one.
    pub fn check(&self, cases: &[Case]) -> Result<Vec<Answer>> {
        ensure!(!cases.is_empty(), "there is no case to run");
        let answers = self.ask(cases)?;
        let pairs = cases.iter().zip(&answers);
        let mistakes: Vec<_> = pairs.filter_map(|(c, a)| a.mistake(c)).collect();
        let (target, failed) = (self.vectors.target, mistakes.len());
        println!("{target}: {} passed, {failed} failed", cases.len() - failed);
        ensure!(mistakes.is_empty(), "{}", mistakes.join("\n"));
        Ok(answers)
    }

    fn ask_one_emulator(&self, cases: &[&Case]) -> Result<Vec<Answer>> {
        let mut input = Vec::new();
        for group in cases.chunk_by(|a, b| (a.subject, &a.key) == (b.subject, &b.key)) {
            input.push(group[0].subject as u8);
            push_field(&mut input, &group[0].key);
            input.extend((group.len() as u32).to_le_bytes());
            for case in group {
                push_field(&mut input, &case.statement);
                push_field(&mut input, &case.proof);
            }
        }
        let mut qemu = emulator::command_for(&self.vectors)?;
        let counter = self
            .counts_cycles
            .then(|| Counter::attach(&mut qemu, &self.vectors))
            .transpose()?;
        let exit = emulator::execute(qemu, &input)?;
        let profiles = counter.map_or(Ok(Vec::new()), |counter| counter.profiles())?;
        let mut lines = exit.output.lines();
        let answer = |case: &&Case| {
            lines
                .next()
                .and_then(|line| self.parse_answer(line, &profiles))
                .with_context(|| match exit.status {
                    Some(0) => format!("{}: the device cannot take this input", case.name),
                    status => format!("{}: the device crashed, with status {status:?}", case.name),
                })
        };
        cases.iter().map(answer).collect()
    }

    fn parse_answer(&self, line: &str, profiles: &[Profile]) -> Option<Answer> {
        let mut words = line.splitn(10, ' ');
        let verdict = words.next()?.to_owned();
        let mut usage = || {
            let instructions = words.next()?.parse().ok()?;
            Some(Usage {
                instructions,
                stack: words.next()?.parse::<u64>().ok()? + self.static_ram,
                profile: (words.next()?.parse::<usize>().ok()?.checked_sub(1))
                    .and_then(|index| profiles.get(index).cloned())
                    .unwrap_or_default(),
            })
        };
        let (verifying, preparing) = (usage()?, usage()?);
        Some(Answer {
            verdict,
            points: words.next()?.parse().ok()?,
            scalar_operations: words.next()?.parse().ok()?,
            subclaim: words.next().map(str::to_owned),
            verifying,
            preparing,
        })
    }
}
