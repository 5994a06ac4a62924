//! One machine word: a small integer, or a pointer that describes what it points to.
//!
//! ```text
//! integer   | 63 bits                                     | 1   |
//! other     | address: 29 | words: 16 | tag: 16           | ..0 |
//! ```
//!
//! A pointer carries the constructor or arity of its object, and its size. So a match or a call
//! reads no header, and objects have none: a list cell is two words.

/// A value, or one word of an object.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Value(u64);

/// The low half of a pointer: everything but the address.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Shape(u64);

const KIND: u64 = 0b111;
/// Its first word is code, a black hole, or what it has been updated with.
const THUNK: u64 = 0b000;
const CONSTRUCTOR: u64 = 0b010;
const OBJECT: u64 = 0b100;
/// Not a value, but a word that says what the object around it is.
const MARKER: u64 = 0b110;

const TAG_SHIFT: u32 = 3;
const WORDS_SHIFT: u32 = 19;
const ADDRESS_SHIFT: u32 = 35;
const KIND_AND_TAG: u64 = (1 << WORDS_SHIFT) - 1;
const FIRST_FUNCTION_TAG: usize = 8;

impl Shape {
    /// The most fields, captured variables, parameters or constructors.
    pub(crate) const LARGEST: usize = 65_000;

    /// The marker `RAW` and the bits.
    pub(crate) const DOUBLE: Shape = Shape::new(OBJECT, 0, 2);
    /// The marker `RAW` and an integer that needs all 64 bits.
    pub(crate) const WIDE: Shape = Shape::new(OBJECT, 1, 2);
    /// The number of an entry in the table of big integers.
    pub(crate) const BIG: Shape = Shape::new(OBJECT, 2, 1);
    /// The length and the elements.
    pub(crate) const ARRAY: Shape = Shape::new(OBJECT, 3, 1);

    #[inline]
    const fn new(kind: u64, tag: usize, words: usize) -> Shape {
        Shape(kind | (tag as u64) << TAG_SHIFT | (words as u64) << WORDS_SHIFT)
    }

    /// A function and the arguments that it has so far.
    #[inline]
    pub(crate) const fn partial(words: usize) -> Shape {
        Shape::new(OBJECT, 4, words)
    }

    /// The code and the captured variables.
    #[inline]
    pub(crate) const fn function(arity: usize, words: usize) -> Shape {
        Shape::new(OBJECT, FIRST_FUNCTION_TAG + arity, words)
    }

    /// The code and the captured variables.
    #[inline]
    pub(crate) const fn thunk(words: usize) -> Shape {
        Shape::new(THUNK, 0, words)
    }

    /// The fields.
    #[inline]
    pub(crate) const fn constructor(tag: u32, fields: usize) -> Shape {
        Shape::new(CONSTRUCTOR, tag as usize, fields)
    }

    #[inline]
    pub(crate) const fn at(self, address: usize) -> Value {
        Value(self.0 | (address as u64) << ADDRESS_SHIFT)
    }
}

impl Value {
    /// `()`, `[]`, `False` and every other first constructor without fields.
    pub(crate) const UNIT: Value = Value::nullary(0);
    pub(crate) const TRUE: Value = Value::nullary(1);
    /// The first word of a thunk that is being evaluated.
    pub(crate) const BLACK_HOLE: Value = Shape::new(MARKER, 1, 0).at(0);
    /// Tells the collector that the next word is no value.
    pub(crate) const RAW: Value = Shape::new(MARKER, 2, 0).at(0);
    const CODE: Shape = Shape::new(MARKER, 0, 0);
    const MOVED: Shape = Shape::new(MARKER, 3, 0);

    #[inline]
    pub(crate) const fn nullary(tag: u32) -> Value {
        Shape::constructor(tag, 0).at(0)
    }

    #[inline]
    pub(crate) const fn boolean(value: bool) -> Value {
        Value::nullary(value as u32)
    }

    /// The first word of a closure.
    #[inline]
    pub(crate) const fn code(entry: usize) -> Value {
        Value::CODE.at(entry)
    }

    /// The first word of a thunk that only selects this field from its one captured variable.
    #[inline]
    pub(crate) const fn selector_code(entry: usize, field: usize) -> Value {
        Shape::new(MARKER, 0, field + 1).at(entry)
    }

    #[inline]
    pub(crate) const fn moved_to(address: usize) -> Value {
        Value::MOVED.at(address)
    }

    #[inline]
    pub(crate) const fn from_bits(bits: u64) -> Value {
        Value(bits)
    }

    #[inline]
    pub(crate) const fn bits(self) -> u64 {
        self.0
    }

    /// An integer that is known to fit 63 bits.
    #[inline]
    pub(crate) const fn small(n: i64) -> Value {
        Value((n << 1 | 1) as u64)
    }

    #[inline]
    pub(crate) const fn try_small(n: i64) -> Option<Value> {
        if n << 1 >> 1 == n { Some(Value::small(n)) } else { None }
    }

    #[inline]
    pub(crate) const fn is_small(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub(crate) const fn both_small(self, other: Value) -> bool {
        self.0 & other.0 & 1 == 1
    }

    #[inline]
    pub(crate) const fn as_small(self) -> i64 {
        self.0 as i64 >> 1
    }

    #[inline]
    pub(crate) const fn is_thunk(self) -> bool {
        self.0 & KIND == THUNK
    }

    #[inline]
    pub(crate) const fn is_constructor(self) -> bool {
        self.0 & KIND == CONSTRUCTOR
    }

    #[inline]
    pub(crate) const fn is_marker(self) -> bool {
        self.0 & KIND == MARKER
    }

    #[inline]
    pub(crate) const fn is_code(self) -> bool {
        self.is(Value::CODE)
    }

    #[inline]
    pub(crate) const fn is_moved(self) -> bool {
        self.is(Value::MOVED)
    }

    /// Whether this has the kind and tag of `shape`, whatever its size.
    #[inline]
    pub(crate) const fn is(self, shape: Shape) -> bool {
        self.0 & KIND_AND_TAG == shape.0 & KIND_AND_TAG
    }

    #[inline]
    pub(crate) const fn is_pointer(self) -> bool {
        !self.is_small() && !self.is_marker() && self.words() != 0
    }

    #[inline]
    pub(crate) const fn arity(self) -> Option<usize> {
        if self.0 & KIND == OBJECT { self.tag().checked_sub(FIRST_FUNCTION_TAG) } else { None }
    }

    #[inline]
    pub(crate) const fn tag(self) -> usize {
        (self.0 >> TAG_SHIFT) as u16 as usize
    }

    #[inline]
    pub(crate) const fn words(self) -> usize {
        (self.0 >> WORDS_SHIFT) as u16 as usize
    }

    #[inline]
    pub(crate) const fn address(self) -> usize {
        (self.0 >> ADDRESS_SHIFT) as usize
    }

    #[inline]
    pub(crate) const fn shape(self) -> Shape {
        Shape(self.0 & ((1 << ADDRESS_SHIFT) - 1))
    }
}
