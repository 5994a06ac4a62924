//! A compact binary form for declarations, in which a library is kept between builds or runs.
//!
//! Reading names is most of the work of loading a library. So a name is packed as the number of a
//! word in a table, [`Words`], and each word is interned once, when it is first read. Numbers are
//! LEB128, a list is its length and its items, and an enum is its variant's position and its fields.
//!
//! No bytes make unpacking panic: it gives `None` for those that are not a packed value.

mod standard;
mod words;

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

pub use self::words::Words;
use crate::Symbol;

/// Values are nested no deeper than this, so that reading and dropping them take little stack.
const DEEPEST: u32 = 256;

/// A type that has a packed form. [`packed!`](crate::packed!) implements it field by field.
pub trait Pack: Sized {
    /// Appends the value.
    fn pack(&self, to: &mut Packer);

    /// Reads what [`pack`](Self::pack) wrote.
    fn unpack(from: &mut Unpacker<'_>) -> Option<Self>;
}

/// Writes records that share one table of words.
#[derive(Default)]
pub struct Packer {
    bytes: Vec<u8>,
    numbers: FxHashMap<Symbol, u32>,
    words: Vec<Symbol>,
}

impl Packer {
    /// Appends `value` to the present record.
    pub fn put<T: Pack>(&mut self, value: &T) {
        value.pack(self);
    }

    /// The bytes that `write` appends, as a record of their own.
    pub fn record(&mut self, write: impl FnOnce(&mut Packer)) -> Vec<u8> {
        let outer = std::mem::take(&mut self.bytes);
        write(self);
        std::mem::replace(&mut self.bytes, outer)
    }

    /// Appends what `write` does, in such a way that a reader can [skip](Unpacker::lazy) it.
    pub fn apart(&mut self, write: impl FnOnce(&mut Packer)) {
        let record = self.record(write);
        self.put(&record.len());
        self.bytes.extend(record);
    }

    /// The table of all words so far, for [`Words::new`].
    pub fn words(&self) -> Vec<u8> {
        words::table(&self.words)
    }

    fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }

    fn word(&mut self, word: Symbol) {
        let number = *self.numbers.entry(word).or_insert_with(|| {
            self.words.push(word);
            self.words.len() as u32 - 1
        });
        self.number(number.into());
    }
}

/// Reads one record.
#[derive(Clone, Copy)]
pub struct Unpacker<'a> {
    rest: &'a [u8],
    words: &'a Words,
    depth: u32,
}

impl<'a> Unpacker<'a> {
    /// A reader at the start of `record`.
    pub fn new(record: &'a [u8], words: &'a Words) -> Unpacker<'a> {
        Unpacker { rest: record, words, depth: 0 }
    }

    /// The next value.
    #[inline]
    pub fn get<T: Pack>(&mut self) -> Option<T> {
        T::unpack(self)
    }

    /// A list, whose items `read` reads.
    #[inline]
    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        // Each item takes a byte at least.
        let length = self.get::<usize>().filter(|&length| length <= self.rest.len())?;
        self.nested(|from| {
            let mut items = Vec::with_capacity(length);
            for _ in 0..length {
                items.push(read(from)?);
            }
            Some(items)
        })
    }

    #[inline]
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.depth += 1;
        let value = if self.depth > DEEPEST { None } else { read(self) };
        self.depth -= 1;
        value
    }

    #[inline]
    fn number(&mut self) -> Option<u64> {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let byte = *self.rest.split_off_first()?;
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(number);
            }
        }
        None
    }
}

impl Unpacker<'static> {
    /// Skips what was packed [apart](Packer::apart), to be read when it is needed.
    pub fn lazy<T>(&mut self) -> Option<Lazy<T>> {
        let length: usize = self.get()?;
        Some(Lazy {
            record: self.rest.split_off(..length)?,
            words: self.words,
            value: OnceLock::new(),
        })
    }
}

/// A value that is unpacked when it is first needed.
pub struct Lazy<T> {
    record: &'static [u8],
    words: &'static Words,
    value: OnceLock<Option<T>>,
}

