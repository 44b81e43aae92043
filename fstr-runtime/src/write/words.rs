//! Scans of text, eight bytes at a time. The first byte is the lowest of its word.

/// A one in every byte: a factor that repeats a byte through a word.
pub(crate) const EVERY_BYTE: u64 = 0x0101_0101_0101_0101;

/// The top bit of every byte.
const HIGH_BITS: u64 = EVERY_BYTE << 7;

/// Fewer than eight bytes as a word, completed with zeros. Overlapping reads save a loop.
#[inline(always)]
fn short_word(bytes: &[u8]) -> u64 {
    let (len, byte) = (bytes.len(), |at: usize| u64::from(bytes[at]) << (8 * at));
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&head), Some(&tail)) => {
            u64::from(u32::from_le_bytes(head))
                | u64::from(u32::from_le_bytes(tail)) << (8 * (len - 4))
        }
        _ if len == 0 => 0,
        _ => byte(0) | byte(len / 2) | byte(len - 1),
    }
}

/// The number of code points, which is what Python's widths count.
#[inline]
pub(crate) fn char_count(text: &str) -> usize {
    let continuations = |word: u64| {
        let marks = (word & !(word << 1) & HIGH_BITS) >> 7;
        (marks.wrapping_mul(EVERY_BYTE) >> 56) as usize
    };
    let bytes = text.as_bytes();
    let Some(&last) = bytes.last_chunk() else {
        return bytes.len() - continuations(short_word(bytes));
    };
    // The last word overlaps the one before it, by the bytes that the shift drops.
    let mut count = bytes.len()
        - continuations(u64::from_le_bytes(last) >> (bytes.len().wrapping_neg() % 8 * 8));
    let mut rest = &bytes[..bytes.len() - 1];
    while let Some((&word, after)) = rest.split_first_chunk() {
        (count, rest) = (count - continuations(u64::from_le_bytes(word)), after);
    }
    count
}

/// Sets the top bit of the first byte that is below `bound`, and of none before it. A borrow may
/// set later ones.
#[inline(always)]
fn bytes_below(word: u64, bound: u8) -> u64 {
    word.wrapping_sub(EVERY_BYTE * u64::from(bound)) & !word & HIGH_BITS
}

/// As [`bytes_below`], for the bytes that equal `byte`.
#[inline(always)]
pub(crate) fn bytes_equal(word: u64, byte: u8) -> u64 {
    bytes_below(word ^ (EVERY_BYTE * u64::from(byte)), 1)
}

/// How many bytes at the start are printable ASCII other than a quote or a backslash.
#[inline(always)]
pub(crate) fn plain_len(bytes: &[u8]) -> usize {
    let plain_bytes = |word: u64| {
        let unprintable =
            (word | word.wrapping_add(EVERY_BYTE)) & HIGH_BITS | bytes_below(word, b' ');
        let marks = bytes_equal(word, b'\'') | bytes_equal(word, b'"') | bytes_equal(word, b'\\');
        (unprintable | marks).trailing_zeros() as usize / 8
    };
    let (words, rest) = bytes.as_chunks::<8>();
    for (index, &word) in words.iter().enumerate() {
        if let plain @ ..8 = plain_bytes(u64::from_le_bytes(word)) {
            return 8 * index + plain;
        }
    }
    // The zeros that complete the last word are not plain.
    8 * words.len() + plain_bytes(short_word(rest))
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use alloc::string::String;

    use super::*;

    #[test]
    fn a_scan_by_words_finds_what_one_by_characters_finds() {
        let is_plain = |byte: &u8| matches!(byte, b' '..=b'~') && !b"'\"\\".contains(byte);
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..30_000 {
            let text: String = (0..rng.usize(..40))
                .map(|_| match rng.u8(..20) {
                    0 => rng.char(..),
                    1 => rng.char(..='\u{ff}'),
                    _ => rng.char(' '..='~'),
                })
                .collect();
            assert_eq!(char_count(&text), text.chars().count(), "{text:?}");
            let plain = text.bytes().take_while(is_plain).count();
            assert_eq!(plain_len(text.as_bytes()), plain, "{text:?}");
        }
    }
}
