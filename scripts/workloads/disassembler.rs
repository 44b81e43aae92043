// yaxpeax-arm = "=0.5.0"
// yaxpeax-arch = "0.3"

use yaxpeax_arch::{Decoder, U8Reader};

macro_rules! texts {
    ($library:ident) => {{
        let decoder = $library::armv8::a64::InstDecoder::default();
        let words = (1..=200_u32).map(|index| index.wrapping_mul(0x9E37_79B9).to_le_bytes());
        let instructions: Vec<_> = words.filter_map(|word| decoder.decode(&mut U8Reader::new(&word)).ok()).collect();
        move || -> Vec<String> { instructions.iter().map(|instruction| instruction.to_string()).collect() }
    }};
}
