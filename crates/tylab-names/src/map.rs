//! A map that needs no hashing, since symbols are numbered.

use crate::Symbol;

const WIDTH: usize = 128;

/// An array that is made when it is first written.
type Page<T> = Option<Box<[Option<T>; WIDTH]>>;

/// A map from symbols to small values. It is an array in pages, and those in pages again, so that
/// a small map costs little however many symbols there are.
#[derive(Clone, Debug)]
pub struct SymbolMap<T> {
    volumes: Vec<Page<Box<[Option<T>; WIDTH]>>>,
}

impl<T> Default for SymbolMap<T> {
    fn default() -> Self {
        SymbolMap { volumes: Vec::new() }
    }
}

#[inline]
fn address(symbol: Symbol) -> [usize; 3] {
    let number = symbol.0 as usize;
    [number / WIDTH / WIDTH, number / WIDTH % WIDTH, number % WIDTH]
}

impl<T: Copy> SymbolMap<T> {
    /// The value for `symbol`.
    #[inline]
    pub fn get(&self, symbol: Symbol) -> Option<T> {
        let [volume, page, line] = address(symbol);
        self.volumes.get(volume)?.as_ref()?[page].as_ref()?[line]
    }

    /// Sets the value for `symbol` or takes it away, and gives the one before.
    #[inline]
    pub fn replace(&mut self, symbol: Symbol, value: Option<T>) -> Option<T> {
        let [volume, page, line] = address(symbol);
        let page = match self.volumes.get_mut(volume).and_then(|it| it.as_mut()?[page].as_mut()) {
            Some(page) => page,
            None => self.add_page(volume, page),
        };
        std::mem::replace(&mut page[line], value)
    }

    #[cold]
    fn add_page(&mut self, volume: usize, page: usize) -> &mut Box<[Option<T>; WIDTH]> {
        self.volumes.resize_with(self.volumes.len().max(volume + 1), || None);
        let pages = self.volumes[volume].get_or_insert_with(|| Box::new([const { None }; WIDTH]));
        pages[page].insert(Box::new([None; WIDTH]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_symbol_keeps_its_own_value() {
        let symbols: Vec<_> = (0..40_000).map(|n| Symbol::new(&format!("key{n}"))).collect();
        let mut map = SymbolMap::default();
        for (n, &symbol) in symbols.iter().enumerate().rev().step_by(3) {
            assert_eq!(map.replace(symbol, Some(n)), None);
        }
        assert_eq!(map.replace(symbols[39_999], None), Some(39_999));
        for (n, &symbol) in symbols.iter().enumerate() {
            assert_eq!(map.get(symbol), Some(n).filter(|n| n % 3 == 0 && *n != 39_999));
        }
    }
}