impl<T> Lazy<T> {
    /// The value, which `read` unpacks the first time.
    #[inline]
    pub fn get_with(&self, read: impl FnOnce(&mut Unpacker<'static>) -> Option<T>) -> Option<&T> {
        self.value.get_or_init(|| read(&mut Unpacker::new(self.record, self.words))).as_ref()
    }
}

impl<T: Pack> Lazy<T> {
    /// The value.
    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.get_with(Unpacker::get)
    }
}

/// Implements [`Pack`] for structs and enums, given the names of all their fields.
///
/// ```
/// struct Point { x: u32, y: u32 }
/// enum Shape { Nothing, Line(Point, Point), Circle { centre: Point } }
///
/// tylab_names::packed! {
///     struct Point { x, y }
///     enum Shape { Nothing, Line(from, to), Circle { centre } }
/// }
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! packed {
    () => {};
    (struct $name:ident $fields:tt $($rest:tt)*) => {
        impl $crate::packed::Pack for $name {
            fn pack(&self, packer: &mut $crate::packed::Packer) {
                let $name $fields = self;
                $crate::packed!(@put packer $fields);
            }

            fn unpack(unpacker: &mut $crate::packed::Unpacker<'_>) -> Option<Self> {
                $crate::packed!(@get unpacker $fields);
                Some($name $fields)
            }
        }
        $crate::packed!($($rest)*);
    };
    (
        enum $name:ident { $($variant:ident $(($($item:ident),*))? $({$($field:ident),*})?),* $(,)? }
        $($rest:tt)*
    ) => {
        const _: () = {
            enum Position { $($variant),* }

            impl $crate::packed::Pack for $name {
                fn pack(&self, packer: &mut $crate::packed::Packer) {
                    match self {
                        $($name::$variant $(($($item),*))? $({$($field),*})? => {
                            packer.put(&(Position::$variant as u32));
                            $crate::packed!(@put packer ($($($item),*)? $($($field),*)?));
                        })*
                    }
                }

                fn unpack(unpacker: &mut $crate::packed::Unpacker<'_>) -> Option<Self> {
                    match unpacker.get::<u32>()? {
                        $(position if position == Position::$variant as u32 => {
                            $crate::packed!(@get unpacker ($($($item),*)? $($($field),*)?));
                            Some($name::$variant $(($($item),*))? $({$($field),*})?)
                        })*
                        _ => None,
                    }
                }
            }
        };
        $crate::packed!($($rest)*);
    };
    (@put $packer:ident ($($field:ident),*)) => { $($packer.put($field);)* };
    (@get $unpacker:ident ($($field:ident),*)) => { $(let $field = $unpacker.get()?;)* };
    (@$verb:ident $other:ident {$($field:ident),* $(,)?}) => {
        $crate::packed!(@$verb $other ($($field),*));
    };
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Name;

    #[derive(PartialEq, Debug)]
    enum Tree {
        Leaf,
        Named { name: Name, weight: Option<u64> },
        Fork(Vec<Tree>),
    }

    packed! { enum Tree { Leaf, Named { name, weight }, Fork(branches) } }

    fn packed(tree: &Tree) -> (Vec<u8>, Words) {
        let mut packer = Packer::default();
        (packer.record(|to| to.put(tree)), Words::new(packer.words().leak()))
    }

    #[test]
    fn a_value_comes_back_and_a_part_of_it_does_not() {
        let named = || Tree::Named { name: "λ".into(), weight: Some(u64::MAX) };
        let tree = Tree::Fork(vec![named(), Tree::Leaf, named()]);
        let (bytes, words) = packed(&tree);
        assert_eq!(Unpacker::new(&bytes, &words).get(), Some(tree));
        for end in 0..bytes.len() {
            assert_eq!(Unpacker::new(&bytes[..end], &words).get::<Tree>(), None);
        }
        assert_eq!(Unpacker::new(&bytes, &Words::new(&[])).get::<Tree>(), None);
    }

    #[test]
    fn what_is_nested_too_deeply_is_refused() {
        let nested = |depth| (0..depth).fold(Tree::Leaf, |inner, _| Tree::Fork(vec![inner]));
        for (depth, is_read) in [(DEEPEST, true), (DEEPEST + 1, false)] {
            let (bytes, words) = packed(&nested(depth));
            assert_eq!(Unpacker::new(&bytes, &words).get::<Tree>().is_some(), is_read);
        }
    }
}
