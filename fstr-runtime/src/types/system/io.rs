//! Files, streams, sockets and processes.

use std::{backtrace, env, fmt, fs, io, net, process};

use crate::types::define::{debug_text, described, display_text, waits_for};

described! {
    [T: Pretty] io::Cursor<T>: |cursor, shape| {
        let mut fields = shape.rust_struct("Cursor");
        fields.keyword("inner", cursor.get_ref()).keyword("pos", &cursor.position()).finish()
    };
}

waits_for!([T] io::Cursor<T>: T;);

debug_text! {
    [] backtrace::BacktraceStatus,
    [] env::Args,
    [] env::ArgsOs,
    [] fs::DirBuilder,
    [] fs::DirEntry,
    [] fs::File,
    [] fs::FileTimes,
    [] fs::FileType,
    [] fs::Metadata,
    [] fs::OpenOptions,
    [] fs::Permissions,
    [] fs::ReadDir,
    // What is inside is a stream, which is no data to print by other rules.
    [R: fmt::Debug + ?Sized] io::BufReader<R>,
    [W: io::Write + fmt::Debug + ?Sized] io::BufWriter<W>,
    [W: io::Write + fmt::Debug + ?Sized] io::LineWriter<W>,
    [] io::Empty,
    [] io::IoSlice<'_>,
    [] io::IoSliceMut<'_>,
    [] io::PipeReader,
    [] io::PipeWriter,
    [] io::Repeat,
    [] io::SeekFrom,
    [] io::Sink,
    [] io::Stderr,
    [] io::StderrLock<'_>,
    [] io::Stdin,
    [] io::StdinLock<'_>,
    [] io::Stdout,
    [] io::StdoutLock<'_>,
    [] net::Shutdown,
    [] net::TcpListener,
    [] net::TcpStream,
    [] net::UdpSocket,
    [] process::Child,
    [] process::ChildStderr,
    [] process::ChildStdin,
    [] process::ChildStdout,
    [] process::Command,
    [] process::ExitCode,
    [] process::Output,
    [] process::Stdio,
}

display_text! {
    [] backtrace::Backtrace,
    [] env::JoinPathsError,
    [] env::VarError,
    [] io::Error,
    [] io::ErrorKind,
    [W: fmt::Debug] io::IntoInnerError<W>,
    [] io::WriterPanicked,
    [] process::ExitStatus,
}

#[cfg(unix)]
debug_text! {
    [] std::os::fd::BorrowedFd<'_>,
    [] std::os::fd::OwnedFd,
    [] std::os::unix::net::SocketAddr,
    [] std::os::unix::net::UnixDatagram,
    [] std::os::unix::net::UnixListener,
    [] std::os::unix::net::UnixStream,
}
