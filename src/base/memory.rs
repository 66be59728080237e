//! Vectors that report a failed allocation instead of aborting.

use super::error::OutOfMemory;

/// Small vectors double until a step would pass this many bytes.
const DOUBLING_BYTES: usize = 4096;

/// Makes room for `total` items. Growing by an eighth keeps the peak close to what is used.
#[inline]
pub fn reserve<T>(vector: &mut Vec<T>, total: usize) -> Result<(), OutOfMemory> {
    reserve_within(vector, total, usize::MAX)
}

/// The same, but a step stops at `limit` items.
#[inline]
pub fn reserve_within<T>(vector: &mut Vec<T>, total: usize, limit: usize) -> Result<(), OutOfMemory> {
    if total <= vector.capacity() { Ok(()) } else { grow(vector, total, limit) }
}

#[cold]
fn grow<T>(vector: &mut Vec<T>, total: usize, limit: usize) -> Result<(), OutOfMemory> {
    let capacity = vector.capacity();
    let step = (capacity / 8).max(capacity.min(DOUBLING_BYTES / size_of::<T>()));
    Ok(vector.try_reserve_exact(total.max(limit.min(capacity + step)) - vector.len())?)
}

pub fn with_capacity<T>(capacity: usize) -> Result<Vec<T>, OutOfMemory> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(capacity)?;
    Ok(vector)
}

/// A copy of `items` with room for `capacity` of them.
pub fn copy<T: Copy>(items: &[T], capacity: usize) -> Result<Vec<T>, OutOfMemory> {
    let mut vector = with_capacity(capacity.max(items.len()))?;
    vector.extend_from_slice(items);
    Ok(vector)
}

/// A copy of `items`, each of which allocates in turn.
pub fn copy_with<T>(items: &[T], copy: impl Fn(&T) -> Result<T, OutOfMemory>) -> Result<Vec<T>, OutOfMemory> {
    let mut vector = with_capacity(items.len())?;
    for item in items {
        vector.push(copy(item)?);
    }
    Ok(vector)
}

/// What `make` gives, on the heap. `Box::new` would abort where this fails.
#[allow(unsafe_code)]
#[inline(never)]
pub fn boxed<T>(make: impl FnOnce() -> T) -> Result<Box<T>, OutOfMemory> {
    let mut one = with_capacity(1)?;
    one.push(make());
    // SAFETY: a boxed slice of one item has the layout of that item.
    Ok(unsafe { Box::from_raw(Box::into_raw(one.into_boxed_slice()).cast()) })
}

pub fn heap_bytes<T>(vector: &Vec<T>) -> usize {
    vector.capacity() * size_of::<T>()
}
