//! A statement's bytes.

use super::Statement;
use super::domain::Domain;
use super::factor::Factor;
use super::list::List;
use super::term::Term;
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
        self.encode_to(&mut write);
    }

    #[inline(never)]
    fn encode_to(&self, write: &mut dyn FnMut(&[u8])) {
        write(MAGIC);
        write(&[self.variables]);
        self.domain.encode(write);
        write(&[self.factors().count() as u8]);
        self.factors().for_each(|factor| factor.encode(write));
        write(&[self.terms().count() as u8]);
        self.terms().for_each(|term| term.encode(write));
        write(&self.sum.bytes());
        write(&(self.context.len() as u16).to_le_bytes());
        write(self.context);
    }
}
