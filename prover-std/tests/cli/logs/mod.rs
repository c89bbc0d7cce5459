//! A log's server, as a device and its owner meet it.

#[cfg(target_os = "linux")]
mod kills;
mod queries;
mod receipts;
mod requests;
mod storage;

use fold_dcs_prover::SetupSource;
use fold_dcs_prover::log::{Arrival, Form, LogError, StoredLog};
use fold_dcs_verifier::{Log, PreparedKey, Proof};

use crate::folder::Folder;

const APPEND: &str =
    "append --setup setup --log l.db --state state --batch batch --receipt receipt";

fn encoded(cells: &[i64]) -> Vec<u8> {
    cells.iter().flat_map(|cell| cell.to_le_bytes()).collect()
}

/// A folder with `setup`, its `key`, the stored log `l.db`, and the empty `state`.
struct Server {
    folder: Folder,
    setup: SetupSource,
    key: PreparedKey,
}

impl Server {
    fn new(log_size: u8, columns: &str) -> Self {
        let folder = Folder::new();
        folder
            .run(&format!(
                "setup --log-size {log_size} --insecure-seed logs -o setup"
            ))
            .done();
        folder
            .run(&format!(
                "log create l.db --setup setup {columns} --state state"
            ))
            .done();
        let setup = SetupSource::open(folder.path("setup")).unwrap();
        folder.write("key", setup.key());
        let key = PreparedKey::from_bytes(&setup.key()).unwrap();
        Self { folder, setup, key }
    }

    fn log(&self) -> StoredLog {
        StoredLog::open(self.folder.path("l.db")).unwrap()
    }

    /// Returns the state that a device would have once the receipt had reached it.
    fn request(&self, device: &Log, cells: &[i64]) -> Result<(Log, Arrival), LogError> {
        let (receipt, arrival) =
            self.log()
                .append(&self.setup, device.state(), &encoded(cells), Form::Plain)?;
        let after = device
            .append(&self.key, cells, Proof::plain(receipt.bytes()))
            .unwrap();
        assert_eq!(&after, receipt.after());
        Ok((after, arrival))
    }

    #[track_caller]
    fn append(&self, device: &Log, cells: &[i64]) -> Log {
        self.request(device, cells).unwrap().0
    }

    /// Leaves a request in the files that [`APPEND`] reads.
    fn post(&self, device: &Log, cells: &[i64]) {
        self.folder.write("state", device.state());
        self.folder.write("batch", encoded(cells));
    }

    #[track_caller]
    fn cells_under(&self, state: &Log) -> Vec<i64> {
        let snapshot = self.log().snapshot(state.state()).unwrap();
        snapshot.rows().flatten().copied().collect()
    }

    #[track_caller]
    fn latest_cells(&self) -> Vec<i64> {
        self.cells_under(&self.log().latest().unwrap())
    }
}

fn empty(columns: u8) -> Log {
    Log::empty(columns).unwrap()
}
