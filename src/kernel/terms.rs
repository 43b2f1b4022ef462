//! Unification, comparison and traversal. All keep their own work list, and all end on cyclic terms.

use std::cmp::Ordering;
use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::atoms::Atoms;
use super::cell::{Cell, Tag};
use super::heap::Heap;

/// The arguments that are left of two compound terms, by their addresses.
#[derive(Clone, Copy)]
pub struct Run {
    here: usize,
    there: usize,
    count: usize,
}

/// Notices repeated visits, at no cost until a walk is longer than any tree in the heap can be.
pub struct Visits<K> {
    budget: isize,
    seen: Option<Box<FxHashSet<K>>>,
}

impl<K: Hash + Eq> Visits<K> {
    pub fn new(heap: &Heap) -> Self {
        Self { budget: heap.top() as isize, seen: None }
    }

    #[inline(always)]
    pub fn is_new(&mut self, key: K, cells: usize) -> bool {
        self.budget -= cells as isize;
        self.budget >= 0 || self.remember(key)
    }

    #[cold]
    fn remember(&mut self, key: K) -> bool {
        self.seen.get_or_insert_default().insert(key)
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

    #[inline(always)]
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
        let mut visits = Visits::new(self);
        let mut run = Run { here: 0, there: 0, count: 0 };
        self.runs.clear();
        loop {
            if left == right {
            } else if let Some(inner) = self.common_run(left, right) {
                if visits.is_new((left, right), inner.count) {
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

    #[inline(always)]
    fn common_run(&self, left: Cell, right: Cell) -> Option<Run> {
        let (here, there) = (left.address(), right.address());
        match (left.tag(), right.tag()) {
            (Tag::List, Tag::List) => Some(Run { here, there, count: 2 }),
            (Tag::Structure, Tag::Structure) if self.get(here) == self.get(there) => {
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
            if !self.unify_or(here, there, |heap| heap.same_box(here, there)) {
                // One walk of the whole, so that what several arguments share is not walked for each.
                return here.is_compound() && there.is_compound() && self.unify_deeply(left, right);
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
        let differ =
            |heap: &mut Self, left, right| Some(heap.compare_roots(atoms, left, right)).filter(|order| order.is_ne());
        self.walk_both((left, right), differ).unwrap_or(Ordering::Equal)
    }

    #[inline(always)]
    fn compare_roots(&self, atoms: &Atoms, left: Cell, right: Cell) -> Ordering {
        if left.is_integer() && right.is_integer() {
            return left.value().cmp(&right.value());
        }
        if let (Some(left), Some(right)) = (self.functor(left), self.functor(right)) {
            let by_name = || atoms.text(left.name()).cmp(atoms.text(right.name()));
            return left.arity().cmp(&right.arity()).then_with(by_name);
        }
        let rank = |term: Cell| match term.tag() {
            Tag::Variable | Tag::Attributed => 0,
            Tag::Boxed if self.as_float(term).is_some() => 1,
            Tag::Boxed | Tag::Integer => 2,
            _ => 3,
        };
        rank(left).cmp(&rank(right)).then_with(|| match (self.as_number(left), self.as_number(right)) {
            (Some(left), Some(right)) if left.is_float() => left.float().total_cmp(&right.float()),
            (Some(left), Some(right)) => left.compare(&right),
            _ => left.address().cmp(&right.address()),
        })
    }

    /// Offers each occurrence of a variable, from left to right, until `found` accepts one.
    pub fn any_variable(&self, term: Cell, mut found: impl FnMut(Cell) -> bool) -> bool {
        let mut visits = Visits::new(self);
        let mut waiting = Vec::new();
        let mut term = self.deref(term);
        loop {
            if term.is_variable() && found(term) {
                return true;
            }
            let arguments = self.arguments(term);
            if !arguments.is_empty() && visits.is_new(term, arguments.len()) {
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
        let mut seen = FxHashSet::default();
        let mut variables = Vec::new();
        self.any_variable(term, |variable| {
            if seen.insert(variable) {
                variables.push(variable);
            }
            false
        });
        variables
    }

    /// Whether a walk of the term ends within the size of the heap, as that of any tree does.
    fn is_tree_sized(&self, term: Cell) -> bool {
        let mut budget = self.top() as isize;
        let mut waiting = vec![term];
        while let Some(term) = waiting.pop() {
            let arguments = self.arguments(self.deref(term));
            budget -= arguments.len() as isize;
            if budget < 0 {
                return false;
            }
            waiting.extend(arguments.iter().rev().filter(|cell| cell.is_pointer()));
        }
        true
    }

    pub fn is_acyclic(&self, term: Cell) -> bool {
        if self.is_tree_sized(term) {
            return true;
        }
        let mut finished = FxHashMap::default();
        let mut waiting = vec![(self.deref(term), false)];
        while let Some((term, leaving)) = waiting.pop() {
            if leaving {
                finished.insert(term, true);
            } else if finished.get(&term) == Some(&false) {
                return false;
            } else if term.is_compound() && !finished.contains_key(&term) {
                finished.insert(term, false);
                waiting.push((term, true));
                waiting.extend(self.arguments(term).iter().map(|&cell| (self.deref(cell), false)));
            }
        }
        true
    }
}
