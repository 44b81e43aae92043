//! Runs the tool on crates that are written here, and compares what they print before and after.

mod sample;

use std::fs;
use std::path::Path;

use sample::Crate;

#[test]
fn the_result_is_what_a_person_would_write() {
    let sample = Crate::new("2024", &[("src/main.rs", include_str!("before.rs.txt"))]);
    let (status, diff) = sample.migrate(&["--check", "--python-nan"]);
    assert!(status == 1 && diff.contains("{ratio:.2f}"), "{diff}");
    assert_eq!(sample.read("src/main.rs"), include_str!("before.rs.txt"));
    let report = sample.migrate_and_compare();
    assert_eq!(sample.read("src/main.rs"), include_str!("after.rs.txt"));
    for reason in [
        "not a string literal",
        "quotes its source",
        "own `Write` types",
        "published macro",
        "and left 6",
    ] {
        assert!(report.contains(reason), "{report}");
    }
}

/// The lines of a report that say why calls were left.
fn reasons(report: &str) -> impl Iterator<Item = &str> {
    report.lines().filter(|line| line.contains(": left `") || line.starts_with("Left each"))
}

/// A program of random calls, on the usual values and `more`. `statement` puts each in a macro.
fn random_program(
    more: &[&'static str],
    statement: fn(&mut fastrand::Rng, &str) -> String,
) -> String {
    let values = [
        "text",
        "letter",
        "ok",
        "small",
        "negative",
        "ratio",
        "f64::NAN",
        "1e21",
        "&&boxed",
        "Loud(1)",
        "loud",
        "cell.get()",
        "next(&cell)",
        "next(&cell) + 1",
        "Loud(next(&cell)).0",
        "pair.1",
        "list[1]",
        "list.len()",
        "\"<a>{}\"",
        "Path::new(text).display()",
        "if ok { 1 } else { 2 }",
        "format!(\"{}\", Loud(2))",
    ];
    let values = [&values, more].concat();
    let (mut random, mut body) = (fastrand::Rng::with_seed(17), String::new());
    for _ in 0..300 {
        let chosen: Vec<&str> =
            (0..random.usize(1..4)).map(|_| *random.choice(&values).unwrap()).collect();
        let mut order: Vec<usize> = (0..chosen.len()).chain(random.bool().then_some(0)).collect();
        random.shuffle(&mut order);
        let field = |index: usize| {
            let mut pick = |parts: &[&'static str]| {
                if random.u8(..3) == 0 { random.choice(parts).copied().unwrap() } else { "" }
            };
            let spec = [
                pick(&["<", "*^", "0>", ":<", "é>"]),
                pick(&["+", "-"]),
                pick(&["#"]),
                pick(&["0"]),
                pick(&["7", "width$"]),
                pick(&[".0", ".3"]),
            ]
            .concat();
            let is_integer = ["small", "negative", "next(&cell)"].contains(&chosen[index]);
            format!(
                "{{{index}:{spec}{}}}{}",
                if is_integer { pick(&["x", "X", "b", "e", "?"]) } else { "" },
                pick(&[" <none>", "{{", "\\t", "{small}"])
            )
        };
        let call = format!(
            "\"{}\", {})",
            order.into_iter().map(field).collect::<String>(),
            chosen.join(", ")
        );
        body += &statement(&mut random, &call);
        body += "println!(\"{out} {:?}\", LOG.take()); out.clear();\n";
    }
    include_str!("random.rs.txt").replace("CALLS", &body)
}

#[test]
fn random_calls_print_the_same_in_the_same_order() {
    let program = random_program(&[], |random, call| match random.u8(..3) {
        0 => format!("let line = format!({call}; out += &line;\n"),
        1 => format!("write!(out, {call}.unwrap();\n"),
        _ => format!("println!({call};\n"),
    });
    let sample = Crate::new("2021", &[("src/main.rs", &program)]);
    let report = sample.migrate_and_compare();
    assert!(reasons(&report).all(|reason| reason.ends_with("made-up names")), "{report}");
}

const OTHER_CRATES: &str = "anyhow = \"1\"\nlog = \"0.4\"\nthiserror = \"2\"\ntracing = { version = \"0.1\", default-features = false }\n[features]\nother = []\n";

#[test]
fn random_panics_logs_and_errors_say_the_same_in_two_configurations() {
    let program = random_program(
        &["REAL", "real()", "Holder::new().real", "queue", "queue.len()"],
        |random, call| {
            let statement = match random.u8(..6) {
                0 => format!("out += &caught(|| panic!({call});"),
                1 => format!("out += &caught(|| assert!(!ok, {call});"),
                2 => format!("out += &caught(|| assert_eq!(1, 2, {call});"),
                3 => format!("out += &anyhow::anyhow!({call}.to_string();"),
                4 => format!("log::info!(logger: Print, {call};"),
                _ => format!("out += &format!({call};"),
            };
            format!("{{ let queue = Queue::new(); let _ = &queue; {statement} }}\n")
        },
    );
    let program = program.replace("use std::fmt::{self, Write};", "use std::fmt;")
        + include_str!("random_everything.rs.txt");
    let sample = Crate::new("2021", &[("src/main.rs", &program)]).with(OTHER_CRATES);
    let report = sample.migrate_everything();
    let is_expected =
        |reason: &str| reason.ends_with("`&'static str`") || reason.ends_with("made-up names");
    assert!(reasons(&report).all(is_expected), "{report}");
}

#[test]
fn everything_is_what_a_person_would_write() {
    let before = include_str!("everything_before.rs.txt");
    let sample = Crate::new("2024", &[("src/main.rs", before)]).with(OTHER_CRATES);
    let (_, report) = sample.migrate(&["--diff"]);
    assert!(
        report.trim_end().ends_with("`--everything` would take 8 more")
            && !report.contains("fpanic"),
        "{report}"
    );
    let report = sample.migrate_everything();
    assert_eq!(sample.read("src/main.rs"), include_str!("everything_after.rs.txt"));
    assert!(
        sample
            .read("Cargo.toml")
            .contains("pyfstr.features = [\"anyhow\", \"log\", \"tracing\"]\n")
    );
    for reason in [
        "in a `const`",
        "another macro of that name",
        "another attribute of its type",
        "`&'static str`",
    ] {
        assert!(report.contains(reason), "{report}");
    }
}

#[test]
fn an_argument_stays_where_the_crates_lints_see_it() {
    let main = "#![warn(clippy::indexing_slicing)]\nfn main() {\n    let (list, n) = (vec![1], 2_u8);\n    \
        println!(\"{} {} {}\", list[0], n as u32, n + 1);\n    shout(n);\n}\n\n\
        #[expect(clippy::print_stdout)]\nfn shout(n: u8) {\n    println!(\"{}\", n);\n}\n";
    let sample = Crate::new("2024", &[("src/main.rs", main)])
        .with("[lints.clippy]\nas_conversions = \"warn\"\n");
    sample.migrate_and_compare();
    let main = sample.read("src/main.rs");
    assert!(main.contains("\"{list} {n_2} {n + 1}\", list = list[0], n_2 = n as u32"), "{main}");
    assert!(main.contains("    println!(\"{}\", n);"), "{main}");
}

#[test]
fn every_other_byte_stays() {
    let main = "\u{feff}// é\r\nmod a { pub mod b; }\r\nfn main( ) {\r\n\tprintln!( \"{}\" , a::b::name( ) ) ;\r\n}";
    let module = "#[cfg(any())]\nfn off(x: X) { print!(\"{}\", x) }\npub fn name() -> String { format!(\"{:>3}\", 1) }\n";
    let sample = Crate::new("2015", &[("src/main.rs", main), ("src/a/b.rs", module)]);
    let mut permissions = fs::metadata(sample.path("src/main.rs")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(sample.path("src/main.rs"), permissions.clone()).unwrap();
    sample.migrate_and_compare();
    assert_eq!(
        sample.read("src/main.rs"),
        main.replace("println!( \"{}\" , a::b::name( )", "fstr::fprintln!( \"{a::b::name( )}\"")
    );
    assert_eq!(
        sample.read("src/a/b.rs"),
        module
            .replace("print!(\"{}\", x", "fstr::fprint!(\"{x!d}\"")
            .replace("format!(\"{:>3}\", 1", "fstr::f!(\"{1:>3}\"")
    );
    assert_eq!(fs::metadata(sample.path("src/main.rs")).unwrap().permissions(), permissions);
}

#[test]
fn a_refusal_gives_the_cause_and_the_remedy() {
    let sample =
        Crate::new("2024", &[("src/main.rs", "mod a;\nfn main() { println!(\"{}\", 1); }\n")]);
    let refuses = |arguments: &[&str], words: &str| {
        let (status, report) = sample.migrate(arguments);
        assert!(status == 2 && report.contains(words), "{report}");
    };
    refuses(&[], "--allow-dirty");
    refuses(&["--diff", "-p", "other"], "which has: sample");
    refuses(&["--diff"], "does not compile");
    sample.write("src/a.rs", b"// caf\xe9\n");
    refuses(&["--diff"], "src/a.rs is left as it is: it is not UTF-8");
    sample.write("src/a.rs", "fn open() {\n");
    refuses(&["--diff"], "does not parse");
    sample.write("Cargo.toml", "[package]\nname = \"sample\"\n");
    refuses(&["--diff"], "cargo add pyfstr");
}

#[test]
fn a_workspace_with_a_no_std_member_moves_with_its_tests_and_examples() {
    let library = "#![no_std]\n#![deny(warnings)]\nextern crate alloc;\nuse alloc::format;\nuse alloc::string::String;\nuse core::fmt::{self, Write};\n\n\
        pub fn show(n: u8) -> Result<String, fmt::Error> {\n    let mut text = format!(\"{:#x}\", n);\n    write!(text, \"{}\", n > 1)?;\n    Ok(text)\n}\n\n\
        #[test]\nfn own() {\n    extern crate std;\n    std::println!(\"{}\", 1);\n}\n";
    let user = "fn main() {\n    println!(\"{:?}\", part::show(7));\n}\n";
    let files = [
        ("src/main.rs", user),
        ("examples/one.rs", user),
        ("build.rs", "fn main() { println!(\"cargo::rustc-env=N={}\", 1); }"),
        ("part/src/lib.rs", library),
    ];
    let sample = Crate::new("2018", &files);
    let manifest = sample.read("Cargo.toml");
    sample.write("part/Cargo.toml", manifest.replace("sample", "part"));
    sample.write("Cargo.toml", manifest + "part.path = \"part\"\n[workspace]\n");
    let before = sample.run();
    let (status, report) = sample.migrate(&["--workspace", "--allow-dirty"]);
    assert!(status == 0 && report.contains("Rewrote 5 calls in 3 files, and left 1"), "{report}");
    assert_eq!(sample.run(), before);
    let library = sample.read("part/src/lib.rs");
    for line in
        ["use core::fmt;\n", "use fstr::{f, fwrite};", "f!(\"{n:#x}\")", "fstr::fprintln!(\"{1}\")"]
    {
        assert!(library.contains(line) && !library.contains("alloc::format"), "{library}");
    }
}

#[test]
fn a_call_that_would_not_compile_is_put_back() {
    let main = "struct Log;\nimpl Log {\n    fn write_fmt(&self, text: std::fmt::Arguments) {\n        println!(\"{}\", text);\n    }\n}\n\
        fn main() {\n    let log = Log;\n    write!(log, \"{}\", 1);\n}\n";
    let sample = Crate::new("2024", &[("src/main.rs", main)]);
    let report = sample.migrate_and_compare();
    assert!(
        report.contains("src/main.rs:9:5: left `write!`: rewritten, it would not compile"),
        "{report}"
    );
    assert_eq!(
        sample.read("src/main.rs"),
        format!(
            "use fstr::fprintln;\n\n{}",
            main.replace("println!(\"{}\", text", "fprintln!(\"{text}\"")
        )
    );
}

#[test]
fn a_field_keeps_its_text_in_every_feature_set_and_on_other_platforms() {
    let main = "#[cfg(feature = \"other\")]\ntype Real = f64;\n#[cfg(not(feature = \"other\"))]\ntype Real = u8;\n\
        #[cfg(unix)]\ntype Handle = i32;\n#[cfg(not(unix))]\ntype Handle = f32;\n\
        fn by_feature(real: Real, count: u8) {\n    println!(\"{} {}\", real, count);\n}\n\
        fn by_platform(handle: Handle) {\n    let copy = handle;\n    println!(\"{}\", copy);\n}\n\
        fn main() {\n    by_feature(1 as Real, 2);\n    by_platform(3 as Handle);\n}\n";
    let sample = Crate::new("2024", &[("src/main.rs", main)]).with("[features]\nother = []\n");
    sample.migrate_everything();
    let main = sample.read("src/main.rs");
    assert!(main.contains("\"{real!d} {count}\"") && main.contains("\"{copy!d}\""), "{main}");
}

#[test]
fn only_the_published_macro_is_taken_and_the_lock_file_follows() {
    let main = "#[cfg(not(feature = \"other\"))]\nuse log::info;\n#[cfg(feature = \"other\")]\nuse std::println as info;\n\
        #[derive(Debug, thiserror::Error)]\n#[error(\"{0} < {least}\", least = 0)]\nstruct Small(i8);\n\
        fn main() {\n    let n = 1;\n    info!(\"{}\", n);\n    log::warn!(\"{}\", n);\n    anyhow::ensure!(\"{}\", Small(-7));\n}\n";
    let fork = "#[macro_export]\nmacro_rules! ensure { ($($all:tt)*) => { println!($($all)*) } }\n";
    let files = [
        ("src/main.rs", main),
        (
            "fork/Cargo.toml",
            "[package]\nname = \"anyhow\"\nversion = \"1.9.0\"\nedition = \"2021\"\n",
        ),
        ("fork/src/lib.rs", fork),
    ];
    let sample = Crate::new("2024", &files)
        .with("anyhow.path = \"fork\"\nlog = \"0.4\"\nthiserror = \"2\"\n[features]\nother = []\n");
    sample.run();
    let (_, locked) = sample.migrate(&["--everything", "--locked", "--diff"]);
    assert!(locked.contains("would change Cargo.lock"), "{locked}");
    let (status, report) = sample.migrate(&["--everything", "--allow-dirty"]);
    assert_eq!((status, sample.run_with(&["--locked"]).as_str()), (0, "-7 < 0\n"), "{report}");
    let main = sample.read("src/main.rs");
    assert!(
        ["    info!(", "fwarn!(", "anyhow::ensure!(", "#[display("]
            .iter()
            .all(|call| main.contains(call)),
        "{main}"
    );
}

#[test]
fn a_macro_is_not_taken_for_that_of_a_crate_which_its_path_only_resembles() {
    let main = "mod globbed;\nmod grouped;\nmod hidden;\nmod renamed;\nuse log::warn;\n\
        fn main() {\n    let n = 1;\n    warn!(\"{}\", n);\n    \
        [globbed::go, grouped::go, hidden::go, renamed::go].iter().for_each(|go| go(n));\n}\n";
    let module =
        |top: &str, call: &str| format!("{top}\npub fn go(n: u8) {{ {call}!(\"{{}}\", n) }}");
    let loud = "#[macro_export]\nmacro_rules! warn { ($($all:tt)*) => { println!($($all)*) } }\n";
    let files = [
        ("src/main.rs", main),
        ("src/globbed.rs", &module("use loud::*;", "warn")),
        (
            "src/grouped.rs",
            &module("use {log::Level, loud::warn}; const _: Level = Level::Warn;", "warn"),
        ),
        ("src/hidden.rs", &module("mod log { pub use loud::warn; }", "log::warn")),
        ("src/renamed.rs", &module("use loud as log;", "log::warn")),
        ("loud/Cargo.toml", "[package]\nname = \"loud\"\nedition = \"2021\"\n"),
        ("loud/src/lib.rs", loud),
    ];
    let sample = Crate::new("2024", &files).with("loud.path = \"loud\"\n").with(OTHER_CRATES);
    let report = sample.migrate_everything();
    assert!(report.contains("Rewrote 1 call in 3 files, and left 4"), "{report}");
}

#[test]
fn imports_follow_use_super_and_stay_for_another_build() {
    let main = "use std::fmt::Write;\n\n#[cfg(feature = \"other\")]\nmod extra;\nmod part;\n\nfn main() {\n    \
        let mut text = part::name(1);\n    write!(text, \"{}\", 2).unwrap();\n    #[cfg(feature = \"other\")]\n    \
        extra::add(&mut text);\n    println!(\"{}\", text);\n    include!(\"included.rs\");\n}\n";
    let part = "use super::*;\r\n\r\npub fn name(n: u8) -> String {\r\n    let _: fn() = main;\r\n    format!(\r\n        \
        \"{} is a name that is long enough to be put on a line of its own, with its arguments below\",\r\n        n\r\n    )\r\n}\r\n";
    let extra = "use super::*;\n\npub fn add(text: &mut String) {\n    text.write_str(\"!\").unwrap();\n}\n";
    let files = [
        ("src/main.rs", main),
        ("src/part.rs", part),
        ("src/extra.rs", extra),
        ("src/included.rs", "println!(\"{}\", 3)"),
    ];
    let sample = Crate::new("2024", &files).with("[features]\nother = []\n");
    let report = sample.migrate_everything();
    assert!(report.contains("src/included.rs:1:1: left `println!`"), "{report}");
    assert!(sample.read("src/main.rs").contains("use fstr::{f, fprintln, fwrite};"));
    let part = sample.read("src/part.rs");
    assert!(
        part.contains("f!(\"{n} is a name")
            && !part.contains("fstr")
            && !part.replace("\r\n", "").contains('\n'),
        "{part}"
    );
}

#[test]
fn packages_are_chosen_as_cargo_chooses_and_a_look_leaves_no_trace() {
    let library = "pub fn show(n: u8) -> String {\n    format!(\"{}\", n)\n}\n";
    let script = "fn main() {\n    std::fs::write(\"data/stamp\", \"built\").unwrap();\n}\n";
    let files = [
        ("src/lib.rs", library),
        ("gen-api/src/lib.rs", library),
        ("build.rs", script),
        ("data/stamp", ""),
    ];
    let sample = Crate::new("2024", &files);
    let manifest = sample.read("Cargo.toml");
    sample.write("gen-api/Cargo.toml", manifest.replace("sample", "gen-api"));
    sample.write("Cargo.toml", manifest + "[workspace]\nmembers = [\"gen-api\"]\n");
    let touches_generated = |arguments: &[&str]| {
        let (status, diff) = sample.migrate(&[&["--diff", "--offline"], arguments].concat());
        (status == 0).then(|| diff.contains("a/gen-api/"))
    };
    assert_eq!(touches_generated(&["--workspace", "--exclude", "gen-*"]), Some(false));
    assert_eq!(touches_generated(&["--workspace", "--exclude", "gen-api@0.0"]), Some(false));
    assert_eq!(touches_generated(&["--workspace", "--exclude", "gen_api"]), None);
    assert_eq!(touches_generated(&["-p", "g*"]), Some(true));
    assert_eq!(sample.read("data/stamp"), "");
    assert!(
        !Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("samples/fstr-migrate/target/package/plain")
            .exists()
    );
}

#[test]
fn a_field_has_no_needless_borrow_and_no_made_up_name() {
    let source = r##"
trait Styles { fn yellow(&self) -> std::path::Display<'_>; }
impl Styles for str { fn yellow(&self) -> std::path::Display<'_> { std::path::Path::new(self).display() } }
fn main() {
    let (names, warning, ratio) = (["a", "b"], "late", 0.5);
    println!("{}", &names.join(", "));
    println!("{:?} {:?}", &names[1..], &names);
    println!("{:>5}", &warning[1..]);
    assert!(!format!("{:p}", &ratio).is_empty());
    println!("{}: {} {}", "Warning".yellow(), warning, "±".yellow());
    println!(r#"{} {:.2}"#, "±".yellow(), ratio);
}
"##;
    let sample = Crate::new("2024", &[("src/main.rs", source)]);
    let (report, main) = (sample.migrate_and_compare(), sample.read("src/main.rs"));
    assert!(report.contains("1 call. `--python-nan` would"), "{report}");
    for part in [
        "{names.join(', ')}",
        "{&names[1..]:?} {names:?}",
        "{warning[1..]:>5}",
        "{&ratio!d:p}",
        r#""{'Warning'.yellow()}: {warning} {\"±\".yellow()}""#,
        r##"r#"{"±".yellow()} {ratio!d:.2}"#"##,
    ] {
        assert!(main.contains(part), "{part} is not in {main}");
    }
}
