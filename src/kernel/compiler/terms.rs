//! Code that matches terms (`get`) and builds them (`put`), and the arguments of heads and calls.

use super::super::code::Instruction::{self, *};
use super::super::code::{Low, NO_MORE};
use super::super::{Cell, Functor, Register, Tag};
use super::{Compiler, Place, Variables};

fn is_constant(term: Cell) -> bool {
    !term.is_pointer()
}

/// The registers of a structure and of its arguments, if `Pack` and `Unpack` can name them.
fn low_registers(
    functor: Functor,
    whole: Register,
    parts: impl Iterator<Item = Option<Register>>,
) -> Option<(u8, Low)> {
    let mut low = [NO_MORE; 6];
    for (index, part) in parts.enumerate() {
        *low.get_mut(index)? = part?.try_into().ok().filter(|&register| register != NO_MORE)?;
    }
    Some((whole.try_into().ok()?, low)).filter(|_| functor != Functor::LIST)
}

impl Compiler<'_> {
    pub(super) fn head(&mut self, head: Cell) {
        let mut arguments: Vec<(Register, Cell)> = (0..).zip(self.heap.arguments(head).iter().copied()).collect();
        // Variables cost nothing and constants fail soonest.
        arguments.sort_by_key(|&(_, term)| (!term.is_variable(), !is_constant(term)));
        self.unread = arguments.iter().rev().map(|&(register, _)| register).collect();
        self.busy = Variables::MAX;
        for (register, term) in arguments {
            self.unread.pop();
            self.get(term, register);
        }
    }

    pub(super) fn get(&mut self, term: Cell, from: Register) {
        if term.is_variable() {
            match self.variable(term) {
                None => return,
                Some(variable) if !self.is_placed(variable) => {
                    self.path.places[variable].register = Some(from);
                    return;
                }
                Some(_) => {}
            }
        }
        self.path.may_have_woken = true;
        if is_constant(term) {
            self.emit(GetConstant { from, value: term });
        } else if let Some(functor) = self.heap.functor(term).filter(|_| !self.templates.contains_key(&term)) {
            self.get_compound(term, functor, from);
        } else {
            self.unread.push(from);
            let other = self.put(term);
            self.unread.pop();
            self.emit(GetValue { from, other });
        }
    }

    fn get_compound(&mut self, term: Cell, functor: Functor, from: Register) {
        let mut nested = Vec::new();
        let mut parts = Vec::new();
        for &argument in self.heap.arguments(term) {
            parts.push(self.leaf(argument, 0).unwrap_or_else(|| {
                let to = self.temporary();
                nested.push((argument, to));
                ArgumentFresh { to }
            }));
        }
        let spare = self.temporary();
        let fresh = |part: &Instruction| match *part {
            ArgumentFresh { to } => Some(to),
            ArgumentVoid => Some(spare),
            _ => None,
        };
        let wanted = parts.iter().rposition(|part| !matches!(part, ArgumentVoid)).map_or(0, |last| last + 1);
        let tail = parts.get(1).and_then(fresh).filter(|_| functor == Functor::LIST);
        if let Some((head, tail)) = fresh(&parts[0]).zip(tail) {
            self.emit(GetPair { from, head, tail });
        } else if let (ArgumentValue { from: head }, Some(tail)) = (parts[0], tail) {
            self.emit(GetKnownHead { from, head, tail });
        } else if let Some((from, to)) = low_registers(functor, from, parts[..wanted].iter().map(fresh)) {
            self.emit(Unpack { from, to, functor });
        } else {
            self.emit(GetCompound { from, functor });
            self.code.instructions.extend(parts);
        }
        for (argument, register) in nested {
            self.get(argument, register);
        }
    }

    /// The instruction for an argument that is a variable or a constant. A new variable that is
    /// one of `lasting` goes straight to a slot.
    fn leaf(&mut self, term: Cell, lasting: Variables) -> Option<Instruction> {
        if !term.is_variable() {
            return is_constant(term).then_some(ArgumentConstant { value: term });
        }
        let Some(variable) = self.variable(term) else { return Some(ArgumentVoid) };
        Some(match self.path.places[variable] {
            Place { register: Some(from), .. } => ArgumentValue { from },
            Place { slot: Some(slot), .. } => ArgumentSlot { slot },
            _ if lasting >> variable & 1 == 1 => ArgumentFreshSlot { slot: self.new_slot(variable) },
            _ => ArgumentFresh { to: self.home(variable) },
        })
    }

    /// A register that holds the term.
    pub(super) fn put(&mut self, term: Cell) -> Register {
        if let Some(variable) = self.variable(term) {
            return self.register_of(variable);
        }
        let to = self.temporary();
        self.put_into(term, to, 0);
        to
    }

    fn put_into(&mut self, term: Cell, to: Register, lasting: Variables) {
        let instruction = match self.leaf(term, lasting) {
            Some(ArgumentConstant { value }) => PutConstant { to, value },
            Some(ArgumentValue { from }) => Move { to, from },
            Some(ArgumentSlot { slot }) => Load { to, slot },
            Some(ArgumentFreshSlot { slot }) => PutSlotVariable { to, slot },
            Some(_) => {
                self.variable(term).inspect(|&variable| self.path.places[variable].register = Some(to));
                PutVariable { to }
            }
            None => match (self.heap.functor(term), self.heap.as_float(term)) {
                (Some(functor), _) => {
                    self.put_compound(term, functor, to, lasting);
                    let Some(&template) = self.templates.get(&term) else { return };
                    Instantiate { to, template }
                }
                (_, Some(value)) => PutFloat { to, value },
                _ => PutBox { to, cells: self.code.keep(self.heap.boxed(term).to_vec()) },
            },
        };
        self.emit(instruction);
    }

    fn put_compound(&mut self, term: Cell, functor: Functor, to: Register, lasting: Variables) {
        let arguments = self.heap.arguments(term);
        // It is quicker to fetch a few arguments and pack them than to go through argument instructions.
        let is_new = |&term: &Cell| term.is_variable() && !self.variable(term).is_some_and(|it| self.is_placed(it));
        let is_packed = arguments.len() <= 3 && !arguments.iter().any(is_new);
        let mut nested = Vec::new();
        for &argument in arguments {
            nested.push((is_packed || argument.is_compound() || argument.tag() == Tag::Boxed).then(|| {
                let held = self.variable(argument).and_then(|variable| self.path.places[variable].register);
                let from = held.unwrap_or_else(|| self.temporary());
                self.put_into(argument, from, lasting);
                ArgumentValue { from }
            }));
        }
        let parts = arguments
            .iter()
            .zip(nested)
            .filter_map(|(&argument, built)| built.or_else(|| self.leaf(argument, lasting)));
        let parts: Vec<Instruction> = parts.collect();
        if let (Functor::LIST, &[ArgumentValue { from: head }, ArgumentValue { from: tail }]) =
            (functor, parts.as_slice())
        {
            return self.emit(PutPair { to, head, tail });
        }
        let from = parts.iter().map(|part| if let ArgumentValue { from } = *part { Some(from) } else { None });
        if let Some((to, from)) = low_registers(functor, to, from) {
            return self.emit(Pack { to, from, functor });
        }
        self.emit(PutCompound { to, functor });
        self.code.instructions.extend(parts);
    }

    /// Fills the argument registers: first compound terms, which read other registers; then moves
    /// between registers; then whatever needs no register.
    pub(super) fn call_arguments(&mut self, goal: Cell, uses: Variables, lasting: Variables) {
        let arguments = self.heap.arguments(goal);
        self.unread = (0..arguments.len() as Register).collect();
        self.busy = uses;
        let mut moves = Vec::new();
        let mut rest = Vec::new();
        for (to, &term) in (0..).zip(arguments).filter(|(_, term)| term.is_compound()) {
            let from = if self.holds_any(to, uses) { self.temporary() } else { to };
            self.put_into(term, from, lasting);
            moves.push((to, from));
        }
        for (to, &term) in (0..).zip(arguments).filter(|(_, term)| !term.is_compound()) {
            match self.variable(term).and_then(|variable| self.path.places[variable].register) {
                Some(from) => moves.push((to, from)),
                None => rest.push((to, term)),
            }
        }
        self.shuffle(moves);
        rest.sort_by_key(|&(_, term)| !self.variable(term).is_some_and(|variable| self.is_placed(variable)));
        for (to, term) in rest {
            self.put_into(term, to, lasting);
        }
        self.unread.clear();
    }

    /// Emits moves as if they all happened at once.
    fn shuffle(&mut self, mut moves: Vec<(Register, Register)>) {
        moves.retain(|(to, from)| to != from);
        while let Some(&(_, first)) = moves.first() {
            match moves.iter().position(|(to, _)| moves.iter().all(|(_, from)| from != to)) {
                Some(ready) => {
                    let (to, from) = moves.remove(ready);
                    self.emit(Move { to, from });
                }
                None => {
                    let spare = self.temporary();
                    self.emit(Move { to: spare, from: first });
                    moves[0].1 = spare;
                }
            }
        }
    }
}
