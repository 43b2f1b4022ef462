//! From a goal to a clause's code: adding clauses, preparing a predicate for its calls, and `call/N`.

use std::rc::Rc;

use super::code::MAX_PREDICATE_ARITY;
use super::compiler::{Manner, body};
use super::database::Predicate;
use super::selector::{self, Candidate};
use super::{Cause, Cell, Clause, Code, CodeAddress, Functor, Instruction, Kind};
use super::{Machine, Outcome, Pointer, PredicateId, Register, atoms, backtrace};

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

    /// As `predicate`, but a question makes no entry for a name that could otherwise be freed.
    pub(super) fn existing_predicate(&mut self, functor: Functor) -> Option<PredicateId> {
        let known = self.database.find(functor);
        let is_sought = known.is_some_and(|id| self.database[id].kind != Kind::Unsought);
        if is_sought || functor.name().0 as usize >= self.own_atoms { known } else { Some(self.predicate(functor)) }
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
        self.heap.cells.push(body);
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
        let mut entry = match self.database[id].kind {
            Kind::Unsought | Kind::Undefined => return self.call_unknown(functor),
            Kind::Primitive => self.primitive_entry(functor),
            _ if self.database[id].is_hot() || self.is_debugged(id) => self.selector_entry(id),
            _ => self.database[id].search_entry(),
        };
        // A system predicate that only renames another shares its selector, once it has one.
        if let Some(other) = self.renamed_predicate(id, entry) {
            if !self.database[other].is_hot() {
                return Ok(entry);
            }
            entry = self.prepare(other)?;
        }
        self.database.set_entry(id, entry);
        Ok(entry)
    }

    /// The predicate's selector is to have code of its own for each clause, which keeps its frame to the end.
    fn is_debugged(&self, id: PredicateId) -> bool {
        let Predicate { is_system, kind, alive, .. } = self.database[id];
        self.database.keeps_frames && !is_system && kind == Kind::Static && alive <= selector::MAX_CLAUSES
    }

    /// With no image there is no system, and so nothing that reads frames.
    fn program_ordinal(&mut self, clause: &Clause) -> Option<i64> {
        let has_system = !self.image.procedures.is_empty();
        (has_system && backtrace::is_programs(&mut self.database, &self.atoms, clause)).then_some(clause.ordinal)
    }

    fn call_unknown(&mut self, functor: Functor) -> Outcome<CodeAddress> {
        let hook = self.predicate(Functor::new(atoms::UNKNOWN, 1));
        if self.database[hook].alive == 0 {
            return Cause::UnknownProcedure(functor).raise();
        }
        let goal = self.heap.open(functor);
        for register in 0..functor.arity() {
            self.heap.cells.push(self.register(register as Register));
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
        let record = self.lasting.keep(self.recorder.cells.clone());
        self.compile(&record, Manner::default()).map_or(CodeAddress::FAIL, |code| self.lasting.adopt(code))
    }

    fn renamed_predicate(&mut self, id: PredicateId, entry: CodeAddress) -> Option<PredicateId> {
        let Instruction::Execute { predicate, .. } = *entry else { return None };
        self.predicate(self.database[predicate].functor);
        let (own, other) = (&self.database[id], &self.database[predicate]);
        let is_private = self.atoms.text(other.functor.name()).starts_with('$');
        (own.is_fixed() && other.is_fixed() && is_private && predicate != id).then_some(predicate)
    }

    /// The entry of a predicate's selector, which is built if it has none.
    fn selector_entry(&mut self, id: PredicateId) -> CodeAddress {
        if let Some((entry, _)) = self.database[id].selector {
            return entry;
        }
        let (mut code, keeps_frame) = (Code::default(), self.is_debugged(id));
        let alive = self.database[id].chains.all().iter().filter(|clause| !clause.is_erased());
        let clauses = code.keep(alive.cloned().collect::<Vec<Rc<Clause>>>());
        let mut candidates = Vec::new();
        for clause in clauses.iter() {
            let manner = Manner { is_guarded: false, ordinal: self.program_ordinal(clause), keeps_frame };
            let mut own_code = |manner| self.compile(&clause.record, manner).map(|own| code.adopt(own));
            let may_be_guarded = clauses.len() > 1 && (!clause.is_fact() || clause.compares_parts());
            let guarded = may_be_guarded.then(|| own_code(Manner { is_guarded: true, ..manner })).flatten();
            let plain = keeps_frame.then(|| own_code(manner)).flatten().unwrap_or_else(|| self.code_of(clause));
            candidates.push(Candidate { clause, plain, guarded });
        }
        let entry = selector::build(&mut code, &candidates);
        if self.database[id].is_fixed() {
            // Other predicates may share this entry, so its code is never freed.
            self.lasting.keep(std::mem::take(&mut code));
        }
        self.database[id].selector = Some((entry, code));
        entry
    }

    pub(super) fn code_of(&mut self, clause: &Clause) -> CodeAddress {
        let compile = || {
            let code = self.linked_code(clause).or_else(|| {
                let ordinal = self.program_ordinal(clause);
                self.compile(&clause.record, Manner { ordinal, ..Manner::default() })
            });
            Box::new(code.unwrap_or_else(|| {
                let mut code = Code::default();
                code.instructions.push(Instruction::Interpret { clause: Pointer::to(clause) });
                code
            }))
        };
        clause.code.get_or_init(compile).entry()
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
