//! The buffer that every writer appends to, and all of the crate's `unsafe`.
//!
//! Text goes first to an array on the caller's stack. What happens when that is full is the only
//! difference between `f!` (move to the heap) and `fwrite!` (hand it to the sink), so the writers
//! see one concrete type and append with one comparison. `docs/performance.md` has the gain over
//! the same writers on a `String`.
//!
//! Appending cannot fail. The first error is kept and later text is dropped, which lets an
//! expansion be a flat run of statements with one check at its end.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::{fmt, ptr, slice, str};

#[cfg(feature = "alloc")]
use super::error::or_panic;
use super::error::{Error, ErrorKind, Result};
use super::short::Short;

/// The limit on the result of one run-time format string, unless its user sets another.
pub(crate) const DEFAULT_LIMIT: usize = 256 << 20;

pub(crate) fn over_limit() -> Error {
    Error::fixed(ErrorKind::Limit, "the result is over the size limit")
}

/// Stack space for an [`Output`].
pub struct Buffer<const N: usize = 512>([MaybeUninit<u8>; N]);

/// The space before a sink. A line that fits it is one write.
pub(crate) type SinkBuffer = Buffer<1024>;

impl<const N: usize> Buffer<N> {
    /// Nothing is written to make one.
    pub const NEW: Self = Self([const { MaybeUninit::uninit() }; N]);
}

/// Where a [`Format`](crate::Format) implementation writes. Use it through [`fmt::Write`],
/// [`fwrite!`](../fstr/macro.fwrite.html), or another value's `format`.
pub struct Output<'a> {
    // Invariants: `len <= capacity`; `start` is valid for `capacity` bytes, in the buffer or in
    // the store's string; and the first `len` of those are UTF-8.
    start: *mut u8,
    len: usize,
    capacity: usize,
    /// How long the text at `start` may get. Never below `capacity`.
    limit: usize,
    store: Store<'a>,
    error: Option<Error>,
}

