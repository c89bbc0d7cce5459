//! Fills a stored log, 96 rows at a time, and shows how long an append takes as the log grows.

use std::time::{Duration, Instant};

use fold_dcs_prover::log::{Form, LogColumn, StoredLog};
use fold_dcs_prover::{Setup, SetupSource};

const ROWS_IN_A_BATCH: i64 = 96;
const BATCHES_IN_A_LINE: usize = 170;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    Setup::insecure_from_seed("timing", 16)?.save(folder.path().join("setup"))?;
    let setup = SetupSource::open(folder.path().join("setup"))?;
    let columns = [LogColumn::new("energy", 3)];
    let mut log = StoredLog::create(folder.path().join("log"), &setup, &columns)?;

    let batch = Vec::from_iter((0..ROWS_IN_A_BATCH).flat_map(i64::to_le_bytes));
    let mut state = log.latest()?;
    for _ in 0..4 {
        let (first, mut fastest) = (state.rows(), Duration::MAX);
        for _ in 0..BATCHES_IN_A_LINE {
            let start = Instant::now();
            let (receipt, _) = log.append(&setup, state.state(), &batch, Form::Hinted)?;
            fastest = fastest.min(start.elapsed());
            state = receipt.after().clone();
        }
        println!(
            "rows {first} to {}: the fastest append took {fastest:.1?}",
            state.rows()
        );
    }
    Ok(())
}
