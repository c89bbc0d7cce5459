//! A receipt shows that the new points are the old ones with the batch appended, and nothing else.
//!
//! With B(t) = tᵏ + Σⱼ ρʲ·vⱼ(t), its equation has the witness π, and on the left
//! M′ + Σⱼ ρʲ·(C′ⱼ − Cⱼ) − B(s)·M + s·π.

use core::ops::Range;
use core::task::ready;

use ff::Field;

use super::Log;
use crate::backend::{Backend, Equation, Key, PointBytes};
use crate::combination::Combination;
use crate::error::{Error, Fault, Part};
use crate::proof::{Proof, check_ordinates};
use crate::reader::Reader;
use crate::steps::{Cursor, Step, Steps, Task, block};
use crate::transcript::{Points, ProofReader};

/// What every receipt starts with.
pub const RECEIPT_MAGIC: &[u8; 4] = b"FDR1";

const ROWS_IN_A_STEP: usize = 24;

/// [`Log::append`], in [`Steps`].
pub type Appending<'a, K> = Steps<'a, K, Receipt<'a, K>>;

/// Rows to append, one after another: a slice or an array of `i64`, or their bytes.
#[derive(Clone, Copy, Debug)]
pub struct Batch<'a>(Cells<'a>);

#[derive(Clone, Copy, Debug)]
enum Cells<'a> {
    Given(&'a [i64]),
    Encoded(&'a [[u8; 8]]),
}

impl<'a> Batch<'a> {
    /// The cells as they are sent, each in 8 little-endian bytes.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] if the last is cut short.
    pub const fn from_bytes(bytes: &'a [u8]) -> Result<Self, Error> {
        match bytes.as_chunks() {
            (cells, []) => Ok(Self(Cells::Encoded(cells))),
            _ => Err(Part::Batch.is(Fault::Truncated)),
        }
    }

    const fn len(&self) -> usize {
        match self.0 {
            Cells::Given(cells) => cells.len(),
            Cells::Encoded(cells) => cells.len(),
        }
    }

    fn get(&self, index: usize) -> Option<i64> {
        match self.0 {
            Cells::Given(cells) => cells.get(index).copied(),
            Cells::Encoded(cells) => cells.get(index).copied().map(i64::from_le_bytes),
        }
    }
}

impl<'a> From<&'a [i64]> for Batch<'a> {
    fn from(cells: &'a [i64]) -> Self {
        Self(Cells::Given(cells))
    }
}

impl<'a, const N: usize> From<&'a [i64; N]> for Batch<'a> {
    fn from(cells: &'a [i64; N]) -> Self {
        Self(Cells::Given(cells))
    }
}

impl Log {
    /// Checks the server's `receipt` for `batch`, and returns the state with those rows appended.
    ///
    /// Store that state and drop the batch in one atomic step. Until then, keep both the old state
    /// and the batch, and send the same request again if the receipt is lost.
    ///
    /// # Errors
    ///
    /// [`Check::Opening`](crate::Check::Opening) if the receipt is not for this state and batch.
    /// [`Error::Malformed`] if it is no receipt, or the batch is empty, ragged or too long.
    #[inline(never)]
    pub fn append<'a, K: Key>(
        &self,
        key: &K,
        batch: impl Into<Batch<'a>>,
        receipt: Proof<'_, K>,
    ) -> Result<Self, Error> {
        let (batch, mut grown) = (batch.into(), Self::BLANK);
        block(
            key,
            &receipt,
            || Receipt::new(self, key, batch, &receipt),
            &mut grown,
        )?;
        Ok(grown)
    }

    /// As [`append`](Self::append), a step at a time.
    #[inline(always)]
    pub fn start_appending<'a, K: Key>(
        &'a self,
        key: &'a K,
        batch: impl Into<Batch<'a>>,
        receipt: Proof<'a, K>,
    ) -> Appending<'a, K> {
        Steps::new(
            key,
            receipt,
            Receipt::new(self, key, batch.into(), &receipt),
            Self::BLANK,
        )
    }
}

/// The task of checking a receipt.
pub struct Receipt<'a, B: Backend> {
    log: &'a Log,
    batch: Batch<'a>,
    /// The batch's rows: k.
    rows: usize,
    proof: ProofReader<'a, B>,
    cursor: Cursor<Stage>,
    /// M and the Cⱼ, M′ and the C′ⱼ, and π.
    points: [Points<'a>; 3],
    rho: B::Scalar,
    s: B::Scalar,
    /// B(s), by Horner's rule from the last row.
    batch_value: B::Scalar,
    combination: Combination<'a, B>,
}

enum Stage {
    State,
    Batch,
    Messages,
    BatchValue,
    Terms,
    Total,
}

impl<'a, K: Key> Receipt<'a, K> {
    #[inline(always)]
    fn new(log: &'a Log, key: &'a K, batch: Batch<'a>, receipt: &Proof<'a, K>) -> Self {
        Self {
            log,
            batch,
            rows: batch.len() / usize::from(log.columns).max(1),
            proof: ProofReader::new(key, &receipt.parts),
            cursor: Cursor::at(Stage::State),
            points: [Points::NONE; 3],
            rho: K::Scalar::ZERO,
            s: K::Scalar::ZERO,
            batch_value: K::Scalar::ONE,
            combination: Combination::empty(),
        }
    }
}

