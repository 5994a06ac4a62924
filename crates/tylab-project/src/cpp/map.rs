//! Where each part of a preprocessed text comes from.

use tylab_diagnostics::{Edit, Span};

/// How a piece of the preprocessed text was made.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Origin {
    /// It is copied, byte for byte.
    Copied,
    /// It is a directive or a skipped branch, with a blank for each byte.
    Blanked,
    /// It is what a macro stands for.
    Expanded,
}

#[derive(Clone, PartialEq, Eq, Debug)]
struct Piece {
    /// Its offset in the preprocessed text.
    start: u32,
    origin: Origin,
    from: Span,
    /// The module's own `#include` that brought it in.
    through: Option<Span>,
}

/// The way from a preprocessed text back to the files as they are written.
#[derive(Clone, Default, PartialEq, Eq, Debug)]
pub(super) struct SourceMap {
    pieces: Vec<Piece>,
}

impl Piece {
    /// What the byte at `offset` of the preprocessed text was made from.
    fn source_of(&self, offset: u32) -> Span {
        if self.origin == Origin::Expanded {
            return self.from;
        }
        let start = (self.from.start() + (offset - self.start)).min(self.from.end());
        Span::new(self.from.file(), start, (start + 1).min(self.from.end()))
    }

    fn is_editable(&self) -> bool {
        self.origin == Origin::Copied && self.through.is_none()
    }
}

impl SourceMap {
    /// Notes that the text from the offset `start` on is made from `from`.
    pub(super) fn push(&mut self, start: usize, origin: Origin, from: Span, through: Option<Span>) {
        match self.pieces.last_mut() {
            Some(last)
                if origin != Origin::Expanded
                    && (last.origin, last.through) == (origin, through)
                    && (last.from.file(), last.from.end()) == (from.file(), from.start()) =>
            {
                last.from = last.from.to(from);
            }
            _ => self.pieces.push(Piece { start: start as u32, origin, from, through }),
        }
    }

    fn position(&self, offset: u32) -> Option<usize> {
        self.pieces.partition_point(|piece| piece.start <= offset).checked_sub(1)
    }

    /// The pieces of the first and the last byte of `span`, each with that byte's source.
    fn ends(&self, span: Span) -> Option<[(&Piece, Span); 2]> {
        let end = |offset| {
            let piece = &self.pieces[self.position(offset)?];
            Some((piece, piece.source_of(offset)))
        };
        Some([end(span.start())?, end(span.end().saturating_sub(1).max(span.start()))?])
    }

    /// What the module's own file has for `span`: a macro's call for its expansion, and the
    /// `#include` for what is included.
    pub(super) fn written(&self, span: Span) -> Span {
        let Some(ends) = self.ends(span) else { return span };
        let [first, last] = ends.map(|(piece, source)| piece.through.unwrap_or(source));
        if span.range().is_empty() {
            return Span::new(first.file(), first.start(), first.start());
        }
        first.to(last)
    }

    /// Where `span` is in an included file, if all of it is in one.
    pub(super) fn included(&self, span: Span) -> Option<Span> {
        let [(one, first), (other, last)] = self.ends(span)?;
        let is_included = one.through.is_some() && one.through == other.through;
        (is_included && first.file() == last.file()).then(|| first.to(last))
    }

    /// The same edit to the file as it is written, if it touches nothing but copied text.
    pub(super) fn edit(&self, edit: &Edit) -> Option<Edit> {
        let (start, length) = (edit.span.start(), edit.span.range().len() as u32);
        let mut position = self.position(start)?;
        // Whole lines may be put before a directive, as long as the directive keeps its own line.
        let next = &self.pieces[position];
        if !next.is_editable() && next.start == start && length == 0 {
            position = position.checked_sub(1)?;
        }
        let piece = self.pieces.get(position).filter(|piece| piece.is_editable())?;
        let start = piece.from.start() + (start - piece.start);
        let end = Some(start + length).filter(|&end| end <= piece.from.end())?;
        let following = self.pieces.get(position + 1).filter(|_| end == piece.from.end());
        let ends_at_directive =
            following.is_some_and(|it| it.origin == Origin::Blanked || it.through.is_some());
        (!ends_at_directive || edit.replacement.ends_with('\n'))
            .then(|| Edit::new(Span::new(piece.from.file(), start, end), &edit.replacement))
    }

    /// Where an offset of the module's own file is in the preprocessed text, if it is copied there.
    pub(super) fn offset(&self, written: u32) -> Option<u32> {
        let mut copied = self.pieces.iter().rev().filter(|piece| piece.is_editable());
        let piece = copied.find(|it| (it.from.start()..=it.from.end()).contains(&written))?;
        Some(piece.start + (written - piece.from.start()))
    }
}
