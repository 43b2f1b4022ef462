//! Primitives that inspect, build, copy and compare terms.

use std::cmp::Ordering;

use super::super::cell::MAX_ARITY;
use super::super::{Cause, Cell, Functor, Machine, Outcome, Tag, atoms};
use super::{Operands, count, give, items, wrong};

pub fn functor(machine: &mut Machine, [term, name, arity, ..]: &mut Operands) -> Outcome<bool> {
    let functor = machine.heap.functor(*term);
    *name = functor.map_or(*term, |functor| Cell::atom(functor.name()));
    *arity = Cell::count(functor.map_or(0, Functor::arity));
    Ok(!term.is_variable())
}

pub fn new_term(machine: &mut Machine, [name, arity, term, ..]: &mut Operands) -> Outcome<bool> {
    let Some(name) = name.as_atom() else { return wrong("atom", *name) };
    let arity = count(*arity)?;
    if arity > MAX_ARITY {
        return Cause::Representation("max_arity").raise();
    } else if arity > 1024 {
        machine.afford(arity * size_of::<Cell>())?;
    }
    give(term, machine.heap.skeleton(Functor::new(name, arity)))
}

pub fn arguments(machine: &mut Machine, [term, list, ..]: &mut Operands) -> Outcome<bool> {
    let (span, top) = (machine.heap.span(*term), machine.heap.top());
    machine.heap.extend(2 * span.len(), |heap, offset| match offset % 2 {
        0 => heap.get(span.start + offset / 2),
        _ if offset + 1 == 2 * span.len() => Cell::NIL,
        _ => Cell::new(Tag::List, top + offset + 1),
    });
    give(list, if span.is_empty() { Cell::NIL } else { Cell::new(Tag::List, top) })
}

pub fn compose(machine: &mut Machine, [name, list, term, ..]: &mut Operands) -> Outcome<bool> {
    let heap = &mut machine.heap;
    let (arity, end) = heap.skip_list(*list);
    let Some(name) = name.as_atom().filter(|_| end == Cell::NIL && arity <= MAX_ARITY) else { return Ok(false) };
    *term = heap.open(Functor::new(name, arity));
    heap.extend(arity, |heap, _| {
        let address = heap.deref(*list).address();
        *list = heap.get(address + 1);
        heap.get(address)
    });
    Ok(true)
}

fn argument_address(machine: &Machine, index: Cell, term: Cell) -> Outcome<Option<usize>> {
    Ok(count(index)?.checked_sub(1).and_then(|offset| machine.heap.span(term).nth(offset)))
}

pub fn replace_arg(machine: &mut Machine, [index, term, value, copy, ..]: &mut Operands) -> Outcome<bool> {
    let Some(address) = argument_address(machine, *index, *term)? else { return Ok(false) };
    *copy = machine.heap.duplicate(*term);
    machine.heap.set(copy.address() + address - term.address(), *value);
    Ok(true)
}

pub fn overlay(machine: &mut Machine, [list, term, copy, ..]: &mut Operands) -> Outcome<bool> {
    let heap = &mut machine.heap;
    if heap.span(*term).is_empty() {
        return Ok(false);
    }
    *copy = heap.duplicate(*term);
    let mut places = heap.span(*copy);
    while let (Tag::List, Some(place)) = (list.tag(), places.next()) {
        heap.set(place, heap.get(list.address()));
        *list = heap.argument(*list, 1);
    }
    Ok(*list == Cell::NIL)
}

pub fn set_arg(machine: &mut Machine, [index, term, value, lasting, ..]: &mut Operands) -> Outcome<bool> {
    let Some(address) = argument_address(machine, *index, *term)? else { return Ok(false) };
    if *lasting == Cell::TRUE {
        let copy = machine.lasting_copy(*value);
        machine.heap.set(address, copy);
    } else {
        machine.heap.assign(address, *value);
    }
    Ok(true)
}

pub fn compare(machine: &mut Machine, [left, right, order, ..]: &mut Operands) -> Outcome<bool> {
    let symbol = match machine.heap.compare(&machine.atoms, *left, *right) {
        Ordering::Less => atoms::LESS,
        Ordering::Equal => atoms::UNIFY,
        Ordering::Greater => atoms::GREATER,
    };
    give(order, Cell::atom(symbol))
}

pub fn copy(machine: &mut Machine, [term, copy, ..]: &mut Operands) -> Outcome<bool> {
    give(copy, machine.copy(*term))
}

pub fn variables(machine: &mut Machine, [term, list, ..]: &mut Operands) -> Outcome<bool> {
    let variables = machine.heap.variables(*term);
    give(list, machine.heap.list(variables, Cell::NIL))
}