enum Store<'a> {
    /// The buffer, until it is outgrown.
    Stack,
    /// The buffer, emptied into a sink whenever it is full.
    Sink(&'a mut dyn fmt::Write),
    /// What `Stack` has grown into.
    #[cfg(feature = "alloc")]
    Heap(String),
    /// The caller's string, appended to in place.
    #[cfg(feature = "alloc")]
    InPlace(&'a mut String),
}

impl<'a> Output<'a> {
    /// An output that keeps its text.
    #[inline]
    pub(crate) fn new<const N: usize>(buffer: &'a mut Buffer<N>) -> Self {
        let start = buffer.0.as_mut_ptr().cast();
        Self { start, len: 0, capacity: N, limit: usize::MAX, store: Store::Stack, error: None }
    }

    /// An output that passes its text to `sink`, at the latest in [`Self::finish`].
    #[inline]
    pub(crate) fn to_sink<const N: usize>(
        buffer: &'a mut Buffer<N>,
        sink: &'a mut dyn fmt::Write,
    ) -> Self {
        Self { store: Store::Sink(sink), ..Self::new(buffer) }
    }

    /// Refuses to take more than `bytes` from here on.
    #[inline]
    pub(crate) fn limited(mut self, bytes: usize) -> Self {
        self.limit = self.len.saturating_add(bytes);
        self.capacity = self.capacity.min(self.limit);
        self
    }

    /// How many more bytes the limit allows.
    pub(crate) fn allowance(&self) -> usize {
        self.limit - self.len
    }

    /// The text so far, less what has gone to a sink.
    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        // SAFETY: by the invariants, these bytes are initialised UTF-8.
        unsafe { str::from_utf8_unchecked(slice::from_raw_parts(self.start, self.len)) }
    }

    #[inline(always)]
    pub(crate) fn push_str(&mut self, text: &str) {
        if text.len() <= self.capacity - self.len {
            // SAFETY: there is room, as just checked.
            unsafe { self.append(text) }
        } else {
            self.overflow(text);
        }
    }

    /// [`Self::push_str`] of one character.
    #[inline(always)]
    pub(crate) fn push(&mut self, c: char) {
        self.push_literal(c.encode_utf8(&mut [0; 4]));
    }

    /// [`Self::push_str`] for text whose length is a constant, which makes the copy a few moves.
    #[inline(always)]
    pub(crate) fn push_literal(&mut self, text: &str) {
        if text.len() <= self.capacity - self.len {
            // SAFETY: there is room, as just checked, and `&mut self` keeps it apart from `text`.
            unsafe {
                ptr::copy_nonoverlapping(text.as_ptr(), self.start.add(self.len), text.len())
            };
            self.len += text.len();
        } else {
            self.overflow(text);
        }
    }

    #[inline(always)]
    pub(crate) fn push_short(&mut self, text: Short) {
        let (ascii, len) = ((text.0 & (u128::MAX / 0xff * 0x7f)).to_le_bytes(), text.len() % 16);
        if self.capacity - self.len >= ascii.len() {
            // SAFETY: there is room for all the bytes, and the mask has made each one ASCII.
            unsafe { self.start.add(self.len).cast::<[u8; 16]>().write(ascii) };
            self.len += len;
        } else {
            self.push_short_near_end(text);
        }
    }

    #[cold]
    fn push_short_near_end(&mut self, text: Short) {
        let bytes = text.0.to_le_bytes();
        self.push_str(str::from_utf8(&bytes[..text.len() % 16]).unwrap_or_default());
    }

    /// Lets `write` append up to [`PEN_ROOM`] ASCII characters, for one comparison in all.
    #[inline(always)]
    pub(crate) fn write_ascii(&mut self, write: impl FnOnce(&mut Pen<'_>)) {
        self.write_few(write);
    }

    /// [`Self::write_ascii`] with less room, which a nearly full string is more likely to have.
    #[inline(always)]
    pub(crate) fn write_few<const ROOM: usize>(&mut self, write: impl FnOnce(&mut Pen<'_, ROOM>)) {
        const { assert!(ROOM <= PEN_ROOM) };
        let mut spare = [MaybeUninit::<u8>::uninit(); PEN_ROOM + PEN_ROOM / 2];
        let in_place = self.capacity - self.len >= ROOM + ROOM / 2;
        let start =
            if in_place { self.start.wrapping_add(self.len) } else { spare.as_mut_ptr().cast() };
        let mut pen = Pen { start, len: 0, scope: PhantomData };
        write(&mut pen);
        if in_place {
            self.len += pen.len;
        } else {
            // SAFETY: by the pen's invariant, these bytes of `spare` are ASCII.
            self.push_spare(unsafe {
                str::from_utf8_unchecked(slice::from_raw_parts(start, pen.len))
            });
        }
    }

    #[inline(never)]
    fn push_spare(&mut self, text: &str) {
        self.push_str(text);
    }

    /// # Safety
    ///
    /// `text` must fit between `len` and `capacity`.
    #[inline(always)]
    unsafe fn append(&mut self, text: &str) {
        // SAFETY: the caller vouches for the room, which `&mut self` keeps apart from `text`.
        unsafe { copy(text, self.start.add(self.len)) };
        self.len += text.len();
    }

    /// Appends what does not fit.
    #[cold]
    fn overflow(&mut self, text: &str) {
        if !self.admits(text.len()) {
            return;
        }
        match self.store {
            Store::Sink(_) => self.flush(),
            _ => self.grow(self.len + text.len()),
        }
        if text.len() <= self.capacity - self.len {
            self.push_str(text);
        } else if let (Store::Sink(sink), None) = (&mut self.store, &self.error) {
            let result = sink.write_str(text);
            self.sent(text.len(), result);
        }
    }

    /// Whether `bytes` more are within the limit. If not, that is the error.
    pub(crate) fn admits(&mut self, bytes: usize) -> bool {
        if bytes > self.allowance() {
            self.fail(over_limit());
        }
        self.error.is_none()
    }

    #[cfg(not(feature = "alloc"))]
    fn grow(&mut self, _needed: usize) {
        self.fail(Error::fixed(ErrorKind::Limit, "too long to hold without the `alloc` feature"));
    }

    fn flush(&mut self) {
        if self.len > 0
            && let Store::Sink(sink) = &mut self.store
        {
            // SAFETY: as in `as_str`. The sink cannot reach the buffer, which `self` borrows.
            let text =
                unsafe { str::from_utf8_unchecked(slice::from_raw_parts(self.start, self.len)) };
            let result = sink.write_str(text);
            self.len = 0;
            self.sent(text.len(), result);
        }
    }

    fn sent(&mut self, bytes: usize, result: fmt::Result) {
        self.limit -= bytes;
        self.capacity = self.capacity.min(self.limit);
        self.record(result.map_err(Error::from));
    }

    /// Keeps the first error, and sends all later text the slow way, where it is dropped.
    #[cold]
    pub(crate) fn fail(&mut self, error: Error) {
        self.error.get_or_insert(error);
        self.capacity = self.len;
    }

    #[inline]
    pub(crate) fn record(&mut self, result: Result) {
        if let Err(error) = result {
            self.fail(error);
        }
    }

    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        self.error.is_some()
    }

    /// The first error, if there was one.
    #[inline(always)]
    pub(crate) fn status(&self) -> Result {
        match &self.error {
            None => Ok(()),
            Some(error) => error.repeated(),
        }
    }

    /// Delivers the text to the sink or string, up to the first error.
    #[inline]
    pub(crate) fn finish(&mut self) -> Result {
        match self.store {
            Store::Stack => {}
            Store::Sink(_) => self.flush(),
            #[cfg(feature = "alloc")]
            Store::Heap(_) | Store::InPlace(_) => _ = self.commit(),
        }
        self.status()
    }
}

#[cfg(feature = "alloc")]
impl<'a> Output<'a> {
    /// An output that appends to `string`, which shows the new text after [`Self::finish`].
    #[inline]
    pub(crate) fn in_place(string: &'a mut String) -> Self {
        let (len, capacity) = (string.len(), string.capacity());
        // SAFETY: only UTF-8 is written through the pointer, and only past the string's end.
        let start = unsafe { string.as_mut_vec() }.as_mut_ptr();
        Self { start, len, capacity, limit: usize::MAX, store: Store::InPlace(string), error: None }
    }

    /// Tells the store's string, if it has one, how much has been written to it.
    #[inline]
    fn commit(&mut self) -> Option<&mut String> {
        let string = match &mut self.store {
            Store::Heap(string) => string,
            Store::InPlace(string) => &mut **string,
            Store::Stack | Store::Sink(_) => return None,
        };
        // SAFETY: `start` is this string's allocation, whose first `len` bytes are UTF-8.
        unsafe { string.as_mut_vec().set_len(self.len) };
        Some(string)
    }

    /// Makes room for twice what is needed, so that the rest of a line seldom grows it again.
    fn grow(&mut self, needed: usize) {
        let (len, limit) = (self.len, self.limit);
        let wanted = needed.saturating_mul(2).min(limit).min(isize::MAX as usize).max(needed);
        if let Store::Stack = self.store {
            let mut string = String::with_capacity(wanted);
            string.push_str(self.as_str());
            self.store = Store::Heap(string);
        }
        if let Some(string) = self.commit() {
            string.reserve_exact(wanted - len);
            let capacity = string.capacity().min(limit);
            // SAFETY: as in `in_place`.
            self.start = unsafe { string.as_mut_vec() }.as_mut_ptr();
            self.capacity = capacity;
        }
    }

    /// The text, unless it has left the stack or there was an error. This is then the only
    /// allocation, and it is of the exact size.
    #[inline(always)]
    fn short_string(&self) -> Option<String> {
        let (Store::Stack, None) = (&self.store, &self.error) else { return None };
        let mut string = String::with_capacity(self.len);
        // SAFETY: the new allocation has room for the text, which is UTF-8.
        unsafe {
            let bytes = string.as_mut_vec();
            copy(self.as_str(), bytes.as_mut_ptr());
            bytes.set_len(self.len);
        }
        Some(string)
    }

    /// Appends `tail` and takes the text, or panics with the error.
    ///
    /// The string comes back from the call in registers. Returned whole it would come in memory,
    /// and a caller that moves it on would stall on stores that are still under way.
    #[inline(always)]
    #[track_caller]
    pub(crate) fn build_string(&mut self, tail: &str) -> String {
        #[inline(never)]
        #[track_caller]
        fn parts(out: &mut Output<'_>, tail: &str, capacity: &mut usize) -> (*mut u8, usize) {
            out.push_str(tail);
            let mut bytes = core::mem::ManuallyDrop::new(or_panic(out.take_string()).into_bytes());
            *capacity = bytes.capacity();
            (bytes.as_mut_ptr(), bytes.len())
        }
        let mut capacity = 0;
        let (start, len) = parts(self, tail, &mut capacity);
        // SAFETY: these are the parts of a `String` that was not dropped.
        unsafe { String::from_raw_parts(start, len, capacity) }
    }

    /// Takes the text of an output made by [`Self::new`], and leaves none.
    #[inline(always)]
    pub(crate) fn take_string(&mut self) -> Result<String> {
        match self.short_string() {
            Some(string) => Ok(string),
            None => self.take_long_string(),
        }
    }

    #[inline(never)]
    fn take_long_string(&mut self) -> Result<String> {
        self.status()?;
        let string = self.commit().map(core::mem::take).unwrap_or_default();
        (self.start, self.len, self.capacity) = (ptr::dangling_mut(), 0, 0);
        Ok(string)
    }
}

/// The most that one [`Pen`] can write.
pub(crate) const PEN_ROOM: usize = 64;

/// Appends ASCII to an [`Output`] that has made room for it. Each write stores more bytes than it
/// keeps, so that none has to branch on its length. What goes beyond the room is lost.
pub(crate) struct Pen<'a, const ROOM: usize = PEN_ROOM> {
    // Invariants: `start` is valid for `ROOM + ROOM / 2` bytes; `len <= ROOM`; and the first `len`
    // bytes are ASCII.
    start: *mut u8,
    len: usize,
    /// Invariant, so that no pen can be swapped into another's scope.
    scope: PhantomData<&'a mut &'a ()>,
}

