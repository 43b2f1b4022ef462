//! Unification, comparison and traversal. All keep their own work list, and all end on cyclic terms.

use std::cmp::Ordering;
use std::hash::Hash;

use rustc_hash::FxHashSet;

use super::{Atoms, Cell, Heap, Tag};

/// The arguments that are left of two compound terms, by their addresses.
#[derive(Clone, Copy)]
pub struct Run {
    here: usize,
    there: usize,
    count: usize,
}

/// Notices that a walk repeats itself, at little cost to one that does not. The walk goes in rounds:
/// `UNWATCHED` cells with no check, and then on until `WATCHED` new places have been remembered. So it
/// ends within a fixed multiple of the size of the term, however that is shared or cyclic.
pub struct Visits<K> {
    /// The cells that are left of the unwatched part of this round.
    budget: isize,
    seen: Option<Box<FxHashSet<K>>>,
}

const UNWATCHED: isize = 1024;
const WATCHED: usize = 16;

#[derive(PartialEq)]
enum Visit {
    Unwatched,
    First,
    Repeated,
}

impl<K: Hash + Eq> Visits<K> {
    fn new() -> Self {
        Self { budget: UNWATCHED, seen: None }
    }

    fn visit(&mut self, place: K, cells: usize) -> Visit {
        self.budget -= cells as isize;
        if self.budget >= 0 { Visit::Unwatched } else { self.watch(place) }
    }

    #[cold]
    fn watch(&mut self, place: K) -> Visit {
        let seen = self.seen.get_or_insert_default();
        let is_new = seen.insert(place);
        self.budget = if is_new && seen.len().is_multiple_of(WATCHED) { UNWATCHED } else { -1 };
        if is_new { Visit::First } else { Visit::Repeated }
    }
}

