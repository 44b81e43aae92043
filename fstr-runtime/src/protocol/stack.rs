//! Measures stack use by the addresses of locals, for recursion that no counter can see.

/// How much stack one description may use, the `Debug` text in it included. It leaves the caller a
/// fifth of 1 MiB, which is all that the main thread has on Windows.
const BUDGET: usize = 816 << 10;

/// If two readings are further apart than this, the code has moved to another stack, as `stacker` and coroutines do.
/// Such a distance is not counted.
const LONGEST_STEP: usize = 128 << 10;

/// The stack that has been used since a start.
#[derive(Clone, Copy)]
pub(super) struct Gauge {
    last: usize,
    used: usize,
}

#[inline(always)]
fn here() -> usize {
    let local = 0_u8;
    core::ptr::from_ref(&local).addr()
}

impl Gauge {
    #[inline(always)]
    pub(super) fn start() -> Self {
        Self { last: here(), used: 0 }
    }

    /// Takes a reading, further down or further up than the last.
    #[inline]
    pub(super) fn read(&mut self) {
        let (last, here) = (self.last, here());
        if last.abs_diff(here) <= LONGEST_STEP {
            self.used = (self.used + last).saturating_sub(here);
        } else if here > last && here - last <= self.used {
            self.used -= here - last;
        }
        self.last = here;
    }

    /// Whether the budget, and `extra` bytes, are used up.
    #[inline]
    pub(super) fn is_spent(self, extra: usize) -> bool {
        self.used > BUDGET + extra && can_measure()
    }
}

/// Whether locals are on the stack. Under Miri they are not. Nor under AddressSanitizer, which
/// keeps frames of different sizes in regions far apart.
#[inline(never)]
pub(super) fn can_measure() -> bool {
    #[inline(never)]
    fn in_a_frame_of<const N: usize>() -> usize {
        let local = core::mem::MaybeUninit::<[u8; N]>::uninit();
        core::hint::black_box(local.as_ptr()).addr()
    }
    !cfg!(miri) && in_a_frame_of::<1>().abs_diff(in_a_frame_of::<1024>()) < 8 << 10
}
