//! The kernel: a machine that runs core Prolog. `docs/core.md` defines that language.

mod arithmetic;
mod atoms;
mod attempts;
mod backtrace;
mod calls;
mod cell;
mod chain;
mod code;
mod collector;
mod compiler;
mod continuation;
mod database;
mod dispatch;
mod emulator;
mod events;
mod exchange;
mod fault;
mod heap;
mod image;
mod keys;
mod machine;
mod number;
mod platform;
mod primitives;
mod reader;
mod reclaim;
mod record;
mod search;
mod selector;
mod stacks;
mod streams;
mod terms;
#[cfg(test)]
mod tests;
mod text;

pub use atoms::Names;
pub use cell::Cell;
pub use exchange::View;
pub use image::Image;
pub use machine::{Ending, Machine, Resources};
pub use number::Number;
pub use platform::{File, Isolated, Platform, Reply};
pub use streams::{Codec, Device, Stream};

// With those above, the types that nearly every module of the kernel speaks of.
use atoms::{Atom, Atoms};
use cell::{Functor, Tag};
use code::{Code, CodeAddress, Instruction, Pointer, Register, Site, Slot};
use database::{Clause, Generation, Kind, PredicateId};
use fault::{Cause, Fault, Outcome};
use heap::Heap;
