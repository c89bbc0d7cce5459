//! Puts cases to the verifier on an emulated device, and measures it.

use std::str::FromStr;

use anyhow::{Context, Error, Result, bail, ensure};

use crate::{
    cycles::{Counter, Profile},
    emulator::{self, push_field},
    firmware::Firmware,
    shell::{in_parallel, processors},
    target::Target,
    vectors::{Case, Subject},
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
    /// One of Cargo's settings, changed from those of every figure.
    pub setting: Option<&'static str>,
}

impl Variant {
    /// The build that the headline figures are for.
    pub const DEFAULT: Self = Self::on(Target::CORTEX_M4);
    pub const M33_WITH_DSP: Self = Self {
        backend: Backend::AssumeDsp,
        ..Self::on(Target::CORTEX_M33)
    };

    /// The verifier's default features.
    pub const fn on(target: Target) -> Self {
        Self {
            target,
            backend: Backend::Tuned,
            openings: &["compact", "zeromorph"],
            setting: None,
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

    /// Builds these programs of the harness.
    pub fn build<const N: usize>(&self, programs: [&str; N]) -> Result<[Firmware; N]> {
        Firmware::build_with(
            self.setting,
            self.target,
            FOLDER,
            programs,
            &self.features(),
        )
    }
}

/// What a piece of work took.
#[derive(Clone, Debug)]
pub struct Usage {
    pub instructions: u64,
    /// In instructions. A blocking call is one step.
    pub longest_step: u64,
    /// In bytes.
    pub stack: u64,
    /// Empty unless the harness is [counting cycles](Harness::counting_cycles).
    pub profile: Profile,
}

/// What the device said to a case.
#[derive(Clone, Debug)]
pub struct Answer {
    pub verdict: String,
    /// Which way of calling the verifier gave it.
    pub call: String,
    /// A subclaim, or a log's new state.
    pub result: Option<String>,
    /// From the statement's and the proof's bytes to the verdict. The stack includes static RAM.
    pub verifying: Usage,
    /// Preparing the key on the device, which firmware can do at build time instead.
    pub preparing: Usage,
    /// Reading a degree key is a call of its own, with no form in steps.
    pub has_degree_key: bool,
    /// What `Statement::cost` foretold, or 0 if it refused the proof.
    pub points: u64,
    pub scalar_operations: u64,
}

impl Answer {
    pub fn cycles(&self) -> u64 {
        self.verifying.profile.cycles()
    }

    /// In instructions, with the preparation of the key included.
    pub fn longest_step(&self) -> u64 {
        let preparing = (!self.has_degree_key).then_some(self.preparing.longest_step);
        self.verifying.longest_step.max(preparing.unwrap_or(0))
    }

    /// How it differs from what the case expects.
    pub fn mistake(&self, case: &Case) -> Option<String> {
        if self.verdict != case.verdict {
            Some(format!(
                "{}: expected {}, but the device answered {}",
                case.name, case.verdict, self.verdict
            ))
        } else if case.result.is_some() && self.result != case.result {
            Some(format!(
                "{}: the device's subclaim or new state is not the expected one",
                case.name
            ))
        } else {
            None
        }
    }
}

/// A variant, built.
#[derive(Clone)]
pub struct Harness {
    pub variant: Variant,
    vectors: Firmware,
    static_ram: u64,
    counts_cycles: bool,
    in_steps: bool,
    /// Bytes of the least firmware that verifies a plain proof, with its prepared key, less an empty one's.
    pub flash: u64,
}

impl Harness {
    pub fn build(variant: Variant) -> Result<Self> {
        let [vectors, minimal, empty] = variant.build(["vectors", "minimal", "empty"])?;
        let (minimal, empty) = (minimal.size()?, empty.size()?);
        Ok(Self {
            vectors,
            static_ram: minimal.static_ram - empty.static_ram,
            variant,
            counts_cycles: false,
            in_steps: false,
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

    /// Verifies and prepares keys in steps.
    pub fn in_steps(self) -> Self {
        Self {
            in_steps: true,
            ..self
        }
    }

    /// As [`flash`](Self::flash), for one of the [least programs](least_program).
    pub fn flash_of(&self, program: &str) -> Result<u64> {
        let [least, empty] = self.variant.build([program, "empty"])?;
        Ok(least.size()?.flash - empty.size()?.flash)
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
            input.extend([group[0].subject as u8, self.in_steps.into()]);
            push_field(&mut input, &group[0].key);
            input.extend((group.len() as u32).to_le_bytes());
            for case in group {
                push_field(&mut input, &case.statement);
                push_field(&mut input, &case.proof);
                push_field(&mut input, &case.rows);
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
                .and_then(|line| self.parse_answer(case, line, &profiles))
                .with_context(|| match exit.status {
                    Some(0) => format!("{}: the device cannot take this input", case.name),
                    status => format!("{}: the device crashed, with status {status:?}", case.name),
                })
        };
        cases.iter().map(answer).collect()
    }

    fn parse_answer(&self, case: &Case, line: &str, profiles: &[Profile]) -> Option<Answer> {
        let mut words = line.splitn(13, ' ');
        let (verdict, call) = (words.next()?.to_owned(), words.next()?.to_owned());
        let mut number = || words.next()?.parse::<u64>().ok();
        let mut usage = || {
            let (instructions, longest_step, stack) = (number()?, number()?, number()?);
            let index = (number()? as usize).checked_sub(1);
            let profile = index.and_then(|index| profiles.get(index).cloned());
            Some(Usage {
                instructions,
                longest_step,
                stack: stack + self.static_ram,
                profile: profile.unwrap_or_default(),
            })
        };
        Some(Answer {
            verdict,
            call,
            verifying: usage()?,
            preparing: usage()?,
            has_degree_key: case.subject == Subject::Certificate,
            points: number()?,
            scalar_operations: number()?,
            result: words.next().map(str::to_owned),
        })
    }
}

/// The harness's program on which the flash for such a case is measured.
pub fn least_program(case: &Case) -> &'static str {
    match case.subject {
        Subject::Receipt => "receipts",
        Subject::Totals => "totals",
        _ if case.is_hinted() => "hinted",
        _ => "minimal",
    }
}
