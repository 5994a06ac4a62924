//! The heap: one growing row of words, and beside it the big integers.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Shape, Value};
use crate::term::Constant;

pub(crate) struct Heap {
    /// Address 0 is never used.
    pub(crate) words: Vec<Value>,
    pub(super) bigs: Vec<BigInt>,
    /// The size of `bigs`, in words.
    pub(super) big_words: usize,
    /// The size at which to collect.
    pub(super) threshold: usize,
    /// The room that the last collection left, to be filled by the next.
    pub(super) spare: Vec<Value>,
}

/// The least that is allocated between collections, in words: what a core's cache holds.
pub(super) const NURSERY: usize = 1 << 17;

impl Heap {
    pub(crate) fn new() -> Heap {
        let (words, bigs, spare) = (vec![Value::UNIT], Vec::new(), Vec::new());
        Heap { words, bigs, big_words: 0, threshold: NURSERY, spare }
    }

    /// The number of words in use.
    #[inline]
    pub(crate) fn size(&self) -> usize {
        self.words.len() + self.big_words
    }

    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        self.size() > self.threshold
    }

    #[inline(always)]
    pub(crate) fn allocate<const N: usize>(&mut self, shape: Shape, words: [Value; N]) -> Value {
        let address = self.words.len();
        self.words.extend_from_slice(&words);
        shape.at(address)
    }

    pub(crate) fn allocate_slice(&mut self, shape: Shape, words: &[Value]) -> Value {
        let address = self.words.len();
        self.words.extend_from_slice(words);
        shape.at(address)
    }

    /// The words of a constructor, closure or partial application.
    #[inline(always)]
    pub(crate) fn object(&self, pointer: Value) -> &[Value] {
        &self.words[pointer.address()..][..pointer.words()]
    }

    /// Looks through thunks that have been updated.
    #[inline(always)]
    pub(crate) fn follow(&self, mut value: Value) -> Value {
        while value.is_thunk() {
            let first = self.words[value.address()];
            if first.is_marker() {
                break;
            }
            value = first;
        }
        value
    }

    #[inline(always)]
    pub(crate) fn new_double(&mut self, x: f64) -> Value {
        self.allocate(Shape::DOUBLE, [Value::RAW, Value::from_bits(x.to_bits())])
    }

    #[inline(always)]
    pub(crate) fn double(&self, value: Value) -> f64 {
        f64::from_bits(self.words[value.address() + 1].bits())
    }

    #[inline]
    pub(crate) fn new_int(&mut self, n: i64) -> Value {
        let wide = || self.allocate(Shape::WIDE, [Value::RAW, Value::from_bits(n as u64)]);
        Value::try_small(n).unwrap_or_else(wide)
    }

    /// The low 64 bits of an integer.
    pub(crate) fn int(&self, value: Value) -> i64 {
        if value.is_small() {
            value.as_small()
        } else if value.is(Shape::BIG) {
            let big = self.integer(value);
            let low = big.iter_u64_digits().next().unwrap_or(0) as i64;
            if *big < BigInt::ZERO { low.wrapping_neg() } else { low }
        } else {
            self.words[value.address() + 1].bits() as i64
        }
    }

    pub(crate) fn new_integer(&mut self, n: BigInt) -> Value {
        if let Some(n) = n.to_i64() {
            return self.new_int(n);
        }
        self.big_words += words_of(&n);
        self.bigs.push(n);
        self.allocate(Shape::BIG, [Value::small(self.bigs.len() as i64 - 1)])
    }

    pub(crate) fn integer(&self, value: Value) -> Cow<'_, BigInt> {
        if value.is(Shape::BIG) {
            Cow::Borrowed(&self.bigs[self.words[value.address()].as_small() as usize])
        } else {
            Cow::Owned(self.int(value).into())
        }
    }

    pub(crate) fn new_array(&mut self, length: usize, element: Value) -> Value {
        let array = self.allocate(Shape::ARRAY, [Value::small(length as i64)]);
        self.words.resize(self.words.len() + length, element);
        array
    }

    pub(crate) fn copy_array(&mut self, array: Value) -> Value {
        let (address, length) = (self.words.len(), self.elements(array).len());
        self.words.extend_from_within(array.address()..=array.address() + length);
        Shape::ARRAY.at(address)
    }

    pub(crate) fn elements(&mut self, array: Value) -> &mut [Value] {
        let length = self.words[array.address()].as_small() as usize;
        &mut self.words[array.address() + 1..][..length]
    }

    pub(crate) fn new_pair(&mut self, first: Value, second: Value) -> Value {
        self.allocate(Shape::constructor(0, 2), [first, second])
    }

    pub(crate) fn new_list(&mut self, elements: impl DoubleEndedIterator<Item = Value>) -> Value {
        let cons = |tail, head| self.allocate(Shape::constructor(1, 2), [head, tail]);
        elements.rfold(Value::UNIT, cons)
    }

    pub(crate) fn new_string(&mut self, text: &str) -> Value {
        self.new_list(text.chars().map(|c| Value::small(c as i64)))
    }

    /// The text of a string that has been wholly evaluated.
    pub(crate) fn string(&self, mut list: Value) -> String {
        let mut text = String::new();
        while let &[head, tail] = self.object(self.follow(list)) {
            let code = self.follow(head).as_small() as u32;
            text.push(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
            list = tail;
        }
        text
    }

    pub(crate) fn new_constant(&mut self, constant: &Constant) -> Value {
        match constant {
            Constant::Int(n) => self.new_int(*n),
            Constant::Big(n) => self.new_integer(n.clone()),
            Constant::Double(x) => self.new_double(*x),
            Constant::String(text) => self.new_list(text.iter().map(|&c| Value::small(c.into()))),
        }
    }

    /// The number that an evaluated value is, if it is one.
    pub(crate) fn number(&self, value: Value) -> Option<Constant> {
        if value.is_small() || value.is(Shape::WIDE) {
            Some(Constant::Int(self.int(value)))
        } else if value.is(Shape::BIG) {
            Some(Constant::Big(self.integer(value).into_owned()))
        } else {
            value.is(Shape::DOUBLE).then(|| Constant::Double(self.double(value)))
        }
    }
}

/// The memory that a big integer takes, with what the allocator adds.
pub(super) fn words_of(n: &BigInt) -> usize {
    n.bits() as usize / 64 + 7
}
