//! A statement's bytes.

use super::Statement;
use super::domain::Domain;
use super::factor::Factor;
use super::list::List;
use super::term::Term;
use crate::backend::ScalarBytes;
use crate::error::{Error, Part};
use crate::number::Number;
use crate::reader::Reader;

const MAGIC: &[u8; 4] = b"FDS1";

impl<'a> Statement<'a> {
    /// Reads an encoded statement, without copying it. Its commitments are decoded only when a
    /// proof is verified.
    ///
    /// A proof of it is worth only as much as its source: the sender chose the commitments.
    ///
    /// # Errors
    ///
    /// [`Error::Malformed`] names the field and what is wrong with it.
    #[inline(never)] // Its temporaries would stay on the stack while the statement is verified.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, Error> {
        let reader = &mut Reader::new(bytes);
        reader.magic(MAGIC, Part::StatementMagic)?;
        let variables = reader.u8(Part::Variables)?;
        let domain = Domain::read(reader)?;
        let count = reader.u8(Part::PolynomialCount)?;
        let factors = List::read(reader, count.into(), |reader| {
            Factor::read(reader, variables)
        })?;
        let count = reader.u8(Part::TermCount)?;
        let terms = List::read(reader, count.into(), Term::read)?;
        let sum = Number::read(reader, Part::ClaimedSum)?;
        let length = reader.u16(Part::Context)?;
        let context = reader.bytes(length.into(), Part::Context)?;
        reader.finish(Part::Context)?;
        Self {
            variables,
            degree: 0,
            domain,
            factors,
            terms,
            sum,
            context,
        }
        .checked()
    }

    /// Hands the statement's bytes to `write`, piece by piece.
    pub fn encode(&self, mut write: impl FnMut(&[u8])) {
        let mut piece = 0;
        while self.encode_piece(piece, None, &mut write) {
            piece += 1;
        }
    }

    /// Writes what one step can hash, and says whether more follows. With a `weight`, the bytes are
    /// those of the statement that has it as a last factor of every term.
    #[inline(never)]
    pub(crate) fn encode_piece(
        &self,
        piece: usize,
        weight: Option<&Weight>,
        write: &mut dyn FnMut(&[u8]),
    ) -> bool {
        if piece == 0 {
            write(MAGIC);
            write(&[self.variables]);
        }
        if self.domain.encode(piece, write) {
            return true;
        }
        let count = self.factors().count() as u8;
        write(&[count + u8::from(weight.is_some())]);
        self.factors().for_each(|factor| factor.encode(write));
        if let Some(&Weight { name, .. }) = weight {
            Factor::External { degree: 1, name }.encode(write);
        }
        write(&[self.terms().count() as u8]);
        self.terms()
            .for_each(|term| term.encode(weight.map(|_| count).as_slice(), write));
        write(&weight.map_or_else(|| self.sum.value().bytes(), |weight| weight.sum));
        write(&(self.context.len() as u16).to_le_bytes());
        write(self.context);
        false
    }
}

/// What turns the base statement of many totals into the one that is proved.
pub struct Weight {
    /// The name of the external polynomial e.
    pub name: [u8; 32],
    pub sum: ScalarBytes,
    pub degree: u8,
}
