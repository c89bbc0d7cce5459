//! Statements and commitment files, in words and as JSON.

use fold_dcs_verifier::{DegreeKey, Error, Factor, ReferenceKey, Statement};
use serde_json::{Value, json};

use super::commitments::Pinned;
use super::{Commitments, words};
use crate::table::Decimal;
use crate::table::exact::nearest_zero;
use crate::words::counted;

/// What something holds, for people and for programs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Description {
    /// Words that go on from the start of a sentence, and then perhaps lines of detail.
    pub text: String,
    /// The same as a JSON object.
    pub json: Value,
}

impl Description {
    /// The claim as a clause, and then a line for each polynomial.
    pub fn of_statement(statement: &Statement<'_>) -> Self {
        let summand = words::sum_of_products(statement.terms().map(|term| {
            let factors = term.factors().iter().map(|index| format!("p{index}"));
            (nearest_zero(&term.coefficient()).into(), factors.collect())
        }));
        let grid = words::grid(statement.domain(), statement.variables());
        let sum = nearest_zero(&statement.sum()).to_string();
        let mut text = format!("the sum of {summand} over {grid} is {sum} modulo r, where");
        let factors: Vec<_> = statement.factors().map(factor).collect();
        for (index, factor) in factors.iter().enumerate() {
            text += &format!("\n  p{index} is {factor}");
        }
        if !statement.context().is_empty() {
            text += &format!("\n  the context is {}", words::context(statement.context()));
        }
        let json = json!({
            "variables": statement.variables(),
            "degree": statement.degree(),
            "domain": grid,
            "polynomials": factors,
            "summand": summand,
            "sum": sum,
            "context": hex::encode(statement.context()),
        });
        Self { text, json }
    }
    /// What a degree key certifies, as a noun.
    pub fn of_degree_key(degree_key: &[u8]) -> Result<Self, Error> {
        let key = DegreeKey::<ReferenceKey>::from_bytes(degree_key)?;
        let (variables, degree, total_degree) = (key.variables(), key.degree(), key.total_degree());
        Ok(Self {
            text: format!("{} and {total_degree} in all", shape(variables, degree)),
            json: json!({ "variables": variables, "degree": degree, "total_degree": total_degree }),
        })
    }

    /// What is committed to, as a noun, and then a line for each column.
    pub fn of_commitments(commitments: &Commitments) -> Self {
        match &commitments.pinned {
            Pinned::Table { rows, columns } => {
                let mut text = format!("a table of {}", counted(*rows, "row"));
                for shape in columns.iter().map(|column| &column.shape) {
                    text += &format!(
                        "\n  {}: {}, within ±{}",
                        words::column(&shape.name),
                        counted(shape.scale.into(), "decimal"),
                        Decimal::of(shape.bound.clone(), shape.scale)
                    );
                }
                let names: Vec<_> = columns.iter().map(|column| &column.shape.name).collect();
                let json = json!({ "rows": rows, "columns": names });
                Self { text, json }
            }
            Pinned::Polynomial {
                commitment,
                certificate,
            } => {
                let (variables, degree) = (commitment.variables(), commitment.degree());
                let mut text = shape(variables, degree);
                text.extend(certificate.map(|_| ", with a degree certificate"));
                let json = json!({ "variables": variables, "degree": degree, "certified": certificate.is_some() });
                Self { text, json }
            }
        }
    }
}

fn factor(factor: Factor) -> String {
    match factor {
        Factor::Committed(commitment) => {
            let (degree, point) = (commitment.degree(), hex::encode(commitment.bytes()));
            format!("of degree {degree}, committed to as {point}")
        }
        Factor::External { degree, name } => {
            let name = hex::encode(name);
            format!("of degree {degree}, external and named {name}")
        }
        Factor::Rows { first, end } => format!("1 on rows {first}..{end} and 0 on the others"),
        Factor::RandomWeights => "a random weight for each row".into(),
        other => format!("{other:?}"),
    }
}

fn shape(variables: u8, degree: u8) -> String {
    let variables = counted(variables.into(), "variable");
    format!("a polynomial in {variables}, of degree at most {degree} in each")
}
