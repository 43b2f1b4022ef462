//! The clause compiler: one clause to register code.
//!
//! A variable lives in a register until a call or a choice point would lose it, and only then is a
//! frame made and the variable stored in a slot. A slot is written once. A clause may have terms of
//! any size. One with too many goals or variables is refused, and the machine interprets it.

pub mod body;
mod control;
mod inline;
mod outline;
mod terms;

use rustc_hash::FxHashMap;

use super::arithmetic::Function;
use super::backtrace::InlineGoal;
use super::code::{Offset, REGISTERS, Transfers, accept};
use super::database::Database;
use super::stacks::nth_slot;
use super::{Atoms, Cell, Code, Functor, Heap, Instruction, Machine, Pointer, Register, Site, Slot};
use outline::Outline;

/// These bound the compiler's recursion. The goals of a conjunction all have one depth.
const MAX_GOALS: usize = 2000;
const MAX_DEPTH: usize = 300;
/// The most steps that are copied into the branches of one clause.
const MAX_COPIES: usize = 120;

/// A variable that occurs more than once, or a saved height of the choice stack.
type Variable = usize;
/// A set of variables, a bit each.
type Variables = u128;

/// Holds the height to which the clause's own cuts go.
const BARRIER: Variable = 0;

pub struct TooLarge;

/// How a clause is to be compiled.
#[derive(Clone, Copy, Default)]
pub struct Manner {
    /// The code begins inside an attempt, and is refused unless the body begins with a test or a cut.
    pub is_guarded: bool,
    /// The clause is the program's, and a backtrace names it by this.
    pub ordinal: Option<i64>,
    /// A last call is made as any other.
    pub keeps_frame: bool,
}

#[derive(Clone, Copy, Default)]
struct Place {
    register: Option<Register>,
    slot: Option<Slot>,
}

/// What is known at one point of one path through the clause.
#[derive(Clone, Default)]
struct Path {
    places: Vec<Place>,
    has_frame: bool,
    next_slot: u16,
    next_register: usize,
    /// A binding since the last wake-up may have woken a goal.
    may_have_woken: bool,
}

struct Compiler<'a> {
    manner: Manner,
    inline_goals: Vec<InlineGoal>,
    atoms: &'a Atoms,
    heap: &'a Heap,
    database: &'a mut Database,
    functions: &'a FxHashMap<Functor, Function>,
    record: Pointer<[Cell]>,
    /// Where the record's copy begins on the heap.
    base: usize,
    /// The variable, if any, at each place in the record; and the reverse. A height's origin is the place
    /// of the body whose cuts go to it, or of the functor of the construct whose condition ends at it.
    numbers: Vec<Option<u8>>,
    origins: Vec<u32>,
    /// The template that each stand-in in the clause is for.
    templates: FxHashMap<Cell, Pointer<Vec<Cell>>>,
    /// The registers from this one up are not the arguments of any call.
    first_temporary: usize,
    /// The argument register in which each variable is first passed to a call.
    wishes: Vec<Option<Register>>,
    /// The registers of the head's arguments that are still to be read.
    unread: Vec<Register>,
    /// The registers below this hold arguments that an attempt must keep.
    kept: Register,
    /// The variables whose registers must not be given to another.
    busy: Variables,
    goals: usize,
    /// How many more steps may be copied into branches.
    copies: usize,
    /// How many registers the hungriest path takes.
    registers: usize,
    slots: u16,
    /// No instruction may be fused with one before this position, because a jump lands here.
    label: usize,
    path: Path,
    code: Code,
}

impl Machine {
    /// Compiles the clause whose head and body are the roots of `record`.
    pub(super) fn compile(&mut self, record: &[Cell], manner: Manner) -> Option<Code> {
        let base = self.heap.restore(record);
        let outline = Outline::of(&mut self.heap, &mut self.recorder, base);
        let compiler = Compiler {
            manner,
            inline_goals: Vec::new(),
            atoms: &self.atoms,
            heap: &self.heap,
            database: &mut self.database,
            functions: &self.functions,
            record: Pointer::to(record),
            base,
            numbers: vec![None; record.len()],
            origins: Vec::with_capacity(32),
            templates: FxHashMap::default(),
            first_temporary: 0,
            wishes: Vec::new(),
            unread: Vec::new(),
            kept: 0,
            busy: 0,
            goals: 0,
            copies: MAX_COPIES,
            registers: 0,
            slots: 0,
            label: 0,
            path: Path::default(),
            code: Code::default(),
        };
        let code = outline.and_then(|outline| compiler.clause(outline));
        self.heap.cells.truncate(base);
        code.ok()
    }
}

