//! c-kzg's `trusted_setup.txt`: the counts of G1 and G2 points, then one point a line: G1 in the
//! Lagrange basis, G2, and G1 in the monomial basis.

use std::io::{BufRead, Read};

use blstrs::G1Affine;
use group::CurveAffine;

use super::points::{decoded, decompress_g1, decompress_g2, from_hex, log_size_of};
use crate::setup::error::Fault;
use crate::setup::powers::{Stream, choose_size};

const MAX_LINE: usize = 1024;

pub(super) fn read<'a>(input: impl BufRead + 'a, wanted: Option<u8>) -> Result<Stream<'a>, Fault> {
    let mut lines = Lines {
        input,
        line: Vec::new(),
        number: 0,
    };
    let g1_count = lines.count()?;
    let log_size = choose_size(wanted, log_size_of(g1_count)?)?;
    let g2_count = lines.count()?;
    if g2_count < 2 {
        return Err(lines.fault("a ceremony needs at least two powers in G2"));
    }

    let first_lagrange = lines.point()?;
    lines.skip(g1_count - 1)?;
    let g2 = [lines.point()?, lines.point()?].map(|bytes| decompress_g2(&bytes));
    lines.skip(g2_count - 2)?;
    if !lines.advance()? {
        return Err(Fault::invalid(
            "wrong basis: the file ends after its G2 section, so it has G1 in the Lagrange basis \
             only; the monomial basis, which c-kzg 2 and later put last, is needed",
        ));
    }
    let generator = G1Affine::generator().to_compressed();
    let mut first = Some(lines.this_point()?);
    if first != Some(generator) && first_lagrange == generator {
        return Err(lines.fault(
            "wrong basis: the G1 sections are swapped; the Lagrange basis must come first and \
             the monomial basis last",
        ));
    }
    decoded(
        log_size,
        g2,
        move || first.take().map_or_else(|| lines.point(), Ok),
        decompress_g1,
    )
}

struct Lines<R> {
    input: R,
    line: Vec<u8>,
    number: u64,
}

impl<R: BufRead> Lines<R> {
    /// Moves to the next line that is not blank, if there is one.
    fn advance(&mut self) -> Result<bool, Fault> {
        loop {
            self.line.clear();
            if self
                .input
                .by_ref()
                .take(MAX_LINE as u64)
                .read_until(b'\n', &mut self.line)?
                == 0
            {
                return Ok(false);
            }
            self.number += 1;
            if self.line.len() == MAX_LINE {
                return Err(self.fault("too long for c-kzg's format, which has one point a line"));
            }
            if !self.line.trim_ascii().is_empty() {
                return Ok(true);
            }
        }
    }

    fn skip(&mut self, lines: u64) -> Result<(), Fault> {
        for _ in 0..lines {
            if !self.advance()? {
                return Err(self.fault("the file is truncated: its counts promise more points"));
            }
        }
        Ok(())
    }

    fn count(&mut self) -> Result<u64, Fault> {
        self.skip(1)?;
        let count = str::from_utf8(self.line.trim_ascii())
            .ok()
            .and_then(|text| text.parse().ok());
        count.ok_or_else(|| self.fault("expected a count of points, as in c-kzg's format"))
    }

    fn point<const N: usize>(&mut self) -> Result<[u8; N], Fault> {
        self.skip(1)?;
        self.this_point()
    }

    fn this_point<const N: usize>(&self) -> Result<[u8; N], Fault> {
        from_hex(self.line.trim_ascii()).map_err(|fault| self.fault(&format!("the point {fault}")))
    }

    fn fault(&self, message: &str) -> Fault {
        Fault::Invalid(format!("line {}: {message}", self.number))
    }
}
