//! Primitives on the clause store. A clause is named by its predicate and its ordinal.

use super::super::cell::MAX_ARITY;
use super::super::chain::Cursor;
use super::super::keys::Arguments;
use super::super::{Cause, Cell, Functor, Generation, Kind, Machine, Outcome, atoms};
use super::{Operands, count, give, integer, natural, wrong};

fn kind(term: Cell) -> Outcome<Kind> {
    match term.as_atom() {
        Some(atoms::UNDEFINED) => Ok(Kind::Undefined),
        Some(atoms::STATIC) => Ok(Kind::Static),
        Some(atoms::DYNAMIC) => Ok(Kind::Dynamic),
        _ => Cause::Domain("predicate_kind", term).raise(),
    }
}

fn functor(name: Cell, arity: Cell) -> Outcome<Functor> {
    let Some(name) = name.as_atom() else { return wrong("atom", name) };
    Ok(Functor::new(name, count(arity)?.min(MAX_ARITY)))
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
/// `head`, and whether there may be another.
pub fn fetch(machine: &mut Machine, [head, generation, after, found, ordinal, more]: &mut Operands) -> Outcome<bool> {
    let Some(id) = machine.existing_predicate(machine.callable(*head)?) else { return Ok(false) };
    let mut cursor = Cursor::new(natural(*generation)?);
    let least = if after.is_integer() { after.value() + 1 } else { i64::MIN };
    let goal = Arguments::of(&machine.heap.cells, *head);
    let Some(clause) = machine.database[id].chains.first(&mut cursor, goal, least) else { return Ok(false) };
    let base = machine.heap.restore(&clause.record);
    *found = machine.heap.structure(atoms::NECK, &[machine.heap.get(base), machine.heap.get(base + 1)]);
    *ordinal = Cell::small(clause.ordinal);
    give(more, Cell::boolean(!cursor.is_spent()))
}

/// Keeps the clauses that `generation` sees, or with `none` lets them go. Gives the last setting.
pub fn hold(machine: &mut Machine, [generation, old, ..]: &mut Operands) -> Outcome<bool> {
    let horizon = if generation.is_integer() { natural(*generation)? } else { Generation::MAX };
    let earlier = std::mem::replace(&mut machine.horizon, horizon);
    give(old, if earlier == Generation::MAX { machine.atom("none") } else { Cell::small(earlier as i64) })
}

pub fn predicate(machine: &mut Machine, [name, arity, kind, is_system, clauses, ..]: &mut Operands) -> Outcome<bool> {
    let id = machine.existing_predicate(functor(*name, *arity)?);
    let predicate = id.map(|id| &machine.database[id]);
    *is_system = Cell::boolean(predicate.is_some_and(|predicate| predicate.is_system));
    *clauses = Cell::count(predicate.map_or(0, |predicate| predicate.alive));
    let name = match predicate.map_or(Kind::Undefined, |predicate| predicate.kind) {
        Kind::Unsought | Kind::Undefined => atoms::UNDEFINED,
        Kind::Static => atoms::STATIC,
        Kind::Dynamic => atoms::DYNAMIC,
        Kind::Primitive => atoms::PRIMITIVE,
    };
    give(kind, Cell::atom(name))
}

/// Sets the kind of a predicate. Making it undefined erases its clauses.
pub fn declare(machine: &mut Machine, [name, arity, wanted, ..]: &mut Operands) -> Outcome<bool> {
    let (id, kind) = (machine.predicate(functor(*name, *arity)?), kind(*wanted)?);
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
    let others = machine.database.predicates.iter().filter(|predicate| !predicate.is_system);
    let own = others.filter(|predicate| !matches!(predicate.kind, Kind::Unsought | Kind::Undefined));
    let functors: Vec<Functor> = own.map(|predicate| predicate.functor).collect();
    let indicators: Vec<Cell> = functors.into_iter().map(|functor| machine.indicator(functor)).collect();
    give(list, machine.heap.list(indicators, Cell::NIL))
}

/// The arities of the predicates with a name that the machine has met, whether or not they are defined.
pub fn arities(machine: &mut Machine, [name, list, ..]: &mut Operands) -> Outcome<bool> {
    let known = name.as_atom().and_then(|name| machine.database.arities.get(&name));
    give(list, machine.heap.list(known.into_iter().flatten().copied(), Cell::NIL))
}
