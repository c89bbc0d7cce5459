//! The kinds of case, and what this project's verifier makes of each.

use fold_dcs_verifier::hazmat::{Event, Traced, log_from_state};
use fold_dcs_verifier::{
    Batch, Commitment, DegreeKey, Error, Evaluations, Fault, Key, Opening, Part, Proof, Scalar,
    Statement, Totals,
};

use super::format::{Case, Evaluation, Hex, Subclaim, bytes};

/// An opening's name, as vector files and the command spell it.
pub const fn opening_name(opening: Opening) -> &'static str {
    match opening {
        Opening::Zeromorph => "zeromorph",
        _ => "compact",
    }
}

pub type ReadKey<K> = fn(&[u8]) -> Result<K, Error>;

/// What an accepted case leaves: a subclaim if it has external polynomials, or a log's new state.
#[derive(Debug, Default)]
pub struct Accepted {
    pub subclaim: Option<Subclaim>,
    pub after: Option<Hex>,
}

impl Case {
    /// The kind's name, and the fields besides `key` that are a verifier's inputs.
    pub(super) const fn kind(&self) -> (&'static str, &'static [&'static str]) {
        if self.receipt.is_some() {
            ("receipt", &["state", "batch", "receipt"])
        } else if self.certificate.is_some() {
            (
                "certificate",
                &["commitment", "variables", "degree", "certificate"],
            )
        } else if self.point.is_some() {
            ("evaluation", &["point", "values", "proof"])
        } else if self.ranges.is_some() {
            ("totals", &["statement", "ranges", "totals", "proof"])
        } else {
            ("proof", &["statement", "proof"])
        }
    }

    /// What one back end makes of the case.
    pub(super) fn outcome<K: Key>(
        &self,
        read_key: ReadKey<K>,
        observer: &dyn Fn(Event),
    ) -> Result<Accepted, Error> {
        let mut accepted = Accepted::default();
        if let Some(certificate) = &self.certificate {
            let [variables, degree] = [self.variables, self.degree].map(Option::unwrap_or_default);
            let commitment = commitment(bytes(&self.commitment), variables, degree)?;
            DegreeKey::<K>::from_bytes(&self.key.0)?.check(&commitment, &certificate.0)?;
            return Ok(accepted);
        }
        let key = &read_key(&self.key.0)?;
        let (key, proof) = (&Traced { key, observer }, bytes(&self.proof));
        if let Some(receipt) = &self.receipt {
            let log = log_from_state(bytes(&self.state))?;
            let batch = Batch::from_bytes(bytes(&self.batch))?;
            let after = log.append(key, batch, Proof::either(&receipt.0)?)?;
            accepted.after = Some(Hex(after.state().into()));
        } else if let Some(point) = &self.point {
            let point = scalars(point, Part::Claim)?;
            let variables = point.len().try_into().unwrap_or(u8::MAX);
            let claim = |claim: &Evaluation| {
                let commitment = commitment(&claim.commitment.0, variables, claim.degree)?;
                Ok((commitment, scalar(&claim.value, Part::Claim)?))
            };
            let values: Result<Vec<_>, Error> = self.values.iter().flatten().map(claim).collect();
            Evaluations::new(&point, &values?)?.verify(key, proof)?;
        } else if let Some(ranges) = &self.ranges {
            let base = Statement::from_bytes(bytes(&self.statement))?;
            let totals = scalars(self.totals.as_deref().unwrap_or_default(), Part::ClaimedSum)?;
            if totals.len() != ranges.len() {
                return Err(malformed(Part::Totals, Fault::DoesNotFit));
            }
            let ranges = ranges.iter().map(|&(first, end)| first..end);
            Totals::new(&base, ranges.zip(totals))?.verify(key, Proof::either(proof)?)?;
        } else {
            let statement = Statement::from_bytes(bytes(&self.statement))?;
            let subclaim = statement.reduce_proof(key, Proof::either(proof)?)?;
            accepted.subclaim = (!subclaim.values().is_empty()).then(|| Subclaim {
                point: subclaim.point().iter().map(in_hex).collect(),
                values: subclaim.values().iter().map(in_hex).collect(),
                digest: Hex(subclaim.digest().to_vec()),
            });
        }
        Ok(accepted)
    }
}

const fn malformed(part: Part, fault: Fault) -> Error {
    Error::Malformed { part, fault }
}

fn commitment(point: &[u8], variables: u8, degree: u8) -> Result<Commitment, Error> {
    let point = point.try_into();
    let point = point.map_err(|_| malformed(Part::Commitment, Fault::InvalidPoint))?;
    Ok(Commitment::new(point, variables, degree))
}

fn scalar(Hex(bytes): &Hex, part: Part) -> Result<Scalar, Error> {
    let scalar = <&[u8; 32]>::try_from(&bytes[..]).ok();
    let scalar = scalar.and_then(|bytes| Scalar::from_bytes(bytes).into_option());
    scalar.ok_or(malformed(part, Fault::NotCanonical))
}

fn scalars(list: &[Hex], part: Part) -> Result<Vec<Scalar>, Error> {
    list.iter().map(|hex| scalar(hex, part)).collect()
}

pub fn in_hex(scalar: &Scalar) -> Hex {
    Hex(scalar.to_bytes().into())
}

pub fn verdict<T>(outcome: &Result<T, Error>) -> &'static str {
    outcome.as_ref().map_or_else(Error::verdict, |_| "accept")
}
