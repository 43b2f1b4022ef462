//! From a goal to a clause's code: preparing a predicate on its first call, searching chains, and
//! `call/N`.

use std::rc::Rc;

use super::atoms;
use super::cell::{self, Cell, Functor};
use super::chain::{Candidates, Chain};
use super::code::{Code, CodeAddress, Instruction, MAX_PREDICATE_ARITY, Pointer, Register};
use super::compiler::body;
use super::database::{Clause, INDEXED, Kind, PredicateId};
use super::fault::{Cause, Outcome};
use super::machine::Machine;
use super::selector::{self, Selector};

/// The index keys of a goal's first arguments, up to the last that is bound.
pub struct Keys {
    cells: [Cell; INDEXED],
    length: usize,
}

impl std::ops::Deref for Keys {
    type Target = [Cell];

    fn deref(&self) -> &[Cell] {
        &self.cells[..self.length]
    }
}

/// A choice point on a chain saves these after the arguments, each as an integer: the chain's
/// address, the position of the next clause, the generation, and the predicate.
pub const CURSOR: usize = 4;

impl Machine {
    /// The predicate with this functor, read from the image if it is there.
    pub(super) fn predicate(&mut self, functor: Functor) -> PredicateId {
        let id = self.database.id(functor);
        if self.database[id].kind == Kind::Unsought {
            self.database[id].kind = Kind::Undefined;
            self.load_from_image(id);
        }
        id
    }

    pub(super) fn callable(&self, term: Cell) -> Outcome<Functor> {
        match self.heap.functor(term) {
            Some(functor) if functor.arity() <= MAX_PREDICATE_ARITY => Ok(functor),
            Some(_) => Cause::Representation("max_procedure_arity").raise(),
            None if term.is_variable() => Cause::Instantiation.raise(),
            None => Cause::Type("callable", term).raise(),
        }
    }

    /// Adds a clause and gives its ordinal. An undefined predicate becomes of the given kind, and
    /// a static one refuses a dynamic clause.
    pub(super) fn add_clause(&mut self, head: Cell, body: Cell, in_front: bool, kind: Kind) -> Outcome<i64> {
        let functor = self.callable(head)?;
        let top = self.heap.top();
        let body = if body == Cell::TRUE { body } else { self.converted_body(body)? };
        if !self.recorder.record(&mut self.heap, &[head, body]) && !self.heap.is_acyclic(head) {
            return Cause::Representation("acyclic_term").raise();
        }
        self.heap.cells.truncate(top);
        let id = self.predicate(functor);
        match (self.database[id].kind, kind) {
            (Kind::Primitive, _) | (Kind::Static, Kind::Dynamic) => return Cause::StaticProcedure(functor).raise(),
            (Kind::Undefined, _) => self.database[id].kind = kind,
            _ => {}
        }
        self.afford(size_of_val(&self.recorder.cells[..]))?;
        Ok(self.database.add(id, self.recorder.cells[..].into(), in_front))
    }

    /// Checks that each goal is callable, and gives the body with `call/1` around each variable.
    fn converted_body(&mut self, body: Cell) -> Outcome<Cell> {
        if !self.heap.is_acyclic(body) {
            return Cause::Representation("acyclic_term").raise();
        }
        let root = self.heap.top();
        self.heap.push(body);
        let mut places = vec![root];
        while let Some(place) = places.pop() {
            let mut goal = self.heap.deref(self.heap.get(place));
            if goal.is_variable() {
                goal = self.heap.structure(atoms::CALL, &[goal]);
            } else if self.heap.functor(goal).is_none() {
                return Cause::Type("callable", body).raise();
            } else if matches!(self.callable(goal)?, body::AND | body::OR | body::IF | body::SOFT_IF) {
                self.afford((self.heap.top() - root) * size_of::<Cell>())?;
                goal = self.heap.duplicate(goal);
                places.extend(self.heap.span(goal));
            }
            self.heap.set(place, goal);
        }
        Ok(self.heap.get(root))
    }

    /// Finds where calls to a predicate begin, and remembers it.
    #[cold]
    pub(super) fn prepare(&mut self, id: PredicateId) -> Outcome<CodeAddress> {
        let functor = self.database[id].functor;
        self.predicate(functor);
        let cold_calls = selector::COLD_CALLS * self.database[id].alive.min(selector::MAX_CLAUSES);
        let entry = match self.database[id].kind {
            Kind::Unsought | Kind::Undefined => return self.call_unknown(functor),
            Kind::Primitive => self.primitive_entry(functor),
            Kind::Static if self.database[id].alive > 1 && self.database[id].calls < cold_calls => {
                self.database[id].calls += 1;
                return Ok(self.database[id].search_entry());
            }
            Kind::Static if self.database[id].alive <= selector::MAX_CLAUSES => self.static_entry(id)?,
            Kind::Static | Kind::Dynamic => self.database[id].search_entry(),
        };
        self.database.set_entry(id, entry);
        Ok(entry)
    }

