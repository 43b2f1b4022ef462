//! The flat table of predicates, and their clauses.
//!
//! Every change advances the generation. A goal sees the clauses that were alive in the generation
//! in which it began: the logical update view.

use std::cell::{Cell as Shared, OnceCell};
use std::ops::{Index as IndexBy, IndexMut};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::atoms;
use super::cell::{self, Cell, Functor, Tag};
use super::chain::{Candidates, Chain, Index};
use super::code::{Code, CodeAddress, Instruction};
use super::heap::Heap;
use super::primitives::Inline;
use super::selector::Switch;

pub type Generation = u64;

/// Indexing looks at this many arguments.
pub const INDEXED: usize = 8;
/// A chain this short is scanned rather than hashed.
const SHORT: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct PredicateId(pub(super) u32);

pub struct Clause {
    /// A record whose roots are the head and the body.
    pub record: Box<[Cell]>,
    /// The generation that added the clause, negated if it went in front. Clauses are in this order.
    pub ordinal: i64,
    pub erased: Shared<Generation>,
    pub code: OnceCell<Box<Code>>,
}

impl Clause {
    pub fn is_in_front(&self) -> bool {
        self.ordinal < 0
    }

    pub fn is_erased(&self) -> bool {
        self.erased.get() != Generation::MAX
    }

    pub fn is_visible(&self, generation: Generation) -> bool {
        self.ordinal.unsigned_abs() <= generation && generation < self.erased.get()
    }

    pub fn is_fact(&self) -> bool {
        self.record[1] == Cell::TRUE
    }

    /// Where the head's first argument is in the record.
    pub fn first_argument(&self) -> usize {
        let head = self.record[0];
        head.address() + usize::from(head.tag() == Tag::Structure)
    }

    #[inline(always)]
    pub fn key(&self, argument: usize) -> Cell {
        cell::key(&self.record, self.record[self.first_argument() + argument])
    }

    #[inline(always)]
    pub fn may_match(&self, keys: &[Cell]) -> bool {
        keys.iter()
            .enumerate()
            .all(|(argument, &key)| key == Cell::ANY || [key, Cell::ANY].contains(&self.key(argument)))
    }

    /// An estimate that counts a rule's code, whether or not it is compiled yet.
    pub fn bytes(&self) -> usize {
        128 + size_of_val(&*self.record) * if self.is_fact() { 1 } else { 4 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The image has not been searched for it yet.
    Unsought,
    Undefined,
    Static,
    Dynamic,
    Primitive,
}

pub struct Predicate {
    pub functor: Functor,
    pub kind: Kind,
    /// Its definition is the one in the image.
    pub is_system: bool,
    pub chain: Box<Chain>,
    indexes: Vec<Option<Index>>,
    pub alive: usize,
    /// Clauses erased, and erased clauses passed over, since the chains were last rebuilt.
    pub erasures: usize,
    pub wasted: usize,
    pub is_untidy: bool,
    /// Calls since it last changed, counted until it is worth a selector.
    pub calls: usize,
    /// `Prepare` and `Search` for this predicate.
    stubs: Box<[Instruction; 2]>,
}

impl Predicate {
    pub fn search_entry(&self) -> CodeAddress {
        CodeAddress::start(&self.stubs[1..])
    }

    /// The fewest clauses that an index offers for the keys. Indexes are built as calls need them.
    pub fn candidates(&mut self, keys: &[Cell]) -> Candidates<'_> {
        let mut best = Candidates::Many(&self.chain);
        if self.indexes.len() < keys.len() && best.count() > SHORT {
            self.indexes.resize_with(keys.len(), || None);
        }
        for (argument, (index, &key)) in self.indexes.iter_mut().zip(keys).enumerate() {
            if key != Cell::ANY && best.count() > SHORT {
                let index = index.get_or_insert_with(|| index_of(&self.chain, argument));
                best = index.candidates(key).filter(|found| found.count() < best.count()).unwrap_or(best);
            }
        }
        best
    }

    /// Drops the clauses erased up to `horizon`, and gives those that have code.
    pub fn rebuild(&mut self, horizon: Generation, bytes: &mut usize) -> Vec<Rc<Clause>> {
        let mut compiled = Vec::new();
        self.indexes.clear();
        for clause in std::mem::take(&mut *self.chain).clauses {
            if !clause.is_erased() || clause.erased.get() > horizon {
                self.chain.clauses.push_back(clause);
            } else {
                *bytes -= clause.bytes();
                compiled.extend(clause.code.get().is_some().then_some(clause));
            }
        }
        (self.erasures, self.wasted, self.is_untidy) = (0, 0, false);
        compiled
    }
}

fn index_of(chain: &Chain, argument: usize) -> Index {
    let mut index = Index::default();
    index.buckets.reserve(chain.clauses.len());
    let in_front = chain.clauses.partition_point(|clause| clause.is_in_front());
    for clause in chain.clauses.range(..in_front).rev().chain(chain.clauses.range(in_front..)) {
        index.add(clause.key(argument), clause);
    }
    index.buckets.shrink_to_fit();
    index
}

#[derive(Default)]
pub struct Database {
    pub predicates: Vec<Predicate>,
    /// Where a call to each predicate begins.
    entries: Vec<Switch>,
    ids: FxHashMap<Functor, PredicateId>,
    pub inlines: FxHashMap<Functor, Inline>,
    pub generation: Generation,
    pub bytes: usize,
    /// The predicates whose chains are worth rebuilding, and the work that is waiting in them.
    pub untidy: Vec<PredicateId>,
    pub disorder: usize,
}

impl IndexBy<PredicateId> for Database {
    type Output = Predicate;

