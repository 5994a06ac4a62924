//! The table of primitives that are Rust functions.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;
use unicode_general_category::get_general_category;

use super::arithmetic::check_size;
use super::{Fault, Files, Outcome, compare, floating};
use crate::memory::{Heap, Shape, Value};
use crate::{Stop, limits};

#[derive(Debug)]
pub(crate) struct Native {
    name: &'static str,
    pub(super) arguments: &'static [Argument],
    pub(super) purity: Purity,
    pub(crate) run: Run,
}

#[derive(Debug)]
pub(crate) enum Run {
    Heap(fn(&mut Heap, &[Value]) -> Outcome<Value>),
    Files(fn(&mut Heap, &mut Files, &[Value]) -> Outcome<Value>),
}

#[derive(PartialEq, Eq, Debug)]
pub(super) enum Argument {
    Strict,
    Lazy,
    /// A string, wholly evaluated.
    Text,
}

#[derive(PartialEq, Eq, Debug)]
pub(super) enum Purity {
    /// From numbers to a result, without fail. It may be computed early.
    Total,
    Partial,
    /// Pure, but its result may be a thunk.
    Lookup,
    /// It never has a result.
    Fails,
    /// An action. It takes the world as one more argument.
    Effect,
}

impl Native {
    pub(crate) const MOST_ARGUMENTS: usize = 3;

    #[inline]
    pub(crate) fn is_strict_in(&self, position: usize) -> bool {
        self.arguments[position] != Argument::Lazy
    }
}

pub(super) fn named(name: &str) -> Option<&'static Native> {
    NATIVES.iter().find(|native| native.name == name)
}

pub(super) static FAILED_MATCH: Native = Native {
    name: "failedMatch",
    arguments: &[Argument::Text],
    purity: Purity::Fails,
    run: Run::Heap(|heap, message| Err(Fault::FailedMatch(heap.string(message[0])).into())),
};

/// Each line gives a primitive's purity, name and parameters, the kind of its result, and that.
macro_rules! natives {
    ($heap:ident, $files:ident;
     $($purity:ident $($uses:ident)? : $name:literal ($($x:ident: $kind:ident),*) -> $result:ident = $body:expr;)*) => {
        &[$(Native {
            name: $name,
            arguments: &[$(natives!(@argument $kind)),*],
            purity: Purity::$purity,
            run: natives!(@run $heap $files $($uses)? | arguments {
                let &[$($x),*] = arguments else { unreachable!("calls are saturated") };
                $(let $x = natives!(@read $heap $kind $x);)*
                let result = $body;
                Ok(natives!(@write $heap $result result))
            }),
        }),*]
    };
    (@run $heap:ident $files:ident | $arguments:ident $body:block) => { Run::Heap(|$heap, $arguments| $body) };
    (@run $heap:ident $files:ident files | $arguments:ident $body:block) => {
        Run::Files(|$heap, $files, $arguments| $body)
    };
    (@argument lazy) => { Argument::Lazy };
    (@argument string) => { Argument::Text };
    (@argument $other:ident) => { Argument::Strict };
    (@read $heap:ident word $x:ident) => { $heap.int($x) as u64 };
    (@read $heap:ident value $x:ident) => { $x };
    (@read $heap:ident lazy $x:ident) => { $x };
    (@read $heap:ident $kind:ident $x:ident) => { $heap.$kind($x) };
    (@write $heap:ident int $x:ident) => { $heap.new_int($x) };
    (@write $heap:ident word $x:ident) => { $heap.new_int($x as i64) };
    (@write $heap:ident integer $x:ident) => { $heap.new_integer($x) };
    (@write $heap:ident double $x:ident) => { $heap.new_double($x) };
    (@write $heap:ident whole $x:ident) => { floating::to_integer($heap, $x) };
    (@write $heap:ident string $x:ident) => { $heap.new_string(&$x) };
    (@write $heap:ident value $x:ident) => {{ let _ = $heap; $x }};
    (@write $heap:ident unit $x:ident) => {{ let () = $x; Value::UNIT }};
}

