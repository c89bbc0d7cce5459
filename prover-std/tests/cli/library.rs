//! The query API, as a server uses it, agrees with the command.

use std::sync::mpsc;

use fold_dcs_prover::query::{Prover, Query, QueryError};
use fold_dcs_prover::table::{ReadOptions, Table, TableError};
use fold_dcs_prover::{Event, Observer, Options, SetupSource};

use crate::folder::Folder;

#[test]
fn numbers_in_memory_give_the_commitments_and_proofs_of_their_file() {
    let folder = Folder::with_table("a,b\n2.5,-9223372036854775808\n-0.25,1e30\n");
    let table = Table::new(2).with_column("a", 2, [250, -25]).unwrap();
    let table = table.with_column("b", 0, [i64::MIN.into(), 10i128.pow(30)]);
    let prover = Prover::commit(SetupSource::ethereum(), table.unwrap()).unwrap();
    assert_eq!(prover.commitments().to_json(), folder.text("t.commit"));
    let prove = |query| prover.prove(&query, &Options::default());
    let answer = prove(Query::sum("a*b").rows(1..)).unwrap();
    assert_eq!(
        answer.values()[0].to_string(),
        folder.prove("--sum b*a --rows 1..")
    );
    assert_eq!(answer.proof(), folder.read("proof"));
    let failure = prove(Query::every("a = 2.5"));
    assert!(matches!(
        failure,
        Err(QueryError::FailsOnRow { row: 1, .. })
    ));
    let short = Table::new(2).with_column("a", 0, [1]);
    assert!(matches!(short, Err(TableError::Column(_))));
}

#[test]
fn progress_and_warnings_reach_the_callback() {
    let (sender, events) = mpsc::channel();
    let observer = Observer::new(move |event| {
        if let Event::Warning(text) | Event::Finished(text) = event {
            sender.send(text.to_owned()).unwrap();
        }
    });
    let options = ReadOptions::default().observed_by(observer.clone());
    let table = Table::read(&b"a,b\n1,\n2,3\n"[..], &options).unwrap();
    Prover::commit(SetupSource::ethereum().observed_by(observer), table).unwrap();
    let events = Vec::from_iter(events.try_iter());
    assert!(events.iter().any(|text| text.contains("1 empty")));
    assert_eq!(events.last().unwrap(), "committing");
}
