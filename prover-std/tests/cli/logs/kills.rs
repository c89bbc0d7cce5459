//! The server is killed at every point of an append.
//!
//! Only its files outlive it. So the test stops it at each system call, and takes every change to
//! the folder as a point.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use fold_dcs_verifier::{Log, Proof};
use nix::libc::{SYS_fdatasync, SYS_fsync};
use nix::sys::ptrace::{self, Options};
use nix::sys::signal::{Signal, kill};
use nix::sys::wait::{WaitStatus, waitpid};
use nix::unistd::Pid;

use super::{APPEND, Server, empty, encoded};
use crate::folder::{BINARY, Folder};

const OLD: [i64; 3] = [1, 2, 3];

fn contents(folder: &Folder) -> BTreeMap<String, Vec<u8>> {
    let file = |name: String| (name.clone(), folder.read(&name));
    folder.names().into_iter().map(file).collect()
}

/// The file or folder that a stopped process is syncing, if any.
fn being_synced(id: Pid) -> Option<PathBuf> {
    let call = fs::read_to_string(format!("/proc/{id}/syscall")).unwrap();
    let mut words = call.split(" 0x");
    let number = words.next()?.parse().ok()?;
    let descriptor = u64::from_str_radix(words.next()?, 16).ok()?;
    let is_sync = [SYS_fsync, SYS_fdatasync].contains(&number);
    is_sync.then(|| fs::read_link(format!("/proc/{id}/fd/{descriptor}")).unwrap())
}

/// Returns false if the server finished before it had made so many changes.
fn kill_after(changes: usize, folder: &Folder, batch: &[u8]) -> bool {
    let root = folder.path("").canonicalize().unwrap();
    // It waits for the batch, and so has written nothing before it is traced.
    #[expect(clippy::zombie_processes, reason = "`waitpid` reaps it")]
    let mut child = Command::new(BINARY)
        .args(APPEND.replace("--batch batch", "--batch -").split(' '))
        .current_dir(&root)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let id = Pid::from_raw(child.id() as i32);
    ptrace::attach(id).unwrap();
    waitpid(id, None).unwrap();
    ptrace::setoptions(
        id,
        Options::PTRACE_O_TRACESYSGOOD | Options::PTRACE_O_EXITKILL,
    )
    .unwrap();
    child.stdin.take().unwrap().write_all(batch).unwrap();

    let (mut seen, mut made, mut unsynced) = (contents(folder), 0, BTreeSet::new());
    while made < changes {
        ptrace::syscall(id, None).unwrap();
        if let WaitStatus::Exited(_, status) = waitpid(id, None).unwrap() {
            assert_eq!(status, 0);
            return false;
        }
        let now = contents(folder);
        for name in BTreeSet::from_iter(seen.keys().chain(now.keys())) {
            match (seen.get(name), now.get(name)) {
                (old, new) if old == new => {}
                // A power cut would take back whatever is not synced.
                _ if !name.starts_with("l.db") => assert!(unsynced.is_empty(), "{unsynced:?}"),
                (Some(_), Some(_)) => drop(unsynced.insert(root.join(name))),
                _ => drop(unsynced.insert(root.clone())),
            }
        }
        if let Some(path) = being_synced(id) {
            unsynced.remove(&path);
        }
        made += usize::from(now != seen);
        seen = now;
    }
    kill(id, Signal::SIGKILL).unwrap();
    assert!(matches!(
        waitpid(id, None).unwrap(),
        WaitStatus::Signaled(..)
    ));
    true
}

/// Returns whether the batch outlived the kill, and whether a receipt did.
fn recover(server: &Server, device: &Log, batch: &[i64]) -> (bool, bool) {
    let (found, all) = (server.latest_cells(), [&OLD, batch].concat());
    assert!(found == OLD || found == all);
    let receipt = fs::read(server.folder.path("receipt")).ok();
    let after = match &receipt {
        Some(receipt) => device
            .append(&server.key, batch, Proof::plain(receipt))
            .unwrap(),
        None => server.append(device, batch),
    };
    let _ = server.append(&after, &[9]);
    assert_eq!(server.latest_cells(), [&all[..], &[9]].concat());
    (found == all, receipt.is_some())
}

#[test]
fn no_kill_loses_or_doubles_a_row() {
    let server = Server::new(10, "--column a");
    let (folder, device) = (&server.folder, server.append(&empty(1), &OLD));
    // More than one page of the file.
    let batch = Vec::from_iter(10..610);
    server.post(&device, &batch);
    let (before, mut outcomes) = (contents(folder), Vec::new());
    while kill_after(outcomes.len(), folder, &encoded(&batch)) {
        outcomes.push(recover(&server, &device, &batch));
        for name in folder.names() {
            fs::remove_file(folder.path(&name)).unwrap();
        }
        before
            .iter()
            .for_each(|(name, bytes)| folder.write(name, bytes));
    }
    assert!(outcomes.len() > 15, "{outcomes:?}");
    outcomes.dedup();
    assert_eq!(outcomes, [(false, false), (true, false), (true, true)]);
}