impl<const ROOM: usize> Pen<'_, ROOM> {
    /// Appends the lowest `len` bytes of `word`, at most eight and lowest first.
    #[inline(always)]
    pub(crate) fn word(&mut self, word: u64, len: usize) {
        self.put((word & 0x7f7f_7f7f_7f7f_7f7f).to_le_bytes(), len);
    }

    /// Appends `c` `count` times.
    #[inline(always)]
    pub(crate) fn repeat(&mut self, c: char, count: usize) {
        let run = [c as u8 & 0x7f; PEN_ROOM / 2];
        self.put(run, count);
        if count > run.len() {
            self.put(run, count - run.len());
        }
    }

    /// `ascii` must be ASCII.
    #[inline(always)]
    fn put<const N: usize>(&mut self, ascii: [u8; N], len: usize) {
        const { assert!(N <= ROOM / 2) };
        // SAFETY: `self.len + N` is at most `ROOM + ROOM / 2`.
        unsafe { self.start.add(self.len).cast::<[u8; N]>().write(ascii) };
        self.len = (self.len + len.min(N)).min(ROOM);
    }
}

/// Copies short text as two overlapping words, which beats a call to `memcpy`.
///
/// # Safety
///
/// `to` must be valid for `text.len()` bytes that are not part of `text`.
#[inline(always)]
unsafe fn copy(text: &str, to: *mut u8) {
    /// # Safety
    ///
    /// As above, and `len` must be at least `N`. All is copied if it is at most twice `N`.
    #[inline]
    unsafe fn ends<const N: usize>(from: *const u8, to: *mut u8, len: usize) {
        // SAFETY: both ranges lie within the first `len` bytes.
        unsafe {
            ptr::copy_nonoverlapping(from, to, N);
            ptr::copy_nonoverlapping(from.add(len - N), to.add(len - N), N);
        }
    }
    let (from, len) = (text.as_ptr(), text.len());
    // SAFETY: each arm stays within `len` bytes, for which the caller vouches.
    unsafe {
        if len < 4 {
            if len > 0 {
                ends::<1>(from, to, len);
                to.add(len / 2).write(from.add(len / 2).read());
            }
        } else if len < 8 {
            ends::<4>(from, to, len);
        } else if len <= 16 {
            ends::<8>(from, to, len);
        } else if len <= 32 {
            ends::<16>(from, to, len);
        } else {
            ptr::copy_nonoverlapping(from, to, len);
        }
    }
}

