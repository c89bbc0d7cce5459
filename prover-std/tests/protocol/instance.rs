//! A random true statement, with the prover's inputs and a model of every factor.

use fastrand::Rng;
use ff::{Field, PrimeField};
use fold_dcs_prover::{Monomial, Options, Polynomial, Scalar, commit, prove, statement_bytes};
use fold_dcs_verifier::{Domain, Factor, Opening, Statement, Term};

use crate::model::{Model, bits, walk};
use crate::{SETUP, random_scalar};

/// A first round's table then fits the setup, and brute force stays quick.
const MOST_DEGREE: u8 = 15;

pub enum Shape {
    Hypercube,
    Listed,
    Coset,
}

pub struct Instance {
    pub variables: u8,
    pub shape: Shape,
    pub elements: Vec<Scalar>,
    pub factors: Vec<Factor>,
    pub models: Vec<Model>,
    pub polynomials: Vec<Polynomial>,
    pub terms: Vec<(Scalar, Vec<u8>)>,
    pub sum: Scalar,
    pub context: Vec<u8>,
    pub opening: Opening,
    pub blocks: Vec<u8>,
}

impl Instance {
    /// `most_points` bounds |H|^μ. With `non_trivial`, some committed factor is not constant.
    pub fn new(seed: u64, most_points: usize, non_trivial: bool) -> Self {
        let random = &mut Rng::with_seed(seed);
        let (shape, elements) = random_domain(random);
        let most_variables = most_points.ilog(elements.len().max(2)).min(6) as u8;
        let variables = random
            .u8(1..=most_variables)
            .max(random.u8(1..=most_variables));
        let mut instance = Self {
            variables,
            shape,
            elements,
            factors: Vec::new(),
            models: Vec::new(),
            polynomials: Vec::new(),
            terms: Vec::new(),
            sum: Scalar::ZERO,
            context: (0..random.u8(0..4)).map(|_| random.u8(..)).collect(),
            opening: Opening::Compact,
            blocks: random_blocks(random, variables),
        };
        if non_trivial {
            instance.add_polynomial(random, 3, true);
        }
        for _ in 0..random.u8(u8::from(!non_trivial)..4) {
            instance.add_factor(random);
        }
        let most_factors = random.choice([1, 1, 3, 8]).unwrap();
        for _ in 0..random.u8(1..4) {
            instance.add_term(random, most_factors);
        }
        instance.sum = walk(&instance.elements, &[], variables.into(), &|point| {
            instance.summand(point, &[])
        });
        if matches!(instance.shape, Shape::Hypercube) && random.u8(..3) == 0 {
            instance.add_zero_check(random);
        }
        if instance.zeromorph_fits() && random.u8(..3) != 0 {
            instance.opening = Opening::Zeromorph;
        }
        instance
    }

    fn add_factor(&mut self, random: &mut Rng) {
        if matches!(self.shape, Shape::Hypercube) && random.u8(..3) == 0 {
            let rows = 1 << self.variables;
            let end = random.u64(..=rows);
            let first = random.u64(..=end);
            let inside = |row| Scalar::from(u64::from((first..end).contains(&row)));
            self.factors.push(Factor::Rows { first, end });
            self.models
                .push(Model::Table((0..rows).map(inside).collect()));
        } else {
            let (monomials, is_committed) = (random.usize(..5), random.u8(..3) != 0);
            self.add_polynomial(random, monomials, is_committed);
        }
    }

    fn add_polynomial(&mut self, random: &mut Rng, monomials: usize, is_committed: bool) {
        let degree = random.u8(1..=3);
        let monomial = |_| Monomial {
            coefficient: random_scalar(random),
            powers: (0..self.variables)
                .map(|variable| {
                    let least = u8::from(variable == 0 && monomials > 1);
                    (variable, random.u8(least..=degree))
                })
                .collect(),
        };
        let monomials: Vec<_> = (0..monomials).map(monomial).collect();
        let polynomial = Polynomial::from_monomials(self.variables, degree, &monomials).unwrap();
        self.factors.push(if is_committed {
            Factor::Committed(commit(&SETUP, &polynomial).unwrap())
        } else {
            let name = random_scalar(random).to_bytes();
            Factor::External { degree, name }
        });
        self.polynomials.push(polynomial);
        self.models.push(Model::Monomials(monomials));
    }

    fn add_term(&mut self, random: &mut Rng, most_factors: u8) {
        let mut indices: Vec<_> = (0..random.u8(..=most_factors).max(random.u8(..=1)))
            .map(|_| random.u8(..self.factors.len() as u8))
            .collect();
        while self.degree_of(&indices) > MOST_DEGREE {
            indices.pop();
        }
        let coefficient = match random.u8(..8) {
            0 => Scalar::ZERO,
            1 => -Scalar::ONE,
            _ => random_scalar(random),
        };
        self.terms.push((coefficient, indices));
    }

