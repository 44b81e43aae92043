// 8 mistakes
use std::time::Duration;

struct Secret;

struct Job {
    took: Duration,
    retries: Vec<u8>,
    secret: Secret,
}

fn main() {
    let (title, job) = ("a", Job { took: Duration::ZERO, retries: vec![1], secret: Secret });
    let _ = fstr::f!("{title:>9}");
    let _ = fstr::f!("{title:d}");
    let _ = fstr::f!("{title} {title:+}");
    let _ = fstr::f!("{title} {job.took:.1f}");
    let _ = fstr::f!("{title} {job.took} {job.secret}");
    let _ = fstr::f!("{title} {title} {title} {job.retries.size()}");
    let _ = fstr::f!("{title} {job.took!p:|_| 1}");
    let _ = fstr::fhtml!("<p>{title} {job.secret}</p>");
    let _ = fstr::sql::fpostgres!("SELECT {title}, {job.took}");
}
