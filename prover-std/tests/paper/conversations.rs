//! The protocols over real commitments, between parties that exchange only bytes.

use std::sync::LazyLock;

use ff::Field;
use fold_dcs_prover::oracle::{
    CommittedProver, CommittedVerifier, MessageError, ParameterError, Protocol, Prover, Rejection,
    SparsePolynomial, Step, Strategy, Sumcheck, SummationSet,
};
use fold_dcs_prover::{Polynomial, Scalar, Setup, commit};
use fold_dcs_verifier::Commitment;

use crate::support::{Sizes, dense, protocols, scripted, space};

type Sparse = SparsePolynomial<Scalar>;

static SETUP: LazyLock<Setup> = LazyLock::new(|| setup(6));

/// Every size has the same secret, as the slices of one ceremony do.
fn setup(log_size: u8) -> Setup {
    Setup::insecure_from_seed("conversations", log_size).unwrap()
}

/// H is 3 times the `size`-th roots of 1.
fn on_coset(protocol: Protocol, sizes: Sizes, size: usize, aurora: bool) -> Sumcheck<Scalar> {
    let set = SummationSet::coset(size, 3.into()).unwrap();
    let direct = Sumcheck::new(protocol, space(sizes), set).unwrap();
    if aurora {
        direct.with_aurora().unwrap()
    } else {
        direct
    }
}

fn parties<'a, P: Prover<Scalar>>(
    sumcheck: &'a Sumcheck<Scalar>,
    setup: &'a Setup,
    f: &Sparse,
    claim: Scalar,
    strategy: P,
) -> (CommittedProver<'a, P>, CommittedVerifier<'a>) {
    let prover = CommittedProver::new(sumcheck, setup, f, strategy).unwrap();
    let verifier = CommittedVerifier::new(sumcheck, &SETUP.key(), &prover.commitment(), claim);
    (prover, verifier.unwrap())
}

/// Runs to the end, over a link that may alter the prover's messages.
fn converse(
    (mut prover, mut verifier): (
        CommittedProver<'_, impl Prover<Scalar>>,
        CommittedVerifier<'_>,
    ),
    mut link: impl FnMut(&mut Vec<u8>),
) -> Step {
    let mut step = Step::Reply(Vec::new());
    while let Step::Reply(reply) = step {
        assert_eq!(prover.expected_length(), Some(reply.len()));
        let mut message = prover.next_message(&reply).unwrap();
        assert_eq!(verifier.expected_length(), Some(message.len()));
        link(&mut message);
        step = verifier.receive(&message).unwrap();
    }
    assert_eq!(
        [prover.expected_length(), verifier.expected_length()],
        [None; 2]
    );
    assert_eq!(prover.next_message(&[]), Err(MessageError::Finished));
    assert_eq!(verifier.receive(&[]), Err(MessageError::Finished));
    step
}

#[test]
fn every_protocol_accepts_the_truth_and_rejects_the_cheat_in_the_oracle_models_rounds() {
    let source = setup(6).into();
    // |H| is 1, at most d, between d and the degree that d's bits allow, and above both.
    for (sizes, size) in [
        ([1, 2, 2], 1),
        ([2, 5, 10], 4),
        ([3, 2, 6], 3),
        ([5, 1, 5], 8),
    ] {
        for (protocol, aurora) in protocols(sizes[0].min(2))
            .into_iter()
            .flat_map(|protocol| [(protocol.clone(), false), (protocol, true)])
        {
            let case = format!("{protocol:?} {sizes:?} {size} {aurora}");
            let sumcheck = on_coset(protocol, sizes, size, aurora);
            let ideal = sumcheck.simulate(Strategy::Honest, 1, 1).unwrap().counts;
            for (strategy, accepted) in [(Strategy::Honest, 2), (Strategy::Cheat, 0)] {
                let traffic = sumcheck
                    .simulate_committed(&source, strategy, 2, 1)
                    .unwrap();
                assert_eq!(traffic.accepted, accepted, "{case}");
                assert_eq!(traffic.rounds, ideal.rounds + 5, "{case}");
                let coins = ideal.randomness + 4;
                assert_eq!(
                    traffic.verifier_bytes,
                    traffic.rounds - 1 + 32 * coins,
                    "{case}"
                );
                if !aurora {
                    let (points, scalars) = (ideal.oracles + 3, ideal.queries + 1);
                    let bytes = traffic.rounds + 48 * points + 32 * scalars;
                    assert_eq!(traffic.prover_bytes, bytes, "{case}");
                }
            }
        }
    }
}

