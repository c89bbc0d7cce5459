//! Verifying one statement, and the forms that a proof comes in.

use core::{ffi::c_void, mem};

use fold_dcs_verifier::{Error, PreparedKey, Proof};

use crate::{arguments::*, key::KeySpace, status::*, task::*};

/// A proof or a receipt, and the form that it must have. Make one only with `fold_dcs_plain`,
/// `fold_dcs_hinted` or `fold_dcs_either`: firmware links just the forms that it names.
#[repr(C)]
pub struct ProofBytes {
    bytes: *const u8,
    length: usize,
    form: *const c_void,
}

type Form = fn(&[u8]) -> Result<Proof<'_, PreparedKey>, Error>;

impl ProofBytes {
    fn new(bytes: *const u8, length: usize, form: Form) -> Self {
        let form = form as *const c_void;
        Self {
            bytes,
            length,
            form,
        }
    }

    pub(crate) unsafe fn read<'a>(&self) -> Result<Proof<'a, PreparedKey>, Status> {
        // SAFETY: the crate's contract, and `form` is null or from `new`.
        unsafe {
            let form = mem::transmute::<*const c_void, Option<Form>>(self.form);
            form.ok_or(FOLD_DCS_BAD_ARGUMENT)?(array(self.bytes, self.length)?).map_err(of_proof)
        }
    }
}

/// An upper bound on the work of verifying one proof.
#[repr(C)]
pub struct ProofCost {
    /// The points to decode and multiply.
    pub points: u32,
    /// All other work, in multiplications of scalars.
    pub scalar_operations: u32,
}

/// A proof or a receipt without hints.
#[unsafe(no_mangle)]
pub extern "C" fn fold_dcs_plain(bytes: *const u8, length: usize) -> ProofBytes {
    ProofBytes::new(bytes, length, |bytes| Ok(Proof::plain(bytes)))
}

/// A proof or a receipt with hints, as `--hints` makes it.
#[unsafe(no_mangle)]
pub extern "C" fn fold_dcs_hinted(bytes: *const u8, length: usize) -> ProofBytes {
    ProofBytes::new(bytes, length, |bytes| Proof::hinted(bytes))
}

/// A proof or a receipt in whichever form its first bytes name.
#[unsafe(no_mangle)]
pub extern "C" fn fold_dcs_either(bytes: *const u8, length: usize) -> ProofBytes {
    ProofBytes::new(bytes, length, |bytes| Proof::either(bytes))
}

/// Returns `FOLD_DCS_OK`, which is 0, only if `proof` proves `statement`.
///
/// Build the statement on the device, with the header that `fold-dcs constants` writes. One that
/// came from the prover says nothing about your data.
///
/// # Safety
///
/// Each buffer is readable for its length, and does not change during the call: it is read more
/// than once, so copy it out of memory that DMA, an interrupt or another world can write.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_verify(
    prepared: *const KeySpace,
    statement: *const u8,
    statement_length: usize,
    proof: *const u8,
    proof_length: usize,
) -> Status {
    let proof = fold_dcs_plain(proof, proof_length);
    // SAFETY: the caller's contract.
    unsafe { verify(prepared, statement, statement_length, &proof) }
}

/// As `fold_dcs_verify`, for a proof with hints. It is faster, and trusts nothing more.
///
/// # Safety
///
/// As for `fold_dcs_verify`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_verify_hinted(
    prepared: *const KeySpace,
    statement: *const u8,
    statement_length: usize,
    proof: *const u8,
    proof_length: usize,
) -> Status {
    let proof = fold_dcs_hinted(proof, proof_length);
    // SAFETY: the caller's contract.
    unsafe { verify(prepared, statement, statement_length, &proof) }
}

unsafe fn verify(
    prepared: *const KeySpace,
    statement: *const u8,
    statement_length: usize,
    proof: &ProofBytes,
) -> Status {
    status_of(|| {
        // SAFETY: the crate's contract.
        unsafe {
            let key = read_key(prepared)?;
            let statement = read_statement(statement, statement_length)?;
            statement.verify_proof(key, proof.read()?).map_err(of_proof)
        }
    })
}

/// Starts the work of `fold_dcs_verify` or `fold_dcs_verify_hinted`.
///
/// # Safety
///
/// As for `fold_dcs_verify` and `fold_dcs_task`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_start_proof(
    task: *mut TaskSpace,
    prepared: *const KeySpace,
    statement: *const u8,
    statement_length: usize,
    proof: ProofBytes,
) {
    // SAFETY: the caller's contract.
    unsafe {
        start(
            task,
            || {
                Ok((
                    read_key(prepared)?,
                    read_statement(statement, statement_length)?,
                ))
            },
            |(key, statement), place| {
                Ok(place.write(statement.start_verifying(*key, proof.read()?)))
            },
            |_, work| work.step().map_err(of_proof),
        );
    }
}

/// Writes what verifying would cost at most, from the header of a plain or hinted proof. It proves
/// nothing.
///
/// # Safety
///
/// `cost` is writable, and the buffers are as for `fold_dcs_verify`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_estimate_cost(
    cost: *mut ProofCost,
    statement: *const u8,
    statement_length: usize,
    proof: *const u8,
    proof_length: usize,
) -> Status {
    status_of(|| {
        check_pointer(cost)?;
        // SAFETY: the caller's contract.
        unsafe {
            let found = read_statement(statement, statement_length)?
                .cost(array(proof, proof_length)?)
                .map_err(of_proof)?;
            cost.write(ProofCost {
                points: found.points(),
                scalar_operations: found.scalar_operations(),
            });
        }
        Ok(())
    })
}
