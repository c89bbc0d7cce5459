//! Steps give what the blocking calls give, and nothing else can be taken for a verdict.
#![cfg(all(feature = "compact", feature = "zeromorph", feature = "tuned"))]

mod common;

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::task::{Context, Poll, Wake, Waker};

use common::{all_cases, case, cases, stepped};
use fold_dcs_verifier::{Error, KeySlot, PreparedKey, Proof, Statement};

#[test]
fn every_vector_ends_as_it_does_at_once_and_then_stays_finished() {
    for case in all_cases().into_iter().chain(cases("more/hints.json")) {
        let mut slot = KeySlot::new();
        let mut preparation = slot.start_preparing(&case.key);
        let key = stepped(|| preparation.step()).0;
        assert_eq!(
            key.map(PreparedKey::to_prepared),
            PreparedKey::from_bytes(&case.key).map(|key| key.to_prepared())
        );
        assert!(matches!(
            preparation.step(),
            Poll::Ready(Err(Error::Finished))
        ));
        let (Ok(key), Ok(statement), Ok(proof)) = (
            key,
            Statement::from_bytes(&case.statement),
            Proof::either(&case.proof),
        ) else {
            continue;
        };

        let mut reduction = statement.start_reducing(key, proof);
        assert_eq!(
            stepped(|| reduction.step()).0,
            statement.reduce_proof(key, proof),
            "{}",
            case.name
        );
        assert_eq!(reduction.step(), Poll::Ready(Err(Error::Finished)));
        let mut verification = statement.start_verifying(key, proof);
        assert_eq!(
            stepped(|| verification.step()).0,
            statement.verify_proof(key, proof),
            "{}",
            case.name
        );
        assert_eq!(verification.step(), Poll::Ready(Err(Error::Finished)));
    }
}

#[test]
fn a_key_that_is_given_up_leaves_its_slot_empty() {
    let (key, mut slot) = (case("mu16-compact").key, KeySlot::new());
    let mut preparation = slot.start_preparing(&key);
    let (_, steps) = stepped(|| preparation.step());
    assert!(slot.key().is_some() && steps > 1);
    for taken in 0..steps {
        let mut preparation = slot.start_preparing(&key);
        assert!((0..taken).all(|_| preparation.step().is_pending()));
        assert!(slot.key().is_none());
    }
}

#[test]
fn a_future_asks_to_be_polled_again_after_each_step() {
    struct Wakes(AtomicUsize);
    impl Wake for Wakes {
        fn wake(self: Arc<Self>) {
            self.0.fetch_add(1, Ordering::Relaxed);
        }
    }

    let (case, wakes) = (case("mu16-compact"), Arc::new(Wakes(0.into())));
    let mut task = pin!(async {
        let mut slot = KeySlot::new();
        let key = slot.start_preparing(&case.key).await?;
        let statement = Statement::from_bytes(&case.statement)?;
        statement
            .start_verifying(key, Proof::plain(&case.proof))
            .await
    });
    let waker = Waker::from(wakes.clone());
    let (verdict, polls) = stepped(|| task.as_mut().poll(&mut Context::from_waker(&waker)));
    assert_eq!(verdict, Ok(()));
    assert!(polls > 50);
    assert_eq!(wakes.0.load(Ordering::Relaxed), polls - 1);
}
