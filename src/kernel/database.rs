//! The flat table of predicates, and their clauses.
//!
//! Every change advances the generation. A goal sees the clauses that were alive in the generation
//! in which it began: the logical update view.

use std::cell::{Cell as Shared, OnceCell};
use std::ops::{Index as IndexBy, IndexMut};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::chain::Chains;
use super::keys::Arguments;
use super::primitives::Inline;
use super::selector::{self, Switch};
use super::{Atom, Cell, Code, CodeAddress, Functor, Heap, Instruction, Pointer, atoms};

pub type Generation = u64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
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

    /// Whether it has a compound argument and a repeated variable, as a fact that often fails to match has.
    pub fn compares_parts(&self) -> bool {
        let is_repeated = |(place, cell): (usize, &Cell)| cell.is_variable() && cell.address() != place;
        self.head().terms.iter().any(|term| term.is_compound()) && self.record.iter().enumerate().any(is_repeated)
    }

    pub fn head(&self) -> Arguments<'_> {
        Arguments::of(&self.record, self.record[0])
    }

    /// An estimate that counts a rule's code, whether or not it is compiled yet.
    pub fn bytes(&self) -> usize {
        128 + size_of_val(&*self.record) * if self.is_fact() { 1 } else { 4 }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// The image has not been searched for it yet.
    #[default]
    Unsought,
    Undefined,
    Static,
    Dynamic,
    Primitive,
}

#[derive(Default)]
pub struct Predicate {
    pub functor: Functor,
    pub kind: Kind,
    /// Its definition is the one in the image.
    pub is_system: bool,
    pub chains: Chains,
    /// The entry and the code that choose among its clauses as they are now. The code keeps them alive.
    pub selector: Option<(CodeAddress, Code)>,
    pub alive: usize,
    /// The generation in which the chains were last rebuilt, and how many clauses have been erased since.
    pub rebuilt: Generation,
    erasures: usize,
    is_untidy: bool,
    /// Calls through its chains since it last changed.
    calls: usize,
    /// `Prepare` and `Search` for this predicate.
    stubs: Vec<Instruction>,
}

impl Predicate {
    pub fn search_entry(&self) -> CodeAddress {
        CodeAddress::start(self.stubs.as_ptr()).step(1)
    }

    /// Whether it has been called often enough, with no change, to pay for a selector.
    pub fn is_hot(&self) -> bool {
        let is_dynamic = self.kind == Kind::Dynamic;
        let cost = selector::COLD_CALLS * (self.alive + usize::from(is_dynamic) * selector::CHANGE_COST);
        self.alive <= selector::MAX_CLAUSES && (self.calls >= cost || self.alive <= 1 && !is_dynamic)
    }

    /// Whether it is a small static predicate of the system.
    pub fn is_fixed(&self) -> bool {
        self.is_system && self.kind == Kind::Static && self.alive <= selector::MAX_CLAUSES
    }

    /// Gives true if the predicate is hot.
    pub fn count_call(&mut self) -> bool {
        self.calls = self.calls.saturating_add(1);
        self.is_hot()
    }

    /// A rebuild costs as much as the chain is long, so it waits for as much waste.
    pub fn is_wasteful(&self) -> bool {
        2 * self.erasures + self.chains.wasted / 8 > self.chains.all().len()
    }
}

