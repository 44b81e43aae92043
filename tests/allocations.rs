//! Counts allocations, and shows that limits refuse before they allocate.
#![expect(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use fstr::{
    Arguments, ErrorKind, FormatString, f, fwrite, percent_format, str_format, try_f, value,
};

#[derive(Clone, Copy, Default)]
struct Usage {
    /// Allocations and reallocations.
    count: usize,
    live: isize,
    peak: isize,
}

thread_local!(static USAGE: Cell<Usage> = const { Cell::new(Usage { count: 0, live: 0, peak: 0 }) });

fn note(count: usize, bytes: isize) {
    let usage = USAGE.get();
    USAGE.set(Usage {
        count: usage.count + count,
        live: usage.live + bytes,
        peak: usage.peak.max(usage.live + bytes),
    });
}

struct Counting;

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        note(1, layout.size() as isize);
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        note(0, -(layout.size() as isize));
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        note(1, size as isize - layout.size() as isize);
        // SAFETY: the caller's contract is the same.
        unsafe { System.realloc(pointer, layout, size) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn measure<T>(run: impl FnOnce() -> T) -> (T, Usage) {
    USAGE.take();
    (std::hint::black_box(run()), USAGE.get())
}

#[test]
fn a_usual_f_allocates_once() {
    let (name, long, host) = ("Zoë", "x".repeat(3000), std::net::Ipv4Addr::LOCALHOST);
    assert_eq!(
        measure(|| f!("{name!r:>10} {42:#06x} {1e300:.3e} {0.1} {[1, 2]:>9} {host:>20} {name!a}"))
            .1
            .count,
        1
    );
    assert_eq!(measure(|| f!("{1.5:{8}.{2}f} {1:{'*'}^{9}} {u128::MAX:,} {name:?}")).1.count, 1);
    assert_eq!(measure(|| f!("{name}: {long} ({long.len()})")).1.count, 1);
}

#[test]
fn fwrite_of_numbers_and_text_does_not_allocate() {
    let (mut text, mut array, long) = (String::with_capacity(100), [0; 8000], "x".repeat(3000));
    assert_eq!(measure(|| fwrite!(text, "{'name'!r:>10} {-7:05} {2.5:.2f}").unwrap()).1.count, 0);
    assert_eq!(
        measure(|| fwrite!(&mut array[..], "{long:>4000} {f64::MAX:,.900f} {[1]}").unwrap())
            .1
            .count,
        0
    );
}

#[test]
fn a_run_time_format_string_of_scalars_allocates_once() {
    let parsed = FormatString::parse("{:>5} {:.2f}").unwrap();
    let name = "a";
    assert_eq!(
        measure(|| parsed.format(Arguments::new(&[value!(name), value!(1.0 / 3.0)], &[]))).1.count,
        1
    );
    assert_eq!(measure(|| str_format!("{:>5} {:.2f}", name, 0.5)).1.count, 1);
    assert_eq!(measure(|| percent_format!("%5s %.2f", name, 0.5)).1.count, 1);
}

#[test]
fn a_width_or_precision_over_the_limit_is_refused_before_any_memory_is_taken() {
    let over = (1 << 20) + 1;
    let (results, usage) = measure(|| {
        [
            try_f!("{1:{over}}"),
            try_f!("{1.0:.{over}f}"),
            try_f!("{None::<u8>:{over}}"),
            fstr::format("a", "99999999999999999999999"),
            str_format!("{:{}}", [1], over),
            percent_format!("%*d", -over, 1),
            percent_format!("%.*s", u128::MAX, 1),
        ]
    });
    assert!(results.into_iter().all(|result| result.unwrap_err().kind() == ErrorKind::Limit));
    assert!(usage.peak < 2000, "{}", usage.peak);
    assert_eq!(f!("{1:1048576}{1.0:.1048576f}").len(), (2 << 20) + 2);
}

#[test]
fn a_result_over_the_limit_is_refused_within_that_much_memory() {
    let (limit, values) = (100_000, [value!(1), value!(vec!["x".repeat(1000); 1000])]);
    for source in [
        "{0:1000000}",
        "{0:01000000,}",
        "{0:.1000000f}",
        "{1}",
        "{1:>9}",
        "{1!a}",
        "{1!p}",
        "{0:{1}}",
    ] {
        let parsed = FormatString::parse(source).unwrap().limit(limit);
        let (result, usage) = measure(|| parsed.format(Arguments::new(&values, &[])));
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Limit, "{source}");
        assert!(usage.peak < 2 * limit as isize, "{source}: {}", usage.peak);
    }
}

