//! Chances as they are written, read exactly.

use dashu_ratio::RBig;

/// A shuffle's weights must fit in 32 bits.
pub(super) const LARGEST_DENOMINATOR: u64 = 1_000_000_000;

/// Reads `1/3`, `0.25`, `25%`, `2.5e-1` or `1`.
pub(super) fn fraction(text: &str) -> Result<RBig, String> {
    let plain = text.trim().to_lowercase().replace('_', "");
    let (top, bottom) = match plain.strip_suffix('%') {
        Some(percent) => (percent, "100"),
        None => plain.split_once('/').unwrap_or((&plain, "1")),
    };
    let chance = decimal(top)
        .zip(decimal(bottom))
        .filter(|(top, bottom)| !bottom.is_zero() && top <= bottom)
        .map(|(top, bottom)| top / bottom)
        .ok_or_else(|| {
            format!("{text:?} is not a chance: write one from 0 to 1, such as 1/3, 0.25 or 25%")
        })?;
    if *chance.denominator() > LARGEST_DENOMINATOR.into() {
        return Err(format!(
            "the chance {text:?} is too fine: use at most nine decimals, or a fraction such as \
             1/3 with a denominator of at most a billion"
        ));
    }
    Ok(chance)
}

fn decimal(text: &str) -> Option<RBig> {
    let text = text.trim().trim_end_matches("f32").trim_end_matches("f64");
    let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (units, decimals) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
    let number = format!("{units}{decimals}").parse::<u128>().ok()?;
    let places = i64::from(exponent.parse::<i32>().ok()?) - decimals.len() as i64;
    let power = 10u128.checked_pow(places.unsigned_abs().try_into().ok()?)?;
    let (number, power) = (RBig::from(number), RBig::from(power));
    Some(if places < 0 { number / power } else { number * power })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chance_is_read_exactly_however_it_is_written() {
        for text in [
            "1/8",
            " 2 / 16",
            ".125",
            "0,125",
            "12.5%",
            "12.5 %",
            "1.25E-1",
            "0.125_f64",
            "0.125000000000",
        ] {
            assert_eq!(fraction(text), Ok(RBig::ONE / RBig::from(8)), "{text}");
        }
        for text in ["", "%", "1/0", "3/2", "101%", "-0.5", "1e99", "1e-2147483648", "half"] {
            assert!(fraction(text).unwrap_err().contains("is not a chance"), "{text}");
        }
        assert!(fraction("0.3333333333333333").unwrap_err().contains("nine decimals"));
    }
}
