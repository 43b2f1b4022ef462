//! Frees what lives outside the heap: atoms, erased clauses and their code. Each look at the machine
//! waits until there is enough to free to pay for it.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::chain::Cursor;
use super::events::RESUME_AT;
use super::stacks::slot_index;
use super::{Cell, Clause, Generation, Machine, PredicateId, Tag};

/// Fewer bytes of new atoms than this are not worth a look at the whole memory.
pub const LEAST_ATOM_GROWTH: usize = 1 << 19;

impl Machine {
    /// Frees the atoms that nothing refers to. Any word that looks like an atom or a functor counts as one.
    pub(super) fn free_atoms(&mut self, arity: usize) {
        let limit = self.atoms.limit();
        let mut used = fixedbitset::FixedBitSet::with_capacity(limit);
        let mut note = |cell: &Cell| {
            let name = if cell.tag() == Tag::Header { Some(cell.as_functor().name()) } else { cell.as_atom() };
            name.filter(|name| (name.0 as usize) < limit).inspect(|name| used.insert(name.0 as usize));
        };
        let stacks = [&self.heap.cells, &self.stack.words[..self.stack_top()], &self.registers[..arity]];
        let clauses = self.database.predicates.iter().flat_map(|predicate| predicate.chains.all());
        let records = clauses.chain(&self.database.graveyard).map(|clause| &*clause.record);
        stacks.into_iter().chain(records).chain(self.bags.records()).flatten().for_each(&mut note);
        self.heap.trail.iter().for_each(|entry| note(&entry.old));
        self.heap.kept.keys().chain(self.heap.kept.values()).for_each(&mut note);
        self.database.predicates.iter().for_each(|predicate| note(&predicate.functor.header()));
        self.atoms.retain(|atom| (atom.0 as usize) < self.own_atoms || used.contains(atom.0 as usize));
        // The next look is paid for by growth, and comes before `afford` would refuse an atom.
        let room = self.affordable().saturating_sub(self.memory_used() - size_of::<Cell>() * self.heap.top());
        self.atom_limit = self.atoms.bytes + (self.memory_used().max(LEAST_ATOM_GROWTH)).min(room / 2);
    }

    /// Frees erased clauses and outdated code.
    pub(super) fn tidy(&mut self) {
        let database = &self.database;
        let dead_code = database.graveyard.len() + database.retired.len();
        let stacks = self.choices.len() / 8 + if dead_code == 0 { 0 } else { self.stack_top() / 16 };
        let is_tight = database.bytes > self.memory_limit / 2 && database.disorder > 0;
        if !is_tight && database.disorder < 32 + database.untidy.len() + dead_code / 2 + stacks {
            return;
        }
        self.database.disorder = 0;
        self.forget_dead_searches();
        let mut searches = FxHashMap::<PredicateId, Vec<usize>>::default();
        for (place, search) in self.searches.iter().enumerate() {
            searches.entry(search.predicate).or_default().push(place);
        }
        for id in std::mem::take(&mut self.database.untidy) {
            self.tidy_predicate(id, searches.get(&id).map_or(&[], Vec::as_slice));
        }
        if !(self.database.graveyard.is_empty() && self.database.retired.is_empty()) {
            self.free_idle_code();
        }
    }

    /// Rebuilds a predicate's chains, with the erased clauses that the searches at these places can still reach.
    fn tidy_predicate(&mut self, id: PredicateId, places: &[usize]) {
        // Searches are in the order in which they began.
        let generations: Vec<Generation> = places.iter().map(|&place| self.searches[place].cursor.generation).collect();
        let (predicate, horizon) = (&self.database[id], self.horizon);
        let oldest = generations.first().map_or(horizon, |&first| first.min(horizon));
        if !predicate.is_wasteful() && oldest < predicate.rebuilt {
            return self.database.untidy.push(id);
        }
        let mut least = i64::MAX;
        for &place in places {
            let search = &mut self.searches[place];
            let next = predicate.chains.earliest(&search.cursor).map(|(_, clause)| clause.ordinal);
            (search.resumes_at, search.cursor) = (search.resumes_at.or(next), Cursor::new(search.cursor.generation));
            least = least.min(search.resumes_at.unwrap_or(least));
        }
        self.database.rebuild(id, |clause: &Clause| {
            let first_since = generations.get(generations.partition_point(|&it| it < clause.ordinal.unsigned_abs()));
            let is_seen = first_since.is_some_and(|&generation| clause.is_visible(generation));
            is_seen && clause.ordinal >= least || clause.erased.get() > horizon
        });
    }

    fn free_idle_code(&mut self) {
        let mut running: Vec<u64> = self.choices.iter().map(|choice| choice.alternative.to_word().0).collect();
        self.each_frame(|frame, continuation| {
            running.push(continuation.to_word().0);
            if continuation.is(self.fixed.resume) {
                running.push(self.stack.get(slot_index(frame, RESUME_AT)).0);
            }
        });
        running.sort_unstable();
        self.database.retired.retain(|selector| selector.has_any(&running));
        // A selector that still runs may yet enter any of its clauses, and it holds them all.
        self.database.graveyard.retain(|clause| {
            Rc::strong_count(clause) > 1 || clause.code.get().is_some_and(|code| code.has_any(&running))
        });
    }
}