fn members(mut set: Variables) -> impl Iterator<Item = Variable> {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as Variable);
        set &= set.wrapping_sub(1);
        member
    })
}

impl Compiler<'_> {
    fn clause(mut self, outline: Outline) -> Result<Code, TooLarge> {
        let (head, is_guarded) = (self.heap.get(self.base), self.manner.is_guarded);
        self.origins.push(1);
        self.code.instructions.reserve(64);
        self.number_variables(outline.occurrences)?;
        for (stand_in, template) in outline.templates {
            self.templates.insert(stand_in, self.code.keep(template));
        }
        let body = self.parse(self.heap.get(self.base + 1), BARRIER, 0)?;
        self.path.places = vec![Place::default(); self.origins.len()];
        self.wishes = vec![None; self.origins.len()];
        self.first_temporary = self.heap.arguments(head).len();
        self.note_wishes(&body);
        self.path.next_register = self.first_temporary;
        let guard = if is_guarded { body::guard_length(&body).ok_or(TooLarge)? } else { 0 };
        let (guard, rest) = body.split_at(guard);
        self.kept = if is_guarded { self.heap.arguments(head).len() as Register } else { 0 };
        self.head(head);
        self.body(guard, body::uses(rest), false);
        if is_guarded && !matches!(rest.first(), Some(body::Step { goal: body::Goal::Cut(_), .. })) {
            self.emit(Instruction::Neck);
        }
        self.kept = 0;
        self.body(rest, 0, true);
        if self.registers > REGISTERS || self.code.instructions.len() > Offset::MAX.into() {
            return Err(TooLarge);
        }
        for instruction in &mut self.code.instructions {
            if let Instruction::Allocate { slots, .. } = instruction {
                *slots = self.slots;
            }
        }
        let goals = (!self.inline_goals.is_empty()).then(|| self.code.keep(self.inline_goals));
        self.code.instructions.push(Instruction::End { index: self.code.instructions.len() as Offset, goals });
        self.code.instructions.shrink_to_fit();
        Ok(self.code)
    }

    fn number_variables(&mut self, mut occurrences: Vec<usize>) -> Result<(), TooLarge> {
        occurrences.sort_unstable();
        for repeated in occurrences.chunk_by(usize::eq).filter(|same| same.len() > 1) {
            let place = repeated[0] - self.base;
            self.numbers[place] = Some(self.new_variable(repeated[0])? as u8);
        }
        Ok(())
    }

    fn new_variable(&mut self, address: usize) -> Result<Variable, TooLarge> {
        self.origins.push((address - self.base) as u32);
        if self.origins.len() > Variables::BITS as usize { Err(TooLarge) } else { Ok(self.origins.len() - 1) }
    }

    /// The variable that a term is, unless it is no variable or occurs only once.
    fn variable(&self, term: Cell) -> Option<Variable> {
        term.is_variable().then(|| self.numbers[term.address() - self.base]).flatten().map(Variable::from)
    }

    /// Also keeps the temporary registers above those of every call's arguments.
    fn note_wishes(&mut self, body: &[body::Step]) {
        for step in body {
            match &step.goal {
                body::Goal::Call(goal, _) => {
                    let arguments = self.heap.arguments(*goal);
                    self.first_temporary = self.first_temporary.max(arguments.len());
                    for (register, &argument) in arguments.iter().enumerate() {
                        if let Some(variable) = self.variable(argument) {
                            self.wishes[variable].get_or_insert(register as Register);
                        }
                    }
                }
                body::Goal::Branch(branch) => {
                    for part in [&branch.condition, &branch.then, &branch.otherwise] {
                        self.note_wishes(part);
                    }
                }
                _ => {}
            }
        }
    }

    fn is_placed(&self, variable: Variable) -> bool {
        let place = self.path.places[variable];
        place.register.is_some() || place.slot.is_some()
    }

    fn temporary(&mut self) -> Register {
        self.path.next_register += 1;
        self.registers = self.registers.max(self.path.next_register);
        (self.path.next_register - 1) as Register
    }

    fn holds_any(&self, register: Register, variables: Variables) -> bool {
        let mut places = self.path.places.iter().enumerate();
        places.any(|(variable, place)| place.register == Some(register) && variables >> variable & 1 == 1)
    }

    /// Gives a new variable a register: the one that a call wants it in, if that is free.
    fn home(&mut self, variable: Variable) -> Register {
        let wish = self.wishes[variable]
            .filter(|&wish| wish >= self.kept && !self.unread.contains(&wish) && !self.holds_any(wish, self.busy));
        let register = wish.unwrap_or_else(|| self.temporary());
        self.path.places[variable].register = Some(register);
        register
    }

    fn new_slot(&mut self, variable: Variable) -> Slot {
        let slot = nth_slot(self.path.next_slot);
        self.path.next_slot += 1;
        self.slots = self.slots.max(self.path.next_slot);
        self.path.places[variable].slot = Some(slot);
        slot
    }

    /// A register that holds the variable, which is made here if this is its first occurrence.
    fn register_of(&mut self, variable: Variable) -> Register {
        let place = self.path.places[variable];
        place.register.unwrap_or_else(|| {
            let to = self.home(variable);
            self.emit(place.slot.map_or(Instruction::PutVariable { to }, |slot| Instruction::Load { to, slot }));
            to
        })
    }

    /// Makes sure that there is a frame, and that it holds those of the variables that exist.
    fn save(&mut self, variables: Variables) {
        if variables >> BARRIER & 1 == 1 && !self.is_placed(BARRIER) {
            let to = self.home(BARRIER);
            self.emit(Instruction::SaveBarrier { to });
        }
        if !std::mem::replace(&mut self.path.has_frame, true) {
            self.emit(Instruction::Allocate { count: 0, slots: 0, from: [0; 6] });
        }
        for variable in members(variables) {
            if let Place { register: Some(from), slot: None } = self.path.places[variable] {
                let slot = self.new_slot(variable);
                self.emit(Instruction::Store { slot, from });
            }
        }
    }

    fn forget_registers(&mut self) {
        for place in &mut self.path.places {
            place.register = None;
        }
        self.path.next_register = self.first_temporary;
        self.path.may_have_woken = false;
    }

    fn site(&mut self, live: Variables, goal: Option<usize>) -> Pointer<Site> {
        let (has_frame, ordinal) = (self.path.has_frame, self.manner.ordinal);
        let mut site = Site { has_frame, goal, ordinal, record: Some(self.record), ..Site::default() };
        let slot = |variable: Variable| Some((self.path.places[variable].slot?, Some(self.origins[variable])));
        site.slots.extend(members(live).filter_map(slot));
        site.registers.extend(members(live).filter_map(|variable| self.path.places[variable].register));
        site.registers.sort_unstable();
        site.registers.dedup();
        self.code.keep(site)
    }

    /// Appends an instruction, or fuses it with the one before.
    fn emit(&mut self, next: Instruction) {
        use Instruction::*;
        let instructions = &mut self.code.instructions;
        let fused = match (instructions[self.label..].last(), next) {
            (_, Move { to, from }) if to == from => return,
            (Some(&Move { to: a, from: b }), Move { to, from }) => Transfers::two((a, b), (to, from)).map(Moves),
            (Some(&Load { to: a, slot: b }), Load { to, slot }) => Transfers::two((a, b), (to, slot)).map(Loads),
            (Some(&Moves(moves)), Move { to, from }) => moves.and((to, from)).map(Moves),
            (Some(&Loads(loads)), Load { to, slot }) => loads.and((to, slot)).map(Loads),
            (Some(&Allocate { count: count @ ..6, slots, from: mut all }), Store { slot, from }) => {
                all[usize::from(count)] = from;
                (slot == nth_slot(count.into())).then_some(Allocate { count: count + 1, slots, from: all })
            }
            (
                Some(&CompareSmall { accepted: accept::AT_LEAST, left: term, right: least, .. }),
                CompareSmall { accepted: accept::AT_MOST, left, right, .. },
            ) if left == term && least <= right => {
                instructions.pop();
                return instructions.extend([Within { term, otherwise: 0, least, span: right.abs_diff(least) }, next]);
            }
            _ => None,
        };
        instructions.truncate(instructions.len() - usize::from(fused.is_some()));
        instructions.push(fused.unwrap_or(next));
    }
}
