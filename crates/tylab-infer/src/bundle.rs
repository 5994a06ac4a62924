//! The tuple of a pattern binding's variables, whose shape every front end has to agree on.

/// The most components of one tuple.
const WIDTH: usize = 16;

/// The `tuple` of `components`. Many are nested, so that a pattern which selects one stays small.
pub fn bundle<T: Copy>(components: &[T], tuple: &mut impl FnMut(&[T]) -> T) -> T {
    if components.len() <= WIDTH {
        return tuple(components);
    }
    let parts = components.chunks(components.len().div_ceil(WIDTH).max(WIDTH));
    let parts: Vec<T> = parts.map(|part| bundle(part, tuple)).collect();
    tuple(&parts)
}
