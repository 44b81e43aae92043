//! An integer in a constant, under any code. `n` has the marks of the C locale, since no other is set yet.

use super::writer::Writer;
use crate::base::options::{Align, Flag, Options};
use crate::write::number::{alignment, pads_with_digits};
use crate::write::pad::leading;

/// The digits of a number, and what follows those.
struct Number {
    /// The value of each digit. The first is at `start`, and zeros follow the last.
    digits: [u8; 129],
    start: usize,
    /// How many digits precede the point, and how many follow the point.
    whole: usize,
    places: usize,
    has_point: bool,
    exponent: Option<usize>,
}

impl Number {
    const fn new(mut magnitude: u128, radix: u128) -> Self {
        let mut number = Self {
            digits: [0; 129],
            start: 129,
            whole: 0,
            places: 0,
            has_point: false,
            exponent: None,
        };
        while magnitude > 0 || number.whole == 0 {
            (number.start, number.whole) = (number.start - 1, number.whole + 1);
            number.digits[number.start] = (magnitude % radix) as u8;
            magnitude /= radix;
        }
        number
    }

    /// The exact digits of a float that has no fraction. A float beyond `u128` is halved, and its digits are doubled.
    const fn of_float(float: f64) -> Self {
        if float < u128::MAX as f64 {
            return Self::new(float as u128, 10);
        }
        let mut number = Self::of_float(float / 2.0);
        number.multiply_and_add(number.digits.len(), 2, 0);
        number
    }

    /// Multiplies the decimal number in the digits before the index `end`, and adds `carry` to that number.
    const fn multiply_and_add(&mut self, mut end: usize, factor: u8, mut carry: u8) {
        while end > self.start || carry > 0 {
            end -= 1;
            let sum = self.digits[end] * factor + carry;
            (self.digits[end], carry) = (sum % 10, sum / 10);
        }
        (self.start, self.whole) = (end, self.digits.len() - end);
    }

    const fn digit(&self, index: usize) -> u8 {
        if self.start + index < self.digits.len() { self.digits[self.start + index] } else { 0 }
    }

    /// Rounds to `count` significant digits, with a tie going to the even one.
    const fn round(&mut self, count: usize) {
        if count >= self.whole {
            return;
        }
        let (first_dropped, mut breaks_tie) = (self.digit(count), self.digit(count - 1) % 2 == 1);
        let mut at = self.digits.len();
        while at > self.start + count {
            at -= 1;
            breaks_tie |= at > self.start + count && self.digits[at] > 0;
            self.digits[at] = 0;
        }
        self.multiply_and_add(at, 1, (first_dropped > 5 || first_dropped == 5 && breaks_tie) as u8);
    }

    /// The number under one of a float's codes.
    const fn as_float(magnitude: u128, code: char, options: Options) -> Self {
        let mut number = Self::of_float(magnitude as f64 * if code == '%' { 100.0 } else { 1.0 });
        let precision = if let Some(precision) = options.precision() { precision } else { 6 };
        number.places = precision;
        if let 'e' | 'g' = code {
            let count = if code == 'e' || precision == 0 { precision + 1 } else { precision };
            number.round(count);
            if code == 'e' || number.whole > count {
                (number.exponent, number.whole) = (Some(number.whole - 1), 1);
            }
            number.places = count - number.whole;
        }
        let drops_zeros = code == 'g' && !options.has(Flag::Alternate);
        while drops_zeros
            && number.places > 0
            && number.digit(number.whole + number.places - 1) == 0
        {
            number.places -= 1;
        }
        number.has_point = number.places > 0 || options.has(Flag::Alternate);
        number
    }

    /// Writes `zeros` and then the digits before the point, with `separator` between groups of `group`.
    const fn write_whole(
        &self,
        out: &mut Writer<'_, '_>,
        zeros: usize,
        separator: Option<char>,
        group: usize,
        alphabet: &[u8; 16],
    ) {
        let mut left = zeros + self.whole;
        while left > 0 {
            let digit = if left > self.whole { 0 } else { self.digit(self.whole - left) };
            out.push_byte(alphabet[digit as usize]);
            left -= 1;
            if let Some(separator) = separator
                && left > 0
                && left.is_multiple_of(group)
            {
                out.push_byte(separator as u8);
            }
        }
    }

