//! What a careful programmer writes with `push_str`, `itoa` and `zmij`, knowing the inputs' ranges.

pub struct Line(pub String);

impl Line {
    #[inline]
    pub fn new(capacity: usize) -> Self {
        Self(String::with_capacity(capacity))
    }

    #[inline]
    pub fn done(&mut self) -> String {
        std::mem::take(&mut self.0)
    }

    #[inline]
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.0.push_str(text);
        self
    }

    #[inline]
    pub fn int(&mut self, value: impl itoa::Integer) -> &mut Self {
        self.text(itoa::Buffer::new().format(value))
    }

    #[inline]
    pub fn float(&mut self, value: f64) -> &mut Self {
        self.text(zmij::Buffer::new().format(value))
    }

    #[inline]
    fn spaces(&mut self, count: usize) -> &mut Self {
        self.text(&"                                "[..count])
    }

    #[inline]
    pub fn left(&mut self, text: &str, width: usize) -> &mut Self {
        self.text(text).spaces(width.saturating_sub(text.chars().count()))
    }

    #[inline]
    pub fn right(&mut self, value: impl itoa::Integer, width: usize) -> &mut Self {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(value);
        self.spaces(width.saturating_sub(digits.len())).text(digits)
    }

    /// The last `len` digits of `value` in `radix`.
    #[inline]
    pub fn digits(&mut self, value: u64, radix: u64, len: u32) -> &mut Self {
        for place in (0..len).rev() {
            self.0.push(char::from(
                b"0123456789abcdef"[(value / radix.pow(place) % radix) as usize] & 0x7f,
            ));
        }
        self
    }

    #[inline]
    pub fn grouped(&mut self, value: u64) -> &mut Self {
        if value < 1000 {
            self.int(value)
        } else {
            self.grouped(value / 1000).text(",").digits(value % 1000, 10, 3)
        }
    }

    /// Scales and rounds in floating point, which is quick but can miss the last digit.
    #[inline]
    pub fn fixed(&mut self, value: f64, places: u32, width: usize) -> &mut Self {
        let unit = 10_u64.pow(places);
        let scaled = (value.abs() * unit as f64 + 0.5) as u64;
        let (sign, mut buffer) = (if value < 0.0 { "-" } else { "" }, itoa::Buffer::new());
        let whole = buffer.format(scaled / unit);
        self.spaces(width.saturating_sub(sign.len() + whole.len() + 1 + places as usize));
        self.text(sign).text(whole).text(".").digits(scaled % unit, 10, places)
    }

    #[inline]
    pub fn quoted(&mut self, text: &str) -> &mut Self {
        self.text("'");
        for (index, part) in text.split('\n').enumerate() {
            self.text(if index > 0 { "\\n" } else { "" }).text(part);
        }
        self.text("'")
    }
}
