//! Builds sinks at random, and compares `fwrite!` with `write!`: whether it compiles, and what arrives.

use std::collections::BTreeSet;
use std::fmt::Write as _;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use fastrand::Rng;

const CASES: usize = 400;

/// Each method of a sink notes its name and its text.
const PRELUDE: &str = r#"#![allow(unused)] use std::{cell::*, fmt, io, ops::*, rc::Rc, sync::Mutex};
thread_local!(static LOG: RefCell<Vec<(&'static str, String)>> = RefCell::default());
fn note(method: &'static str, text: impl ToString) { LOG.with_borrow_mut(|log| match log.last_mut() {
    Some((last, all)) if *last == method && !method.ends_with("fmt") => *all += &text.to_string(),
    _ => log.push((method, text.to_string())),
})}
struct Guard<T>(T);
impl<T> Deref for Guard<T> { type Target = T; fn deref(&self) -> &T { &self.0 } }
impl<T> DerefMut for Guard<T> { fn deref_mut(&mut self) -> &mut T { &mut self.0 } }
struct Escaping<T>(T);
impl<T> Deref for Escaping<T> { type Target = T; fn deref(&self) -> &T { &self.0 } }
impl<T> DerefMut for Escaping<T> { fn deref_mut(&mut self) -> &mut T { &mut self.0 } }
impl<T> Escaping<T> { fn write_fmt(&mut self, text: fmt::Arguments) -> u8 { note("wrapper fmt", text); 1 } }
"#;

const OWN_METHODS: [&str; 3] = [
    r#"impl Sink { fn write_fmt(&mut self, text: fmt::Arguments) -> bool { note("own fmt", text); true } }"#,
    r#"impl Sink { fn write_fmt(&self, text: fmt::Arguments) { note("shared fmt", text) } }"#,
    r#"trait Page { fn write_fmt(&mut self, text: fmt::Arguments) -> char; }
       impl Page for Sink { fn write_fmt(&mut self, text: fmt::Arguments) -> char { note("page fmt", text); 'p' } }"#,
];

/// How to wrap `$`. A wrapper with two parts first binds the other.
const WRAPPERS: [(&str, &str); 9] = [
    ("", "&mut $"),
    ("", "&mut $"),
    ("", "&$"),
    ("", "Box::new($)"),
    ("", "Rc::new($)"),
    ("", "Guard($)"),
    ("", "Escaping($)"),
    ("RefCell::new($)", "$.borrow_mut()"),
    ("Mutex::new($)", "$.lock().unwrap()"),
];

/// The literal of `fwrite!`, and the arguments of `write!` for the same text.
const CALLS: [(&str, &str); 4] = [
    (r#""plain""#, r#""plain""#),
    (r#""a{x}""#, r#""a{x}""#),
    (r#""{host}:{x}""#, r#""{host}:{x}""#),
    (r#""{x + 1}|{x * 2}""#, r#""{}|{}", x + 1, x * 2"#),
];

struct Case {
    /// The items and the statements up to the call, less the imports.
    setting: String,
    imports: Vec<&'static str>,
    /// The trait of std that `write!` needs imported and fstr does not.
    implied: Option<&'static str>,
    name: &'static str,
    call: (&'static str, &'static str),
}

fn case(rng: &mut Rng) -> Case {
    let mut setting = String::from("struct Sink;");
    let is_text = rng.bool();
    let is_bytes = rng.bool();
    let mut overridden = |method: &str| if rng.bool() { method.to_owned() } else { String::new() };
    if is_text {
        let own = overridden(
            r#"fn write_fmt(&mut self, text: fmt::Arguments) -> fmt::Result { Ok(note("text fmt", text)) }"#,
        );
        setting += &format!(
            r#"impl fmt::Write for Sink {{ {own}
            fn write_str(&mut self, text: &str) -> fmt::Result {{ Ok(note("text", text)) }} }}"#
        );
    }
    if is_bytes {
        let own = overridden(
            r#"fn write_fmt(&mut self, text: fmt::Arguments) -> io::Result<()> { Ok(note("bytes fmt", text)) }"#,
        );
        setting += &format!(
            r#"impl io::Write for Sink {{ {own} fn flush(&mut self) -> io::Result<()> {{ Ok(()) }}
            fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {{
                note("bytes", str::from_utf8(bytes).unwrap()); Ok(bytes.len()) }} }}"#
        );
    }
    let mut imports: Vec<&str> = ["fmt", "io"].into_iter().filter(|_| rng.bool()).collect();
    let has = |module: &&str| if *module == "io" { is_bytes } else { is_text };
    let own = OWN_METHODS.get(rng.usize(..6)).copied().unwrap_or_default();
    setting += own;
    // `write!` finds two methods there, and refuses.
    if is_text && is_bytes && imports.len() == 2 {
        imports.remove(rng.usize(..2));
    }
    if own.contains("Page") {
        imports.retain(|module| !has(module));
    }
    let implied =
        ["io", "fmt"].into_iter().find(has).filter(|_| own.is_empty() && !imports.iter().any(has));

    let name = ["f", "fmt", "formatter", "out", "r#type"][rng.usize(..5)];
    // Under the first three, the sink is borrowed mutably. That hides a `&self` beside std's method.
    let is_shared = own.contains("&self");
    let name = if is_shared && (is_text || is_bytes) { "out" } else { name };
    let is_short = name.starts_with('f');
    setting += "let (x, host) = (5, std::net::Ipv4Addr::LOCALHOST); let mut sink = Sink;";
    for _ in 0..rng.usize(..5) {
        let (owner, wrapper) = WRAPPERS[rng.usize(..WRAPPERS.len())];
        // A `&mut` or a `Box` with std's trait is borrowed mutably, whatever method lies behind it.
        let forwards = wrapper.starts_with("&mut") || wrapper.starts_with("Box");
        if forwards && is_shared && (is_text || is_bytes) && !imports.iter().any(has) {
            continue;
        }
        for part in [owner, wrapper].into_iter().filter(|part| !part.is_empty()) {
            write!(setting, "let mut sink = {};", part.replace('$', "sink")).unwrap();
        }
    }
    write!(
        setting,
        "let {} {name} = sink;",
        if is_short && is_shared || rng.u8(..4) > 0 { "mut" } else { "" }
    )
    .unwrap();
    Case {
        setting: setting.replace('\n', " "),
        imports,
        implied,
        name,
        call: CALLS[rng.usize(..4)],
    }
}