#[derive(Default)]
pub struct Database {
    pub predicates: Vec<Predicate>,
    /// Where a call to each predicate begins.
    entries: Vec<Switch>,
    ids: FxHashMap<Functor, PredicateId>,
    pub arities: FxHashMap<Atom, Vec<Cell>>,
    pub inlines: FxHashMap<Functor, Inline>,
    pub generation: Generation,
    pub bytes: usize,
    /// The predicates whose chains are worth rebuilding, and the work that is waiting in them.
    pub untidy: Vec<PredicateId>,
    pub disorder: usize,
    /// Erased clauses and outdated selectors, whose code may still be running.
    pub graveyard: Vec<Rc<Clause>>,
    pub retired: Vec<Code>,
    /// The program's static predicates keep their frames during their last calls.
    pub keeps_frames: bool,
    /// The ordinal and the packed code of each clause that has been taken from the image, in order.
    pub unlinked: Vec<(i64, &'static [u8])>,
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
    pub fn find(&self, functor: Functor) -> Option<PredicateId> {
        self.ids.get(&functor).copied()
    }

    pub fn id(&mut self, functor: Functor) -> PredicateId {
        self.find(functor).unwrap_or_else(|| self.enter(functor))
    }

    pub fn callee(&mut self, heap: &Heap, goal: Cell) -> PredicateId {
        self.id(heap.functor(goal).unwrap_or(Functor::new(atoms::FAIL, 0)))
    }

    #[cold]
    fn enter(&mut self, functor: Functor) -> PredicateId {
        let predicate = PredicateId(self.predicates.len() as u32);
        let stubs = vec![Instruction::Prepare { predicate }, Instruction::Search { predicate }];
        let is_call = functor.name() == atoms::CALL && functor.arity() > 0;
        self.entries.push(Switch::at(CodeAddress::start(stubs.as_ptr())));
        self.ids.insert(functor, predicate);
        self.bytes += 2 * size_of::<Predicate>();
        self.arities.entry(functor.name()).or_default().push(Cell::count(functor.arity()));
        let kind = if is_call || self.inlines.contains_key(&functor) { Kind::Primitive } else { Kind::Unsought };
        self.predicates.push(Predicate { functor, kind, stubs, ..Predicate::default() });
        predicate
    }

    pub fn entry(&self, id: PredicateId) -> Pointer<Switch> {
        debug_assert!((id.0 as usize) < self.entries.len());
        // SAFETY: an id is only made by `enter`, which adds its entry, and entries are never removed.
        Pointer::to(unsafe { self.entries.get_unchecked(id.0 as usize) })
    }

    pub fn set_entry(&mut self, id: PredicateId, entry: CodeAddress) {
        self.entries[id.0 as usize] = Switch::at(entry);
    }

    /// Makes the next call prepare the predicate again.
    pub fn invalidate(&mut self, id: PredicateId) {
        self.set_entry(id, CodeAddress::start(self[id].stubs.as_ptr()));
        if let Some((_, selector)) = self[id].selector.take() {
            self.retired.push(selector);
            self.disorder += 1;
        }
    }

    fn note_change(&mut self, id: PredicateId) {
        self[id].calls = 0;
        if self[id].kind != Kind::Dynamic || self[id].selector.is_some() {
            self.invalidate(id);
        }
    }

    /// Makes the next call of each of the program's static predicates prepare it again.
    pub fn invalidate_program(&mut self) {
        for id in (0..self.predicates.len() as u32).map(PredicateId) {
            if self[id].kind == Kind::Static && !self[id].is_system {
                self.invalidate(id);
            }
        }
    }

    pub fn add(&mut self, id: PredicateId, record: Box<[Cell]>, in_front: bool) -> i64 {
        self.generation += 1;
        let ordinal = if in_front { -(self.generation as i64) } else { self.generation as i64 };
        let erased = Shared::new(Generation::MAX);
        let clause = Rc::new(Clause { record, ordinal, erased, code: OnceCell::new() });
        self.bytes += clause.bytes();
        self[id].chains.add(&clause);
        self[id].alive += 1;
        self.note_change(id);
        ordinal
    }

    /// Gives false if there is no such clause, or it is already erased.
    pub fn erase(&mut self, id: PredicateId, ordinal: i64) -> bool {
        self.generation += 1;
        let predicate = &mut self.predicates[id.0 as usize];
        let Some(clause) = predicate.chains.with_ordinal(ordinal).filter(|clause| !clause.is_erased()) else {
            return false;
        };
        clause.erased.set(self.generation);
        predicate.alive -= 1;
        predicate.erasures += 1;
        self.disorder += 1;
        if predicate.is_wasteful() && !std::mem::replace(&mut predicate.is_untidy, true) {
            self.untidy.push(id);
        }
        self.note_change(id);
        true
    }

    pub fn erase_all(&mut self, id: PredicateId) {
        let ordinals: Vec<i64> = self[id].chains.all().iter().map(|clause| clause.ordinal).collect();
        for ordinal in ordinals {
            self.erase(id, ordinal);
        }
    }

    /// Drops the erased clauses that are not held. The predicate stays untidy if most of the rest are erased.
    pub fn rebuild(&mut self, id: PredicateId, is_held: impl Fn(&Clause) -> bool) {
        let predicate = &mut self.predicates[id.0 as usize];
        let mut clauses = std::mem::take(&mut predicate.chains).into_clauses();
        clauses.retain(|clause| {
            let stays = !clause.is_erased() || is_held(clause);
            if !stays {
                self.bytes -= clause.bytes();
                self.graveyard.extend(clause.code.get().map(|_| clause.clone()));
            }
            stays
        });
        clauses.shrink_to(2 * clauses.len());
        (predicate.rebuilt, predicate.erasures) = (self.generation, 0);
        predicate.is_untidy = clauses.len() > 2 * predicate.alive;
        predicate.chains = Chains::new(clauses);
        self.untidy.extend(predicate.is_untidy.then_some(id));
    }
}
