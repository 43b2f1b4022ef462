//! Code for the goals that need no call: unification, arithmetic, tests and primitives.

use super::super::arithmetic::Function;
use super::super::code::Instruction::*;
use super::super::code::accept;
use super::super::primitives::{self, Inline};
use super::super::{Cell, Register};
use super::{Compiler, Variable, Variables};

/// An integer that fits in an instruction, and whose negation does.
fn immediate(term: Cell) -> Option<i32> {
    (term.is_integer() && term.value().abs() < 1 << 31).then(|| term.value() as i32)
}

impl Compiler<'_> {
    pub(super) fn inline(&mut self, inline: Inline, goal: Cell, after: Variables) {
        let arguments = self.heap.arguments(goal);
        if inline != Inline::Unify {
            self.wake();
        }
        match (inline, arguments) {
            (Inline::Unify, &[left, right]) => self.unification(left, right, after),
            (Inline::Is, &[result, expression]) => {
                let operation = self.operation(expression).unwrap_or_else(|| {
                    let left = self.put(expression);
                    Operation(Function::Plus, left, Ok(left))
                });
                let to = self.result_register(result, after);
                self.emit_operation(operation, to);
                self.deliver(result, to);
            }
            (Inline::Compare(accepted), &[left, right]) => {
                let left = self.operand(left);
                let test = match immediate(right) {
                    Some(right) => CompareSmall { accepted, left, right, otherwise: 0 },
                    None => Compare { accepted, left, right: self.operand(right), otherwise: 0 },
                };
                self.emit(test);
            }
            (Inline::Order(accepted), &[left, right]) => {
                let left = self.put(left);
                let test = match (accepted == accept::EQUAL, accepted == !accept::EQUAL) {
                    (false, false) => Order { accepted, left, right: self.put(right), otherwise: 0 },
                    (wanted, _) if right.is_pointer() => {
                        Identical { wanted, left, right: self.put(right), otherwise: 0 }
                    }
                    (true, _) => Same { left, right, otherwise: 0 },
                    (false, _) => Different { left, right, otherwise: 0 },
                };
                self.emit(test);
            }
            (Inline::Type(kinds), &[term]) => {
                let term = self.put(term);
                self.emit(Type { kinds, term, otherwise: 0 });
            }
            (Inline::Argument, &[index, term, result]) => {
                let (index, term) = (self.put(index), self.put(term));
                let to = self.result_register(result, after);
                self.emit(Argument { to, index, term });
                self.deliver(result, to);
            }
            (Inline::CutTo, &[height]) => {
                let to = self.put(height);
                let site = self.site(self.busy, None);
                self.emit(Cut { to, site });
            }
            (Inline::Primitive(id), _) => self.primitive(id, arguments),
            _ => self.emit(Fail),
        }
    }

    fn new_variable_in(&self, term: Cell) -> Option<Variable> {
        self.variable(term).filter(|&variable| !self.is_placed(variable))
    }

    /// If the known side is a variable that is not needed `after`, a part of it may take its register.
    fn unification(&mut self, left: Cell, right: Cell, after: Variables) {
        let rank = |term: Cell| if self.new_variable_in(term).is_some() { 0 } else { 1 + u8::from(term.is_variable()) };
        let (pattern, known) = if rank(left) <= rank(right) { (left, right) } else { (right, left) };
        let from = self.put(known);
        self.busy = after | self.variables_of(pattern);
        self.get(pattern, from);
    }

    /// Where a result goes: straight to its variable's home if the variable is new. The operands
    /// have been read by then, so their registers are free unless they are needed `after`.
    fn result_register(&mut self, result: Cell, after: Variables) -> Register {
        let Some(variable) = self.new_variable_in(result) else { return self.temporary() };
        self.busy = after;
        self.home(variable)
    }

    fn deliver(&mut self, result: Cell, register: Register) {
        if self.variable(result).is_none_or(|variable| self.path.places[variable].register != Some(register)) {
            self.get(result, register);
        }
    }

    fn primitive(&mut self, id: u8, arguments: &[Cell]) {
        let primitive = &primitives::TABLE[usize::from(id)];
        let mut operands = [0; 6];
        for (index, &argument) in arguments.iter().enumerate() {
            operands[index] =
                if index < primitive.inputs { self.put(argument) } else { self.result_register(argument, self.busy) };
        }
        self.emit(Primitive { id, operands });
        for (&argument, &register) in arguments.iter().zip(&operands).skip(primitive.inputs) {
            self.deliver(argument, register);
        }
    }

    /// A register that holds the expression or its value.
    fn operand(&mut self, expression: Cell) -> Register {
        let Some(operation) = self.operation(expression) else { return self.put(expression) };
        let to = self.temporary();
        self.emit_operation(operation, to);
        to
    }

    /// Emits the operands of an expression whose function is known.
    fn operation(&mut self, expression: Cell) -> Option<Operation> {
        let function = *self.functions.get(&self.heap.functor(expression)?)?;
        let (&first, rest) = self.heap.arguments(expression).split_first()?;
        let left = self.operand(first);
        let right = match rest.first() {
            None => Ok(left),
            Some(&second) => immediate(second).map_or_else(|| Ok(self.operand(second)), Err),
        };
        Some(Operation(function, left, right))
    }

    fn emit_operation(&mut self, Operation(function, left, right): Operation, to: Register) {
        self.emit(match (function, right) {
            (Function::Add, Ok(right)) => Add { to, left, right },
            (Function::Subtract, Ok(right)) => Subtract { to, left, right },
            (_, Ok(right)) => Apply { function, to, left, right },
            (Function::Add, Err(right)) => AddSmall { to, left, right },
            (Function::Subtract, Err(right)) => AddSmall { to, left, right: -right },
            (Function::ShiftRight, Err(right)) => ShiftSmall { to, left, right },
            (Function::And, Err(right)) => MaskSmall { to, left, right },
            (_, Err(right)) => ApplySmall { function, to, left, right },
        });
    }
}

/// A function, its left operand, and its right operand in a register or as a small integer.
struct Operation(Function, Register, Result<Register, i32>);