static NATIVES: &[Native] = natives! { heap, files;
    Partial: "constructorTag" (x: value) -> int = x.tag() as i64;
    Partial: "fromTag" (tag: word) -> value = Value::nullary(tag as u32);

    Total: "intAnd" (a: int, b: int) -> int = a & b;
    Total: "intOr" (a: int, b: int) -> int = a | b;
    Total: "intXor" (a: int, b: int) -> int = a ^ b;
    Total: "intShiftLeft" (a: int, by: word) -> int = if by < 64 { a << by } else { 0 };
    Total: "intShiftRight" (a: int, by: word) -> int = a >> by.min(63);
    Total: "intNegate" (a: int) -> int = a.wrapping_neg();
    Total: "intAbs" (a: int) -> int = a.wrapping_abs();
    Total: "intPopCount" (a: int) -> word = a.count_ones();
    Total: "intCompare" (a: int, b: int) -> value = Value::nullary((a.cmp(&b) as i32 + 1) as u32);
    Total: "intToDouble" (a: int) -> double = a as f64;
    Partial: "intShow" (a: int) -> string = a.to_string();
    Partial: "wordQuot" (a: word, b: word) -> word = a.checked_div(b).ok_or(Fault::DivideByZero)?;
    Partial: "wordRem" (a: word, b: word) -> word = a.checked_rem(b).ok_or(Fault::DivideByZero)?;
    Total: "wordShiftRight" (a: word, by: word) -> word = if by < 64 { a >> by } else { 0 };
    Total: "wordToInteger" (a: word) -> integer = BigInt::from(a);

    Partial: "integerGcd" (a: value, b: value) -> integer = gcd(heap, a, b);
    Total: "integerAnd" (a: integer, b: integer) -> integer = &*a & &*b;
    Total: "integerOr" (a: integer, b: integer) -> integer = &*a | &*b;
    Total: "integerXor" (a: integer, b: integer) -> integer = &*a ^ &*b;
    Partial: "integerShiftLeft" (a: integer, by: word) -> integer =
        check_size(a.bits().saturating_add(by)).map(|()| &*a << by)?;
    Total: "integerShiftRight" (a: integer, by: word) -> integer = &*a >> by;
    Total: "integerNegate" (a: value) -> value = with_sign(heap, a, i64::checked_neg, |n| -n);
    Total: "integerAbs" (a: value) -> value = with_sign(heap, a, i64::checked_abs, BigInt::abs);
    Total: "integerCompare" (a: value, b: value) -> value =
        Value::nullary(compare(heap, a, b).map_or(1, |ordering| (ordering as i32 + 1) as u32));
    Total: "integerToInt" (a: int) -> int = a;
    Total: "integerToDouble" (a: value) -> double =
        if a.is_small() { a.as_small() as f64 } else { floating::encode(&heap.integer(a), 0) };
    Partial: "integerShow" (a: integer) -> string = a.to_string();

    Total: "doublePow" (x: double, y: double) -> double = x.powf(y);
    Total: "doubleNegate" (x: double) -> double = -x;
    Total: "doubleAbs" (x: double) -> double = x.abs();
    Total: "doubleExp" (x: double) -> double = x.exp();
    Total: "doubleLog" (x: double) -> double = x.ln();
    Total: "doubleSqrt" (x: double) -> double = x.sqrt();
    Total: "doubleSin" (x: double) -> double = x.sin();
    Total: "doubleCos" (x: double) -> double = x.cos();
    Total: "doubleTan" (x: double) -> double = x.tan();
    Total: "doubleAsin" (x: double) -> double = x.asin();
    Total: "doubleAcos" (x: double) -> double = x.acos();
    Total: "doubleAtan" (x: double) -> double = x.atan();
    Total: "doubleSinh" (x: double) -> double = x.sinh();
    Total: "doubleCosh" (x: double) -> double = x.cosh();
    Total: "doubleTanh" (x: double) -> double = x.tanh();
    Total: "doubleAsinh" (x: double) -> double = x.asinh();
    Total: "doubleAcosh" (x: double) -> double = floating::acosh(x);
    Total: "doubleAtanh" (x: double) -> double = x.atanh();
    Total: "doubleTruncate" (x: double) -> whole = x.trunc();
    Total: "doubleFloor" (x: double) -> whole = x.floor();
    Total: "doubleCeiling" (x: double) -> whole = x.ceil();
    Total: "doubleRound" (x: double) -> whole = x.round_ties_even();
    Partial: "doubleDecode" (x: double) -> value = {
        let (mantissa, exponent) = floating::decode(x);
        heap.new_pair(Value::small(mantissa), Value::small(exponent))
    };
    Total: "doubleEncode" (m: integer, e: int) -> double = floating::encode(&m, e);
    Total: "doubleFromRatio" (n: integer, d: integer) -> double = floating::from_ratio(&n, &d);
    Partial: "doubleDigits" (x: double) -> value = floating::digits(heap, x);
    Partial: "floatDigits" (x: double) -> value = floating::digits(heap, x as f32);
    Total: "doubleToFloat" (x: double) -> double = f64::from(x as f32);

    Total: "charCategory" (code: word) -> word = category(code);
    Total: "charToUpper" (code: word) -> word = to_upper(code);
    Total: "charToLower" (code: word) -> word = to_lower(code);

    Effect: "slotsNew" (length: word, x: lazy) -> value = new_array(heap, length, x)?;
    Effect: "slotsRead" (array: value, index: word) -> value = *element(heap, array, index)?;
    Effect: "slotsWrite" (array: value, index: word, x: lazy) -> unit = *element(heap, array, index)? = x;
    Effect: "slotsCopy" (array: value) -> value = heap.copy_array(array);
    Lookup: "slotsIndex" (array: value, index: word) -> value = *element(heap, array, index)?;
    Partial: "slotsSame" (a: value, b: value) -> value = Value::boolean(a == b);

    Effect files: "fileOpen" (path: string, mode: word) -> word = files.open(path, mode)?;
    Effect files: "fileClose" (file: word) -> unit = files.close(file)?;
    Effect files: "fileFlush" (file: word) -> unit = files.flush(file)?;
    Effect files: "fileSeek" (file: word, origin: word, by: int) -> word = files.seek(file, origin, by)?;
    Effect files: "fileCreate" (path: string, private: value) -> word = files.create(path, private == Value::TRUE)?;
    Effect files: "fileResize" (file: word, size: word) -> unit = files.resize(file, size)?;
    Effect files: "fileIsTerminal" (file: word) -> value = Value::boolean(files.is_terminal(file));
    Effect files: "fileWait" (file: word, time: int) -> value = Value::boolean(files.wait(file, time)?);
    Effect files: "fileSetEncoding" (file: word, layout: word, marked: value) -> unit =
        files.set_encoding(file, layout, marked == Value::TRUE)?;
    Effect files: "filePutByte" (file: word, byte: word) -> unit = files.put_byte(file, byte as u8)?;
    Effect files: "fileGetByte" (file: word) -> int = files.get_byte(file)?.map_or(-1, i64::from);
    Effect files: "filePutChar" (file: word, code: word) -> unit = files.put(file, code as u32)?;
    Effect files: "fileGetChar" (file: word) -> int = files.get(file)?.map_or(-1, |c| c as i64);
    Effect files: "filePeekChar" (file: word) -> int = files.peek(file)?.map_or(-1, |c| c as i64);
    Effect files: "fileGetChunk" (file: word) -> string = files.chunk(file)?;
    Effect files: "getCPUTime" () -> integer = BigInt::from(files.host.processor_time().as_nanos() * 1000);
    Effect files: "getProgName" () -> string = files.host.program_name();
    Effect files: "getExecutablePath" () -> string = files.host.executable_path();
    Effect files: "getArgs" () -> value = {
        let arguments: Vec<_> = files.host.arguments().iter().map(|a| heap.new_string(a)).collect();
        heap.new_list(arguments.into_iter())
    };
    Effect files: "getEnvironment" () -> value = environment(heap, files);
};

