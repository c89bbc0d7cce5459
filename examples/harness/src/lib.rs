//! What the harness's programs share.

#![no_std]

use core::{ops::Range, task::Poll};

use board::{Gauge, Usage, read_field};
use fold_dcs_verifier::{Error, Scalar};

/// The key of the back end that the features select.
#[cfg(feature = "tuned")]
pub type DeviceKey = fold_dcs_verifier::PreparedKey;
/// The key of the back end that the features select.
#[cfg(not(feature = "tuned"))]
pub type DeviceKey = fold_dcs_verifier::ReferenceKey;

/// Prepares a key as a device would, in place, and says what that took.
#[cfg(feature = "tuned")]
pub fn prepare(gauge: &Gauge, key: &[u8], in_steps: bool) -> (Result<DeviceKey, Error>, Usage) {
    let mut slot = fold_dcs_verifier::KeySlot::new();
    let (prepared, usage) = if in_steps {
        gauge.measure(|| {
            let mut preparation = slot.start_preparing(key);
            finish(gauge, || preparation.step())
        })
    } else {
        gauge.measure(|| slot.prepare(key))
    };
    (prepared.cloned(), usage)
}

/// Decodes a key, and says what that took.
#[cfg(not(feature = "tuned"))]
pub fn prepare(gauge: &Gauge, key: &[u8], _in_steps: bool) -> (Result<DeviceKey, Error>, Usage) {
    gauge.measure(|| DeviceKey::from_bytes(key))
}

/// Takes every step, and has the gauge time each. What came before counts as a step too.
pub fn finish<T>(gauge: &Gauge, mut step: impl FnMut() -> Poll<T>) -> T {
    loop {
        gauge.end_step();
        if let Poll::Ready(result) = step() {
            return result;
        }
    }
}

/// Reads rows of two `u64`s and a scalar. `None` if one of the last is no scalar.
pub fn totals(bytes: &[u8]) -> Option<impl ExactSizeIterator<Item = (Range<u64>, Scalar)> + Clone> {
    let read = |row: &[u8; 48]| {
        let [first, end] = row.as_chunks().0.first_chunk()?.map(u64::from_le_bytes);
        Some((
            first..end,
            Scalar::from_bytes(row.last_chunk()?).into_option()?,
        ))
    };
    let rows = bytes.as_chunks().0.iter().map(read);
    let are_scalars = rows.clone().all(|row| row.is_some());
    are_scalars.then(|| rows.map(Option::unwrap_or_default))
}

/// The least firmware around one check, on which flash is measured. It reads `N` fields from
/// standard input, and exits with 0 if the check passes.
pub fn least<const N: usize>(check: impl FnOnce(&DeviceKey, [&[u8]; N]) -> Option<()>) -> ! {
    let accepts = |mut space: &mut [u8]| {
        #[cfg(feature = "tuned")]
        let key = {
            static KEY: DeviceKey = fold_dcs_verifier::include_prepared_key!(
                "../../../verifier/tests/samples/version-1.prepared"
            );
            &KEY
        };
        #[cfg(not(feature = "tuned"))]
        let key = &DeviceKey::from_bytes(read_field(&mut space)?).ok()?;
        let mut fields = [&[][..]; N];
        for field in &mut fields {
            *field = read_field(&mut space)?;
        }
        check(key, fields)
    };
    board::exit(accepts(&mut [0; 2048]).is_none().into())
}
