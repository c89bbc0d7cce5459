//! Another verifier, as a process that answers each line of JSON with one.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel, sync_channel};
use std::thread;
use std::time::Duration;

/// A subclaim takes a few thousand bytes. Without a limit, a runaway command would fill the memory.
const LONGEST_REPLY: u64 = 1 << 20;

/// A verifier to be judged, which is started again after each failure.
#[derive(Debug)]
pub struct Subject {
    command: Command,
    patience: Duration,
    running: Option<Running>,
}

impl Subject {
    /// Starts `command`, which gets `patience` for each reply.
    pub fn start(mut command: Command, patience: Duration) -> io::Result<Self> {
        let running = Some(Running::start(&mut command)?);
        Ok(Self {
            command,
            patience,
            running,
        })
    }

    /// Sends a line, and has `read` make sense of the reply. After an error the process is gone, so
    /// that nothing it printed is taken for the next reply.
    pub(super) fn ask<T>(
        &mut self,
        request: String,
        read: impl FnOnce(&str) -> Result<T, String>,
    ) -> Result<T, String> {
        let running = self.running.take();
        let running = running.map_or_else(|| Running::start(&mut self.command), Ok);
        let mut running = running.map_err(|error| format!("it did not start again: {error}"))?;
        // If this fails, so does the next line.
        let _ = running.requests.send(request + "\n");
        let reply = match running.replies.recv_timeout(self.patience) {
            Ok(line) => read(String::from_utf8_lossy(&line).trim())?,
            Err(RecvTimeoutError::Timeout) => {
                let patience = self.patience;
                return Err(format!(
                    "no reply came within {patience:?}; does it flush its output?"
                ));
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(match running.status() {
                    Some(status) => format!("it ended without a reply, with {status}"),
                    None => "it closed its output without a reply".into(),
                });
            }
        };
        self.running = Some(running);
        Ok(reply)
    }
}

impl Drop for Subject {
    /// Closes the command's input, and lets it end by itself.
    fn drop(&mut self) {
        if let Some(running) = &mut self.running {
            running.requests = channel().0;
            running.status();
        }
    }
}

/// A pipe can block for ever, so each has a thread.
#[derive(Debug)]
struct Running {
    child: Child,
    requests: Sender<String>,
    replies: Receiver<Vec<u8>>,
}

impl Running {
    fn start(command: &mut Command) -> io::Result<Self> {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let mut input = child.stdin.take().expect("it is piped");
        let mut output = BufReader::new(child.stdout.take().expect("it is piped"));
        let (requests, to_write) = channel::<String>();
        let (read, replies) = sync_channel(0);
        thread::spawn(move || {
            to_write
                .iter()
                .try_for_each(|line| input.write_all(line.as_bytes()))
        });
        thread::spawn(move || {
            loop {
                let mut line = Vec::new();
                let length = (&mut output)
                    .take(LONGEST_REPLY)
                    .read_until(b'\n', &mut line);
                if !matches!(length, Ok(1..)) || read.send(line).is_err() {
                    break;
                }
            }
        });
        Ok(Self {
            child,
            requests,
            replies,
        })
    }

    /// How it ended, if it does within a second.
    fn status(&mut self) -> Option<ExitStatus> {
        (0..200).find_map(|_| {
            thread::sleep(Duration::from_millis(5));
            self.child.try_wait().ok()?
        })
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        // These fail only if it has already ended.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