pub fn ground(machine: &mut Machine, [term, ..]: &mut Operands) -> Outcome<bool> {
    Ok(!machine.heap.any_variable(*term, |_| true))
}

pub fn acyclic(machine: &mut Machine, [term, ..]: &mut Operands) -> Outcome<bool> {
    Ok(!term.is_compound() || machine.heap.is_acyclic(*term))
}

pub fn skip_list(machine: &mut Machine, [list, length, end, ..]: &mut Operands) -> Outcome<bool> {
    let (skipped, rest) = machine.heap.skip_list(*list);
    *length = Cell::count(skipped);
    give(end, rest)
}

/// A stable sort on the whole item (key 0) or on one of its arguments.
pub fn sort(machine: &mut Machine, [list, key, descending, unique, sorted, ..]: &mut Operands) -> Outcome<bool> {
    let mut pairs = Vec::new();
    for item in items(&machine.heap, *list)? {
        match argument_address(machine, *key, item)? {
            Some(address) => pairs.push((machine.heap.deref(machine.heap.get(address)), item)),
            None if *key == Cell::small(0) => pairs.push((item, item)),
            None => return wrong("compound", item),
        }
    }
    let (heap, atoms) = (&mut machine.heap, &machine.atoms);
    let wanted = if *descending == Cell::TRUE { Ordering::Greater } else { Ordering::Less };
    merge_sort(&mut pairs, &mut Vec::new(), &mut |left, right| heap.compare(atoms, left.0, right.0) == wanted);
    if *unique == Cell::TRUE {
        pairs.dedup_by(|later, earlier| heap.compare(atoms, later.0, earlier.0).is_eq());
    }
    give(sorted, heap.list(pairs.into_iter().map(|(_, item)| item), Cell::NIL))
}

/// The library's sort may panic when the order is not total, as it is not on cyclic terms.
fn merge_sort<T: Copy>(items: &mut [T], spare: &mut Vec<T>, precedes: &mut impl FnMut(T, T) -> bool) {
    let middle = items.len() / 2;
    if middle == 0 {
        return;
    }
    merge_sort(&mut items[..middle], spare, precedes);
    merge_sort(&mut items[middle..], spare, precedes);
    spare.clear();
    spare.extend_from_slice(&items[..middle]);
    let (mut left, mut right) = (0, middle);
    while left < middle {
        let takes_right = right < items.len() && precedes(items[right], spare[left]);
        items[left + right - middle] = if takes_right { items[right] } else { spare[left] };
        right += usize::from(takes_right);
        left += usize::from(!takes_right);
    }
}

pub fn attributes(machine: &mut Machine, [variable, attributes, ..]: &mut Operands) -> Outcome<bool> {
    Ok(variable.tag() == Tag::Attributed && give(attributes, machine.heap.get(variable.address() + 1))?)
}

pub fn set_attributes(machine: &mut Machine, [variable, attributes, ..]: &mut Operands) -> Outcome<bool> {
    let heap = &mut machine.heap;
    match variable.tag() {
        Tag::Attributed => heap.assign(variable.address() + 1, *attributes),
        Tag::Variable => {
            let attributed = Cell::new(Tag::Attributed, heap.top());
            heap.pair(attributed, *attributes);
            heap.bind(*variable, attributed);
        }
        _ => return Ok(false),
    }
    Ok(true)
}
/// A hash that variants share, which is negative unless the term is ground. It holds while the term's atoms live.
pub fn hash(machine: &mut Machine, [term, hash, ..]: &mut Operands) -> Outcome<bool> {
    /// Beyond this many subterms the walk gives up, so it ends on a cyclic term.
    const MOST_SUBTERMS: usize = 1 << 20;
    let mix = |sum: u64, cell: &Cell| (sum.rotate_left(23) ^ cell.0).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let (heap, mut waiting, mut next) = (&machine.heap, Vec::new(), Some(std::slice::from_ref(&*term)));
    let (mut sum, mut subterms, mut is_ground) = (1, 0, true);
    while let Some(terms) = next.take().or_else(|| waiting.pop()) {
        subterms += terms.len();
        if subterms > MOST_SUBTERMS {
            return Ok(false);
        }
        for term in terms.iter().map(|&cell| heap.deref(cell)) {
            sum = match term.tag() {
                Tag::Boxed => heap.boxed(term).iter().fold(sum, mix),
                Tag::Structure => mix(sum, &heap.get(term.address())),
                _ if term.is_pointer() => mix(sum, &Cell::boolean(term.is_variable())),
                _ => mix(sum, &term),
            };
            is_ground &= !term.is_variable();
            if term.is_compound() {
                waiting.extend(next.replace(heap.arguments(term)));
            }
        }
    }
    give(hash, Cell::small(if is_ground { (sum >> 8) as i64 } else { !(sum >> 8) as i64 }))
}