    /// Adds weights × (a product − its own table), which is 0 on every row but not as a polynomial.
    fn add_zero_check(&mut self, random: &mut Rng) {
        let count = self.factors.len() as u8;
        let (left, right) = (random.u8(..count), random.u8(..count));
        let product = |row| {
            let point = bits(row, self.variables.into());
            let value = |index: u8| self.models[usize::from(index)].at(&point, &[]);
            value(left) * value(right)
        };
        let rows: Vec<Scalar> = (0..1 << self.variables).map(product).collect();
        let table = Polynomial::from_table(rows.clone());
        let committed = Factor::Committed(commit(&SETUP, &table).unwrap());
        self.factors.extend([committed, Factor::RandomWeights]);
        self.models
            .extend([Model::Table(rows), Model::RandomWeights]);
        self.polynomials.push(table);
        self.terms.push((Scalar::ONE, vec![left, count + 1, right]));
        self.terms.push((-Scalar::ONE, vec![count + 1, count]));
    }

    fn degree_of(&self, indices: &[u8]) -> u8 {
        let degree = |&index| self.factors[usize::from(index)].degree();
        indices.iter().map(degree).sum()
    }

    pub fn degree(&self) -> u8 {
        let degree = |(_, indices): &(_, Vec<u8>)| self.degree_of(indices);
        self.terms.iter().map(degree).fold(1, u8::max)
    }

    fn zeromorph_fits(&self) -> bool {
        let width = self.degree().ilog2() + 1;
        u32::from(self.variables) * width <= u32::from(SETUP.log_size())
            && self.factors.iter().all(|factor| {
                !matches!(factor, Factor::Committed(_)) || factor.degree().ilog2() + 1 == width
            })
    }

    pub fn summand(&self, point: &[Scalar], weights: &[Scalar]) -> Scalar {
        let values = Vec::from_iter(self.models.iter().map(|model| model.at(point, weights)));
        let term = |(coefficient, indices): &(Scalar, Vec<u8>)| {
            let factors = indices.iter().map(|&index| values[usize::from(index)]);
            coefficient * factors.product::<Scalar>()
        };
        self.terms.iter().map(term).sum()
    }

    pub fn statement_bytes(&self) -> Vec<u8> {
        let terms = self.terms.iter();
        let terms = Vec::from_iter(terms.map(|(value, indices)| Term::new(*value, indices)));
        let domain = match self.shape {
            Shape::Hypercube => Domain::hypercube(),
            Shape::Listed => Domain::list(&self.elements),
            Shape::Coset => Domain::coset(self.elements.len() as u64, self.elements[0]),
        };
        let statement = Statement::new(self.variables, &self.factors, &terms, self.sum)
            .and_then(|statement| statement.over(domain)?.with_context(&self.context));
        statement_bytes(&statement.unwrap())
    }

    pub fn options(&self) -> Options {
        Options::default()
            .opening(self.opening)
            .blocks(self.blocks.clone())
    }

    /// The statement and its proof.
    pub fn proved(&self) -> (Vec<u8>, Vec<u8>) {
        let bytes = self.statement_bytes();
        let statement = Statement::from_bytes(&bytes).unwrap();
        let polynomials = Vec::from_iter(&self.polynomials);
        let proof = prove(&SETUP, &statement, &polynomials, &self.options()).unwrap();
        (bytes, proof)
    }
}

fn random_domain(random: &mut Rng) -> (Shape, Vec<Scalar>) {
    match random.u8(..4) {
        0 => {
            let count = random.u8(1..=3);
            let element = |index| match random.bool() {
                true => random_scalar(random),
                false => Scalar::from(u64::from(index)),
            };
            let mut elements = Vec::from_iter((0..count).map(element));
            elements.sort_by_key(|element| Vec::from_iter(element.to_bytes().into_iter().rev()));
            (Shape::Listed, elements)
        }
        1 => {
            let (size, offset) = (random.u64(1..=4), random_scalar(random));
            let root = root_of_one(size);
            let element = |power| offset * Field::pow_vartime(&root, [power]);
            (Shape::Coset, (0..size).map(element).collect())
        }
        _ => (Shape::Hypercube, vec![Scalar::ZERO, Scalar::ONE]),
    }
}

/// A primitive root of order 1 to 4.
fn root_of_one(order: u64) -> Scalar {
    match order {
        1 => Scalar::ONE,
        2 => -Scalar::ONE,
        3 => ((-Scalar::from(3)).sqrt().unwrap() - Scalar::ONE) * Scalar::TWO_INV,
        _ => (-Scalar::ONE).sqrt().unwrap(),
    }
}

fn random_blocks(random: &mut Rng, mut remaining: u8) -> Vec<u8> {
    let mut blocks = Vec::new();
    while remaining > 1 {
        let block = random.u8(1..=remaining / 2);
        blocks.push(block);
        remaining -= block;
    }
    blocks
}
