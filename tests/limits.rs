//! A limit bounds the work, and not only the result.

use std::cell::Cell;
use std::rc::Rc;

use fstr::{Arguments, ErrorKind, FormatString, Pretty, Shape, f, fwrite, percent_format, value};

/// 2^40 leaves in 41 nodes. It fails the test if it is walked much further than a limit allows.
struct Shared(Vec<Rc<Shared>>, Rc<Cell<u32>>);

impl Shared {
    fn new() -> Rc<Self> {
        let leaf = Rc::new(Self(vec![], Rc::default()));
        (0..40).fold(leaf, |below, _| Rc::new(Self(vec![below.clone(); 2], below.1.clone())))
    }

    fn count(&self) {
        assert!(self.1.replace(self.1.get() + 1) < 40_000, "nothing stopped the work");
    }
}

impl Pretty for Shared {
    fn pretty(&self, shape: &mut Shape<'_>) -> fstr::Result {
        self.count();
        // An implementation need not pass errors on.
        let _ = shape.list().items(&self.0).finish();
        Ok(())
    }
}

impl serde::Serialize for Shared {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.count();
        self.0.serialize(serializer)
    }
}

#[test]
fn a_limit_a_precision_or_a_sinks_error_stops_all_work() {
    for source in ["{0}", "{0!p}", "{0!s:9}", "{0!a:>9}", "{0[0]!r:^9}"] {
        let (tree, limited) = (Shared::new(), FormatString::parse(source).unwrap().limit(1000));
        let values = [value!(tree)];
        assert_eq!(
            limited.format(Arguments::new(&values, &[])).unwrap_err().kind(),
            ErrorKind::Limit
        );
        #[cfg(feature = "serde")]
        assert!(limited.format(Arguments::new(&[value!(fstr::ViaSerde(&tree))], &[])).is_err());
    }
    assert_eq!(f!("{Shared::new()!r:.3}{Shared::new()!a:>3.2}"), "[[[ [[");
    assert_eq!(percent_format!("%.2s%.1a", Shared::new(), Shared::new()).unwrap(), "[[[");
    assert!(fwrite!(&mut [0; 9][..], "{Shared::new()}").is_err());
    let (tree, hooked) = (Shared::new(), FormatString::parse("{0!r}").unwrap().limit(9));
    assert!(
        hooked.format(Arguments::new(&[value!(tree)], &[]).hook(&|_, _, _| Ok(false))).is_err()
    );
}

#[test]
fn the_precision_of_an_exponent_leaves_room_for_the_first_digit() {
    let (x, most) = (1.5, 65_534);
    assert_eq!(fstr::try_f!("{x!d:.{most}e}").unwrap().len(), most + 4);
    for result in [fstr::try_f!("{x!d:.{most + 1}e}"), fstr::try_f!("{x!d:{most + 1}.{most + 1}E}")]
    {
        assert_eq!(result.unwrap_err().kind(), fstr::ErrorKind::Limit);
    }
    struct Mass;
    impl std::fmt::LowerExp for Mass {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            1.5.fmt(f)
        }
    }
    for result in [fstr::try_f!("{x!d:.{most + 1}e}"), fstr::try_f!("{Mass:.{most + 1}e}")] {
        assert!(result.unwrap_err().to_string().contains("at most 65534"));
    }
}

#[test]
fn a_path_and_a_spec_have_the_limits_of_the_manual() {
    let path = |steps: usize| fstr::str_format!(&f!("{{0{'[0]'.repeat(steps)}}}"), "a");
    assert_eq!(path(64).unwrap(), "a");
    assert_eq!(path(65).unwrap_err().kind(), ErrorKind::Syntax);
    let spec = "0".repeat(5000) + "2";
    assert_eq!(fstr::str_format!(&f!("{{:{spec}}}"), 1).unwrap(), "01");
    assert_eq!(fstr::str_format!("{:{}}", 1, spec).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_container_beyond_the_depth_never_looks_empty() {
    let sets = || [vec![std::collections::BTreeMap::from([("key", 1)]); 6]];
    for (width, depth) in (1..60).flat_map(|width| [(width, 1), (width, 2)]) {
        let text = fstr::PrettyPrinter::new().depth(depth).width(width).pformat(&(sets()..sets()));
        let marks: String = text.split_whitespace().collect();
        assert!(!["{}", "[]", "[,", ",]"].iter().any(|empty| marks.contains(empty)), "{text}");
    }
}

#[test]
fn a_long_string_has_the_quotes_that_its_end_calls_for() {
    let text = "é\n".repeat(5000) + "'";
    assert_eq!(fstr::repr(&text), fstr::f!("\"{'é\\\\n'.repeat(5000)}'\""));
    assert_eq!(fstr::f!("{text!r:.2}"), "\"é");
}