    /// Writes all that follows the whole digits.
    const fn write_tail(&self, out: &mut Writer<'_, '_>, code: char, options: Options) {
        if self.has_point {
            out.push_byte(b'.');
        }
        let mut place = 0;
        while place < self.places {
            if let Some(separator) = options.fraction_grouping()
                && place > 0
                && place.is_multiple_of(3)
            {
                out.push_byte(separator as u8);
            }
            out.push_byte(b'0' + self.digit(self.whole + place));
            place += 1;
        }
        if let Some(exponent) = self.exponent {
            out.push(if code.is_ascii_uppercase() { "E+" } else { "e+" });
            out.push_byte(b'0' + (exponent / 10) as u8);
            out.push_byte(b'0' + (exponent % 10) as u8);
        } else if code == '%' {
            out.push_byte(b'%');
        }
    }
}

pub(super) const fn write(
    out: &mut Writer<'_, '_>,
    is_negative: bool,
    magnitude: u128,
    options: Options,
) -> Result<(), &'static str> {
    let code = if let Some(code) = options.code() { code } else { 'd' };
    let (number, group) = match code {
        'd' | 'n' => (Number::new(magnitude, 10), 3),
        'b' => (Number::new(magnitude, 2), 4),
        'o' => (Number::new(magnitude, 8), 4),
        'x' | 'X' => (Number::new(magnitude, 16), 4),
        'c' => return write_char(out, is_negative, magnitude, options),
        _ => (Number::as_float(magnitude, code.to_ascii_lowercase(), options), 3),
    };
    let sign = match options.sign() {
        _ if is_negative => "-",
        Some('+') => "+",
        Some(' ') => " ",
        _ => "",
    };
    let has_prefix = group == 4 && options.has(Flag::Alternate);
    let (separator, mut zeros, mut gap) = (options.grouping(), 0, 0);
    if options.width() > 0 {
        let mut tail = Writer::new(&mut []);
        number.write_tail(&mut tail, code, options);
        let room = options.width().saturating_sub(sign.len() + 2 * has_prefix as usize + tail.len);
        // The fewest digits that fill the room along with their separators. No separator comes first.
        let filling =
            if separator.is_some() && room > 0 { room - (room - 1) / (group + 1) } else { room };
        if pads_with_digits(options) {
            zeros = filling.saturating_sub(number.whole);
        } else {
            let separators = if separator.is_some() { (number.whole - 1) / group } else { 0 };
            gap = room.saturating_sub(number.whole + separators);
        }
    }
    let (align, fill) = (alignment(options), options.fill());
    let (before, is_after_sign) = (leading(align, gap), matches!(align, Align::AfterSign));
    out.repeat(fill, if is_after_sign { 0 } else { before });
    out.push(sign);
    if has_prefix {
        out.push_byte(b'0');
        out.push_byte(code as u8);
    }
    out.repeat(fill, if is_after_sign { before } else { 0 });
    let alphabet = if code == 'X' { b"0123456789ABCDEF" } else { b"0123456789abcdef" };
    number.write_whole(out, zeros, separator, group, alphabet);
    number.write_tail(out, code, options);
    out.repeat(fill, gap - before);
    Ok(())
}

const fn write_char(
    out: &mut Writer<'_, '_>,
    is_negative: bool,
    magnitude: u128,
    options: Options,
) -> Result<(), &'static str> {
    let (false, ..0x11_0000, Some(c)) = (is_negative, magnitude, char::from_u32(magnitude as u32))
    else {
        return Err(
            "is no code point; under `c`, keep the value below 0x110000 and outside the surrogates",
        );
    };
    let gap = options.width().saturating_sub(1);
    let before = leading(alignment(options), gap);
    out.repeat(options.fill(), before);
    out.repeat(c, 1);
    out.repeat(options.fill(), gap - before);
    Ok(())
}
