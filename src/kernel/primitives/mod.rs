//! The one table of primitives. `docs/core.md` describes each.
//!
//! A primitive is given its inputs, dereferenced, and fills in its outputs, which the caller then
//! unifies. It checks no more than memory safety needs.

mod clauses;
mod io;
mod state;
mod terms;
mod text;

use rustc_hash::FxHashMap;

use super::code::{accept, kind};
use super::{Atoms, Cause, Cell, Functor, Heap, Machine, Outcome, Register};

/// A goal that compiles to instructions and not to a call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Inline {
    True,
    Fail,
    Cut,
    CutTo,
    Unify,
    Is,
    Compare(u8),
    Order(u8),
    Type(u16),
    Argument,
    Primitive(u8),
}

impl Inline {
    /// It may run inside an attempt.
    pub fn is_light(self) -> bool {
        match self {
            Self::Primitive(id) => id >= HEAVY_PRIMITIVES,
            _ => self.is_test() || matches!(self, Self::Unify | Self::Is | Self::Argument),
        }
    }

    pub fn is_test(self) -> bool {
        matches!(self, Self::Compare(_) | Self::Order(_) | Self::Type(_))
    }
}

const INSTRUCTIONS: &[(&str, usize, Inline)] = &[
    ("true", 0, Inline::True),
    ("fail", 0, Inline::Fail),
    ("!", 0, Inline::Cut),
    ("=", 2, Inline::Unify),
    ("is", 2, Inline::Is),
    ("<", 2, Inline::Compare(accept::LESS)),
    (">", 2, Inline::Compare(accept::GREATER)),
    ("=<", 2, Inline::Compare(accept::AT_MOST)),
    (">=", 2, Inline::Compare(accept::AT_LEAST)),
    ("=:=", 2, Inline::Compare(accept::EQUAL)),
    ("=\\=", 2, Inline::Compare(!accept::EQUAL)),
    ("@<", 2, Inline::Order(accept::LESS)),
    ("@>", 2, Inline::Order(accept::GREATER)),
    ("@=<", 2, Inline::Order(accept::AT_MOST)),
    ("@>=", 2, Inline::Order(accept::AT_LEAST)),
    ("==", 2, Inline::Order(accept::EQUAL)),
    ("\\==", 2, Inline::Order(!accept::EQUAL)),
    ("var", 1, Inline::Type(kind::VARIABLE)),
    ("nonvar", 1, Inline::Type(!kind::VARIABLE)),
    ("atom", 1, Inline::Type(kind::ATOM)),
    ("integer", 1, Inline::Type(kind::INTEGER)),
    ("float", 1, Inline::Type(kind::FLOAT)),
    ("number", 1, Inline::Type(kind::INTEGER | kind::FLOAT)),
    ("atomic", 1, Inline::Type(!(kind::VARIABLE | kind::COMPOUND))),
    ("compound", 1, Inline::Type(kind::COMPOUND)),
    ("callable", 1, Inline::Type(kind::ATOM | kind::COMPOUND)),
    ("$arg", 3, Inline::Argument),
    ("$cut", 1, Inline::CutTo),
];

pub type Operands = [Cell; 6];

pub struct Primitive {
    name: &'static str,
    pub inputs: usize,
    outputs: usize,
    pub run: fn(&mut Machine, &[Register; 6]) -> Outcome<bool>,
}

macro_rules! table {
    ($($name:literal ($inputs:literal -> $outputs:literal) $run:path,)*) => {
        pub static TABLE: &[Primitive] = &[$(Primitive {
            name: $name,
            inputs: $inputs,
            outputs: $outputs,
            run: |machine, registers| run::<$inputs, $outputs>(machine, registers, $run),
        }),*];
    };
}

/// The first few in the table look at the choice points or freeze the heap, and need real choice points.
const HEAVY_PRIMITIVES: u8 = 3;

