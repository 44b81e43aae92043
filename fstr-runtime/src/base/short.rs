//! Literal text short enough to travel as a number.

/// Up to 15 ASCII bytes, lowest first, with their count in the top byte.
///
/// Most text between two fields is that short. As an argument of the call that writes the next
/// field, it is stored in one go, and costs the call site neither a branch nor a call of its own.
#[derive(Clone, Copy)]
pub struct Short(pub u128);

impl Short {
    /// `None` if `text` is too long, or not ASCII.
    pub fn new(text: &str) -> Option<Self> {
        let mut bytes = [0; 16];
        bytes[..15]
            .get_mut(..text.len())
            .filter(|_| text.is_ascii())?
            .copy_from_slice(text.as_bytes());
        bytes[15] = text.len() as u8;
        Some(Self(u128::from_le_bytes(bytes)))
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        (self.0 >> 120) as usize
    }
}
