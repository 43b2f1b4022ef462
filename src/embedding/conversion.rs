//! Copies terms between Rust values and a machine's heap. What is shared stays shared.

use std::sync::Arc;

use dashu_int::IBig;
use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::term::Term;
use crate::kernel::{Cell, Machine, Number, View};

/// A step of a walk that makes a term's arguments before the term.
enum Step<Whole, Compound> {
    Enter(Whole),
    Leave(Compound),
}

/// Gives `None` for a cyclic term. Variables are numbered from 0, from left to right.
pub fn to_term(machine: &Machine, root: Cell) -> Option<Term> {
    let mut names = FxHashMap::<&str, Arc<str>>::default();
    let mut variables = FxHashMap::default();
    // A compound that has been entered and not left has no term yet.
    let mut compounds = FxHashMap::<*const Cell, Option<Term>>::default();
    let (mut steps, mut made) = (vec![Step::Enter(root)], Vec::new());
    while let Some(step) = steps.pop() {
        let mut shared = |name| names.entry(name).or_insert_with(|| Arc::from(name)).clone();
        let term = match step {
            Step::Enter(cell) => match machine.view(cell) {
                View::Variable(address) => {
                    let next = variables.len();
                    Term::Variable(*variables.entry(address).or_insert(next))
                }
                View::Number(Number::Integer(value)) => value.into(),
                View::Number(Number::Big(value)) => BigInt::from_signed_bytes_le(&value.to_le_bytes()).into(),
                View::Number(Number::Float(value)) => value.into(),
                View::String(text) => Term::string(text),
                View::Named(name, []) => Term::Atom(shared(name)),
                View::Named(name, arguments) => match compounds.get(&arguments.as_ptr()) {
                    Some(known) => known.clone()?,
                    None => {
                        compounds.insert(arguments.as_ptr(), None);
                        steps.push(Step::Leave((name, arguments)));
                        steps.extend(arguments.iter().rev().copied().map(Step::Enter));
                        continue;
                    }
                },
            },
            Step::Leave((name, arguments)) => {
                let term = Term::compound(shared(name), made.drain(made.len() - arguments.len()..));
                compounds.insert(arguments.as_ptr(), Some(term.clone()));
                term
            }
        };
        made.push(term);
    }
    made.pop()
}

/// Gives `None` for a term that Prolog cannot hold: one with a NaN, or with too many arguments.
pub fn to_cell(machine: &mut Machine, root: &Term) -> Option<Cell> {
    const MAX_ARITY: usize = (1 << 27) - 1;
    let (mut variables, mut compounds) = (FxHashMap::default(), FxHashMap::default());
    let (mut steps, mut made) = (vec![Step::Enter(root)], Vec::new());
    while let Some(step) = steps.pop() {
        let cell = match step {
            Step::Enter(Term::Variable(number)) => *variables.entry(number).or_insert_with(|| machine.variable()),
            Step::Enter(Term::Integer(value)) => Cell::try_small(*value).unwrap_or_else(|| machine.integer(*value)),
            Step::Enter(Term::BigInteger(value)) => machine.integer(IBig::from_le_bytes(&value.to_signed_bytes_le())),
            Step::Enter(Term::Float(value)) if value.is_nan() => return None,
            Step::Enter(Term::Float(value)) => machine.float(*value),
            Step::Enter(Term::Atom(name)) => machine.atom(name),
            Step::Enter(Term::String(text)) => machine.string(text),
            Step::Enter(Term::Compound(compound)) => {
                match compound.shared_address().and_then(|at| compounds.get(&at)) {
                    Some(&known) => known,
                    None if compound.arguments().len() > MAX_ARITY => return None,
                    None => {
                        steps.push(Step::Leave(compound));
                        steps.extend(compound.arguments().iter().rev().map(Step::Enter));
                        continue;
                    }
                }
            }
            Step::Leave(compound) => {
                let start = made.len() - compound.arguments().len();
                let cell = machine.term(compound.name(), &made[start..]);
                made.truncate(start);
                compounds.extend(compound.shared_address().map(|address| (address, cell)));
                cell
            }
        };
        made.push(cell);
    }
    made.pop()
}