fn with_sign(
    heap: &mut Heap,
    n: Value,
    on_word: fn(i64) -> Option<i64>,
    on_big: fn(&BigInt) -> BigInt,
) -> Value {
    match n.is_small().then(|| on_word(n.as_small())).flatten() {
        Some(result) => heap.new_int(result),
        None => heap.new_integer(on_big(&heap.integer(n))),
    }
}

/// Euclid's steps, until the numbers fit a word.
fn gcd(heap: &Heap, a: Value, b: Value) -> BigInt {
    if !a.is(Shape::BIG) && !b.is(Shape::BIG) {
        return heap.int(a).unsigned_abs().gcd(&heap.int(b).unsigned_abs()).into();
    }
    let (mut a, mut b) = (heap.integer(a).abs(), heap.integer(b).abs());
    while b != BigInt::ZERO {
        if let (Ok(a), Ok(b)) = (u64::try_from(&a), u64::try_from(&b)) {
            return a.gcd(&b).into();
        }
        a %= &b;
        std::mem::swap(&mut a, &mut b);
    }
    a
}

fn category(code: u64) -> usize {
    const ORDER: &str = "LuLlLtLmLoMnMcMeNdNlNoPcPdPsPePiPfPoSmScSkSoZsZlZpCcCfCsCoCn";
    let name = char::from_u32(code as u32).map_or("Cs", |c| get_general_category(c).abbreviation());
    ORDER.find(name).map_or(0, |position| position / 2)
}

/// Haskell has Unicode's simple mappings. Rust has the full ones, which are longer for these letters.
fn to_upper(code: u64) -> u64 {
    match code {
        0x1F80..=0x1FAF => code | 8,
        0x1FB3 | 0x1FC3 | 0x1FF3 => code + 9,
        _ => change_case(code, char::to_uppercase),
    }
}

fn to_lower(code: u64) -> u64 {
    if code == u64::from('İ') { u64::from('i') } else { change_case(code, char::to_lowercase) }
}

/// A character stays as it is unless its other case is one character.
fn change_case<I: ExactSizeIterator<Item = char>>(code: u64, change: fn(char) -> I) -> u64 {
    let changed = char::from_u32(code as u32).map(change).filter(|changed| changed.len() == 1);
    changed.and_then(|mut changed| changed.next()).map_or(code, u64::from)
}

fn new_array(heap: &mut Heap, length: u64, element: Value) -> Outcome<Value> {
    if length > limits::HEAP_WORDS as u64 {
        return Err(Stop::OutOfMemory.into());
    }
    Ok(heap.new_array(length as usize, element))
}

fn element(heap: &mut Heap, array: Value, index: u64) -> Outcome<&mut Value> {
    let out_of_range = || Fault::Error("array index out of range").into();
    heap.elements(array).get_mut(index as usize).ok_or_else(out_of_range)
}

fn environment(heap: &mut Heap, files: &mut Files) -> Value {
    let mut pairs = Vec::new();
    for (name, text) in files.host.environment() {
        let (name, text) = (heap.new_string(&name), heap.new_string(&text));
        pairs.push(heap.new_pair(name, text));
    }
    heap.new_list(pairs.into_iter())
}
