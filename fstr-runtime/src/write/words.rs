//! Scans of text, many bytes at a time. The first byte is the lowest of its word.

use crate::base::output::Block;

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

/// Fewer than sixteen bytes as a block, completed with zeros.
#[inline(always)]
fn short_block(bytes: &[u8]) -> Block {
    let (Some(&head), Some(&tail)) = (bytes.first_chunk(), bytes.last_chunk()) else {
        return Block::from_words(short_word(bytes), 0);
    };
    // The last word overlaps the first, by the bytes that the shifts drop.
    Block::from_words(
        u64::from_le_bytes(head),
        u64::from_le_bytes(tail) >> 8 >> (8 * (15 - bytes.len())),
    )
}

/// The number of code points, which is what Python's widths count.
#[inline]
pub(crate) fn char_count(text: &str) -> usize {
    let (blocks, rest) = text.as_bytes().as_chunks();
    let whole: usize = blocks.iter().map(|block| Block::from_bytes(block).continuations()).sum();
    text.len() - whole - short_block(rest).continuations()
}

/// How many bytes at the start are printable ASCII other than a quote or a backslash.
#[inline(always)]
pub(crate) fn plain_len(bytes: &[u8]) -> usize {
    let (blocks, rest) = bytes.as_chunks();
    for (index, block) in blocks.iter().enumerate() {
        if let special @ 1.. = Block::from_bytes(block).special() {
            return 16 * index + special.trailing_zeros() as usize;
        }
    }
    // The zeros that complete the last block are not plain.
    16 * blocks.len() + short_block(rest).special().trailing_zeros() as usize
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
