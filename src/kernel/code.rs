//! Register code, and the raw pointers that the emulator follows through it.
//!
//! Invariant: code, and whatever it points to, outlives every pointer that the machine holds to
//! it. The code of erased clauses and of outdated selectors is freed only by `tidy`, which first looks
//! for it in every frame and choice point.

use std::ops::{Deref, Range};
use std::ptr::NonNull;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::arithmetic::Function;
use super::backtrace::InlineGoal;
use super::keys::Path;
use super::selector::Switch;
use super::{Cell, Clause, Functor, PredicateId};

pub type Register = u16;
/// The registers of a structure's first arguments, and then `NO_MORE`.
pub type Low = [u8; 6];
pub const NO_MORE: u8 = u8::MAX;
/// Where a word of a frame is, counted from the frame's end.
pub type Slot = i16;
/// How far forward a failed test jumps. Zero means that it backtracks.
pub type Offset = u16;

pub const REGISTERS: usize = 2304;
pub const MAX_PREDICATE_ARITY: usize = 1024;

/// A borrow that the module's invariant keeps valid, in place of a lifetime.
///
/// Packed code holds no addresses: a pointer comes out of it dangling, and linking sets it.
#[derive(Debug, Serialize, Deserialize)]
#[serde(bound = "T: Sized")]
pub struct Pointer<T: ?Sized> {
    #[serde(skip, default = "NonNull::dangling")]
    target: NonNull<T>,
}

impl<T: ?Sized> Clone for Pointer<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Pointer<T> {}

impl<T: ?Sized> Pointer<T> {
    pub const fn to(target: &T) -> Self {
        Self { target: NonNull::from_ref(target) }
    }
}

impl<T> Pointer<T> {
    /// Points to the first of a run. It takes a raw pointer, so that writes to the run leave it valid.
    pub fn start(first: *const T) -> Self {
        Self { target: NonNull::new(first.cast_mut()).unwrap_or(NonNull::dangling()) }
    }

    pub fn step(self, distance: isize) -> Self {
        // SAFETY: a compound term is whole, and every path through compiled code ends in an instruction that leaves it.
        Self { target: unsafe { self.target.offset(distance) } }
    }

    pub fn is(self, other: Self) -> bool {
        self.target == other.target
    }

    /// The pointer as a word of the stack. Alignment leaves its low three bits clear.
    pub fn to_word(self) -> Cell {
        Cell(self.target.as_ptr().expose_provenance() as u64)
    }

    /// The inverse of `to_word`.
    pub fn from_word(word: Cell) -> Self {
        debug_assert!(word.0 != 0 && word.0.is_multiple_of(8));
        // SAFETY: the stack's layout puts a word from `to_word` wherever this is called.
        Self { target: unsafe { NonNull::new_unchecked(std::ptr::with_exposed_provenance_mut(word.0 as usize)) } }
    }
}

impl<T: ?Sized> Deref for Pointer<T> {
    type Target = T;

    fn deref(&self) -> &T {
        // SAFETY: the module's invariant.
        unsafe { self.target.as_ref() }
    }
}

pub type CodeAddress = Pointer<Instruction>;

impl CodeAddress {
    pub const GIVE_UP: Self = Self::to(&Instruction::Stop { succeeded: false });
    pub const ATTEND: Self = Self::to(&Instruction::Attend);
    pub const FAIL: Self = Self::to(&Instruction::Fail);
    pub const PROCEED: Self = Self::to(&Instruction::Proceed { has_frame: false });
    pub const CALL: Self = Self::to(&Instruction::CallGoal { extra: 0 });
    pub const NEXT_CLAUSE: Self = Self::to(&Instruction::NextClause);
    pub const NEXT_INSPECTED: Self = Self::to(&Instruction::NextInspected);
    pub const CATCHER: Self = Self::to(&Instruction::Catcher);
    pub const CLEANUP: Self = Self::to(&Instruction::Cleanup);
    pub const SPENT: Self = Self::to(&Instruction::Spent);
}

/// What is alive at a place where a clause can be suspended.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Site {
    /// Each live slot, with the place in the clause's record of the variable that it holds.
    /// A saved height has an origin too: see `Compiler::origins`.
    pub slots: Vec<(Slot, Option<u32>)>,
    /// In order, with no repeats.
    pub registers: Vec<Register>,
    pub has_frame: bool,
    /// For a call: how many goals of the clause's body come before it.
    pub goal: Option<usize>,
    /// The ordinal of the clause, if it is the program's.
    #[serde(skip)]
    pub ordinal: Option<i64>,
    #[serde(skip)]
    pub record: Option<Pointer<[Cell]>>,
}

/// The outcomes that a comparison accepts, a bit each.
pub mod accept {
    pub const LESS: u8 = 1;
    pub const EQUAL: u8 = 2;
    pub const GREATER: u8 = 4;
    pub const AT_LEAST: u8 = GREATER | EQUAL;
    pub const AT_MOST: u8 = LESS | EQUAL;