impl fmt::Write for Output<'_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        if self.has_failed() { Err(fmt::Error) } else { Ok(()) }
    }
}

impl fmt::Debug for Output<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Output").finish_non_exhaustive()
    }
}

/// The [`Output`] of one expansion. It remembers the type of its sink, so that a future which
/// awaits in a field is `Send` whenever the sink is.
pub struct Writer<'a, W: ?Sized = ()>(Output<'a>, PhantomData<&'a mut W>);

// SAFETY: an `Output` has sole use of its buffer or string, and its error is `Send`. That leaves
// the sink, which each constructor below ties to `W`.
unsafe impl<W: ?Sized + Send> Send for Writer<'_, W> {}

impl<'a> Writer<'a> {
    #[inline]
    pub(crate) fn new(buffer: &'a mut Buffer) -> Self {
        Self(Output::new(buffer), PhantomData)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn in_place(string: &'a mut String) -> Self {
        Self(Output::in_place(string), PhantomData)
    }
}

impl<'a, W: fmt::Write> Writer<'a, W> {
    #[inline]
    pub(crate) fn to_sink<const N: usize>(buffer: &'a mut Buffer<N>, sink: &'a mut W) -> Self {
        Self(Output::to_sink(buffer, sink), PhantomData)
    }
}

impl<'a> Writer<'a, dyn fmt::Write> {
    /// A writer for any sink, and so never `Send`.
    pub(crate) fn erased(out: Output<'a>) -> Self {
        Self(out, PhantomData)
    }
}

impl<'a, W: ?Sized> Writer<'a, W> {
    #[inline(always)]
    pub(crate) fn output(&mut self) -> &mut Output<'a> {
        &mut self.0
    }
}