impl Heap {
    #[inline(always)]
    pub fn unify(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.deref(left), self.deref(right));
        self.unify_or(left, right, |heap| left.is_pointer() && heap.unify_compounds(left, right))
    }

    /// Unifies dereferenced terms if one is a variable or they are identical, or else asks `other`.
    #[inline(always)]
    fn unify_or(&mut self, left: Cell, right: Cell, other: impl FnOnce(&mut Self) -> bool) -> bool {
        match (left.is_variable(), right.is_variable()) {
            (false, false) => left == right || other(self),
            (true, false) => self.bind_compound(left, right),
            (false, true) => self.bind_compound(right, left),
            // A plain variable is bound before an attributed one, and then the younger.
            (true, true) if (!left.0 & 1, left.0) > (!right.0 & 1, right.0) => self.bind_compound(left, right),
            (true, true) => left == right || self.bind_compound(right, left),
        }
    }

    fn same_box(&self, left: Cell, right: Cell) -> bool {
        left.tag() == Tag::Boxed && right.tag() == Tag::Boxed && self.boxed(left) == self.boxed(right)
    }

    /// Walks two compound terms in step, from left to right. `differ` is given each pair of parts
    /// that are neither identical nor compound terms of one functor, and may end the walk.
    #[inline(always)]
    fn walk_both<T>(
        &mut self,
        (mut left, mut right): (Cell, Cell),
        mut differ: impl FnMut(&mut Self, Cell, Cell) -> Option<T>,
    ) -> Option<T> {
        let mut visits = Visits::new();
        let mut run = Run { here: 0, there: 0, count: 0 };
        self.runs.clear();
        loop {
            if left == right {
            } else if let Some(inner) = self.common_run(left, right) {
                if visits.visit((left, right), inner.count) != Visit::Repeated {
                    self.runs.extend((run.count > 0).then_some(run));
                    run = inner;
                }
            } else if let Some(ending) = differ(self, left, right) {
                return Some(ending);
            }
            if run.count == 0 {
                run = self.runs.pop()?;
            }
            (left, right) = (self.deref(self.get(run.here)), self.deref(self.get(run.there)));
            run = Run { here: run.here + 1, there: run.there + 1, count: run.count - 1 };
        }
    }

    fn common_run(&self, left: Cell, right: Cell) -> Option<Run> {
        let (here, there) = (left.address(), right.address());
        match left.tag() {
            _ if left.tag() != right.tag() => None,
            Tag::List => Some(Run { here, there, count: 2 }),
            Tag::Structure if self.get(here) == self.get(there) => {
                Some(Run { here: here + 1, there: there + 1, count: self.get(here).as_functor().arity() })
            }
            _ => None,
        }
    }

    #[inline(never)]
    fn unify_compounds(&mut self, left: Cell, right: Cell) -> bool {
        // Most terms differ, or end, before two arguments are both compound.
        let Some(run) = self.common_run(left, right) else { return self.same_box(left, right) };
        for offset in 0..run.count {
            let (here, there) = (self.deref(self.get(run.here + offset)), self.deref(self.get(run.there + offset)));
            if !self.unify_or(here, there, |_| false) {
                // One walk of the whole, so that what several arguments share is not walked for each.
                return here.is_pointer() && there.is_pointer() && self.unify_deeply(left, right);
            }
        }
        true
    }

    #[inline(never)]
    fn unify_deeply(&mut self, left: Cell, right: Cell) -> bool {
        let leaves = |heap: &mut Self, left, right| heap.unify_or(left, right, |heap| heap.same_box(left, right));
        self.walk_both((left, right), |heap, left, right| (!leaves(heap, left, right)).then_some(())).is_none()
    }

    /// The standard order of terms.
    #[inline(always)]
    pub fn compare(&mut self, atoms: &Atoms, left: Cell, right: Cell) -> Ordering {
        let (left, right) = (self.deref(left), self.deref(right));
        if left.is_integer() && right.is_integer() {
            left.value().cmp(&right.value())
        } else {
            self.compare_terms(atoms, left, right)
        }
    }

    #[inline(never)]
    fn compare_terms(&mut self, atoms: &Atoms, left: Cell, right: Cell) -> Ordering {
        if let (Some(left), Some(right)) = (left.as_atom(), right.as_atom()) {
            return atoms.compare(left, right);
        }
        let differ =
            |heap: &mut Self, left, right| Some(heap.compare_roots(atoms, left, right)).filter(|order| order.is_ne());
        self.walk_both((left, right), differ).unwrap_or(Ordering::Equal)
    }

    fn compare_roots(&self, atoms: &Atoms, left: Cell, right: Cell) -> Ordering {
        if left.is_integer() && right.is_integer() {
            return left.value().cmp(&right.value());
        }
        if let (Some(left), Some(right)) = (self.functor(left), self.functor(right)) {
            return left.arity().cmp(&right.arity()).then_with(|| atoms.compare(left.name(), right.name()));
        }
        let rank = |term: Cell| match term.tag() {
            Tag::Variable | Tag::Attributed => 0,
            Tag::Boxed if self.as_float(term).is_some() => 1,
            Tag::Boxed if self.as_string(term).is_some() => 3,
            Tag::Boxed | Tag::Integer => 2,
            Tag::Atom => 4,
            _ => 5,
        };
        if let (Some(left), Some(right)) = (self.as_string(left), self.as_string(right)) {
            return left.text.cmp(&right.text);
        }
        if self.exact_integers
            && let (Some(left), Some(right)) = (self.as_number(left), self.as_number(right))
            && left.compare(&right).is_ne()
        {
            return left.compare(&right);
        }
        rank(left).cmp(&rank(right)).then_with(|| match (self.as_number(left), self.as_number(right)) {
            (Some(left), Some(right)) if left.is_float() => left.float().total_cmp(&right.float()),
            (Some(left), Some(right)) => left.compare(&right),
            _ => left.address().cmp(&right.address()),
        })
    }

    /// Offers each occurrence of a variable, from left to right, until `found` accepts one.
    pub fn any_variable(&self, term: Cell, mut found: impl FnMut(Cell) -> bool) -> bool {
        let mut visits = Visits::new();
        let mut waiting = Vec::new();
        let mut term = self.deref(term);
        loop {
            if term.is_variable() && found(term) {
                return true;
            }
            let arguments = self.arguments(term);
            if !arguments.is_empty() && visits.visit(term, arguments.len()) != Visit::Repeated {
                waiting.extend(arguments.iter().rev().filter(|cell| cell.is_pointer()));
            }
            match waiting.pop() {
                Some(next) => term = self.deref(next),
                None => return false,
            }
        }
    }

    #[cold]
    pub fn occurs(&self, variable: Cell, term: Cell) -> bool {
        term.is_compound() && self.any_variable(term, |found| found == variable)
    }

    pub fn variables(&self, term: Cell) -> Vec<Cell> {
        let (mut seen, mut variables) = (FxHashSet::default(), Vec::new());
        self.any_variable(term, |variable| {
            variables.extend(seen.insert(variable).then_some(variable));
            false
        });
        variables
    }

    pub fn is_acyclic(&self, term: Cell) -> bool {
        let mut visits = Visits::new();
        // The watched terms that the walk is inside. Each is left when its mark comes off the work list.
        let mut entered = FxHashSet::default();
        let mut waiting = vec![(term, false)];
        while let Some((term, is_mark)) = waiting.pop() {
            let term = self.deref(term);
            if is_mark {
                entered.remove(&term);
            } else if term.is_compound() {
                match visits.visit(term, self.span(term).len()) {
                    Visit::Repeated if entered.contains(&term) => return false,
                    Visit::Repeated => continue,
                    Visit::First => waiting.extend(entered.insert(term).then_some((term, true))),
                    Visit::Unwatched => {}
                }
                let parts = self.arguments(term).iter().rev().filter(|cell| cell.is_pointer());
                waiting.extend(parts.map(|&part| (part, false)));
            }
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::super::atoms::{self, Names};
    use super::*;

    /// A term of 2^`depth` leaves in a few cells.
    fn doubled(heap: &mut Heap, leaf: Cell, depth: usize) -> Cell {
        (0..depth).fold(leaf, |half, _| heap.structure(atoms::COMMA, &[half, half]))
    }

    fn ring(heap: &mut Heap, length: usize) -> Cell {
        let tail = heap.variable();
        let list = heap.list(std::iter::repeat_n(Cell::TRUE, length), tail);
        heap.bind(tail, list);
        list
    }

    #[test]
    fn walks_of_a_heavily_shared_term_end() {
        let (mut heap, atoms) = (Heap::default(), Atoms::new(Names::default()));
        let leaf = heap.variable();
        let (open, closed) = (doubled(&mut heap, leaf, 200), doubled(&mut heap, Cell::NIL, 200));
        assert!(heap.is_acyclic(open));
        assert_eq!(heap.variables(open), [leaf]);
        assert!(heap.unify(open, closed));
        assert_eq!(heap.compare(&atoms, open, closed), Ordering::Equal);
    }

    #[test]
    fn cycles_of_any_length_are_found_and_unify() {
        let mut heap = Heap::default();
        for length in [1, 2, 15, 16, 17, 511, 512, 528, 5000] {
            let (first, second) = (ring(&mut heap, length), ring(&mut heap, 3));
            assert!(!heap.is_acyclic(first));
            assert!(heap.unify(first, second));
        }
    }

    #[test]
    fn the_standard_order_puts_strings_between_numbers_and_atoms() {
        let (mut heap, atoms) = (Heap::default(), Atoms::new(Names::default()));
        let (variable, float, list) = (heap.variable(), heap.float(9.0), heap.pair(Cell::NIL, Cell::NIL));
        let terms = [variable, float, Cell::small(1), heap.string("a"), heap.string("z"), Cell::TRUE, list];
        for (index, &left) in terms.iter().enumerate() {
            for (other, &right) in terms.iter().enumerate() {
                assert_eq!(heap.compare(&atoms, left, right), index.cmp(&other));
            }
        }
    }
}
