//! Shorthand for setting up and watching runs.

use ff::Field;
use fold_dcs_prover::oracle::{
    Counts, Protocol, Prover, SmallField, Space, SparsePolynomial, Strategy, Sumcheck, SummationSet,
};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

/// μ, d and D.
pub type Sizes = [usize; 3];

pub fn space([variables, degree, total_degree]: Sizes) -> Space {
    Space::new(variables, degree, total_degree).unwrap()
}

pub fn set<const Q: u32>(numbers: &[u32]) -> SummationSet<SmallField<Q>> {
    SummationSet::new(numbers.iter().copied().map(SmallField::new)).unwrap()
}

pub fn sumcheck<const Q: u32>(
    protocol: Protocol,
    sizes: Sizes,
    numbers: &[u32],
) -> Sumcheck<SmallField<Q>> {
    Sumcheck::new(protocol, space(sizes), set(numbers)).unwrap()
}

pub fn aurora<const Q: u32>(
    protocol: Protocol,
    sizes: Sizes,
    numbers: &[u32],
) -> Sumcheck<SmallField<Q>> {
    sumcheck(protocol, sizes, numbers).with_aurora().unwrap()
}

/// The counters of one honest run.
pub fn counts_of<F: Field>(sumcheck: &Sumcheck<F>) -> Counts {
    sumcheck.simulate(Strategy::Honest, 1, 0).unwrap().counts
}

/// How many of `trials` runs are accepted.
pub fn accepted<F: Field>(sumcheck: &Sumcheck<F>, prover: Strategy, trials: usize) -> usize {
    sumcheck.simulate(prover, trials, 1).unwrap().accepted
}

/// Each protocol, the mixed ones with blocks of `block`.
pub fn protocols(block: usize) -> [Protocol; 5] {
    [
        Protocol::Standard,
        Protocol::Dcs,
        Protocol::Fold,
        Protocol::MixedThenFold(block),
        Protocol::MixedThenStandard(block),
    ]
}

pub fn coins<F: Field>(seed: u64) -> impl FnMut() -> F {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    move || F::random(&mut rng)
}

/// Coins that fall as listed.
pub fn fixed<F: Field>(coins: &[F]) -> impl FnMut() -> F {
    let mut coins = coins.iter();
    move || *coins.next().expect("the verifier draws too many coins")
}

/// A prover that sends these messages, whatever the replies.
pub fn scripted<F: Field>(messages: &[Vec<SparsePolynomial<F>>]) -> impl Prover<F> {
    let mut messages = messages.iter();
    move |_: &[F]| messages.next().cloned().unwrap_or_default()
}

/// `prover`, with each of its messages copied to `log`.
pub fn recorded<F: Field>(
    mut prover: impl Prover<F>,
    log: &mut Vec<Vec<SparsePolynomial<F>>>,
) -> impl Prover<F> {
    move |reply: &[F]| {
        let message = prover.next_message(reply);
        log.push(message.clone());
        message
    }
}

/// Every list of `length` items from `choices`.
pub fn tuples<T: Clone>(choices: &[T], length: usize) -> Vec<Vec<T>> {
    (0..length).fold(vec![Vec::new()], |heads, _| {
        let extend = |head: &Vec<T>, last: &T| head.iter().chain([last]).cloned().collect();
        let longer = heads
            .iter()
            .flat_map(|head| choices.iter().map(move |last| extend(head, last)));
        longer.collect()
    })
}

pub fn points<const Q: u32>(coordinates: usize) -> Vec<Vec<SmallField<Q>>> {
    tuples(&Vec::from_iter(SmallField::elements()), coordinates)
}

/// The monomials that span a space.
pub fn monomials([variables, degree, total_degree]: Sizes) -> Vec<Vec<(usize, usize)>> {
    tuples(&Vec::from_iter(0..=degree), variables)
        .into_iter()
        .filter(|exponents| exponents.iter().sum::<usize>() <= total_degree)
        .map(|exponents| exponents.into_iter().enumerate().collect())
        .collect()
}

/// The polynomial of a space with these coefficients.
pub fn combination<F: Field>(
    sizes: Sizes,
    coefficients: impl IntoIterator<Item = F>,
) -> SparsePolynomial<F> {
    SparsePolynomial::new(sizes[0], coefficients.into_iter().zip(monomials(sizes))).unwrap()
}

/// A polynomial with a random coefficient on every monomial.
pub fn dense<F: Field>(sizes: Sizes, seed: u64) -> SparsePolynomial<F> {
    combination(sizes, std::iter::repeat_with(coins(seed)))
}

/// The sum over H of the variables after `head`, point by point.
pub fn brute_sum<F: Field>(polynomial: &SparsePolynomial<F>, head: &[F], set: &[F]) -> F {
    let value = |tail: &Vec<F>| polynomial.evaluate(&[head, tail].concat()).unwrap();
    tuples(set, polynomial.variables() - head.len())
        .iter()
        .map(value)
        .sum()
}

#[track_caller]
pub fn assert_close(actual: f64, expected: f64) {
    assert!(
        (actual - expected).abs() <= 1e-9 * expected,
        "{actual} is not {expected}"
    );
}

/// `accepted` of `trials` is within four standard errors of `chance`.
#[track_caller]
pub fn assert_sampled(accepted: usize, trials: usize, chance: f64) {
    let expected = chance * trials as f64;
    assert!(
        (accepted as f64 - expected).abs() <= 4.0 * (expected * (1.0 - chance)).sqrt(),
        "{accepted} of {trials}, where {expected} were expected"
    );
}
