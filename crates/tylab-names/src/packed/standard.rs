//! The packed forms of numbers, names and containers.

use std::sync::Arc;

use super::{Pack, Packer, Unpacker};
use crate::{ModuleId, Name, Symbol};

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Pack for $number {
            fn pack(&self, to: &mut Packer) {
                to.number(*self as u64);
            }

            #[inline]
            fn unpack(from: &mut Unpacker<'_>) -> Option<Self> {
                from.number()?.try_into().ok()
            }
        }
    )*};
}

numbers!(u8, u32, u64, usize);

/// Packs a type as another: `value => what it is packed as, that => the value`.
macro_rules! packed_as {
    ($($own:ty as $other:ty: |$value:ident| $there:expr, |$packed:pat_param| $back:expr;)*) => {$(
        impl Pack for $own {
            fn pack(&self, to: &mut Packer) {
                let $value = *self;
                to.put::<$other>(&$there);
            }

            #[inline]
            fn unpack(from: &mut Unpacker<'_>) -> Option<Self> {
                let $packed = from.get::<$other>()?;
                $back
            }
        }
    )*};
}

packed_as! {
    bool as u8: |truth| truth.into(), |number| Some(number != 0);
    i8 as u8: |signed| signed.cast_unsigned(), |bits| Some(bits.cast_signed());
    char as u32: |character| character.into(), |code| char::from_u32(code);
    ModuleId as Symbol: |module| module.0, |key| Some(ModuleId(key));
    Name as (ModuleId, Symbol): |name| (name.module(), name.ident()), |(module, ident)| Some(Name::new(module, ident));
}

impl Pack for Symbol {
    fn pack(&self, to: &mut Packer) {
        to.word(*self);
    }

    #[inline]
    fn unpack(from: &mut Unpacker<'_>) -> Option<Self> {
        from.words.get(from.get()?)
    }
}

impl<T: Pack> Pack for Option<T> {
    fn pack(&self, to: &mut Packer) {
        to.put(&self.is_some());
        if let Some(value) = self {
            to.put(value);
        }
    }

    #[inline]
    fn unpack(from: &mut Unpacker<'_>) -> Option<Self> {
        if from.get()? { from.get().map(Some) } else { Some(None) }
    }
}

fn pack_list<T: Pack>(items: &[T], to: &mut Packer) {
    to.put(&items.len());
    for item in items {
        to.put(item);
    }
}

impl<T: Pack> Pack for Vec<T> {
    fn pack(&self, to: &mut Packer) {
        pack_list(self, to);
    }

    fn unpack(from: &mut Unpacker<'_>) -> Option<Self> {
        from.list(Unpacker::get)
    }
}

impl<T: Pack> Pack for Box<[T]> {
    fn pack(&self, to: &mut Packer) {
        pack_list(self, to);
    }

    fn unpack(from: &mut Unpacker<'_>) -> Option<Self> {
        from.get().map(Vec::into_boxed_slice)
    }
}

impl<T: Pack> Pack for Box<T> {
    fn pack(&self, to: &mut Packer) {
        to.put::<T>(self);
    }

    fn unpack(from: &mut Unpacker<'_>) -> Option<Self> {
        from.nested(Unpacker::get::<T>).map(Box::new)
    }
}

/// Sharing is not kept.
impl<T: Pack> Pack for Arc<T> {
    fn pack(&self, to: &mut Packer) {
        to.put::<T>(self);
    }

    fn unpack(from: &mut Unpacker<'_>) -> Option<Self> {
        from.nested(Unpacker::get::<T>).map(Arc::new)
    }
}

impl<A: Pack, B: Pack> Pack for (A, B) {
    fn pack(&self, to: &mut Packer) {
        to.put(&self.0);
        to.put(&self.1);
    }

    #[inline]
    fn unpack(from: &mut Unpacker<'_>) -> Option<Self> {
        Some((from.get()?, from.get()?))
    }
}