#[test]
fn the_default_limit_is_256_mebibytes() {
    let (chunk, source) = ("x".repeat(1 << 20), "{0}".repeat(256));
    assert_eq!(str_format!(source, chunk).unwrap().len(), 256 << 20);
    let (results, usage) = measure(|| {
        [
            str_format!(source + "!", chunk).map(drop),
            percent_format!("%(a)s".repeat(100_000), a = chunk).map(drop),
            fstr::percent_format_bytes!("%(a)s".repeat(100_000), a = chunk.as_bytes()).map(drop),
        ]
    });
    assert!(results.into_iter().all(|result| result.unwrap_err().kind() == ErrorKind::Limit));
    assert!(usage.peak < 260 << 20, "{}", usage.peak);
}

#[test]
fn pretty_printing_to_a_sink_takes_the_same_memory_for_any_length() {
    let peak = |len: u32| {
        let value: Vec<_> =
            (0..len).map(|id| std::collections::HashMap::from([("id", vec![id; 3])])).collect();
        measure(|| fstr::PrettyPrinter::new().write_to_io(std::io::sink(), &value).unwrap()).1.peak
    };
    let (short, long) = (peak(500), peak(50_000));
    println!("{long} bytes");
    assert!(short == long && long < 16 << 10, "{short} {long}");
}

#[cfg(feature = "serde_json")]
#[test]
fn a_json_object_is_sorted_without_being_kept() {
    let rows = vec![serde_json::json!({"z": [1, 2, 3], "a": "text"}); 20_000];
    let value = serde_json::json!({"rows": rows, "count": 20_000});
    let peak =
        measure(|| fstr::PrettyPrinter::new().write_to_io(std::io::sink(), &value).unwrap()).1.peak;
    assert!(peak < 16 << 10, "{peak}");
}

#[test]
fn a_usual_line_is_one_allocation_of_at_most_twice_its_length_and_64_bytes() {
    let mut random = fastrand::Rng::with_seed(15);
    for _ in 0..2000 {
        let text: String =
            (0..random.usize(..200)).map(|_| random.choice(['a', 'é', ' ']).unwrap()).collect();
        let (small, large) = (random.u8(..), random.u64(..) >> random.u32(..64));
        let (medium, x) = (random.i32(..) >> random.u32(..32), random.f64() * 1e4);
        let list = vec![medium; random.usize(..12)];
        let lines: [&dyn Fn() -> String; 9] = [
            &|| f!("{text}@{text}: {text!r}"),
            &|| f!("{text:<12}|{text:>20}|"),
            &|| f!("{small} {medium} {large}"),
            &|| f!("{large:#018x} {small:08b} {large:,}"),
            &|| f!("{small:04}-{small:02}-{small:02} {small:02}:{small:02}:{small:02}"),
            &|| f!("({x}, {x}) {x:.1%}"),
            &|| f!("{x:.3e} {x:g} {x:>12.2f}"),
            &|| f!("{x:>{small % 20}.{small % 5}f}"),
            &|| f!("{list}"),
        ];
        for line in lines {
            let before = USAGE.get().count;
            let line = line();
            assert_eq!(USAGE.get().count - before, 1, "{line}");
            assert!(line.capacity() <= 2 * line.len() + 64, "{} for {line}", line.capacity());
        }
    }
}

#[test]
fn a_value_that_is_cut_short_takes_the_memory_of_what_is_shown() {
    let map: std::collections::HashMap<u32, String> =
        (0..100_000).map(|n| (n, "word ".repeat(9))).collect();
    let value = (map, vec![1.5; 100_000], "x".repeat(1 << 20));
    USAGE.set(Usage::default());
    let text = fstr::PrettyPrinter::new().max_items(5).max_text(20).pformat(&value);
    assert!(text.contains("... +99995") && USAGE.get().peak < 64 << 10, "{}", USAGE.get().peak);
}

#[test]
fn a_template_needs_no_box_for_a_number_or_a_borrowed_text() {
    let (name, owned) = ("Zoë", String::from("Ada"));
    assert_eq!(measure(|| fstr::t!("{name} {owned} {1.5} {7}")).1.count, 1);
}
