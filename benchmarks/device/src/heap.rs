//! A heap that remembers the most that was in use at once.
#![allow(unsafe_code)]

use core::alloc::{GlobalAlloc, Layout};
use core::cell::{Cell, RefCell};
use core::ptr::{self, NonNull};

use linked_list_allocator::Heap;

const SIZE: usize = 1 << 20;

#[global_allocator]
static HEAP: Watched = Watched {
    heap: RefCell::new(Heap::empty()),
    peak: Cell::new(0),
};

/// It has no lock, because a Cortex-M0 has no atomic instruction to make one from.
struct Watched {
    heap: RefCell<Heap>,
    peak: Cell<usize>,
}

// SAFETY: the boards have one core, and no interrupt is enabled.
unsafe impl Sync for Watched {}

// SAFETY: both calls go unchanged to an allocator.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let mut heap = self.heap.borrow_mut();
        let block = heap.allocate_first_fit(layout);
        self.peak.set(self.peak.get().max(heap.used()));
        block.map_or(ptr::null_mut(), NonNull::as_ptr)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let mut heap = self.heap.borrow_mut();
        // SAFETY: the caller promises that `alloc` gave this block for this layout.
        unsafe { heap.deallocate(NonNull::new_unchecked(block), layout) }
    }
}

pub fn start() {
    static mut MEMORY: [u8; SIZE] = [0; SIZE];
    let mut heap = HEAP.heap.borrow_mut();
    assert!(heap.size() == 0);
    // SAFETY: nothing else names this memory, and the assertion hands it over only once.
    unsafe { heap.init((&raw mut MEMORY).cast(), SIZE) }
}

/// Forgets what is no longer in use.
pub fn reset_peak() {
    HEAP.peak.set(HEAP.heap.borrow().used());
}

pub fn peak() -> usize {
    HEAP.peak.get()
}
