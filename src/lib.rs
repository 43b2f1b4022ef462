//! Hornstrap is a Prolog that is written in Prolog and can show it. This crate is the `hornstrap`
//! command, and a library for running Prolog inside a Rust program.
//!
//! ```
//! use hornstrap::{Prolog, Term};
//!
//! let mut prolog = Prolog::new();
//! prolog.consult("family", "parent(tom, bob). parent(tom, liz).")?;
//! let mut children = Vec::new();
//! for answer in prolog.query_with("parent(Parent, Child)", [("Parent", Term::atom("tom"))]) {
//!     children.push(answer?["Child"].to_string());
//! }
//! assert_eq!(children, ["bob", "liz"]);
//! # Ok::<(), hornstrap::Error>(())
//! ```
//!
//! Start at [`Prolog`]. With `default-features = false` the command and its terminal dependencies
//! are left out.

#![cfg_attr(not(feature = "cli"), allow(dead_code, reason = "a part of the kernel serves only the command"))]

mod bootstrap;
/// The way in for the binary and for `web/`, and no part of the API.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod embedding;
mod encodings;
mod kernel;
mod native;
mod system;
#[cfg(feature = "cli")]
mod verify;

pub use embedding::{Answer, Answers, Builder, Canceller, Compound, Error, Handle, Prolog, Term};
pub use num_bigint::BigInt;

#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct Manual;
