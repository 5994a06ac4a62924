//! Numbers and characters as Haskell's `show` writes them.

/// `0.1`, `12.0`, `1.0e-2` or `1.0e7`, from Rust's scientific notation.
pub(crate) fn floating(text: &str) -> String {
    let Some((mantissa, exponent)) = text.split_once('e') else {
        return text.replace("inf", "Infinity");
    };
    let sign = if mantissa.starts_with('-') { "-" } else { "" };
    let digits = mantissa.replace(['-', '.'], "");
    match exponent.parse().unwrap_or(0) {
        -1 => format!("{sign}0.{digits}"),
        exponent @ 0..7 => {
            let point = exponent as usize + 1;
            let padded = format!("{digits:0<0$}", point + 1);
            format!("{sign}{}.{}", &padded[..point], &padded[point..])
        }
        exponent => format!("{sign}{}.{:0<1}e{exponent}", &digits[..1], &digits[1..]),
    }
}

const CONTROL_NAMES: &str = "NUL SOH STX ETX EOT ENQ ACK a b t n v f r SO SI \
                             DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US";

/// A character as it stands between two `quote`s.
pub(crate) fn escaped(character: char, quote: char) -> String {
    match character {
        _ if character == quote || character == '\\' => format!("\\{character}"),
        ' '..='~' => character.to_string(),
        '\x7f' => "\\DEL".to_owned(),
        _ => match CONTROL_NAMES.split(' ').nth(character as usize) {
            Some(name) => format!("\\{name}"),
            None => format!("\\{}", tylab_names::characters::code(character)),
        },
    }
}

/// Whether `next` would be read as part of the escape for `previous`, unless `\&` stood between.
pub(crate) fn would_merge(previous: char, next: char) -> bool {
    previous > '\x7f' && next.is_ascii_digit() || (previous, next) == ('\x0e', 'H')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doubles_change_notation_at_a_tenth_and_at_ten_million() {
        let shown = [0.0, -0.1, 0.09, 120.0, 9_999_999.5, 1e7, 1.25e22, f64::NEG_INFINITY]
            .map(|it| floating(&format!("{it:e}")));
        assert_eq!(shown.join(" "), "0.0 -0.1 9.0e-2 120.0 9999999.5 1.0e7 1.25e22 -Infinity");
    }

    #[test]
    fn characters_are_escaped() {
        let shown: String = "a'\"\n\x0e\x1f\x7fé".chars().map(|it| escaped(it, '"')).collect();
        assert_eq!(shown, r#"a'\"\n\SO\US\DEL\233"#);
    }
}