impl Case {
    /// A function on one line that gives the type of the call's result, and the log.
    fn function(&self, index: usize, is_ours: bool) -> String {
        let Self { setting, name, .. } = self;
        let modules = self.imports.iter().chain(self.implied.iter().filter(|_| !is_ours));
        let imports: String =
            modules.map(|module| format!("use std::{module}::Write as _;")).collect();
        let call = match is_ours {
            true => format!("fstr::fwrite!({name}, {})", self.call.0),
            false => format!("write!({name}, {})", self.call.1),
        };
        format!(
            r#"fn case{index}() {{ {imports} {setting} let result = {call};
            println!("{index} {{}} {{:?}}", std::any::type_name_of_val(&result), LOG.take()); }}"#
        )
        .replace('\n', " ")
    }
}

/// Runs cargo on a program of the cases that are `wanted`, one a line after the prelude.
fn cargo(
    home: &Path,
    command: &str,
    cases: &[Case],
    wanted: &BTreeSet<usize>,
    is_ours: bool,
) -> Output {
    let mut source = String::from(PRELUDE);
    for (index, case) in cases.iter().enumerate() {
        source +=
            &if wanted.contains(&index) { case.function(index, is_ours) } else { String::new() };
        source += "\n";
    }
    let calls: String = wanted.iter().map(|index| format!("case{index}();")).collect();
    fs::write(home.join("src/main.rs"), format!("{source}fn main() {{ {calls} }}")).unwrap();
    let arguments =
        [command, "--quiet", "--offline", "--message-format=short", "--target-dir=target"];
    Command::new(env!("CARGO")).args(arguments).current_dir(home).output().unwrap()
}

/// The cases that compile, and what they print. Borrows are checked only where types are right, so the
/// compiler is asked until it is content.
fn outcome(home: &Path, cases: &[Case], is_ours: bool) -> (BTreeSet<usize>, Vec<String>) {
    let mut accepted: BTreeSet<usize> = (0..cases.len()).collect();
    loop {
        let output = cargo(home, "run", cases, &accepted, is_ours);
        if output.status.success() {
            let printed = String::from_utf8(output.stdout).unwrap();
            return (accepted, printed.lines().map(str::to_owned).collect());
        }
        let errors = String::from_utf8(output.stderr).unwrap();
        let lines =
            errors.lines().filter_map(|line| line.strip_prefix("src/main.rs:")?.split(':').next());
        let before = accepted.len();
        for line in lines {
            accepted.remove(&(line.parse::<usize>().unwrap() - PRELUDE.lines().count() - 1));
        }
        assert!(accepted.len() < before, "{errors}");
    }
}

#[test]
fn fwrite_compiles_where_write_does_and_calls_the_same_method() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let home = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("like_write");
    fs::create_dir_all(home.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = 'sinks'\nedition = '2024'\n[workspace]\n[dependencies]\npyfstr.path = {root:?}"
    );
    fs::write(home.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), home.join("Cargo.lock")).unwrap();

    let mut rng = Rng::with_seed(31);
    let cases: Vec<Case> = (0..CASES).map(|_| case(&mut rng)).collect();
    let (expected, their_lines) = outcome(&home, &cases, false);
    let (accepted, our_lines) = outcome(&home, &cases, true);
    let differing: Vec<String> = expected
        .symmetric_difference(&accepted)
        .map(|&index| cases[index].function(index, true))
        .collect();
    assert!(differing.is_empty(), "only one macro compiles in\n{}", differing.join("\n\n"));
    assert!((CASES / 4..CASES * 3 / 4).contains(&accepted.len()), "{} compile", accepted.len());
    for ((&index, ours), theirs) in accepted.iter().zip(&our_lines).zip(&their_lines) {
        assert_eq!(ours, theirs, "{}", cases[index].function(index, true));
    }
}
