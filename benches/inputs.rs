//! Seeded inputs that differ from call to call.

use fastrand::Rng;

pub struct Row {
    pub user: String,
    pub host: String,
    pub foreign: [String; 2],
    pub paragraphs: [String; 2],
    pub quoted: String,
    pub level: &'static str,
    pub small: u8,
    pub medium: i32,
    pub large: u64,
    pub time: [u16; 6],
    /// Prices and the like, of both signs.
    pub amounts: [f64; 2],
    /// Floats with all their digits, from 1e-3 to 1e9.
    pub measures: [f64; 2],
    pub ratio: f64,
    pub width: usize,
    pub places: usize,
    pub list: Vec<u32>,
}

fn words(rng: &mut Rng, alphabet: &str, len: std::ops::Range<usize>) -> String {
    let alphabet: Vec<char> = alphabet.chars().collect();
    (0..rng.usize(len)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect()
}

fn row(rng: &mut Rng) -> Row {
    const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
    let sign = |rng: &mut Rng| if rng.bool() { 1.0 } else { -1.0 };
    Row {
        user: words(rng, LETTERS, 3..12),
        host: words(rng, LETTERS, 6..20),
        foreign: ["äöüéñçøß", "日本語文字列"].map(|alphabet| words(rng, alphabet, 3..9)),
        paragraphs: [(); 2].map(|()| words(rng, "etaoin shrdlu", 80..240)),
        quoted: words(rng, "abcdefghijklmnopqrstuvwxyz abcdefghijklmnopqrstuvwxyz é\n", 6..30),
        level: ["INFO", "WARN", "DEBUG", "ERROR"][rng.usize(..4)],
        small: rng.u8(..),
        medium: rng.i32(..) >> rng.u32(..28),
        large: rng.u64(..) >> rng.u32(..40),
        time: [1970..2100, 1..13, 1..29, 0..24, 0..60, 0..60].map(|range| rng.u16(range)),
        amounts: [(); 2].map(|()| sign(rng) * rng.f64() * 10_f64.powi(rng.i32(0..7))),
        measures: [(); 2].map(|()| sign(rng) * (1.0 + rng.f64()) * 10_f64.powi(rng.i32(-3..9))),
        ratio: rng.f64(),
        width: rng.usize(10..20),
        places: rng.usize(1..5),
        list: (0..rng.usize(4..12)).map(|_| rng.u32(..) >> rng.u32(8..30)).collect(),
    }
}

pub fn rows() -> Vec<Row> {
    let mut rng = Rng::with_seed(1);
    (0..1024).map(|_| row(&mut rng)).collect()
}