    fn index(&self, id: PredicateId) -> &Predicate {
        &self.predicates[id.0 as usize]
    }
}

impl IndexMut<PredicateId> for Database {
    fn index_mut(&mut self, id: PredicateId) -> &mut Predicate {
        &mut self.predicates[id.0 as usize]
    }
}

impl Database {
    pub fn inline(&self, functor: Functor) -> Option<Inline> {
        self.inlines.get(&functor).copied()
    }

    #[inline]
    pub fn id(&mut self, functor: Functor) -> PredicateId {
        self.ids.get(&functor).copied().unwrap_or_else(|| self.enter(functor))
    }

    pub fn callee(&mut self, heap: &Heap, goal: Cell) -> PredicateId {
        self.id(heap.functor(goal).unwrap_or(Functor::new(atoms::FAIL, 0)))
    }

    #[cold]
    fn enter(&mut self, functor: Functor) -> PredicateId {
        let predicate = PredicateId(self.predicates.len() as u32);
        let stubs = Box::new([Instruction::Prepare { predicate }, Instruction::Search { predicate }]);
        let is_call = functor.name() == atoms::CALL && functor.arity() > 0;
        self.entries.push(Switch::at(CodeAddress::start(&*stubs)));
        self.ids.insert(functor, predicate);
        self.bytes += 2 * size_of::<Predicate>();
        self.predicates.push(Predicate {
            functor,
            kind: if is_call || self.inlines.contains_key(&functor) { Kind::Primitive } else { Kind::Unsought },
            is_system: false,
            chain: Box::default(),
            indexes: Vec::new(),
            alive: 0,
            erasures: 0,
            wasted: 0,
            is_untidy: false,
            calls: 0,
            stubs,
        });
        predicate
    }

    #[inline(always)]
    pub fn entry(&self, id: PredicateId) -> &Switch {
        debug_assert!((id.0 as usize) < self.entries.len());
        // SAFETY: an id is only made by `enter`, which adds its entry, and entries are never removed.
        unsafe { self.entries.get_unchecked(id.0 as usize) }
    }

    pub fn set_entry(&mut self, id: PredicateId, entry: CodeAddress) {
        self.entries[id.0 as usize] = Switch::at(entry);
    }

    /// Makes the next call prepare the predicate again.
    pub fn invalidate(&mut self, id: PredicateId) {
        self[id].calls = 0;
        self.set_entry(id, CodeAddress::start(&*self[id].stubs));
    }

    pub fn add(&mut self, id: PredicateId, record: Box<[Cell]>, in_front: bool) -> i64 {
        self.generation += 1;
        let ordinal = if in_front { -(self.generation as i64) } else { self.generation as i64 };
        let erased = Shared::new(Generation::MAX);
        let clause = Rc::new(Clause { record, ordinal, erased, code: OnceCell::new() });
        self.bytes += clause.bytes();
        let predicate = &mut self[id];
        for (argument, index) in predicate.indexes.iter_mut().enumerate() {
            if let Some(index) = index {
                index.add(clause.key(argument), &clause);
            }
        }
        predicate.chain.add(clause);
        predicate.alive += 1;
        if predicate.kind != Kind::Dynamic {
            self.invalidate(id);
        }
        ordinal
    }

    /// Gives false if there is no such clause, or it is already erased.
    pub fn erase(&mut self, id: PredicateId, ordinal: i64) -> bool {
        self.generation += 1;
        let predicate = &mut self.predicates[id.0 as usize];
        let found = predicate.chain.at(predicate.chain.position_of(ordinal));
        let Some(clause) = found.filter(|clause| clause.ordinal == ordinal && !clause.is_erased()) else {
            return false;
        };
        clause.erased.set(self.generation);
        predicate.alive -= 1;
        predicate.erasures += 1;
        self.disorder += 1;
        // A rebuild costs as much as the chain is long, so it waits for as much waste.
        let waste = 2 * predicate.erasures + predicate.wasted / 8;
        if waste > predicate.chain.clauses.len() && !std::mem::replace(&mut predicate.is_untidy, true) {
            self.untidy.push(id);
        }
        if self[id].kind != Kind::Dynamic {
            self.invalidate(id);
        }
        true
    }

    pub fn erase_all(&mut self, id: PredicateId) {
        let ordinals: Vec<i64> = self[id].chain.clauses.iter().map(|clause| clause.ordinal).collect();
        for ordinal in ordinals {
            self.erase(id, ordinal);
        }
    }
}
