//! Sums over H of polynomials in one variable, as weighted sums of a few of their values.

use bls12_381::Scalar;
use ff::PrimeField;
use fold_dcs_verifier::Domain;
use fold_dcs_verifier::hazmat::{Univariate, sum_over};

use crate::prove::vector::{butterflies, divide_by_linear, dot, evaluate, powers};

pub struct Quadrature {
    pub size: Scalar,
    /// σ₀, σ₁, and so on, for every exponent of the statement's width.
    power_sums: Vec<Scalar>,
    /// H, unless it is a coset too large ever to be the cheaper set of nodes.
    elements: Option<Vec<Scalar>>,
}

impl Quadrature {
    pub fn new(domain: &Domain<'_>, width: u8) -> Self {
        let power_sum = |exponent| {
            let mut monomial = vec![Scalar::zero().to_bytes(); exponent];
            monomial.push(Scalar::one().to_bytes());
            sum_over(domain, Univariate(&monomial))
        };
        let elements = match (domain.elements(), domain.coset_offset()) {
            (Some(elements), _) => Some(elements.collect()),
            (_, Some(offset)) => {
                (domain.size() <= 1 << width).then(|| coset(domain.size(), offset))
            }
            _ => Some(vec![Scalar::zero(), Scalar::one()]),
        };
        Self {
            size: domain.size().into(),
            power_sums: (0..1 << width).map(power_sum).collect(),
            elements,
        }
    }

    /// The weights that sum a table's variable over H, one for each of its digits.
    pub fn digit_weights(&self, width: u8) -> Vec<Scalar> {
        let mut weights = self.power_sums[..1 << width].to_vec();
        butterflies(&mut weights, |clear, set| *clear -= *set);
        weights
    }

    /// The fewest nodes, with weights, that sum any polynomial of this degree over H.
    pub fn nodes(&self, degree: usize) -> Vec<(Scalar, Scalar)> {
        match &self.elements {
            Some(elements) if elements.len() <= degree + 1 => elements
                .iter()
                .map(|&element| (element, Scalar::one()))
                .collect(),
            _ => (0..)
                .zip(lagrange_basis(degree))
                .map(|(node, basis)| (Scalar::from(node), dot(&basis, &self.power_sums)))
                .collect(),
        }
    }
}

fn coset(size: u64, offset: Scalar) -> Vec<Scalar> {
    let group_order = (-Scalar::one()).to_bytes();
    let (mut cofactor, mut remainder) = ([0; 4], 0u128);
    for (quotient, limb) in cofactor.iter_mut().zip(group_order.as_chunks().0).rev() {
        let dividend = remainder << 64 | u128::from(u64::from_le_bytes(*limb));
        *quotient = (dividend / u128::from(size)) as u64;
        remainder = dividend % u128::from(size);
    }
    let root = Scalar::MULTIPLICATIVE_GENERATOR.pow_vartime(&cofactor);
    powers(root)
        .take(size as usize)
        .map(|power| power * offset)
        .collect()
}

/// For each node from 0 to `degree`, the coefficients of the polynomial that is 1 there and 0 at
/// the others.
pub fn lagrange_basis(degree: usize) -> Vec<Vec<Scalar>> {
    let nodes = (0..=degree as u64).map(Scalar::from);
    let mut vanishing = vec![Scalar::one()];
    for node in nodes.clone() {
        vanishing.insert(0, Scalar::zero());
        for index in 1..vanishing.len() {
            let shifted = vanishing[index] * node;
            vanishing[index - 1] -= shifted;
        }
    }
    nodes
        .map(|node| {
            let mut basis = vanishing.clone();
            divide_by_linear(&mut basis, &node);
            let scale = evaluate(&basis, &node)
                .invert()
                .expect("the nodes are distinct");
            basis
                .iter()
                .map(|coefficient| coefficient * scale)
                .collect()
        })
        .collect()
}
