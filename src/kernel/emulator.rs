//! The instruction loop.

use std::cmp::Ordering;
use std::ops::ControlFlow::{self, Break, Continue};

use super::arithmetic::{Function, on_floats, on_integers};
use super::code::{Low, NO_MORE, Transfers, accept, kind};
use super::keys::Arguments;
use super::stacks::nth_slot;
use super::{Cell, CodeAddress, Ending, Functor, Instruction, Machine, Outcome};
use super::{Pointer, PredicateId, Register, Site, Tag, dispatch, primitives};

fn small(value: i32) -> Cell {
    Cell::small(value.into())
}

impl Machine {
    pub(super) fn run(&mut self, mut next: CodeAddress) -> Ending {
        loop {
            match self.emulate(next) {
                Ok(Continue(resumed)) => next = resumed,
                Ok(Break(ending)) => return ending,
                Err(fault) => match self.throw(*fault) {
                    Ok(handler) => next = handler,
                    Err(ending) => return ending,
                },
            }
        }
    }

    /// Runs until the goal succeeds, fails or raises a fault.
    #[inline(never)]
    fn emulate(&mut self, mut here: CodeAddress) -> Outcome<ControlFlow<Ending, CodeAddress>> {
        use Instruction::*;
        loop {
            // An arm that succeeds goes on to an instruction. One that fails falls out, to backtrack.
            let group = 'instruction: {
                macro_rules! go {
                    ($target:expr) => {{
                        here = $target;
                        break 'instruction dispatch::leave::<{ line!() }>();
                    }};
                }
                macro_rules! perform {
                    ($action:expr) => {{
                        $action;
                        go!(here.step(1))
                    }};
                }
                macro_rules! operate {
                    ($($operand:expr),*) => { perform!(checked!(self.operate($($operand),*))) };
                }
                macro_rules! require {
                    ($condition:expr) => {
                        if $condition {
                            go!(here.step(1))
                        }
                    };
                }
                macro_rules! checked {
                    ($outcome:expr) => {
                        $outcome.map_err(|fault| fault.at(here))?
                    };
                }
                macro_rules! test {
                    ($condition:expr, $otherwise:expr) => {{
                        require!($condition);
                        if $otherwise != 0 {
                            go!(here.step($otherwise as isize))
                        }
                    }};
                }
                macro_rules! compare {
                    ($accepted:expr, $left:expr, $right:expr, $otherwise:expr) => {{
                        let (left, right) = (self.value($left), $right);
                        let order = match left.is_integer() && right.is_integer() {
                            true => (left.0 as i64).cmp(&(right.0 as i64)),
                            false => checked!(self.compare_numbers(left, right)),
                        };
                        test!(accept::holds($accepted, order), $otherwise);
                    }};
                }
                match *here {
                    Move { to, from } => perform!(self.set_register(to, self.register(from))),
                    Moves(ref moves) => perform!(self.transfer(moves, |this, from| this.register(from as Register))),
                    Load { to, slot } => perform!(self.set_register(to, self.slot(slot))),
                    Loads(ref loads) => {
                        let frame = Pointer::start(self.stack.words.as_ptr()).step(self.frame as isize);
                        perform!(self.transfer(loads, |_, slot| *frame.step(slot.into())));
                    }
                    Store { slot, from } => perform!(self.set_slot(slot, self.register(from))),

                    PutConstant { to, value } => perform!(self.set_register(to, value)),
                    PutFloat { to, value } => {
                        let float = self.heap.float(value);
                        perform!(self.set_register(to, float));
                    }
                    PutBox { to, cells } => {
                        self.set_register(to, Cell::new(Tag::Boxed, self.heap.top()));
                        self.heap.cells.extend_from_slice(&cells);
                        perform!(self.watch_heap());
                    }
                    Instantiate { to, template } => {
                        let term = self.heap.instantiate(&template, self.register(to));
                        self.set_register(to, term);
                        perform!(self.watch_heap());
                    }
                    PutVariable { to } => perform!(self.fresh(to)),
                    PutSlotVariable { to, slot } => {
                        let variable = self.fresh(to);
                        perform!(self.set_slot(slot, variable));
                    }
                    PutCompound { to, functor } => {
                        let term = self.build(functor, &mut here);
                        perform!(self.set_register(to, term));
                    }
                    PutPair { to, head, tail } => {
                        let list = self.heap.pair(self.register(head), self.register(tail));
                        perform!(self.set_register(to, list));
                    }
                    Pack { to, ref from, functor } if from[3] == NO_MORE => perform!(self.pack::<3>(to, from, functor)),
                    Pack { to, ref from, functor } => perform!(self.pack::<6>(to, from, functor)),

                    Unpack { from, ref to, functor } => {
                        if self.unpack(self.value(from.into()), to, functor) {
                            // A `Wake` often follows, and this is cheaper than its dispatch.
                            require!(!matches!(*here.step(1), Wake { .. }) || !self.heap.woken.is_empty());
                            go!(here.step(2));
                        }
                    }
                    GetConstant { from, value } => require!(self.get_constant(self.register(from), value)),
                    GetValue { from, other } => require!(self.heap.unify(self.register(from), self.register(other))),
                    GetCompound { from, functor } => require!(self.get_compound(self.value(from), functor, &mut here)),
                    GetPair { from, head, tail } => require!(self.get_pair(self.value(from), head, tail)),
                    GetKnownHead { from, head, tail } => require!(self.get_known_head(self.value(from), head, tail)),

                    Add { to, left, right } => operate!(Function::Add, to, left, self.value(right)),
                    Subtract { to, left, right } => operate!(Function::Subtract, to, left, self.value(right)),
                    Apply { function, to, left, right } => operate!(function, to, left, self.value(right)),
                    AddSmall { to, left, right } => operate!(Function::Add, to, left, small(right)),
                    ShiftSmall { to, left, right } => operate!(Function::ShiftRight, to, left, small(right)),
                    MaskSmall { to, left, right } => operate!(Function::And, to, left, small(right)),
                    ApplySmall { function, to, left, right } => operate!(function, to, left, small(right)),

                    Compare { accepted, left, right, otherwise } => {
                        compare!(accepted, left, self.value(right), otherwise)
                    }
                    CompareSmall { accepted, left, right, otherwise } => {
                        compare!(accepted, left, small(right), otherwise)
                    }
                    Within { term, otherwise, least, span } => {
                        // The rotation makes any other tag a large number.
                        if self.value(term).0.wrapping_sub(small(least).0).rotate_right(3) <= span.into() {
                            go!(here.step(2));
                        }
                        compare!(accept::AT_LEAST, term, small(least), otherwise)
                    }
                    Order { accepted, left, right, otherwise } => {
                        let order = self.heap.compare(&self.atoms, self.register(left), self.register(right));
                        test!(accept::holds(accepted, order), otherwise);
                    }
                    Identical { wanted, left, right, otherwise } => {
                        let (left, right) = (self.value(left), self.value(right));
                        let are_alike = || left.tag() == right.tag() && left.is_pointer();
                        let is_same =
                            left == right || are_alike() && self.heap.compare(&self.atoms, left, right).is_eq();
                        test!(is_same == wanted, otherwise);
                    }
                    Same { left, right, otherwise } => test!(self.value(left) == right, otherwise),
                    Different { left, right, otherwise } => test!(self.value(left) != right, otherwise),
                    Type { kinds, term, otherwise } => {
                        let term = self.value(term);
                        let of_box = || kind::FIRST_BOX + self.heap.parts(term).box_kind() as u8;
                        let bit = if term.tag() == Tag::Boxed { of_box() } else { term.tag() as u8 };
                        test!(kinds >> bit & 1 == 1, otherwise);
                    }
                    Argument { to, index, term } => {
                        let (index, span) = (self.value(index), self.heap.span(self.value(term)));
                        let offset = usize::try_from((index.value() - 1) as u64).unwrap_or(usize::MAX);
                        if index.is_integer() && offset < span.len() {
                            perform!(self.set_register(to, self.heap.get(span.start + offset)));
                        }
                    }
                    Primitive { id, ref operands } => {
                        require!(checked!((primitives::TABLE[usize::from(id)].run)(self, operands)))
                    }

                    Allocate { count, slots, ref from } => {
                        self.allocate(slots.into());
                        let frame = self.stack.place(self.frame);
                        for (number, &from) in (0..count).zip(from) {
                            // SAFETY: the frame has these slots.
                            unsafe { *frame.offset(nth_slot(number.into()).into()) = self.register(from) }
                        }
                        go!(here.step(1));
                    }
                    Call { predicate, .. } => {
                        self.continuation = here.step(1);
                        go!(self.enter(predicate));
                    }
                    Execute { predicate, has_frame } => {
                        if has_frame {
                            self.deallocate();
                        }
                        go!(self.enter(predicate));
                    }
                    Proceed { has_frame } => {
                        if has_frame {
                            self.deallocate();
                        }
                        go!(if self.heap.fuel < 0 { CodeAddress::ATTEND } else { self.continuation });
                    }
                    Leave { has_frame } => perform!(self.leave(has_frame)),
                    Jump { by } => go!(here.step(by as isize)),
                    Fail | End { .. } => {}

                    Wake { site } => {
                        require!(self.heap.woken.is_empty());
                        go!(self.wake_within(here, &site, here.step(1), Vec::new()));
                    }
                    SaveBarrier { to } => perform!(self.set_register(to, Cell::count(self.barrier))),
                    NeckCut { site } => {
                        require!(self.end_attempt());
                        go!(self.cut(here, &site, self.barrier));
                    }
                    Cut { to, site } => go!(self.cut(here, &site, self.value(to).address().max(1))),
                    DeepCut { to, site } => go!(self.cut(here, &site, self.slot(to).address())),
                    SoftCut { height } => perform!(self.soft_cut(self.value(height).address())),
                    // It counts as a call, or a search through disjunctions alone could not be stopped.
                    Either { otherwise } => {
                        self.heap.fuel -= 1;
                        perform!(self.push_choice(here.step(otherwise as isize), 0));
                    }
                    If { otherwise, height } => {
                        self.set_slot(height, Cell::count(self.choices.len()));
                        perform!(self.push_choice(here.step(otherwise as isize), 0));
                    }
                    Otherwise { .. } => perform!(self.pop_choice()),

                    Attempt { otherwise } => perform!(self.begin_attempt(here.step(otherwise as isize))),
                    AttemptUnpack { otherwise } => {
                        let Unpack { from, ref to, functor } = *here.step(1) else { go!(here.step(1)) };
                        let term = self.value(from.into());
                        if term.is_variable() {
                            perform!(self.begin_attempt(here.step(otherwise as isize)));
                        }
                        go!(here.step(if self.unpack(term, to, functor) { 3 } else { otherwise as isize + 1 }));
                    }
                    Commit { otherwise, site } => {
                        require!(self.end_attempt());
                        go!(self.commit_with_events(here, &site, here.step(otherwise as isize)));
                    }
                    Probe { clause } => {
                        self.begin_attempt(here.step(1));
                        go!(clause);
                    }
                    Neck => perform!(self.make_attempt_real()),

                    Enter { clause } => go!(clause),
                    Reach { to, path } => {
                        let goal = Arguments { cells: &self.heap.cells, terms: &self.registers[..to.into()] };
                        perform!(self.set_register(to, goal.term_at(&path).unwrap_or(Cell::NIL)));
                    }
                    Select { table } => go!(table.choose(self)),
                    Try { arity, clause } => {
                        self.push_choice(here.step(1), arity.into());
                        go!(clause);
                    }
                    Retry { clause } => {
                        self.newest_choice().alternative = here.step(1);
                        go!(clause);
                    }
                    Trust { clause } => {
                        self.pop_choice();
                        go!(clause);
                    }
                    Interpret { clause } => go!(self.interpret(&clause)),
                    Prepare { predicate } => go!(self.prepare(predicate)?),
                    Search { predicate } => go!(self.search(predicate)?),
                    NextClause => go!(self.next_clause()),
                    NextInspected => go!(self.next_inspected()),

                    CallGoal { extra } => go!(self.call_goal(extra.into())?),
                    Catch => perform!(self.set_catcher()),
                    OnCut => perform!(self.set_cleanup()),
                    Shift => go!(self.shift()?),
                    Inspect => go!(self.inspect()?),
                    Catcher | Spent => self.pop_choice(),
                    Cleanup => {
                        self.cleanups.pop();
                        self.pop_choice();
                    }
                    // A browser optimises a function while it runs, but uses the better code only from its next call.
                    Attend if cfg!(target_family = "wasm") => return self.attend().map(Continue),
                    Attend => go!(self.attend()?),
                    Resume => go!(self.resume()),
                    Stop { succeeded } => return Ok(Break(if succeeded { Ending::Succeeded } else { Ending::Failed })),
                    ArgumentFresh { .. }
                    | ArgumentFreshSlot { .. }
                    | ArgumentValue { .. }
                    | ArgumentSlot { .. }
                    | ArgumentConstant { .. }
                    | ArgumentVoid => debug_assert!(false, "an argument is read by its compound's instruction"),
                }
                go!(self.fail())
            };
            dispatch::pass_through(group, self);
        }
    }

    /// Calls a predicate whose arguments and continuation are in place.
    #[inline(always)]
    pub(super) fn enter(&mut self, predicate: PredicateId) -> CodeAddress {
        self.heap.fuel -= 1;
        if self.heap.fuel < 0 {
            self.callee = Some(predicate);
            return CodeAddress::ATTEND;
        }
        self.barrier = self.choices.len();
        self.database.entry(predicate).choose(self)
    }

    #[inline(always)]
    fn cut(&mut self, here: CodeAddress, site: &Site, height: usize) -> CodeAddress {
        if !self.heap.woken.is_empty() || self.cleanups.last().is_some_and(|&place| place >= height) {
            return self.cut_with_events(here, site, height);
        }
        if height < self.choices.len() {
            self.pop_choices(height);
        }
        here.step(1)
    }

    fn transfer(&mut self, transfers: &Transfers, source: impl Fn(&Self, i8) -> Cell) {
        for (number, &(to, from)) in (1..).zip(&transfers.pairs) {
            self.set_register(to.into(), source(self, from));
            if number > 1 && number == transfers.count {
                break;
            }
        }
    }

    /// Makes a structure of at most `N` arguments. To write all `N` is quicker than to count them.
    fn pack<const N: usize>(&mut self, to: u8, from: &Low, functor: Functor) {
        let part = |offset: usize| self.registers[usize::from(from[offset - 1])];
        let start = self.heap.extend(1 + N, |_, offset| if offset == 0 { functor.header() } else { part(offset) });
        // SAFETY: the arity is at most `N`.
        unsafe { self.heap.cells.set_len(start + 1 + functor.arity()) }
        self.set_register(to.into(), Cell::new(Tag::Structure, start));
    }

    #[inline(always)]
    fn unpack(&mut self, mut term: Cell, to: &Low, functor: Functor) -> bool {
        if term.tag() != Tag::Structure || *self.heap.parts(term) != functor.header() {
            if !term.is_variable() {
                return false;
            }
            let built = self.heap.skeleton(functor);
            self.heap.bind(std::mem::replace(&mut term, built), built);
        }
        let parts = self.heap.parts(term);
        for (number, &to) in (1..).zip(to).take_while(|&(_, &to)| to != NO_MORE) {
            self.set_register(to.into(), *parts.step(number));
        }
        true
    }

    fn fresh(&mut self, to: Register) -> Cell {
        let variable = self.heap.variable();
        self.set_register(to, variable);
        variable
    }

    #[inline(always)]
    pub(super) fn get_constant(&mut self, term: Cell, constant: Cell) -> bool {
        let term = self.heap.deref(term);
        if term.is_variable() {
            self.heap.bind(term, constant);
            return true;
        }
        term == constant
    }

    pub(super) fn split(&mut self, list: Cell, [head, tail]: [Register; 2]) {
        let parts = self.heap.parts(list);
        self.set_register(head, *parts.step(0));
        self.set_register(tail, *parts.step(1));
    }

    fn get_pair(&mut self, term: Cell, head: Register, tail: Register) -> bool {
        if term.tag() == Tag::List {
            self.split(term, [head, tail]);
        } else if term.is_variable() {
            let [first, rest] = [0, 1].map(|offset| Cell::new(Tag::Variable, self.heap.top() + offset));
            let list = self.heap.pair(first, rest);
            self.set_register(head, first);
            self.set_register(tail, rest);
            self.heap.bind(term, list);
        } else {
            return false;
        }
        true
    }

    fn get_known_head(&mut self, term: Cell, head: Register, tail: Register) -> bool {
        let head = self.register(head);
        if term.is_variable() {
            let rest = Cell::new(Tag::Variable, self.heap.top() + 1);
            let list = self.heap.pair(head, rest);
            self.set_register(tail, rest);
            return self.heap.bind_compound(term, list);
        }
        if term.tag() != Tag::List {
            return false;
        }
        self.set_register(tail, self.heap.get(term.address() + 1));
        self.heap.unify(self.heap.get(term.address()), head)
    }

    /// Matches or builds a compound term, and moves `here` on to its last argument instruction.
    fn get_compound(&mut self, term: Cell, functor: Functor, here: &mut CodeAddress) -> bool {
        use Instruction::*;
        let mut next = if term.is_variable() {
            let built = self.build(functor, here);
            return self.heap.bind_compound(term, built);
        } else if term.tag() == Tag::Structure && *self.heap.parts(term) == functor.header() {
            self.heap.parts(term).step(1)
        } else if term.tag() == Tag::List && functor == Functor::LIST {
            self.heap.parts(term)
        } else {
            return false;
        };
        let last = here.step(functor.arity() as isize);
        while !here.is(last) {
            *here = here.step(1);
            let argument = *next;
            next = next.step(1);
            if let ArgumentFresh { to } = **here {
                self.set_register(to, argument);
                continue;
            }
            dispatch::keep_apart::<0>();
            let matches = match **here {
                ArgumentValue { from } => self.heap.unify(argument, self.register(from)),
                ArgumentSlot { slot } => self.heap.unify(argument, self.slot(slot)),
                ArgumentConstant { value } => self.get_constant(argument, value),
                _ => true,
            };
            if !matches {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn build(&mut self, functor: Functor, here: &mut CodeAddress) -> Cell {
        use Instruction::*;
        self.heap.cells.reserve(1 + functor.arity());
        let (start, cells, has_header) = (self.heap.top(), self.heap.cells.as_mut_ptr(), functor != Functor::LIST);
        let first = start + usize::from(has_header);
        // SAFETY: the room is reserved. The first argument of a list takes the place of the header.
        unsafe { cells.add(start).write(functor.header()) }
        for address in first..first + functor.arity() {
            *here = here.step(1);
            let argument = match **here {
                ArgumentValue { from } => self.register(from),
                ArgumentSlot { slot } => self.slot(slot),
                ref part => self.new_argument(part, Cell::new(Tag::Variable, address)),
            };
            // SAFETY: the room is reserved.
            unsafe { cells.add(address).write(argument) }
        }
        // SAFETY: every new cell has been written.
        unsafe { self.heap.cells.set_len(first + functor.arity()) }
        Cell::new(if has_header { Tag::Structure } else { Tag::List }, start)
    }

    /// The rarer kinds of argument are apart, so that two short chains of tests take the place of a jump.
    fn new_argument(&mut self, part: &Instruction, variable: Cell) -> Cell {
        dispatch::keep_apart::<0>();
        match *part {
            Instruction::ArgumentConstant { value } => return value,
            Instruction::ArgumentFresh { to } => self.set_register(to, variable),
            Instruction::ArgumentFreshSlot { slot } => self.set_slot(slot, variable),
            _ => {}
        }
        variable
    }

    #[inline(always)]
    fn operate(&mut self, function: Function, to: Register, left: Register, right: Cell) -> Outcome<()> {
        let left = self.value(left);
        let small = match function {
            _ if !(left.is_integer() && right.is_integer()) => None,
            Function::Add => left.plus(right),
            Function::Subtract => left.minus(right),
            _ => on_integers(function, left.value(), right.value()).and_then(Cell::try_small),
        };
        let result = match small.or_else(|| self.operate_on_floats(function, left, right)) {
            Some(result) => result,
            None => self.compute(function, left, right)?,
        };
        self.set_register(to, result);
        Ok(())
    }

    /// Two floats, or a float and a small integer.
    fn floats(&self, left: Cell, right: Cell) -> Option<(f64, f64)> {
        let float = |term: Cell| self.heap.as_float(term).or(term.is_integer().then(|| term.value() as f64));
        float(left).zip(float(right)).filter(|_| !(left.is_integer() && right.is_integer()))
    }

    #[inline(never)]
    fn operate_on_floats(&mut self, function: Function, left: Cell, right: Cell) -> Option<Cell> {
        let (left, right) = self.floats(left, right)?;
        on_floats(function, left, right).filter(|result| result.is_finite()).map(|result| self.heap.float(result))
    }

    #[inline(never)]
    fn compare_numbers(&mut self, left: Cell, right: Cell) -> Outcome<Ordering> {
        match self.floats(left, right).and_then(|(left, right)| left.partial_cmp(&right)) {
            Some(order) => Ok(order),
            None => Ok(self.evaluate(left)?.compare(&self.evaluate(right)?)),
        }
    }
}
