//! Work in steps, kept in memory that the caller owns.

use core::{
    mem::MaybeUninit,
    ptr,
    task::{Poll, ready},
};

use crate::{arguments::check_pointer, status::*};

/// Work that is under way. A `fold_dcs_start_` function begins it, in place of any that was here,
/// and `fold_dcs_step` or `fold_dcs_finish` gives its verdict. To give up, just stop stepping.
///
/// Until the verdict, the task must stay where it is, and so must EVERY buffer that it was started
/// with, UNCHANGED. Whoever can alter a proof between two steps can prove anything.
#[repr(C)]
pub struct TaskSpace {
    opaque: [u64; 512],
    opaque_pointers: [usize; 416],
}

type Step = Poll<Result<(), Status>>;

/// What every kind of job starts with.
#[repr(C)]
struct Head {
    /// A job points into itself, so it is stepped only at this address. Null once it has ended.
    home: *const Head,
    step: Result<unsafe fn(*mut Head) -> Step, Status>,
}

/// `work` borrows from `held`.
#[repr(C)]
struct Job<Held, Work> {
    head: Head,
    step: fn(&Held, &mut Work) -> Step,
    held: Held,
    work: MaybeUninit<Work>,
}

/// Builds a job in `task`. An error waits there for the first step, so that a start gives no status
/// that could be taken for a verdict. `begin` writes in place, which spares the stack a copy.
pub(crate) unsafe fn start<Held: 'static, Work: 'static>(
    task: *mut TaskSpace,
    hold: impl FnOnce() -> Result<Held, Status>,
    begin: impl FnOnce(
        &'static Held,
        &'static mut MaybeUninit<Work>,
    ) -> Result<&'static mut Work, Status>,
    step: fn(&Held, &mut Work) -> Step,
) {
    const {
        assert!(
            size_of::<Job<Held, Work>>() <= size_of::<TaskSpace>()
                && align_of::<Job<Held, Work>>() <= align_of::<TaskSpace>(),
            "enlarge TaskSpace, and write the header again"
        );
    }
    if check_pointer(task).is_err() {
        return;
    }
    let job = task.cast::<Job<Held, Work>>();
    // SAFETY: the job fits, and the contract of `TaskSpace` keeps what it borrows alive.
    unsafe {
        let begun = hold().and_then(|held| {
            (&raw mut (*job).held).write(held);
            (&raw mut (*job).step).write(step);
            begin(&(*job).held, &mut (*job).work)
        });
        job.cast::<Head>().write(Head {
            home: job.cast(),
            step: begun.map(|_| step_job::<Held, Work> as _),
        });
    }
}

unsafe fn step_job<Held, Work>(head: *mut Head) -> Step {
    let job = head.cast::<Job<Held, Work>>();
    // SAFETY: `start` puts this function in the head only when it has filled in such a job.
    unsafe { ((*job).step)(&(*job).held, (*job).work.assume_init_mut()) }
}

/// Does a little more of a task. Returns `FOLD_DCS_PENDING` until it returns the verdict, once.
///
/// # Safety
///
/// `task` was started or is all zeros, and is as `fold_dcs_task` requires.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_step(task: *mut TaskSpace) -> Status {
    // SAFETY: the caller's contract.
    match unsafe { advance(task) } {
        Poll::Pending => FOLD_DCS_PENDING,
        Poll::Ready(verdict) => status_of(|| verdict),
    }
}

unsafe fn advance(task: *mut TaskSpace) -> Step {
    check_pointer(task)?;
    let head = task.cast::<Head>();
    // SAFETY: the crate's contract. A head that is at home was written by `start`.
    unsafe {
        if !ptr::eq((*head).home, head) {
            return Poll::Ready(Err(FOLD_DCS_NO_TASK));
        }
        let verdict = match (*head).step {
            Ok(step) => ready!(step(head)),
            Err(refusal) => Err(refusal),
        };
        (*head).home = ptr::null();
        Poll::Ready(verdict)
    }
}

/// Takes all the steps that a task has left, and returns its verdict.
///
/// # Safety
///
/// As for `fold_dcs_step`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fold_dcs_finish(task: *mut TaskSpace) -> Status {
    loop {
        // SAFETY: the caller's contract.
        match unsafe { fold_dcs_step(task) } {
            FOLD_DCS_PENDING => {}
            verdict => return verdict,
        }
    }
}