    pub fn holds(accepted: u8, order: std::cmp::Ordering) -> bool {
        accepted >> (order as i8 + 1) & 1 == 1
    }
}

/// The kinds of term that a type test accepts: a bit for each tag, and then one for each kind of box.
pub mod kind {
    pub const VARIABLE: u16 = 0b11;
    pub const COMPOUND: u16 = 0b1100;
    pub const ATOM: u16 = 0b1_0000;
    pub const FIRST_BOX: u8 = 8;
    pub const INTEGER: u16 = 0b10_0000 | 0b11 << FIRST_BOX;
    pub const FLOAT: u16 = 0b100 << FIRST_BOX;
}

/// Several moves or loads, in order: the register that each sets, and its source.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Transfers {
    pub count: u8,
    pub pairs: [(u8, i8); 7],
}

impl Transfers {
    pub fn two<T: TryInto<i8>>(first: (Register, T), second: (Register, T)) -> Option<Self> {
        Self::default().and(first)?.and(second)
    }

    /// These and one more, if it fits.
    pub fn and(mut self, (to, from): (Register, impl TryInto<i8>)) -> Option<Self> {
        *self.pairs.get_mut(usize::from(self.count))? = (to.try_into().ok()?, from.try_into().ok()?);
        Some(Self { count: self.count + 1, ..self })
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[repr(u8)]
#[rustfmt::skip]
pub enum Instruction {
    Move { to: Register, from: Register },
    Moves(Transfers),
    Load { to: Register, slot: Slot },
    Loads(Transfers),
    Store { slot: Slot, from: Register },

    PutConstant { to: Register, value: Cell },
    PutFloat { to: Register, value: f64 },
    PutBox { to: Register, cells: Pointer<Vec<Cell>> },
    /// Replaces the structure of variables in `to` by a copy of the template (see `compiler/outline.rs`).
    Instantiate { to: Register, template: Pointer<Vec<Cell>> },
    PutVariable { to: Register },
    PutSlotVariable { to: Register, slot: Slot },
    /// Followed by one argument instruction for each argument, as `GetCompound` is.
    PutCompound { to: Register, functor: Functor },
    PutPair { to: Register, head: Register, tail: Register },
    /// A structure whose arguments are all in low registers.
    Pack { to: u8, from: Low, functor: Functor },

    GetConstant { from: Register, value: Cell },
    GetValue { from: Register, other: Register },
    GetCompound { from: Register, functor: Functor },
    /// A list cell whose head and tail are both new variables.
    GetPair { from: Register, head: Register, tail: Register },
    /// A list cell with a known head and a new variable as its tail.
    GetKnownHead { from: Register, head: Register, tail: Register },
    /// A structure whose arguments are all new variables, for low registers.
    Unpack { from: u8, to: Low, functor: Functor },

    ArgumentFresh { to: Register },
    ArgumentFreshSlot { slot: Slot },
    ArgumentValue { from: Register },
    ArgumentSlot { slot: Slot },
    ArgumentConstant { value: Cell },
    ArgumentVoid,

    Add { to: Register, left: Register, right: Register },
    Subtract { to: Register, left: Register, right: Register },
    Apply { function: Function, to: Register, left: Register, right: Register },
    AddSmall { to: Register, left: Register, right: i32 },
    ShiftSmall { to: Register, left: Register, right: i32 },
    MaskSmall { to: Register, left: Register, right: i32 },
    ApplySmall { function: Function, to: Register, left: Register, right: i32 },

    Compare { accepted: u8, left: Register, right: Register, otherwise: Offset },
    CompareSmall { accepted: u8, left: Register, otherwise: Offset, right: i32 },
    /// Tests a lower bound. A small integer that would pass the next test too, of an upper bound, skips that.
    Within { term: Register, otherwise: Offset, least: i32, span: u32 },
    Order { accepted: u8, left: Register, right: Register, otherwise: Offset },
    Identical { wanted: bool, left: Register, right: Register, otherwise: Offset },
    Same { left: Register, otherwise: Offset, right: Cell },
    Different { left: Register, otherwise: Offset, right: Cell },
    Type { kinds: u16, term: Register, otherwise: Offset },
    Argument { to: Register, index: Register, term: Register },
    /// The operands are the inputs and then the outputs.
    Primitive { id: u8, operands: [Register; 6] },

    /// Makes a frame, and fills its first `count` slots.
    Allocate { count: u8, slots: u16, from: [Register; 6] },
    Call { predicate: PredicateId, site: Pointer<Site> },
    Execute { predicate: PredicateId, has_frame: bool },
    Proceed { has_frame: bool },
    /// Makes an empty frame for a last call that leaves the program. It takes the place of the clause's
    /// own, and of an earlier one of its kind, so a loop through such calls stays in constant space.
    Leave { has_frame: bool },
    /// Follows a clause's code, at `index`, and is never run.
    End { index: Offset, #[serde(skip)] goals: Option<Pointer<Vec<InlineGoal>>> },
    Jump { by: Offset },
    Fail,

    /// Runs the goals that bindings have woken.
    Wake { site: Pointer<Site> },
    SaveBarrier { to: Register },
    /// A cut that no call comes before.
    NeckCut { site: Pointer<Site> },
    Cut { to: Register, site: Pointer<Site> },
    DeepCut { to: Slot, site: Pointer<Site> },
    SoftCut { height: Register },
    /// Pushes a choice point whose alternative is an `Otherwise`.
    Either { otherwise: Offset },
    /// An `Either` that first keeps the height of the choice stack, for the cut that ends a condition.
    If { otherwise: Offset, height: Slot },
    Otherwise { site: Pointer<Site> },

    /// Begins an attempt (see `attempts.rs`) whose alternative is an `Otherwise`.
    Attempt { otherwise: Offset },
    /// An `Attempt` whose whole condition is the `Unpack` that follows.
    AttemptUnpack { otherwise: Offset },
    /// Ends the attempt of the `Otherwise` that is so far ahead, and drops its alternative.
    Commit { otherwise: Offset, site: Pointer<Site> },
    /// Begins an attempt at a clause. An `Otherwise` follows.
    Probe { clause: CodeAddress },
    /// Ends the attempt at a clause, and keeps its alternative.
    Neck,

    /// Finds the term at a path into the first `to` registers, for the `Select` that follows.
    Reach { to: Register, path: Pointer<Path> },
    Select { table: Pointer<Switch> },
    Enter { clause: CodeAddress },
    Try { arity: u16, clause: CodeAddress },
    Retry { clause: CodeAddress },
    Trust { clause: CodeAddress },
    /// Runs a clause from its record, with no code of its own.
    Interpret { clause: Pointer<Clause> },
    /// The entry of a predicate that has no code yet.
    Prepare { predicate: PredicateId },
    /// The entry of a predicate whose clauses are found in its chains.
    Search { predicate: PredicateId },
    /// The alternatives of a choice point on a chain, for a call and for `'$clause'/3`.
    NextClause,
    NextInspected,

    CallGoal { extra: u16 },
    /// The predicates that act on the machine's own state.
    Catch,
    OnCut,
    Shift,
    Inspect,
    /// The alternatives of choice points that only mark a place.
    Catcher,
    Cleanup,
    Spent,
    /// Looks at the events, before a call or a return.
    Attend,
    Resume,
    Stop { succeeded: bool },
}

const _: () = assert!(size_of::<Instruction>() == 16);

impl Instruction {
    pub fn site(&mut self) -> Option<&mut Pointer<Site>> {
        match self {
            Self::Call { site, .. } | Self::Wake { site } | Self::Otherwise { site } => Some(site),
            Self::NeckCut { site } | Self::Cut { site, .. } | Self::DeepCut { site, .. } => Some(site),
            Self::Commit { site, .. } => Some(site),
            _ => None,
        }
    }
}

/// Code, together with what it points to.
#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    /// The addresses of the other instructions that it owns.
    runs: Vec<Range<*const Instruction>>,
    /// Moving a `Box` would claim that nothing else points into it. Moving an `Rc` does not.
    owned: Vec<Rc<dyn std::any::Any>>,
}

impl Code {
    /// Keeps `value` at one address for as long as this code lives.
    pub fn keep<T: 'static>(&mut self, value: T) -> Pointer<T> {
        let shared = Rc::new(value);
        self.owned.push(shared.clone());
        Pointer::to(&shared)
    }

    /// Keeps a separate run of instructions.
    pub fn keep_run(&mut self, run: Vec<Instruction>) -> CodeAddress {
        self.runs.push(run.as_ptr_range());
        CodeAddress::start(self.keep(run).as_ptr())
    }

    /// Keeps the code of a clause, and gives its entry.
    pub fn adopt(&mut self, other: Self) -> CodeAddress {
        self.owned.extend(other.owned);
        self.keep_run(other.instructions)
    }

    pub fn entry(&self) -> CodeAddress {
        CodeAddress::start(self.instructions.as_ptr())
    }

    /// Whether any of the sorted words, from `Pointer::to_word`, is in this code or at its end.
    pub fn has_any(&self, addresses: &[u64]) -> bool {
        self.runs.iter().chain([&self.instructions.as_ptr_range()]).any(|run| {
            let first_inside = addresses.get(addresses.partition_point(|&address| address < run.start.addr() as u64));
            first_inside.is_some_and(|&address| address <= run.end.addr() as u64)
        })
    }
}
