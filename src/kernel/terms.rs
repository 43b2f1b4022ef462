//! Unification, comparison and traversal. All keep their own work list, and all end on cyclic terms.

use std::cmp::Ordering;
use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::atoms::Atoms;
use super::cell::{Cell, Tag};
use super::heap::Heap;

/// Notices repeated visits, at no cost until a walk is longer than any tree in the heap can be.
pub struct Visits<K> {
    budget: isize,
    seen: Option<FxHashSet<K>>,
}

impl<K: Hash + Eq> Visits<K> {
    pub fn new(heap: &Heap) -> Self {
        Self { budget: heap.top() as isize, seen: None }
    }

    #[inline(always)]
    pub fn is_new(&mut self, key: K, cells: usize) -> bool {
        self.budget -= cells as isize;
        self.budget >= 0 || self.seen.get_or_insert_default().insert(key)
    }
}

impl Heap {
    #[inline(always)]
    pub fn unify(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.deref(left), self.deref(right));
        if left.is_compound() && right.is_compound() {
            left == right || self.unify_compounds(left, right)
        } else {
            self.unify_leaves(left, right)
        }
    }

    /// Unifies dereferenced terms of which at most one is compound.
    #[inline(always)]
    fn unify_leaves(&mut self, left: Cell, right: Cell) -> bool {
        if left == right {
            return true;
        }
        let (variable, value) = match (left.is_variable(), right.is_variable()) {
            (false, false) => return self.same_box(left, right),
            (true, false) => (left, right),
            (false, true) => (right, left),
            // A plain variable is bound before an attributed one, and then the younger.
            (true, true) if (!left.0 & 1, left.0) > (!right.0 & 1, right.0) => (left, right),
            (true, true) => (right, left),
        };
        self.bind_compound(variable, value)
    }

    fn same_box(&self, left: Cell, right: Cell) -> bool {
        left.tag() == Tag::Boxed && right.tag() == Tag::Boxed && self.boxed(left) == self.boxed(right)
    }

    #[inline(never)]
    fn unify_compounds(&mut self, mut left: Cell, mut right: Cell) -> bool {
        let mut visits = Visits::new(self);
        self.pairs.clear();
        loop {
            if self.functor(left) != self.functor(right) {
                return false;
            }
            let span = self.span(left);
            if visits.is_new((left, right), span.len()) {
                let waiting = self.pairs.len();
                for (here, there) in span.zip(self.span(right)) {
                    let (here, there) = (self.deref(self.get(here)), self.deref(self.get(there)));
                    if here.is_compound() && there.is_compound() {
                        if here != there {
                            self.pairs.push((here, there));
                        }
                    } else if !self.unify_leaves(here, there) {
                        return false;
                    }
                }
                self.pairs[waiting..].reverse();
            }
            match self.pairs.pop() {
                Some(pair) => (left, right) = pair,
                None => return true,
            }
        }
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
    fn compare_terms(&mut self, atoms: &Atoms, mut left: Cell, mut right: Cell) -> Ordering {
        let mut visits = Visits::new(self);
        self.pairs.clear();
        loop {
            if left != right {
                let order = self.compare_roots(atoms, left, right);
                if order.is_ne() {
                    return order;
                }
                let span = self.span(left);
                if visits.is_new((left, right), span.len()) {
                    for (here, there) in span.zip(self.span(right)).rev() {
                        self.pairs.push((self.get(here), self.get(there)));
                    }
                }
            }
            match self.pairs.pop() {
                Some((here, there)) => (left, right) = (self.deref(here), self.deref(there)),
                None => return Ordering::Equal,
            }
        }
    }

    fn compare_roots(&self, atoms: &Atoms, left: Cell, right: Cell) -> Ordering {
        if left.is_integer() && right.is_integer() {
            return left.value().cmp(&right.value());
        }
        if let (Some(left), Some(right)) = (self.functor(left), self.functor(right)) {
            if left == right {
                return Ordering::Equal;
            }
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
