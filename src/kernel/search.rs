//! Running, inspecting and fetching the clauses of a predicate through its chains.

use super::atoms;
use super::chain::Cursor;
use super::keys::Arguments;
use super::{Cell, Clause, CodeAddress, Functor, Heap, Instruction, Machine, Outcome, Pointer, PredicateId, Register};

/// What a choice point on a predicate's chains has left to try. The machine keeps these in the order of
/// their choice points. A cut leaves them behind, and they go when another search reaches their height.
pub struct Search {
    /// The place of the choice point.
    pub height: usize,
    pub predicate: PredicateId,
    pub cursor: Cursor,
    /// The chains have been rebuilt, so the search must find the clause with this ordinal again.
    pub resumes_at: Option<i64>,
}

/// The arguments of a call, or with `is_inspecting` those of the head that `'$clause'/3` is given.
fn goal<'a>(heap: &'a Heap, registers: &'a [Cell], is_inspecting: bool) -> Arguments<'a> {
    match is_inspecting {
        true => Arguments::of(&heap.cells, heap.deref(registers[0])),
        false => Arguments { cells: &heap.cells, terms: registers },
    }
}

impl Machine {
    pub(super) fn search(&mut self, id: PredicateId) -> Outcome<CodeAddress> {
        if self.database[id].count_call() {
            return self.prepare(id);
        }
        let clause = self.first_match(id, self.database[id].functor.arity(), false);
        Ok(clause.map_or(CodeAddress::FAIL, |clause| self.run_clause(&clause)))
    }

    pub(super) fn next_clause(&mut self) -> CodeAddress {
        self.next_match(false).map_or(CodeAddress::FAIL, |clause| self.run_clause(&clause))
    }

    /// `'$clause'(Head, Body, Ordinal)`.
    pub(super) fn inspect(&mut self) -> Outcome<CodeAddress> {
        let id = self.existing_predicate(self.callable(self.value(0))?);
        let clause = id.and_then(|id| self.first_match(id, 3, true));
        Ok(clause.map_or(CodeAddress::FAIL, |clause| self.show_clause(&clause)))
    }

    pub(super) fn next_inspected(&mut self) -> CodeAddress {
        self.next_match(true).map_or(CodeAddress::FAIL, |clause| self.show_clause(&clause))
    }

    /// The first clause that may match. If there is another, a choice point is left for it.
    #[inline(always)]
    fn first_match(&mut self, predicate: PredicateId, arity: usize, is_inspecting: bool) -> Option<Pointer<Clause>> {
        let mut cursor = Cursor::new(self.database.generation);
        let goal = goal(&self.heap, &self.registers[..arity], is_inspecting);
        let clause = self.database[predicate].chains.first(&mut cursor, goal, i64::MIN);
        if !cursor.is_spent() {
            let height = self.choices.len();
            self.forget_searches(height);
            self.searches.push(Search { height, predicate, cursor, resumes_at: None });
            self.push_choice(if is_inspecting { CodeAddress::NEXT_INSPECTED } else { CodeAddress::NEXT_CLAUSE }, arity);
        }
        clause
    }

    /// The clause that the newest choice point was left for. The choice point moves on or goes.
    #[inline(always)]
    fn next_match(&mut self, is_inspecting: bool) -> Option<Pointer<Clause>> {
        self.forget_searches(self.choices.len());
        let (search, choice) = (self.searches.last_mut()?, self.choices.last()?);
        let goal = goal(&self.heap, &self.registers[..choice.arity], is_inspecting);
        let chains = &mut self.database[search.predicate].chains;
        let clause = match search.resumes_at.take() {
            Some(ordinal) => chains.first(&mut search.cursor, goal, ordinal),
            None => chains.next(&mut search.cursor, goal),
        };
        if search.cursor.is_spent() {
            self.pop_choice();
        }
        clause
    }

    fn forget_searches(&mut self, height: usize) {
        while self.searches.pop_if(|search| search.height >= height).is_some() {}
    }

    /// Forgets every search whose choice point has gone.
    pub(super) fn forget_dead_searches(&mut self) {
        let is_on_chains = |alternative| matches!(alternative, Instruction::NextClause | Instruction::NextInspected);
        let choices = &self.choices;
        self.searches
            .retain(|search| choices.get(search.height).is_some_and(|choice| is_on_chains(*choice.alternative)));
    }

    /// A fact in a chain is matched from its record and never compiled.
    fn run_clause(&mut self, clause: &Clause) -> CodeAddress {
        if clause.is_fact() { self.interpret(clause) } else { self.code_of(clause) }
    }

    /// Unifies the arguments with a clause's head, and hands its body to the `'$body'/2` hook.
    pub(super) fn interpret(&mut self, clause: &Clause) -> CodeAddress {
        let mut base = None;
        for (register, &stored) in (0 as Register..).zip(clause.head().terms) {
            let matches = if stored.is_pointer() {
                let base = *base.get_or_insert_with(|| self.heap.restore(&clause.record));
                self.heap.unify(stored.with_address(base + stored.address()), self.register(register))
            } else {
                self.get_constant(self.register(register), stored)
            };
            if !matches {
                return CodeAddress::FAIL;
            }
        }
        self.watch_heap();
        if clause.is_fact() {
            return CodeAddress::PROCEED;
        }
        let base = base.unwrap_or_else(|| self.heap.restore(&clause.record));
        self.set_register(0, self.heap.get(base + 1));
        self.set_register(1, Cell::count(self.barrier));
        let hook = self.database.id(Functor::new(atoms::BODY, 2));
        self.enter(hook)
    }

    fn show_clause(&mut self, clause: &Clause) -> CodeAddress {
        let base = self.heap.restore(&clause.record);
        let parts = [self.heap.get(base), self.heap.get(base + 1), Cell::small(clause.ordinal)];
        let matches = (0..).zip(parts).all(|(register, part)| self.heap.unify(part, self.register(register)));
        self.watch_heap();
        if matches { CodeAddress::PROCEED } else { CodeAddress::FAIL }
    }
}
