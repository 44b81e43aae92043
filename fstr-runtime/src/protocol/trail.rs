//! The path from the printed value down to the part that is being described. It limits the depth, and finds cycles.

use core::cell::Cell;
use core::fmt;

use super::stack::Gauge;

/// How many containers may nest. Deeper ones print as `...`.
const MAX_DEPTH: u32 = 512;
/// How many pointers, cells and transparent wrappers one trail may pass.
const MAX_HOPS: u32 = 2048;
/// How many branches may be cut at full depth.
const FREE_CUTS: u32 = 1000;

/// A shared value that the trail has passed through.
#[derive(Clone, Copy)]
pub(crate) struct Visit<'a> {
    address: *const (),
    /// Of the pointer or cell. An `Rc`, the cell in it and its first field may have one address.
    type_name: &'static str,
    previous: Option<&'a Visit<'a>>,
}

impl Visit<'_> {
    /// Whether the trail has been here before.
    pub(crate) fn is_repeated(&self) -> bool {
        let mut earlier = core::iter::successors(self.previous, |visit| visit.previous);
        earlier.any(|visit| visit.address == self.address && visit.type_name == self.type_name)
    }
}

/// How many branches of one description have been cut.
pub(crate) type Cuts = Cell<u32>;

#[derive(Clone, Copy)]
pub(crate) struct Trail<'a> {
    depth: u32,
    pub(super) hops: u32,
    /// A type's own frames can be large, so the counts alone do not bound the stack.
    pub(super) stack: Gauge,
    visits: Option<&'a Visit<'a>>,
    cuts: &'a Cuts,
    /// See `Visitor::takes_scalars`.
    pub(super) takes_scalars: bool,
}

impl<'a> Trail<'a> {
    #[inline(always)]
    pub(crate) fn new(cuts: &'a Cuts, takes_scalars: bool) -> Self {
        Self { depth: 0, hops: 0, stack: Gauge::start(), visits: None, cuts, takes_scalars }
    }

    #[inline]
    pub(crate) fn deeper(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }

    /// Whether the description must be cut here.
    ///
    /// A cycle that no address reveals, as through `serde`, looks like an endless tree, and a depth
    /// limit alone would take exponential time over it. So after many cuts the limit closes in.
    #[inline]
    pub(crate) fn cut(&mut self) -> bool {
        let cuts = self.cuts.get();
        let limit = MAX_DEPTH.saturating_sub(cuts.saturating_sub(FREE_CUTS)).max(1);
        self.stack.read();
        let cut = self.depth >= limit || self.hops >= MAX_HOPS || self.stack.is_spent(0);
        if cut {
            self.cuts.set(cuts.saturating_add(1));
        }
        cut
    }

    pub(crate) fn visit(&self, type_name: &'static str, address: *const ()) -> Visit<'a> {
        Visit { address, type_name, previous: self.visits }
    }

    pub(crate) fn through(&self, visit: &'a Visit<'a>) -> Self {
        Self { visits: Some(visit), ..*self }
    }
}

/// The recursion marker. Python's also has the address, which would differ from run to run.
impl fmt::Display for Visit<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LOOKED_THROUGH: [&str; 11] = [
            "Option", "Box", "Rc", "Arc", "Cell", "RefCell", "Mutex", "RwLock", "Pin", "OnceCell",
            "OnceLock",
        ];
        let paths = self.type_name.split(['<', '>', ',']);
        let mut names = paths.filter_map(|path| path.rsplit("::").next());
        let name = names.find(|name| !LOOKED_THROUGH.contains(name));
        write!(f, "<Recursion on {}>", name.unwrap_or(self.type_name))
    }
}
