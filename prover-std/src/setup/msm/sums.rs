//! Many sums of points at once, with the points in any order.
//!
//! A point waits in its sum's slot for a second one. The pair joins a batch, and its sum comes back
//! as a new point. No addition waits for another, so batches fill however the points are spread.

use std::hint::black_box;
use std::mem::take;

use blstrs::G1Affine;
use group::CurveAffine;

use super::affine::add_pairs;

/// Enough pairs to hide the inversion, and few enough to stay in the cache.
const BATCH: usize = 512;

pub(super) struct Sums {
    slots: Vec<G1Affine>,
    /// Apart from the slots, so that the branch on it does not wait for memory.
    is_waiting: Vec<bool>,
    /// The first `paired` of these are the batch, and `owners` has their slots.
    pairs: Vec<[G1Affine; 2]>,
    owners: [usize; BATCH],
    paired: usize,
}

impl Sums {
    pub(super) fn new(count: usize) -> Self {
        Self {
            slots: vec![G1Affine::identity(); count],
            is_waiting: vec![false; count],
            pairs: vec![[G1Affine::identity(); 2]; BATCH],
            owners: [0; BATCH],
            paired: 0,
        }
    }

    #[inline]
    pub(super) fn add(&mut self, slot: usize, point: G1Affine) {
        self.place(slot, point);
        while self.paired == BATCH {
            self.add_batch();
        }
    }

    /// Brings slots into the cache. Read in a loop that does nothing else, their misses overlap.
    pub(super) fn prefetch(&self, slots: impl Iterator<Item = usize>) {
        let words = slots.map(|slot| {
            let point = self.slots[slot].as_ref();
            point.x.l[0] ^ point.y.l[0] ^ point.y.l[5]
        });
        black_box(words.fold(0, |all, word| all ^ word));
    }

    pub(super) fn finish(mut self) -> Vec<G1Affine> {
        while self.paired > 0 {
            self.add_batch();
        }
        // Every slot that gave its point to a pair has a sum back by now.
        self.slots
    }

    #[inline]
    fn place(&mut self, slot: usize, point: G1Affine) {
        if self.is_waiting[slot] {
            self.pairs[self.paired] = [self.slots[slot], point];
            self.owners[self.paired] = slot;
            self.paired += 1;
        } else {
            self.slots[slot] = point;
        }
        self.is_waiting[slot] ^= true;
    }

    fn add_batch(&mut self) {
        let count = take(&mut self.paired);
        add_pairs(&mut self.pairs[..count]);
        self.prefetch(self.owners[..count].iter().copied());
        // New pairs are written no further on than the sum being read.
        for index in 0..count {
            self.place(self.owners[index], self.pairs[index][0]);
        }
    }
}
