//! All that survives a power cut, kept in two slots of flash.
//!
//! A save overwrites the older slot, and the newest record with a good checksum counts. So a save
//! happens whole or not at all, and the new state and the dropping of its batch are one step.

use bytemuck::{Pod, Zeroable, bytes_of, bytes_of_mut};
use crc::{CRC_32_ISO_HDLC, Crc};
use fold_dcs_verifier::Log;

use crate::{outside, sensor::ROWS_IN_A_DAY};

const ERASED: u8 = 0xff;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Record {
    saves: u32,
    /// The days whose readings have been taken.
    pub days: u32,
    /// The logs that have been started. The server knows the current one by this number.
    pub logs: u32,
    /// The rows of `batch` that no receipt has covered yet.
    pub unsent: u32,
    pub current: [u8; Log::stored_length(1)],
    /// The log before the current one, which is kept for audits.
    pub previous: [u8; Log::stored_length(1)],
    pub batch: [i64; ROWS_IN_A_DAY],
    checksum: u64,
}

impl Record {
    /// The last record that was saved whole, or a blank one on a new device. `None` if both slots
    /// are damaged, which no power cut can cause.
    pub fn load() -> Option<Self> {
        let mut slots = [Self::zeroed(); 2];
        for (slot, record) in slots.iter_mut().enumerate() {
            outside::read_slot(slot, bytes_of_mut(record));
        }
        let sound = slots
            .iter()
            .filter(|record| record.checksum == record.fresh_checksum());
        let is_erased = |record| bytes_of(record).iter().all(|&byte| byte == ERASED);
        let blank = || slots.iter().any(is_erased).then(Self::zeroed);
        sound
            .max_by_key(|record| record.saves)
            .copied()
            .or_else(blank)
    }

    pub fn save(&mut self) {
        self.saves += 1;
        self.checksum = self.fresh_checksum();
        outside::replace_slot(self.saves as usize % 2, bytes_of(self));
    }

    fn fresh_checksum(&self) -> u64 {
        const CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);
        let body = &bytes_of(self)[..core::mem::offset_of!(Self, checksum)];
        CRC.checksum(body).into()
    }
}