table! {
    "$choice" (0 -> 1) state::choice,
    "$set_arg" (4 -> 0) terms::set_arg,
    "$keep" (2 -> 0) state::keep,

    "$functor" (1 -> 2) terms::functor,
    "$new_term" (2 -> 1) terms::new_term,
    "$arguments" (1 -> 1) terms::arguments,
    "$compose" (2 -> 1) terms::compose,
    "$replace_arg" (3 -> 1) terms::replace_arg,
    "$overlay" (2 -> 1) terms::overlay,
    "$compare" (2 -> 1) terms::compare,
    "$copy" (1 -> 1) terms::copy,
    "$variables" (1 -> 1) terms::variables,
    "$ground" (1 -> 0) terms::ground,
    "$acyclic" (1 -> 0) terms::acyclic,
    "$hash" (1 -> 1) terms::hash,
    "$skip_list" (1 -> 2) terms::skip_list,
    "$sort" (4 -> 1) terms::sort,
    "$attributes" (1 -> 1) terms::attributes,
    "$set_attributes" (2 -> 0) terms::set_attributes,

    "$throw" (1 -> 0) state::throw,
    "$context" (0 -> 1) state::context,
    "$set_context" (1 -> 0) state::set_context,
    "$kept" (1 -> 1) state::kept,
    "$occurs_check" (1 -> 1) state::occurs_check,
    "$bag_open" (0 -> 1) state::bag_open,
    "$bag_add" (2 -> 0) state::bag_add,
    "$bag_close" (2 -> 1) state::bag_close,
    "$statistic" (1 -> 1) state::statistic,
    "$keep_frames" (1 -> 1) state::keep_frames,
    "$exact_integers" (1 -> 0) state::exact_integers,
    "$alarm" (2 -> 0) state::alarm,
    "$service" (2 -> 1) state::service,
    "$halt" (1 -> 0) state::halt,

    "$assert" (4 -> 1) clauses::assert,
    "$erase" (2 -> 0) clauses::erase,
    "$fetch" (3 -> 3) clauses::fetch,
    "$hold" (1 -> 1) clauses::hold,
    "$predicate" (2 -> 3) clauses::predicate,
    "$declare" (3 -> 0) clauses::declare,
    "$predicates" (0 -> 1) clauses::predicates,
    "$arities" (1 -> 1) clauses::arities,

    "$codes" (1 -> 1) text::codes,
    "$atom" (1 -> 1) text::atom,
    "$concat" (1 -> 1) text::concat,
    "$string" (1 -> 1) text::string,
    "$length" (1 -> 1) text::length,
    "$sub_atom" (3 -> 1) text::sub_atom,
    "$find" (3 -> 1) text::find,
    "$number" (2 -> 1) text::number,
    "$float_codes" (3 -> 1) text::float_codes,
    "$character" (1 -> 3) text::character,

    "$open" (3 -> 1) io::open,
    "$close" (1 -> 1) io::close,
    "$get" (1 -> 1) io::get,
    "$peek" (1 -> 1) io::peek,
    "$read_chunk" (1 -> 3) io::read_chunk,
    "$unread" (2 -> 0) io::unread,
    "$put" (2 -> 0) io::put,
    "$flush" (1 -> 0) io::flush,
    "$position" (1 -> 4) io::position,
    "$seek" (5 -> 0) io::seek,
    "$os" (2 -> 1) io::os,
}

pub fn inlines(atoms: &mut Atoms) -> FxHashMap<Functor, Inline> {
    let primitives = (0..)
        .zip(TABLE)
        .map(|(id, primitive)| (primitive.name, primitive.inputs + primitive.outputs, Inline::Primitive(id)));
    let all = INSTRUCTIONS.iter().copied().chain(primitives);
    all.map(|(name, arity, inline)| (Functor::new(atoms.intern(name), arity), inline)).collect()
}

#[inline(always)]
fn run<const INPUTS: usize, const OUTPUTS: usize>(
    machine: &mut Machine,
    registers: &[Register; 6],
    primitive: impl Fn(&mut Machine, &mut Operands) -> Outcome<bool>,
) -> Outcome<bool> {
    let mut operands =
        std::array::from_fn(|index| if index < INPUTS { machine.value(registers[index]) } else { Cell::NIL });
    let succeeded = primitive(machine, &mut operands)?;
    for index in INPUTS..INPUTS + OUTPUTS {
        machine.set_register(registers[index], operands[index]);
    }
    machine.watch_heap();
    Ok(succeeded)
}

/// Sets an output, and succeeds.
fn give(output: &mut Cell, value: Cell) -> Outcome<bool> {
    *output = value;
    Ok(true)
}

fn wrong<T>(kind: &'static str, culprit: Cell) -> Outcome<T> {
    if culprit.is_variable() { Cause::Instantiation } else { Cause::Type(kind, culprit) }.raise()
}

fn integer(term: Cell) -> Outcome<i64> {
    if term.is_integer() { Ok(term.value()) } else { wrong("integer", term) }
}

fn natural(term: Cell) -> Outcome<u64> {
    u64::try_from(integer(term)?).or_else(|_| Cause::Domain("not_less_than_zero", term).raise())
}

/// A length or a place. Where a word has 32 bits, one that is too large for it stays too large for any term.
fn count(term: Cell) -> Outcome<usize> {
    Ok(natural(term)?.min(isize::MAX as u64) as usize)
}

fn name(machine: &Machine, term: Cell) -> Outcome<&str> {
    term.as_atom().map_or_else(|| wrong("atom", term), |atom| Ok(machine.atoms.text(atom)))
}

#[inline(always)]
fn items(heap: &Heap, list: Cell) -> Outcome<impl Iterator<Item = Cell>> {
    let culprit = || Some(heap.skip_list(list).1).filter(|end| end.is_variable()).unwrap_or(list);
    heap.items(list).map_or_else(|| wrong("list", culprit()), Ok)
}
