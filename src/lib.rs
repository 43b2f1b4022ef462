//! Hornstrap is a Prolog that is written in Prolog and can show it.

#[doc(hidden)]
pub mod bootstrap;
mod encodings;
mod folders;
#[doc(hidden)]
pub mod kernel;
#[doc(hidden)]
pub mod system;
