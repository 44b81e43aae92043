//! Locks, channels and threads.

use std::sync::{self, LazyLock, Mutex, OnceLock, RwLock, TryLockError, TryLockResult, mpsc};
use std::thread;

use crate::types::cells::describe_once;
use crate::types::define::{cell, debug_text, described, display_text, pointer, waits_for};

/// A poisoned lock still has a value, and that is when one wants to see it.
fn guard<G>(attempt: TryLockResult<G>) -> Option<G> {
    match attempt {
        Ok(guard) => Some(guard),
        Err(TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
        Err(TryLockError::WouldBlock) => None,
    }
}

cell!([?Sized] Mutex<T>, |lock| guard(lock.try_lock()));
cell!([?Sized] RwLock<T>, |lock| guard(lock.try_read()));
cell!([Sized, F: FnOnce() -> T] LazyLock<T, F>, |lock| Some(LazyLock::force(lock)));

pointer!(borrowed, [?Sized] sync::MutexGuard<'_, T>);
pointer!(borrowed, [?Sized] sync::RwLockReadGuard<'_, T>);
pointer!(borrowed, [?Sized] sync::RwLockWriteGuard<'_, T>);

described! {
    [T: Pretty] OnceLock<T>: |lock, shape| describe_once(shape, "OnceLock", lock, lock.get());
}

waits_for!([T] OnceLock<T>: T;);

// None of these shows the `T` that it may hold.
debug_text! {
    [] sync::Barrier,
    [] sync::BarrierWaitResult,
    [] sync::Condvar,
    [] sync::Once,
    [] sync::WaitTimeoutResult,
    [T] mpsc::Receiver<T>,
    [T] mpsc::Sender<T>,
    [T] mpsc::SyncSender<T>,
    [] thread::Builder,
    [T] thread::JoinHandle<T>,
    [T: 'static] thread::LocalKey<T>,
    [T] thread::ScopedJoinHandle<'_, T>,
    [] thread::Thread,
    [] thread::ThreadId,
}

display_text! {
    [T] sync::PoisonError<T>,
    [T] TryLockError<T>,
    [] mpsc::RecvError,
    [] mpsc::RecvTimeoutError,
    [T] mpsc::SendError<T>,
    [] mpsc::TryRecvError,
    [T] mpsc::TrySendError<T>,
    [] thread::AccessError,
}
