//! Primitives on the clause store. A clause is named by its predicate and its ordinal.

use super::super::atoms;
use super::super::cell::{Cell, Functor, MAX_ARITY};
use super::super::chain::Candidates;
use super::super::code::Pointer;
use super::super::database::{Generation, Kind, PredicateId};
use super::super::fault::{Cause, Outcome};
use super::super::machine::Machine;
use super::{Operands, count, give, integer, natural, wrong};

fn kind(term: Cell) -> Outcome<Kind> {
    match term.as_atom() {
        Some(atoms::UNDEFINED) => Ok(Kind::Undefined),
        Some(atoms::STATIC) => Ok(Kind::Static),
        Some(atoms::DYNAMIC) => Ok(Kind::Dynamic),
        _ => Cause::Domain("predicate_kind", term).raise(),
    }
}

fn named(machine: &mut Machine, name: Cell, arity: Cell) -> Outcome<PredicateId> {
    let Some(name) = name.as_atom() else { return wrong("atom", name) };
    Ok(machine.predicate(Functor::new(name, count(arity)?.min(MAX_ARITY))))
}

pub fn assert(machine: &mut Machine, [head, body, in_front, wanted, ordinal, ..]: &mut Operands) -> Outcome<bool> {
    let kind = if *wanted == Cell::atom(atoms::STATIC) { Kind::Static } else { Kind::Dynamic };
    give(ordinal, Cell::small(machine.add_clause(*head, *body, *in_front == Cell::TRUE, kind)?))
}

pub fn erase(machine: &mut Machine, [head, ordinal, ..]: &mut Operands) -> Outcome<bool> {
    let id = machine.database.id(machine.callable(*head)?);
    // A program that is short of memory gets it back before its next call.
    if machine.released.get() > 0 && machine.database[id].alive <= 1 {
        machine.heap.trip();
    }
    Ok(machine.database.erase(id, integer(*ordinal)?))
}

/// The first clause after the ordinal `after` (or `none`) that `generation` sees and that may match
/// `pattern`, and whether there may be another.
pub fn fetch(
    machine: &mut Machine,
    [pattern, generation, after, found, ordinal, more]: &mut Operands,
) -> Outcome<bool> {
    let id = machine.predicate(machine.callable(*pattern)?);
    let (keys, generation) = (machine.goal_keys(*pattern), natural(*generation)?);
    let least = if after.is_integer() { after.value() + 1 } else { i64::MIN };
    let is_current = generation == machine.database.generation && !after.is_integer();
    let predicate = &mut machine.database[id];
    let (clause, has_more) = match predicate.candidates(&keys) {
        Candidates::One(only) => {
            (Some(only.clone()).filter(|only| only.ordinal >= least && only.is_visible(generation)), false)
        }
        Candidates::Many(chain) => {
            let (chain, wasted) = (Pointer::to(chain), &mut predicate.wasted);
            let start = if is_current { chain.start() } else { chain.position_of(least) };
            let Some(first) = chain.find(start, generation, &keys, wasted) else { return Ok(false) };
            (chain.at(first).cloned(), chain.find(first + 1, generation, &keys, wasted).is_some())
        }
    };
    let Some(clause) = clause else { return Ok(false) };
    let base = machine.heap.restore(&clause.record);
    *found = machine.heap.structure(atoms::NECK, &[machine.heap.get(base), machine.heap.get(base + 1)]);
    *ordinal = Cell::small(clause.ordinal);
    give(more, Cell::boolean(has_more))
}

/// Keeps the clauses that `generation` sees, or with `none` lets them go. Gives the last setting.
pub fn hold(machine: &mut Machine, [generation, old, ..]: &mut Operands) -> Outcome<bool> {
    let horizon = if generation.is_integer() { natural(*generation)? } else { Generation::MAX };
    let earlier = std::mem::replace(&mut machine.horizon, horizon);
    give(old, if earlier == Generation::MAX { machine.atom("none") } else { Cell::small(earlier as i64) })
}

pub fn predicate(machine: &mut Machine, [name, arity, kind, is_system, clauses, ..]: &mut Operands) -> Outcome<bool> {
    let id = named(machine, *name, *arity)?;
    let predicate = &machine.database[id];
    (*is_system, *clauses) = (Cell::boolean(predicate.is_system), Cell::count(predicate.alive));
    let name = match predicate.kind {
        Kind::Unsought | Kind::Undefined => atoms::UNDEFINED,
        Kind::Static => atoms::STATIC,
        Kind::Dynamic => atoms::DYNAMIC,
        Kind::Primitive => atoms::PRIMITIVE,
    };
    give(kind, Cell::atom(name))
}

/// Sets the kind of a predicate. Making it undefined erases its clauses.
pub fn declare(machine: &mut Machine, [name, arity, wanted, ..]: &mut Operands) -> Outcome<bool> {
    let (id, kind) = (named(machine, *name, *arity)?, kind(*wanted)?);
    if machine.database[id].kind == Kind::Primitive {
        return Cause::StaticProcedure(machine.database[id].functor).raise();
    }
    if kind == Kind::Undefined {
        machine.database.erase_all(id);
        machine.database[id].is_system = false;
    }
    machine.database[id].kind = kind;
    machine.database.invalidate(id);
    Ok(true)
}

/// The indicators of the primitives, and of the predicates that are not from the image.
pub fn predicates(machine: &mut Machine, [list, ..]: &mut Operands) -> Outcome<bool> {
    let mut inlines: Vec<Functor> = machine.database.inlines.keys().copied().collect();
    inlines.sort_by_key(|functor| functor.header().0);
    for functor in inlines {
        machine.database.id(functor);
    }
    let defined = machine
        .database
        .predicates
        .iter()
        .filter(|predicate| !matches!(predicate.kind, Kind::Unsought | Kind::Undefined));
    let functors: Vec<Functor> =
        defined.filter(|predicate| !predicate.is_system).map(|predicate| predicate.functor).collect();
    let indicators: Vec<Cell> = functors.into_iter().map(|functor| machine.indicator(functor)).collect();
    give(list, machine.heap.list(indicators, Cell::NIL))
}
