//! Sizes as people write and read them. Every unit is a power of 1,024.

const UNITS: [&str; 5] = ["", "K", "M", "G", "T"];

/// Reads a size such as `4096`, `512M`, `1.5g`, `64KB` or `2 GiB`. It suits clap's `value_parser`.
pub fn parse(text: &str) -> Result<u64, String> {
    let malformed = || "a size reads like 512M or 2G (units: K, M, G, T)".to_owned();
    let text = text.trim().to_ascii_uppercase();
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let unit = &text[number.len()..];
    let is_unit = |name: &&str| match unit.strip_prefix(name) {
        Some("" | "B") => true,
        rest => rest == Some("IB") && !name.is_empty(),
    };
    let scale = 1u64 << (10 * UNITS.iter().position(is_unit).ok_or_else(malformed)?);
    let bytes = match (number.trim_end().parse::<u64>(), number.trim_end().parse::<f64>()) {
        (Ok(whole), _) => whole.checked_mul(scale),
        (_, Ok(real)) if real >= 0.0 => {
            Some(real * scale as f64).filter(|&bytes| bytes < u64::MAX as f64).map(|b| b as u64)
        }
        _ => return Err(malformed()),
    };
    bytes.ok_or_else(|| "the size does not fit in 64 bits".to_owned())
}

/// Writes a size as in `812 B` or `38.1 MiB`.
pub fn show(bytes: u64) -> String {
    match (bytes.max(1).ilog2() as usize / 10).min(UNITS.len() - 1) {
        0 => format!("{bytes} B"),
        power => format!("{:.1} {}iB", bytes as f64 / (1u64 << (10 * power)) as f64, UNITS[power]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_read_in_every_usual_spelling() {
        for (text, bytes) in [("0", 0), ("7b", 7), ("64KB", 64 << 10), ("1.5g", 3 << 29)] {
            assert_eq!(parse(text), Ok(bytes));
        }
        assert_eq!(parse("2 GiB"), parse("2048M"));
        for text in ["", "M", "-1K", "12Q", "1iB", "nan", "99999999999T", "1e30", "山"] {
            assert!(parse(text).is_err(), "{text}");
        }
    }

    #[test]
    fn sizes_show_in_their_unit() {
        assert_eq!([0, 1023, 3 << 19].map(show), ["0 B", "1023 B", "1.5 MiB"]);
    }
}
