//! Small sets of numbers, which need no allocation below 64.

use smallvec::SmallVec;

/// The last word is never zero, so equal sets are equal values.
#[derive(Clone, Default, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Bits(SmallVec<[u64; 1]>);

impl Bits {
    pub(crate) fn single(number: usize) -> Bits {
        Bits::from_iter([number])
    }

    fn word(&self, at: usize) -> u64 {
        self.0.get(at).copied().unwrap_or(0)
    }

    pub(crate) fn insert(&mut self, number: usize) {
        if self.0.len() <= number / 64 {
            self.0.resize(number / 64 + 1, 0);
        }
        self.0[number / 64] |= 1 << (number % 64);
    }

    pub(crate) fn contains(&self, number: usize) -> bool {
        self.word(number / 64) >> (number % 64) & 1 == 1
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The only element.
    pub(crate) fn sole(&self) -> Option<usize> {
        if self.len() == 1 { self.iter().next() } else { None }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(at, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests
                .take_while(|&rest| rest != 0)
                .map(move |it| at * 64 + it.trailing_zeros() as usize)
        })
    }

    pub(crate) fn is_subset(&self, other: &Bits) -> bool {
        self.0.iter().enumerate().all(|(at, word)| word & !other.word(at) == 0)
    }

    pub(crate) fn meets(&self, other: &Bits) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    pub(crate) fn add(&mut self, other: &Bits) {
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), 0);
        }
        self.0.iter_mut().zip(&other.0).for_each(|(a, b)| *a |= b);
    }

    pub(crate) fn and(&self, other: &Bits) -> Bits {
        self.masked(|at| other.word(at))
    }

    pub(crate) fn without(&self, other: &Bits) -> Bits {
        self.masked(|at| !other.word(at))
    }

    fn masked(&self, mask: impl Fn(usize) -> u64) -> Bits {
        let mut words = SmallVec::<[u64; 1]>::from_slice(&self.0);
        words.iter_mut().enumerate().for_each(|(at, word)| *word &= mask(at));
        while words.last() == Some(&0) {
            words.pop();
        }
        Bits(words)
    }
}

impl FromIterator<usize> for Bits {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Bits {
        let mut bits = Bits::default();
        for number in numbers {
            bits.insert(number);
        }
        bits
    }
}
