//! Runs firmware on QEMU.

use std::{
    io::{self, BufRead, BufReader, Read, Write},
    process::{Child, ChildStdin, ChildStdout, Command, Stdio},
    sync::mpsc,
    thread,
    time::Duration,
};

use anyhow::{Context, Result, bail, ensure};

use crate::{firmware::Firmware, install, target::Target};

/// Firmware that prints nothing for this long is taken to hang.
const LONGEST_SILENCE: Duration = Duration::from_secs(600);
const LONGEST_ANSWER: Duration = Duration::from_secs(120);

/// The statuses that `board` gives a panic and a processor fault.
pub const PANIC: Option<i32> = Some(101);
pub const FAULT: Option<i32> = Some(102);

/// How a run ended.
pub struct Exit {
    /// `None` if the emulator itself died.
    pub status: Option<i32>,
    pub output: String,
}

pub fn install(target: Target) -> Result<()> {
    if target == Target::RISC_V {
        install::program("qemu-system-riscv32", "qemu-system-misc")
    } else {
        install::program("qemu-system-arm", "qemu-system-arm")
    }
}

/// The emulator's command line for this firmware. More of QEMU's options may follow.
pub fn command_for(firmware: &Firmware) -> Result<Command> {
    install(firmware.target)?;
    let mut words = firmware.target.runner().split(' ');
    let mut qemu = Command::new(words.next().unwrap_or_default());
    qemu.args(words).arg(&firmware.path);
    Ok(qemu)
}

/// Runs firmware that must succeed, and returns what it printed.
pub fn run(firmware: &Firmware, input: &[u8]) -> Result<String> {
    let Exit { status, output } = execute(command_for(firmware)?, input)?;
    let program = firmware.path.display();
    ensure!(
        status == Some(0),
        "{program} ended with status {status:?}, after printing:\n{output}"
    );
    Ok(output)
}

/// Runs an emulator to its end, with `input` as its standard input.
pub fn execute(mut qemu: Command, input: &[u8]) -> Result<Exit> {
    let (mut child, mut stdin, mut stdout) = start(&mut qemu)?;
    thread::scope(|scope| {
        // Firmware may exit before it has read everything; its status then tells why.
        scope.spawn(move || stdin.write_all(input));
        let (sender, chunks) = mpsc::channel();
        scope.spawn(move || {
            let mut chunk = [0; 4096];
            while let Ok(count @ 1..) = stdout.read(&mut chunk) {
                let _ = sender.send(chunk[..count].to_vec());
            }
        });
        let mut output = Vec::new();
        loop {
            match chunks.recv_timeout(LONGEST_SILENCE) {
                Ok(chunk) => output.extend(chunk),
                Err(mpsc::RecvTimeoutError::Disconnected) => break,
                Err(mpsc::RecvTimeoutError::Timeout) => {
                    child.kill()?;
                    child.wait()?;
                    bail!("{qemu:?} printed nothing for {LONGEST_SILENCE:?}");
                }
            }
        }
        let output = String::from_utf8_lossy(&output).into_owned();
        Ok(Exit {
            status: child.wait()?.code(),
            output,
        })
    })
}

/// Waits for a program to say `ready`, sends it each request as a line, and returns the line that
/// it answers to each. Then it is stopped, as firmware never ends by itself.
pub fn converse(mut program: Command, requests: &[&str]) -> Result<Vec<String>> {
    let mut running = Running::start(&mut program)?;
    let answers = running.hear().and_then(|greeting| {
        ensure!(greeting == "ready", "it began with `{greeting}`");
        let ask = |request| {
            running.say(format!("{request}\n").as_bytes())?;
            running.hear()
        };
        requests.iter().map(ask).collect()
    });
    answers.with_context(|| format!("talking to {program:?}"))
}

/// A program that answers in lines. It is killed when this is dropped.
pub struct Running {
    child: Child,
    stdin: ChildStdin,
    lines: mpsc::Receiver<io::Result<String>>,
}

impl Running {
    pub fn start(program: &mut Command) -> Result<Self> {
        let (child, stdin, stdout) = start(program)?;
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || {
            BufReader::new(stdout)
                .lines()
                .try_for_each(|line| sender.send(line))
        });
        Ok(Self {
            child,
            stdin,
            lines,
        })
    }

    pub fn say(&mut self, bytes: &[u8]) -> Result<()> {
        Ok(self.stdin.write_all(bytes)?)
    }

    pub fn hear(&self) -> Result<String> {
        let line = self.lines.recv_timeout(LONGEST_ANSWER);
        Ok(line.context("no answer")??)
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

fn start(program: &mut Command) -> Result<(Child, ChildStdin, ChildStdout)> {
    let child = program.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child = child.with_context(|| format!("cannot start {program:?}"))?;
    let pipes = child.stdin.take().zip(child.stdout.take());
    let (stdin, stdout) = pipes.expect("both are piped");
    Ok((child, stdin, stdout))
}

/// Appends a field as `board::read_field` reads it.
pub fn push_field(input: &mut Vec<u8>, field: &[u8]) {
    input.extend((field.len() as u32).to_le_bytes());
    input.extend(field);
}