#[test]
fn a_column_is_proved_under_its_ordinary_commitment() {
    let set = SummationSet::new([Scalar::ZERO, Scalar::ONE]).unwrap();
    let sumcheck = Sumcheck::new(Protocol::Dcs, space([2, 1, 2]), set).unwrap();
    let counting = [(1.into(), vec![(0, 1)]), (2.into(), vec![(1, 1)])];
    for (terms, rows) in [(&counting[..], [0, 1, 2, 3]), (&[], [0; 4])] {
        let f = Sparse::new(2, terms.to_vec()).unwrap();
        let column = Polynomial::from_table(rows.map(Scalar::from).to_vec());
        let sum: u64 = rows.iter().sum();
        for (claim, verdict) in [(sum, Step::Accept), (sum + 1, Step::Reject(Rejection::Sum))] {
            let honest = sumcheck.honest_prover(&f).unwrap();
            let parties = parties(&sumcheck, &SETUP, &f, claim.into(), honest);
            assert_eq!(parties.0.commitment(), commit(&SETUP, &column).unwrap());
            assert_eq!(converse(parties, |_| {}), verdict);
        }
    }
}

#[test]
fn the_true_sum_of_another_polynomial_fails_only_the_opening() {
    let sumcheck = on_coset(Protocol::Fold, [3, 2, 6], 2, false);
    let [pinned, other] = [1, 2].map(|seed| dense([3, 2, 6], seed));
    let claim = sumcheck.sum(&other).unwrap();
    let [(_, verifier), (prover, _)] = [&pinned, &other].map(|f| {
        parties(
            &sumcheck,
            &SETUP,
            f,
            claim,
            sumcheck.honest_prover(f).unwrap(),
        )
    });
    assert_eq!(
        converse((prover, verifier), |_| {}),
        Step::Reject(Rejection::Opening)
    );
}

#[test]
fn no_point_or_scalar_can_be_replaced() {
    let sumcheck = on_coset(Protocol::Fold, [2, 4, 8], 4, true);
    let f = dense([2, 4, 8], 1);
    let sum = sumcheck.sum(&f).unwrap();
    let start = || {
        parties(
            &sumcheck,
            &SETUP,
            &f,
            sum,
            sumcheck.honest_prover(&f).unwrap(),
        )
    };
    let (point, scalar) = (*start().0.commitment().bytes(), Scalar::ONE.to_bytes());
    let mut lengths = Vec::new();
    assert_eq!(
        converse(start(), |message| lengths.push(message.len())),
        Step::Accept
    );
    assert_eq!(lengths, [49, 49, 145, 257, 49, 33, 49, 49]);
    for (round, length) in lengths.into_iter().enumerate() {
        let other: &[u8] = if [3, 5].contains(&round) {
            &scalar
        } else {
            &point
        };
        for offset in (1..length).step_by(other.len()) {
            let step = converse(start(), |message| {
                if usize::from(message[0]) == 2 * round {
                    message[offset..][..other.len()].copy_from_slice(other);
                }
            });
            assert!(
                matches!(step, Step::Reject(_)),
                "round {round}, byte {offset}"
            );
        }
    }
}

/// Claims that x⁴ sums to 0 over H, where it is 81 everywhere, by Aurora's protocol alone.
///
/// With n = 4k, x⁴ = x·g + (x⁴ − 81)·h for g = 81·xⁿ⁻¹/81ᵏ and h = 1 − Σ over j < k of (x⁴/81)ʲ.
/// That identity holds at every point, and only g's bound of 2 forbids it.
fn hide_a_false_sum(setup: &Setup, k: usize, link: impl FnMut(&mut Vec<u8>)) -> Step {
    let sumcheck = on_coset(Protocol::Dcs, [1, 5, 5], 4, true);
    let scaled = |j: usize, exponent| {
        let coefficient = Field::pow_vartime(&Scalar::from(81).invert().unwrap(), [j as u64]);
        (coefficient, vec![(0, exponent)])
    };
    let f = Sparse::new(1, [scaled(0, 4)]).unwrap();
    assert_eq!(sumcheck.sum(&f), Ok((4 * 81).into()));
    let g = Sparse::new(1, [scaled(k - 1, 4 * k - 1)]).unwrap();
    let h = (1..k)
        .map(|j| scaled(j, 4 * j))
        .map(|term| (-term.0, term.1));
    let messages = [vec![g, Sparse::new(1, h).unwrap()]];
    converse(
        parties(&sumcheck, setup, &f, Scalar::ZERO, scripted(&messages)),
        link,
    )
}

/// A rejection names the first failure among the sums, the opening and the degree, in that order.
#[test]
fn more_powers_do_not_lift_auroras_bound() {
    // The run needs 2³ powers. A remainder of degree 3 fits its table, and opens.
    assert_eq!(
        hide_a_false_sum(&setup(3), 1, |_| {}),
        Step::Reject(Rejection::Degree)
    );
    assert_eq!(
        hide_a_false_sum(&SETUP, 1, |_| {}),
        Step::Reject(Rejection::Degree)
    );
    // One of degree 31 takes the further powers, which no opening reads.
    assert_eq!(
        hide_a_false_sum(&SETUP, 8, |_| {}),
        Step::Reject(Rejection::Opening)
    );
}

