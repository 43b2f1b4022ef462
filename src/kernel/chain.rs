//! Sequences of clauses in their order, and the hash indexes that narrow them.
//!
//! A chain only grows, at either end, so a position in it stays valid while a choice point holds it.
//! Erased clauses leave when the predicate's chains are rebuilt.

use std::cell::Cell as Shared;
use std::collections::VecDeque;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::cell::Cell;
use super::database::{Clause, Generation};

#[derive(Clone, Default)]
pub struct Chain {
    pub clauses: VecDeque<Rc<Clause>>,
    /// The position of the first clause. It falls as clauses are added in front.
    front: isize,
    /// Every clause before this position is erased.
    first_alive: Shared<isize>,
}

impl Chain {
    pub fn add(&mut self, clause: Rc<Clause>) {
        if clause.is_in_front() {
            self.clauses.push_front(clause);
            self.front -= 1;
            self.first_alive.set(self.front);
        } else {
            self.clauses.push_back(clause);
        }
    }

    #[inline(always)]
    pub fn at(&self, position: isize) -> Option<&Rc<Clause>> {
        self.clauses.get((position - self.front) as usize)
    }

    /// Where a search that begins now may start.
    pub fn start(&self) -> isize {
        let mut position = self.first_alive.get();
        while self.at(position).is_some_and(|clause| clause.is_erased()) {
            position += 1;
        }
        self.first_alive.set(position);
        position
    }

    /// The position of the first clause whose ordinal is at least the one given.
    pub fn position_of(&self, ordinal: i64) -> isize {
        self.front + self.clauses.partition_point(|clause| clause.ordinal < ordinal) as isize
    }

    /// The first position from `position` whose clause `generation` sees and `keys` may match.
    #[inline(always)]
    pub fn find(
        &self,
        mut position: isize,
        generation: Generation,
        keys: &[Cell],
        wasted: &mut usize,
    ) -> Option<isize> {
        loop {
            let clause = self.at(position)?;
            if !clause.is_visible(generation) {
                *wasted += 1;
            } else if clause.may_match(keys) {
                return Some(position);
            }
            position += 1;
        }
    }
}

pub enum Bucket {
    One(Rc<Clause>),
    Many(Box<Chain>),
}

#[derive(Clone, Copy)]
pub enum Candidates<'a> {
    One(&'a Rc<Clause>),
    Many(&'a Chain),
}

impl Candidates<'_> {
    pub fn count(self) -> usize {
        match self {
            Self::One(_) => 1,
            Self::Many(chain) => chain.clauses.len() - (chain.first_alive.get() - chain.front) as usize,
        }
    }
}

/// A clause with a variable in the indexed argument belongs to every bucket, so an index stops
/// being kept when there are more than this many.
const MAX_UNKEYED: usize = 32;

/// The clauses of a predicate by the key of one argument.
#[derive(Default)]
pub struct Index {
    pub buckets: FxHashMap<Cell, Bucket>,
    unkeyed: Box<Chain>,
}

impl Index {
    pub fn add(&mut self, key: Cell, clause: &Rc<Clause>) {
        if self.unkeyed.clauses.len() > MAX_UNKEYED {
            return;
        }
        if key == Cell::ANY {
            self.unkeyed.add(clause.clone());
            self.buckets.values_mut().for_each(|bucket| bucket.add(clause));
            return;
        }
        match self.buckets.entry(key) {
            Entry::Occupied(entry) => entry.into_mut().add(clause),
            Entry::Vacant(entry) if self.unkeyed.clauses.is_empty() => drop(entry.insert(Bucket::One(clause.clone()))),
            Entry::Vacant(entry) => entry.insert(Bucket::Many(self.unkeyed.clone())).add(clause),
        }
    }

    pub fn candidates(&self, key: Cell) -> Option<Candidates<'_>> {
        (self.unkeyed.clauses.len() <= MAX_UNKEYED).then(|| match self.buckets.get(&key) {
            Some(Bucket::One(clause)) => Candidates::One(clause),
            Some(Bucket::Many(chain)) => Candidates::Many(chain),
            None => Candidates::Many(&self.unkeyed),
        })
    }
}

impl Bucket {
    fn add(&mut self, clause: &Rc<Clause>) {
        match self {
            Self::Many(chain) => chain.add(clause.clone()),
            Self::One(only) => {
                let mut chain = Box::<Chain>::default();
                chain.add(only.clone());
                chain.add(clause.clone());
                *self = Self::Many(chain);
            }
        }
    }
}