    fn call_unknown(&mut self, functor: Functor) -> Outcome<CodeAddress> {
        let hook = self.predicate(Functor::new(atoms::UNKNOWN, 1));
        if self.database[hook].alive == 0 {
            return Cause::UnknownProcedure(functor).raise();
        }
        let goal = self.heap.open(functor);
        for register in 0..functor.arity() {
            self.heap.push(self.register(register as Register));
        }
        self.set_register(0, goal);
        Ok(self.enter(hook))
    }

    /// A goal that is compiled in line gets, for `call/N`, a clause whose body is that goal.
    fn primitive_entry(&mut self, functor: Functor) -> CodeAddress {
        if functor.name() == atoms::CALL {
            return self.lasting.keep_run(vec![Instruction::CallGoal { extra: functor.arity() as u16 - 1 }]);
        }
        let goal = self.heap.skeleton(functor);
        self.recorder.record(&mut self.heap, &[goal, goal]);
        let code = self.compile(&self.recorder.cells.clone(), false);
        code.map_or(CodeAddress::FAIL, |code| self.lasting.keep(code).entry())
    }

    fn static_entry(&mut self, id: PredicateId) -> Outcome<CodeAddress> {
        let alive = self.database[id].chain.clauses.iter().filter(|clause| !clause.is_erased());
        let clauses = self.lasting.keep(alive.cloned().collect::<Vec<Rc<Clause>>>());
        let candidates: Vec<_> = clauses
            .iter()
            .map(|clause| {
                (clause, (self.code_of(clause), (clauses.len() > 1).then(|| self.guarded_code(clause)).flatten()))
            })
            .collect();
        // One system predicate that only renames another shares its code.
        if let [(_, (only, _))] = candidates[..]
            && let Instruction::Execute { predicate, .. } = *only
            && self.database[id].is_system
            && predicate != id
            && self.atoms.text(self.database[predicate].functor.name()).starts_with('$')
            && self.predicate(self.database[predicate].functor) == predicate
            && self.database[predicate].kind == Kind::Static
        {
            return self.prepare(predicate);
        }
        let arity = self.database[id].functor.arity();
        Ok(Selector { code: &mut self.lasting, arity }.select(&candidates, 0, 0))
    }

    fn guarded_code(&mut self, clause: &Clause) -> Option<CodeAddress> {
        let record = Some(&clause.record).filter(|_| !clause.is_fact())?;
        let code = self.compile(record, true)?;
        Some(self.lasting.keep(code).entry())
    }

    fn code_of(&mut self, clause: &Clause) -> CodeAddress {
        let compile = || {
            let code = self.linked_code(clause).or_else(|| self.compile(&clause.record, false));
            Box::new(code.unwrap_or_else(|| {
                let mut code = Code::default();
                code.instructions.push(Instruction::Interpret { clause: Pointer::to(clause) });
                code
            }))
        };
        clause.code.get_or_init(compile).entry()
    }

    /// Unifies the arguments with a clause's head, and hands its body to the `'$body'/2` hook.
    pub(super) fn interpret(&mut self, clause: &Clause) -> Outcome<CodeAddress> {
        let (head, first) = (clause.record[0], clause.first_argument());
        let arity = if head.is_compound() { cell::key(&clause.record, head).as_functor().arity() } else { 0 };
        let mut base = None;
        for register in 0..arity {
            let (stored, given) = (clause.record[first + register], self.register(register as Register));
            let matches = if stored.is_pointer() {
                let base = *base.get_or_insert_with(|| self.heap.restore(&clause.record));
                self.heap.unify(self.heap.get(base + first + register), given)
            } else {
                self.get_constant(given, stored)
            };
            if !matches {
                return Ok(CodeAddress::FAIL);
            }
        }
        self.watch_heap();
        if clause.is_fact() {
            return Ok(CodeAddress::PROCEED);
        }
        let base = base.unwrap_or_else(|| self.heap.restore(&clause.record));
        self.set_register(0, self.heap.get(base + 1));
        self.set_register(1, Cell::count(self.barrier));
        let hook = self.database.id(Functor::new(atoms::BODY, 2));
        Ok(self.enter(hook))
    }

    fn keys(&self, arguments: impl Iterator<Item = Cell>) -> Keys {
        let mut keys = Keys { cells: [Cell::ANY; INDEXED], length: 0 };
        for (index, argument) in arguments.take(INDEXED).enumerate() {
            keys.cells[index] = cell::key(&self.heap.cells, self.heap.deref(argument));
            if keys.cells[index] != Cell::ANY {
                keys.length = index + 1;
            }
        }
        keys
    }

    fn register_keys(&self, arity: usize) -> Keys {
        self.keys((0..arity).map(|register| self.register(register as Register)))
    }