/// g = x³ would need the reversal 1/x. Claiming its value meets the bound, but cannot be opened.
#[test]
fn the_reversals_value_cannot_be_made_up() {
    let step = hide_a_false_sum(&SETUP, 1, |message| {
        if message[0] == 2 {
            // The values are f(x) = x⁴, g(x) = x³, the reversal's at 1/x, and h(x).
            let values = message[1..].as_chunks_mut().0;
            let [f, g] = [0, 1].map(|index| Scalar::from_bytes(&values[index]).unwrap());
            values[2] = (f * g.invert().unwrap()).to_bytes();
        }
    });
    assert_eq!(step, Step::Reject(Rejection::Opening));
}

/// Gives `party` each bad form of `message`. It holds points if `item` is 48, and scalars if 32.
fn assert_refuses<T: std::fmt::Debug>(
    message: &[u8],
    item: usize,
    mut party: impl FnMut(&[u8]) -> Result<T, MessageError>,
) {
    let (start, last) = (&message[..message.len() - item], message.len() - item);
    let renumbered = |by: u8| [&[message[0].wrapping_add(by)], &message[1..]].concat();
    // The compressed point with x = 0 is on the curve, but outside the subgroup.
    let outside = [&[0x80][..], &[0; 47]].concat();
    let invalid = |bytes: &[u8]| ([start, bytes].concat(), format!("at byte {last}"));
    let mut cases = vec![
        (Vec::new(), "too short".into()),
        (message[..message.len() - 1].to_vec(), "too short".into()),
        ([message, &[0]].concat(), "too long".into()),
        invalid(&vec![0xff; item]),
    ];
    cases.extend([1, 2, 254].map(|by| (renumbered(by), "out of turn".into())));
    cases.extend((item == 48).then(|| invalid(&outside)));
    for (bytes, words) in cases {
        let error = party(&bytes).unwrap_err().to_string();
        assert!(error.contains(&words), "{error}");
    }
}

#[test]
fn a_bad_message_is_an_error_and_changes_nothing() {
    let sumcheck = on_coset(Protocol::Fold, [2, 1, 2], 2, false);
    let f = dense([2, 1, 2], 1);
    let (sum, honest) = (
        sumcheck.sum(&f).unwrap(),
        sumcheck.honest_prover(&f).unwrap(),
    );
    let (mut prover, mut verifier) = parties(&sumcheck, &SETUP, &f, sum, honest);
    assert!(matches!(
        prover.next_message(&[1]),
        Err(MessageError::WrongLength { .. })
    ));
    let mut step = Step::Reply(Vec::new());
    for item in [48, 48, 32, 48, 32, 48, 48] {
        let Step::Reply(reply) = step else {
            panic!("the verifier stopped early")
        };
        if !reply.is_empty() {
            assert_refuses(&reply, 32, |bytes| prover.next_message(bytes));
        }
        let message = prover.next_message(&reply).unwrap();
        assert_refuses(&message, item, |bytes| verifier.receive(bytes));
        step = verifier.receive(&message).unwrap();
    }
    assert_eq!(step, Step::Accept);
}

#[test]
fn each_verifier_draws_new_coins() {
    let sumcheck = on_coset(Protocol::Fold, [2, 1, 2], 2, false);
    let f = dense([2, 1, 2], 1);
    let [first, second] = [(); 2].map(|()| {
        let honest = sumcheck.honest_prover(&f).unwrap();
        let (mut prover, mut verifier) = parties(&sumcheck, &SETUP, &f, Scalar::ONE, honest);
        verifier
            .receive(&prover.next_message(&[]).unwrap())
            .unwrap()
    });
    assert_ne!(first, second);
}

#[test]
fn parties_that_cannot_run_are_refused() {
    let sumcheck = on_coset(Protocol::Fold, [2, 3, 6], 2, false);
    let f = dense([2, 3, 6], 1);
    let error = CommittedProver::new(&sumcheck, &setup(3), &f, scripted(&[])).err();
    assert!(matches!(
        error,
        Some(ParameterError::SetupTooSmall { needed: 4, .. })
    ));

    let mut silent = CommittedProver::new(&sumcheck, &SETUP, &f, scripted(&[])).unwrap();
    assert_eq!(silent.next_message(&[]), Err(MessageError::Unsendable));
    assert_eq!(silent.next_message(&[]), Err(MessageError::Finished));

    let (key, point) = (SETUP.key(), *silent.commitment().bytes());
    for (key, commitment, words) in [
        (
            &key[..99],
            Commitment::new(point, 2, 3),
            "the key is malformed",
        ),
        (
            &key,
            Commitment::new([0; 48], 2, 3),
            "the commitment is malformed",
        ),
        (
            &key,
            Commitment::new(point, 1, 3),
            "number of variables is 1",
        ),
        (
            &key,
            Commitment::new(point, 2, 2),
            "degree in one variable is 2",
        ),
    ] {
        let error = CommittedVerifier::new(&sumcheck, key, &commitment, Scalar::ONE).err();
        assert!(error.unwrap().to_string().contains(words), "{words}");
    }
}
