//! How the characters of a file are laid out as bytes.

/// The character that stands first in a file to tell its byte order.
pub(super) const BYTE_ORDER_MARK: char = '\u{feff}';

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Encoding {
    /// One byte is one character.
    Bytes,
    Utf8,
    Utf16(ByteOrder),
    Utf32(ByteOrder),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ByteOrder {
    Big,
    Little,
}

impl ByteOrder {
    fn write(self, unit: u32, width: usize, out: &mut Vec<u8>) {
        let bytes = unit.to_le_bytes().into_iter().take(width);
        match self {
            ByteOrder::Big => out.extend(bytes.rev()),
            ByteOrder::Little => out.extend(bytes),
        }
    }

    fn read(self, bytes: &[u8]) -> u32 {
        let shift_in = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        match self {
            ByteOrder::Big => bytes.iter().fold(0, shift_in),
            ByteOrder::Little => bytes.iter().rev().fold(0, shift_in),
        }
    }
}

impl Encoding {
    /// The encoding that the library's `Layout` has at this position.
    pub(super) fn numbered(number: u64) -> Encoding {
        match number {
            0 => Encoding::Bytes,
            2 => Encoding::Utf16(ByteOrder::Big),
            3 => Encoding::Utf16(ByteOrder::Little),
            4 => Encoding::Utf32(ByteOrder::Big),
            5 => Encoding::Utf32(ByteOrder::Little),
            _ => Encoding::Utf8,
        }
    }

    pub(super) fn write(self, code: u32, out: &mut Vec<u8>) {
        let character = char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        match self {
            Encoding::Bytes => out.push(code as u8),
            Encoding::Utf8 if code < 0x80 => out.push(code as u8),
            Encoding::Utf8 => out.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            Encoding::Utf16(order) => {
                for &mut unit in character.encode_utf16(&mut [0; 2]) {
                    order.write(unit.into(), 2, out);
                }
            }
            Encoding::Utf32(order) => order.write(character.into(), 4, out),
        }
    }

    /// How many bytes the character that starts with `bytes` has, as far as they tell.
    pub(super) fn length(self, bytes: &[u8]) -> usize {
        match (self, bytes) {
            (Encoding::Utf8, [first, ..]) if (2..=4).contains(&first.leading_ones()) => {
                first.leading_ones() as usize
            }
            (Encoding::Bytes | Encoding::Utf8, _) => 1,
            (Encoding::Utf16(order), [_, _, ..]) if order.read(&bytes[..2]) >> 10 == 0x36 => 4,
            (Encoding::Utf16(_), _) => 2,
            (Encoding::Utf32(_), _) => 4,
        }
    }

    /// The character whose bytes these are.
    pub(super) fn read(self, bytes: &[u8]) -> Option<char> {
        match self {
            _ if bytes.len() != self.length(bytes) => None,
            Encoding::Bytes => Some(bytes[0].into()),
            Encoding::Utf8 => str::from_utf8(bytes).ok()?.chars().next(),
            Encoding::Utf16(order) => {
                char::decode_utf16(bytes.chunks(2).map(|unit| order.read(unit) as u16)).next()?.ok()
            }
            Encoding::Utf32(order) => char::from_u32(order.read(bytes)),
        }
    }

    /// The same encoding in the other byte order.
    pub(super) fn swapped(self) -> Encoding {
        let other =
            |order| if order == ByteOrder::Big { ByteOrder::Little } else { ByteOrder::Big };
        match self {
            Encoding::Utf16(order) => Encoding::Utf16(other(order)),
            Encoding::Utf32(order) => Encoding::Utf32(other(order)),
            _ => self,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_written_is_read_back() {
        for encoding in (1..=5).map(Encoding::numbered) {
            for character in ['a', 'é', '€', '𝄞'] {
                let mut bytes = Vec::new();
                encoding.write(character.into(), &mut bytes);
                assert_eq!(encoding.read(&bytes), Some(character));
                assert_eq!(encoding.read(&bytes[..bytes.len() - 1]), None);
            }
        }
    }
}
