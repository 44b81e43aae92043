//! A crate in a temporary folder, to run the tool on.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::{Mutex, MutexGuard};

pub struct Crate {
    pub home: tempfile::TempDir,
    /// The crates share a target folder and a name, so they take turns.
    _turn: MutexGuard<'static, ()>,
}

impl Crate {
    pub fn new(edition: &str, files: &[(&str, &str)]) -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        let turn = TURN.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        let (new, fstr) = (
            Self { home: tempfile::tempdir().unwrap(), _turn: turn },
            Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap(),
        );
        new.write("Cargo.toml", format!("[package]\nname = \"sample\"\nedition = \"{edition}\"\n[dependencies]\npyfstr.path = {fstr:?}\n"));
        new.write("Cargo.lock", fs::read(fstr.join("Cargo.lock")).unwrap());
        files.iter().for_each(|(name, text)| new.write(name, text));
        new
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    pub fn write(&self, name: &str, text: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, program: &str, arguments: &[&str]) -> Output {
        let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("samples");
        Command::new(program)
            .args(arguments)
            .current_dir(&self.home)
            .env("CARGO_TARGET_DIR", target)
            .output()
            .unwrap()
    }

    /// The exit status, and all that was printed.
    pub fn migrate(&self, arguments: &[&str]) -> (i32, String) {
        let output = self
            .command(env!("CARGO_BIN_EXE_cargo-fstr"), &[&["fstr", "migrate"], arguments].concat());
        (
            output.status.code().unwrap(),
            String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
        )
    }

    /// What the program prints. It must build with no warning.
    pub fn run(&self) -> String {
        self.run_with(&[])
    }

    pub fn run_with(&self, arguments: &[&str]) -> String {
        let output = self.command(env!("CARGO"), &[&["run", "--quiet"], arguments].concat());
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    /// Adds lines to the manifest, which ends in its dependencies.
    pub fn with(self, lines: &str) -> Self {
        self.write("Cargo.toml", self.read("Cargo.toml") + lines);
        self
    }

    /// [`Self::migrate_and_compare`] under `--everything`, also for the build with the feature `other`.
    pub fn migrate_everything(&self) -> String {
        let outputs = || [self.run(), self.run_with(&["--features=other"])];
        let before = outputs();
        let (status, report) = self.migrate(&["--allow-dirty", "--everything"]);
        assert_eq!(status, 0, "{report}");
        for (before, after) in before.iter().zip(outputs()) {
            before.lines().zip(after.lines()).for_each(|(before, after)| assert_eq!(before, after));
            assert_eq!(before.len(), after.len());
        }
        assert_eq!(self.migrate(&["--check", "--everything"]).0, 0);
        report
    }

    /// Migrates, checks that the output is the same and that nothing is left to do, and returns the report.
    pub fn migrate_and_compare(&self) -> String {
        let before = self.run();
        let (status, report) = self.migrate(&["--allow-dirty"]);
        assert_eq!(status, 0, "{report}");
        for (before, after) in before.split('\n').zip(self.run().split('\n').chain([""; 1])) {
            assert_eq!(before, after);
        }
        assert_eq!(self.migrate(&["--check"]).0, 0);
        report
    }
}