impl<B: Backend> Task<B> for Receipt<'_, B> {
    type Output = Log;

    #[inline(never)]
    fn step(&mut self, equation: &mut Equation<B::Point>, grown: &mut Log) -> Step {
        ready!(self.combination.catch_up(equation))?;
        let turn = self.cursor.turn;
        let (again, next) = match self.cursor.stage {
            Stage::State => (self.absorb_state(grown).map(|()| false)?, Stage::Batch),
            Stage::Batch => (self.absorb_rows(turn), Stage::Messages),
            Stage::Messages => (self.read_messages().map(|()| false)?, Stage::BatchValue),
            Stage::BatchValue => (self.evaluate_rows(turn), Stage::Terms),
            Stage::Terms => (self.add_term(turn, equation)?, Stage::Total),
            Stage::Total => return self.combination.close(&B::Scalar::ZERO, equation),
        };
        self.cursor.repeat_or(again, next)
    }
}

impl<'a, B: Backend> Receipt<'a, B> {
    /// Checks every length first, and writes the state that the receipt claims.
    #[inline(never)]
    fn absorb_state(&mut self, grown: &mut Log) -> Result<(), Error> {
        let (columns, rows, old) = (self.log.columns, self.log.rows, self.log.points());
        let is_whole = self.rows > 0 && self.rows * usize::from(columns) == self.batch.len();
        let added = u32::try_from(self.rows).ok().filter(|_| is_whole);
        let total = added.and_then(|added| added.checked_add(rows));
        let total = total.ok_or(Part::Batch.is(Fault::OutOfRange))?;

        let (receipt, ordinates) = self.proof.unread();
        let mut reader = Reader::new(receipt);
        reader.magic(RECEIPT_MAGIC, Part::Receipt)?;
        let new = reader.bytes(size_of_val(old) + size_of::<PointBytes>(), Part::Receipt)?;
        reader.finish(Part::Receipt)?;
        check_ordinates(ordinates, 2 * old.len() + 1)?;
        grown.write(columns, total, new.as_chunks().0);

        // A server's hints must not make a device think that its own state is damaged.
        let part = match ordinates {
            [] => Part::LogState,
            _ => Part::HintedState,
        };
        self.points[0] = self.proof.given(old, part);
        self.proof.transcript().absorb(self.log.state());
        self.proof
            .transcript()
            .absorb(&(total - rows).to_le_bytes());
        Ok(())
    }

    /// The rows of this turn, and whether there are more.
    fn rows_of(&self, turn: usize) -> (Range<usize>, bool) {
        let end = self.rows.min((turn + 1) * ROWS_IN_A_STEP);
        (turn * ROWS_IN_A_STEP..end, end < self.rows)
    }

    fn row(&self, row: usize) -> impl DoubleEndedIterator<Item = i64> + use<'a, B> {
        let (batch, columns) = (self.batch, usize::from(self.log.columns));
        (row * columns..(row + 1) * columns).filter_map(move |index| batch.get(index))
    }

    #[inline(never)]
    fn absorb_rows(&mut self, turn: usize) -> bool {
        let (rows, again) = self.rows_of(turn);
        for row in rows {
            for cell in self.row(row) {
                self.proof.transcript().absorb(&cell.to_le_bytes());
            }
        }
        again
    }

    #[inline(never)]
    fn read_messages(&mut self) -> Result<(), Error> {
        self.proof.bytes(RECEIPT_MAGIC.len(), Part::Receipt)?;
        self.points[1] = self.proof.points(self.log.points().len(), Part::Receipt)?;
        self.rho = self.proof.draw("rho");
        self.s = self.proof.draw("s");
        self.points[2] = self.proof.points(1, Part::Receipt)?;
        Ok(())
    }

    #[inline(never)]
    fn evaluate_rows(&mut self, turn: usize) -> bool {
        let (from_last, again) = self.rows_of(turn);
        for row in from_last {
            let weighed = self
                .row(self.rows - 1 - row)
                .rfold(B::Scalar::ZERO, |later, cell| {
                    let size = B::Scalar::from(cell.unsigned_abs());
                    (if cell < 0 { later - size } else { later + size }) * self.rho
                });
            self.batch_value = self.batch_value * self.s + weighed;
        }
        again
    }

    /// Adds the points in the order of their bytes, so that π is last.
    #[inline(never)]
    fn add_term(&mut self, turn: usize, equation: &mut Equation<B::Point>) -> Result<bool, Error> {
        let count = usize::from(self.log.columns) + 1;
        let (list, index) = (turn / count, turn % count);
        let Some(point) = self.points.get(list).and_then(|points| points.get(index)) else {
            return Ok(false);
        };
        let rho_power = (0..index).fold(B::Scalar::ONE, |power, _| power * self.rho);
        let scalar = match (list, index) {
            (0, 0) => -self.batch_value,
            (0, _) => -rho_power,
            (1, _) => rho_power,
            _ => self.s,
        };
        self.combination
            .add(point, &scalar, equation)
            .map(|()| true)
    }
}
