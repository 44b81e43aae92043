//! Measures stack use by the addresses of locals, for recursion that no counter can see.

/// A place on the stack.
#[derive(Clone, Copy)]
pub(crate) struct Mark(usize);

impl Mark {
    #[inline(always)]
    pub(crate) fn here() -> Self {
        let local = 0_u8;
        Self(core::ptr::from_ref(&local).addr())
    }

    /// Whether more than `bytes` of stack lie between the mark and here. `None` if that cannot be known.
    #[inline(always)]
    pub(crate) fn is_beyond(self, bytes: usize) -> Option<bool> {
        if self.0.abs_diff(Self::here().0) <= bytes {
            Some(false)
        } else {
            locals_are_on_the_stack().then_some(true)
        }
    }
}

/// Under Miri they are not. Nor under AddressSanitizer, which keeps frames of different sizes in
/// regions far apart.
#[cold]
#[inline(never)]
fn locals_are_on_the_stack() -> bool {
    #[inline(never)]
    fn in_a_frame_of<const N: usize>() -> usize {
        let local = [0_u8; N];
        local.as_ptr().addr()
    }
    !cfg!(miri) && in_a_frame_of::<1>().abs_diff(in_a_frame_of::<1024>()) < 8 << 10
}