    pub(super) fn goal_keys(&self, goal: Cell) -> Keys {
        self.keys(self.heap.arguments(goal).iter().copied())
    }

    pub(super) fn search(&mut self, id: PredicateId) -> Outcome<CodeAddress> {
        let arity = self.database[id].functor.arity();
        let clause = self.first_match(id, &self.register_keys(arity), arity, CodeAddress::NEXT_CLAUSE);
        self.run_clause(clause)
    }

    pub(super) fn next_clause(&mut self) -> Outcome<CodeAddress> {
        let arity = self.choices[self.choices.len() - 1].arity - CURSOR;
        let clause = self.next_match(&self.register_keys(arity), arity);
        self.run_clause(clause)
    }

    /// A fact in a chain is matched from its record and never compiled.
    fn run_clause(&mut self, clause: Option<Pointer<Clause>>) -> Outcome<CodeAddress> {
        match clause {
            Some(clause) if clause.is_fact() => self.interpret(&clause),
            Some(clause) => Ok(self.code_of(&clause)),
            None => Ok(CodeAddress::FAIL),
        }
    }

    /// `'$clause'(Head, Body, Ordinal)`.
    pub(super) fn inspect(&mut self) -> Outcome<CodeAddress> {
        let id = self.predicate(self.callable(self.value(0))?);
        let clause = self.first_match(id, &self.goal_keys(self.value(0)), 3, CodeAddress::NEXT_INSPECTED);
        Ok(self.show_clause(clause))
    }

    pub(super) fn next_inspected(&mut self) -> CodeAddress {
        let clause = self.next_match(&self.goal_keys(self.value(0)), 3);
        self.show_clause(clause)
    }

    fn show_clause(&mut self, clause: Option<Pointer<Clause>>) -> CodeAddress {
        let Some(clause) = clause else { return CodeAddress::FAIL };
        let base = self.heap.restore(&clause.record);
        let parts = [self.heap.get(base), self.heap.get(base + 1), Cell::small(clause.ordinal)];
        let matches = (0..).zip(parts).all(|(register, part)| self.heap.unify(part, self.register(register)));
        self.watch_heap();
        if matches { CodeAddress::PROCEED } else { CodeAddress::FAIL }
    }

    /// The first clause that may match. If there is another, a choice point is left for it.
    fn first_match(
        &mut self,
        id: PredicateId,
        keys: &[Cell],
        arity: usize,
        alternative: CodeAddress,
    ) -> Option<Pointer<Clause>> {
        let generation = self.database.generation;
        let predicate = &mut self.database[id];
        let chain = match predicate.candidates(keys) {
            Candidates::One(clause) => return (!clause.is_erased()).then(|| Pointer::to(&**clause)),
            Candidates::Many(chain) => Pointer::to(chain),
        };
        let first = chain.find(chain.start(), generation, keys, &mut predicate.wasted)?;
        if let Some(second) = chain.find(first + 1, generation, keys, &mut predicate.wasted) {
            let cursor = [chain.to_word().0 as i64, second as i64, generation as i64, id.0.into()];
            for (register, value) in (arity as Register..).zip(cursor) {
                self.set_register(register, Cell::small(value));
            }
            self.push_choice(alternative, arity + CURSOR);
        }
        chain.at(first).map(|clause| Pointer::to(&**clause))
    }

    /// The clause that the newest choice point was left for. The choice point moves on or goes.
    fn next_match(&mut self, keys: &[Cell], arity: usize) -> Option<Pointer<Clause>> {
        let [address, position, generation, _] =
            std::array::from_fn(|index| self.register((arity + index) as Register).value());
        let chain = Pointer::<Chain>::from_word(Cell(address as u64));
        match chain.find(position as isize + 1, generation as u64, keys, &mut 0) {
            Some(following) => self.stack.set(self.protected - CURSOR + 1, Cell::small(following as i64)),
            None => self.pop_choice(),
        }
        chain.at(position as isize).map(|clause| Pointer::to(&**clause))
    }

    /// `call/N`: adds the extra arguments to the goal in the first register, and calls it.
    pub(super) fn call_goal(&mut self, extra: usize) -> Outcome<CodeAddress> {
        let goal = self.value(0);
        let closure = self.callable(goal)?;
        let arity = closure.arity();
        if arity + extra > MAX_PREDICATE_ARITY {
            return Cause::Representation("max_procedure_arity").raise();
        }
        for step in 0..extra {
            let index = if arity == 0 { step } else { extra - 1 - step };
            self.set_register((arity + index) as Register, self.register(1 + index as Register));
        }
        for (register, address) in (0..).zip(self.heap.span(goal)) {
            self.set_register(register, self.heap.get(address));
        }
        let id = self.database.id(Functor::new(closure.name(), arity + extra));
        Ok(self.enter(id))
    }
}
