//! Runs the contestants of each line through Criterion, and turns its estimates into ratios.

use std::fs;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::Duration;

use criterion::Criterion;
use fstr::{fprint, fwrite, fwriteln};

/// Each contestant is measured this often, in turn, and a ratio is the median of the rounds' ratios.
/// On a machine whose speed drifts, neighbouring measurements compare better than best ones.
const ROUNDS: usize = 9;

type Times = (&'static str, [f64; ROUNDS]);

fn median(mut values: [f64; ROUNDS]) -> f64 {
    values.sort_by(f64::total_cmp);
    values[ROUNDS / 2]
}

pub struct Race {
    criterion: Criterion,
    directory: PathBuf,
    /// Each line, with the nanoseconds of its contestants in each round. The first is fstr.
    results: Vec<(&'static str, Vec<Times>)>,
    tables: String,
}

/// A name, and a function that runs the contestant on `iterations` inputs.
pub type Contestant<'a> = (&'static str, Box<dyn FnMut(u64) + 'a>);

/// Calls `write` on one input after another, hiding both input and result from the optimiser.
pub fn contestant<'a, I, O>(
    name: &'static str,
    inputs: &'a [I],
    mut write: impl FnMut(&I) -> O + 'a,
) -> Contestant<'a> {
    let mut inputs = inputs.iter().cycle();
    let run = move |iterations: u64| {
        for input in inputs.by_ref().take(iterations as usize) {
            black_box(write(black_box(input)));
        }
    };
    (name, Box::new(run))
}

impl Race {
    pub fn new() -> Self {
        let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("criterion");
        // A filtered run must not report what an earlier one left. There may be nothing to remove.
        let _ = fs::remove_dir_all(&directory);
        let criterion = Criterion::default()
            .warm_up_time(Duration::from_millis(20))
            .measurement_time(Duration::from_millis(80))
            .sample_size(10)
            .nresamples(1001)
            .output_directory(&directory)
            .configure_from_args();
        Self { criterion, directory, results: Vec::new(), tables: String::new() }
    }

    pub fn line(&mut self, line: &'static str, mut contestants: Vec<Contestant<'_>>) {
        let mut times = vec![[f64::NAN; ROUNDS]; contestants.len()];
        let id =
            |name: &str| name.replace(|c: char| !c.is_ascii_alphanumeric(), "_").to_lowercase();
        for round in 0..ROUNDS {
            for ((name, run), rounds) in contestants.iter_mut().zip(&mut times) {
                let id = [id(line), id(name), round.to_string()].join("-");
                self.criterion.bench_function(&id, |bencher| {
                    bencher.iter_custom(|iterations| {
                        let start = std::time::Instant::now();
                        run(iterations);
                        start.elapsed()
                    });
                });
                rounds[round] = self.estimate(&id).unwrap_or(f64::NAN);
            }
        }
        if times.iter().flatten().all(|time| time.is_finite()) {
            self.results
                .push((line, contestants.iter().map(|(name, _)| *name).zip(times).collect()));
        }
    }

    fn estimate(&self, id: &str) -> Option<f64> {
        let estimates = fs::read(self.directory.join(id).join("new/estimates.json")).ok()?;
        serde_json::from_slice::<serde_json::Value>(&estimates).ok()?["median"]["point_estimate"]
            .as_f64()
    }

    /// Makes a table of the lines since the last one. A ratio is a peer's time over fstr's.
    pub fn report(&mut self, title: &str, with_mean: bool) {
        let (results, mut peers) = (std::mem::take(&mut self.results), Vec::new());
        for (name, _) in results.iter().flat_map(|(_, times)| &times[1..]) {
            if !peers.contains(name) {
                peers.push(*name);
            }
        }
        let ratio = |times: &[Times], peer: &str| {
            let (_, theirs) = times.iter().find(|(name, _)| *name == peer)?;
            Some(median(std::array::from_fn(|round| theirs[round] / times[0].1[round])))
        };
        let table = &mut self.tables;
        fwriteln!(table, "\n{title}\n\n| Line | fstr, ns | {peers.join(' | ')} |\n|---|{'--:|'.repeat(peers.len() + 1)}").unwrap();
        let mut row = |line: &str, time: Option<f64>, ratio: &dyn Fn(&str) -> Option<f64>| {
            fwrite!(
                table,
                "| {line} | {time.map(|time| fstr::f!('{time:,.0f}')).unwrap_or_default()} |"
            )
            .unwrap();
            for peer in &peers {
                table.push_str(
                    &ratio(peer).map_or(" |".into(), |ratio| fstr::f!(" {ratio:.2f}x |")),
                );
            }
            table.push('\n');
        };
        for (line, times) in &results {
            row(line, Some(median(times[0].1)), &|peer| ratio(times, peer));
        }
        if with_mean {
            row("**geometric mean**", None, &|peer| {
                let logs: Vec<f64> = results
                    .iter()
                    .filter_map(|(_, times)| ratio(times, peer))
                    .map(f64::ln)
                    .collect();
                Some((logs.iter().sum::<f64>() / logs.len() as f64).exp())
            });
        }
    }

    pub fn finish(self) {
        fprint!("{self.tables}");
    }
}
