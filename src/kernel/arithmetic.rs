//! The evaluable functors. The emulator has its own paths for small integers and floats, and comes
//! here for all other cases.

use std::hash::{BuildHasher, RandomState};

use dashu_int::ops::{Abs as _, BitTest, Gcd as _, UnsignedAbs};
use dashu_int::{IBig, fast_div::ConstDivisor};
use rustc_hash::FxHashMap;

use super::number::Number::{self, Float, Integer as Small};
use super::{Atoms, Cause, Cell, Functor, Machine, Outcome, atoms};

macro_rules! functions {
    ($($variant:ident = $($name:literal)|+ / $arity:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        pub enum Function { $($variant),* }
        const FUNCTIONS: &[(Function, &[&str], usize)] = &[$((Function::$variant, &[$($name),+], $arity)),*];
    };
}

functions! {
    Add = "+" / 2, Subtract = "-" / 2, Multiply = "*" / 2, Divide = "/" / 2,
    Quotient = "//" / 2, Remainder = "rem" / 2, FloorQuotient = "div" / 2, Modulo = "mod" / 2,
    Minimum = "min" / 2, Maximum = "max" / 2, Gcd = "gcd" / 2, Lcm = "lcm" / 2, GetBit = "getbit" / 2,
    ShiftLeft = "<<" / 2, ShiftRight = ">>" / 2, And = "/\\" / 2, Or = "\\/" / 2, Xor = "xor" / 2,
    Power = "^" / 2, FloatPower = "**" / 2, Atan2 = "atan2" | "atan" / 2, CopySign = "copysign" / 2,
    LogBase = "log" / 2,
    Negate = "-" / 1, Plus = "+" | "eval" / 1, Abs = "abs" / 1, Sign = "sign" / 1, Complement = "\\" / 1,
    Msb = "msb" / 1, Lsb = "lsb" / 1, Popcount = "popcount" / 1, Succ = "succ" / 1, Nearest = "integer" / 1,
    ToFloat = "float" / 1, IntegerPart = "float_integer_part" / 1, FractionalPart = "float_fractional_part" / 1,
    Truncate = "truncate" | "trunc" / 1, Round = "round" / 1, Ceiling = "ceiling" | "ceil" / 1, Floor = "floor" / 1,
    Sqrt = "sqrt" / 1, Exp = "exp" / 1, Log = "log" / 1, Log2 = "log2" / 1, Log10 = "log10" / 1,
    Sin = "sin" / 1, Cos = "cos" / 1, Tan = "tan" / 1, Asin = "asin" / 1, Acos = "acos" / 1, Atan = "atan" / 1,
    Sinh = "sinh" / 1, Cosh = "cosh" / 1, Tanh = "tanh" / 1, Cot = "cot" / 1,
    Asinh = "asinh" / 1, Acosh = "acosh" / 1, Atanh = "atanh" / 1,
    Pi = "pi" / 0, E = "e" / 0, Epsilon = "epsilon" / 0, Infinity = "inf" | "infinite" / 0,
    MaxTagged = "max_tagged_integer" / 0, MinTagged = "min_tagged_integer" / 0,
    MaxInteger = "max_integer" / 0, MinInteger = "min_integer" / 0, CpuTime = "cputime" / 0, RealTime = "realtime" / 0,
    Random = "random" / 1, RandomFloat = "random_float" / 0, Seed = "$seed" / 1,
}

pub fn function_table(atoms: &mut Atoms) -> FxHashMap<Functor, Function> {
    let mut table = FxHashMap::default();
    for (function, names, arity) in FUNCTIONS {
        table.extend(names.iter().map(|name| (Functor::new(atoms.intern(name), *arity), *function)));
    }
    table
}

/// The result for two machine integers, if it is one too.
#[inline(always)]
pub fn on_integers(function: Function, left: i64, right: i64) -> Option<i64> {
    match function {
        Function::Add => left.checked_add(right),
        Function::Subtract => left.checked_sub(right),
        Function::Multiply => left.checked_mul(right),
        Function::Quotient => left.checked_div(right),
        Function::Remainder => left.checked_rem(right),
        Function::Modulo if right > 0 => Some(left.rem_euclid(right)),
        Function::FloorQuotient if right > 0 => Some(left.div_euclid(right)),
        Function::Minimum => Some(left.min(right)),
        Function::Maximum => Some(left.max(right)),
        Function::ShiftLeft if (0..63).contains(&right) => left.checked_mul(1 << right),
        Function::ShiftRight if right >= 0 => Some(left >> right.min(63)),
        Function::And => Some(left & right),
        Function::Or => Some(left | right),
        Function::Xor => Some(left ^ right),
        Function::Plus => Some(left),
        Function::Negate => left.checked_neg(),
        Function::Abs => left.checked_abs(),
        Function::Sign => Some(left.signum()),
        Function::Complement => Some(!left),
        Function::Msb if left > 0 => Some(left.ilog2().into()),
        Function::Popcount if left >= 0 => Some(left.count_ones().into()),
        _ => None,
    }
}

/// The result for floats, if the function takes them. It may not be finite.
#[inline(always)]
pub fn on_floats(function: Function, left: f64, right: f64) -> Option<f64> {
    Some(match function {
        Function::Add => left + right,
        Function::Subtract => left - right,
        Function::Multiply => left * right,
        Function::Divide => left / right,
        Function::Sqrt => left.sqrt(),
        Function::Negate => -left,
        Function::Abs => left.abs(),
        _ => return on_floats_rarely(function, left, right),
    })
}

#[inline(never)]
fn on_floats_rarely(function: Function, left: f64, right: f64) -> Option<f64> {
    let positive = |value: f64| if value > 0.0 { value } else { f64::NAN };
    Some(match function {
        Function::Power | Function::FloatPower if left == 0.0 && right < 0.0 => f64::NAN,
        Function::Power | Function::FloatPower => left.powf(right),
        Function::Atan2 if left == 0.0 && right == 0.0 => f64::NAN,
        Function::Atan2 => left.atan2(right),
        Function::CopySign => left.copysign(right),
        Function::LogBase => positive(right).ln() / positive(left).ln(),
        Function::Sign if left == 0.0 => left,
        Function::Sign => left.signum(),
        Function::ToFloat => left,
        Function::IntegerPart => left.trunc(),
        Function::FractionalPart => left.fract(),
        Function::Exp => left.exp(),
        Function::Log => positive(left).ln(),
        Function::Log2 => positive(left).log2(),
        Function::Log10 => positive(left).log10(),
        Function::Sin => left.sin(),
        Function::Cos => left.cos(),
        Function::Tan => left.tan(),
        Function::Cot => if left == 0.0 { f64::NAN } else { left }.tan().recip(),
        Function::Asin => left.asin(),
        Function::Acos => left.acos(),
        Function::Atan => left.atan(),
        Function::Sinh => left.sinh(),
        Function::Cosh => left.cosh(),
        Function::Tanh => left.tanh(),
        Function::Asinh => left.asinh(),
        Function::Acosh => left.acosh(),
        Function::Atanh => left.atanh(),
        Function::Pi => std::f64::consts::PI,
        Function::E => std::f64::consts::E,
        Function::Epsilon => f64::EPSILON,
        _ => return None,
    })
}

/// WebAssembly has no source of entropy, so the time is mixed in.
pub fn fresh_seed() -> u64 {
    RandomState::new().hash_one(web_time::SystemTime::now())
}

/// The remainder that has the sign of the divisor.
fn modulo(dividend: &IBig, divisor: &IBig) -> IBig {
    let remainder = dividend % divisor;
    if remainder.is_zero() || remainder.sign() == divisor.sign() { remainder } else { remainder + divisor }
}

enum Task {
    Evaluate(Cell),
    Apply(Function, Functor),
    /// `powm/3`, the one function of three operands.
    ModularPower(Functor),
}

const IS: Functor = Functor::new(atoms::IS, 2);
/// An expression is checked for cycles only once this many tasks wait.
const UNCHECKED_DEPTH: usize = 256;

impl Machine {
    pub(super) fn evaluate(&mut self, expression: Cell) -> Outcome<Number> {
        if let Some(number) = self.heap.as_number(self.heap.deref(expression)) {
            return Ok(number);
        }
        if let Some(value) = self.quick_value(expression, 8) {
            return Ok(Small(value));
        }
        let mut tasks = vec![Task::Evaluate(expression)];
        let (mut values, mut unchecked_depth) = (Vec::new(), UNCHECKED_DEPTH);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Apply(function, functor) => {
                    let mut operand = |wanted| if wanted { values.pop() } else { None }.unwrap_or(Small(0));
                    let (right, left) = (operand(functor.arity() == 2), operand(functor.arity() > 0));
                    values.push(self.apply(function, &left, &right).map_err(|fault| fault.within(functor))?);
                }
                Task::ModularPower(functor) => {
                    let operands = values.split_off(values.len() - 3);
                    values.push(self.modular_power(&operands).map_err(|fault| fault.within(functor))?);
                }
                Task::Evaluate(term) if tasks.len() > unchecked_depth => {
                    if !self.heap.is_acyclic(expression) {
                        return Cause::Type("acyclic_term", expression).raise();
                    }
                    unchecked_depth = usize::MAX;
                    tasks.push(Task::Evaluate(term));
                }
                Task::Evaluate(term) => {
                    let term = self.heap.deref(term);
                    match self.heap.as_number(term) {
                        Some(number) => values.push(number),
                        None => self.plan(term, &mut tasks).map_err(|fault| fault.within(IS))?,
                    }
                }
            }
        }
        Ok(values.pop().unwrap_or(Small(0)))
    }

    /// The value of a shallow expression on machine integers, which needs no work list.
    fn quick_value(&self, term: Cell, depth: usize) -> Option<i64> {
        let term = self.heap.deref(term);
        let &[left, right] = self.heap.arguments(term) else { return term.is_integer().then(|| term.value()) };
        let (function, below) = (*self.functions.get(&self.heap.functor(term)?)?, depth.checked_sub(1)?);
        on_integers(function, self.quick_value(left, below)?, self.quick_value(right, below)?)
    }

    fn plan(&self, term: Cell, tasks: &mut Vec<Task>) -> Outcome<()> {
        if let Some(string) = self.heap.as_string(term) {
            let only: char = string.text.parse().or(Err(Cause::Type("evaluable", term)))?;
            tasks.push(Task::Evaluate(Cell::small(u32::from(only).into())));
            return Ok(());
        }
        let functor = self.heap.functor(term).ok_or(Cause::Instantiation)?;
        if functor == Functor::LIST && self.heap.argument(term, 1) == Cell::NIL {
            tasks.push(Task::Apply(Function::Plus, Functor::new(atoms::DOT, 1)));
            tasks.push(Task::Evaluate(self.heap.argument(term, 0)));
            return Ok(());
        }
        tasks.push(match self.functions.get(&functor) {
            Some(&function) => Task::Apply(function, functor),
            None if functor.arity() == 3 && self.atoms.text(functor.name()) == "powm" => Task::ModularPower(functor),
            None => return Cause::NotEvaluable(functor).raise(),
        });
        tasks.extend(self.heap.arguments(term).iter().rev().map(|&operand| Task::Evaluate(operand)));
        Ok(())
    }

    /// Applies a function to any two expressions. A function of one operand is given it twice.
    #[inline(never)]
    pub(super) fn compute(&mut self, function: Function, left: Cell, right: Cell) -> Outcome<Cell> {
        let (_, names, arity) = FUNCTIONS[function as usize];
        let (left, right) = (self.evaluate(left)?, if arity == 2 { self.evaluate(right)? } else { Small(0) });
        let result = self.apply(function, &left, &right);
        let result = result.map_err(|fault| fault.within(Functor::new(self.atoms.intern(names[0]), arity)))?;
        Ok(self.number(&result))
    }

    /// Puts a result on the heap. A loop of large results must not wait for the fuel to run out.
    pub(super) fn number(&mut self, number: &Number) -> Cell {
        let cell = self.heap.number(number);
        self.watch_heap();
        cell
    }

    fn apply(&mut self, function: Function, left: &Number, right: &Number) -> Outcome<Number> {
        use Function::*;
        if let (Small(left), Small(right)) = (left, right)
            && let Some(result) = on_integers(function, *left, *right)
        {
            return Ok(Small(result));
        }
        let inexact = left.is_float() || right.is_float();
        let is_infinite = |operand: &&Number| operand.float().is_infinite();
        let whole = |round: fn(f64) -> f64| match left {
            Float(value) if value.abs() < 1e18 => Ok(Small(round(*value) as i64)),
            Float(value) if value.is_infinite() => Cause::Evaluation("undefined").raise(),
            _ => Ok(left.big().into_owned().into()),
        };
        match function {
            Plus => Ok(left.clone()),
            MaxInteger | MaxTagged => Ok(Small(i64::MAX >> if function == MaxTagged { 3 } else { 0 })),
            MinInteger | MinTagged => Ok(Small(i64::MIN >> if function == MinTagged { 3 } else { 0 })),
            Minimum => Ok(if right.compare(left).is_lt() { right } else { left }.clone()),
            Maximum => Ok(if right.compare(left).is_gt() { right } else { left }.clone()),
            Truncate => whole(f64::trunc),
            Round if self.heap.exact_integers => whole(f64::round),
            Round => whole(|value| value.floor() + f64::from(value - value.floor() >= 0.5)),
            Nearest => whole(f64::round),
            Infinity => Ok(Float(f64::INFINITY)),
            CpuTime => Ok(Float(self.processor_time())),
            RandomFloat => Ok(Float(((self.random_word() >> 12) as f64 + 0.5) * f64::EPSILON)),
            Ceiling => whole(f64::ceil),
            Floor => whole(f64::floor),
            Divide | Quotient | Remainder | FloorQuotient | Modulo
                if matches!(right, Small(0) | Float(0.0)) && (function == Divide || !inexact) =>
            {
                Cause::Evaluation("zero_divisor").raise()
            }
            Divide if self.heap.exact_integers && !inexact && (&*left.big() % &*right.big()).is_zero() => {
                self.apply(Quotient, left, right)
            }
            FloatPower if self.heap.exact_integers && !inexact && right.float() >= 0.0 => {
                self.apply(Power, left, right)
            }
            Power if self.heap.exact_integers && right.float() < 0.0 && left.float().abs() > 1.0 => {
                self.apply(FloatPower, left, right)
            }
            Add | Subtract | Multiply | Quotient | Modulo | Power | Negate | Abs | Sign if !inexact => {
                self.on_big(function, &left.big(), &right.big())
            }
            _ => match on_floats(function, left.float(), right.float()) {
                // Only `inf` makes an infinity. An operation may pass one on.
                Some(_) if [left, right].iter().any(|operand| !operand.is_float() && is_infinite(operand)) => {
                    Cause::Evaluation("float_overflow").raise()
                }
                Some(result) if result.is_nan() => Cause::Evaluation("undefined").raise(),
                Some(result) if result.is_finite() || [left, right].iter().any(is_infinite) => Ok(Float(result)),
                Some(_) => Cause::Evaluation("float_overflow").raise(),
                None if inexact => {
                    let culprit = if left.is_float() { left } else { right };
                    Cause::Type("integer", self.heap.number(culprit)).raise()
                }
                None => self.on_big(function, &left.big(), &right.big()),
            },
        }
    }

    fn on_big(&mut self, function: Function, left: &IBig, right: &IBig) -> Outcome<Number> {
        use Function::*;
        let is_positive = *left > IBig::ZERO;
        let result = match function {
            Add => left + right,
            Subtract => left - right,
            Multiply => {
                self.afford_bits(left.bit_len() as f64 + right.bit_len() as f64)?;
                left * right
            }
            Quotient => left / right,
            Remainder => left % right,
            FloorQuotient => (left - modulo(left, right)) / right,
            Modulo => modulo(left, right),
            Gcd if left.is_zero() => right.abs(),
            Gcd => left.gcd(right).into(),
            Lcm if left.is_zero() => IBig::ZERO,
            Lcm => (left * right / IBig::from(left.gcd(right))).abs(),
            GetBit if *right >= IBig::ZERO => self.shift_left(left, &-right)? & IBig::ONE,
            And => left & right,
            Or => left | right,
            Xor => left ^ right,
            ShiftLeft => self.shift_left(left, right)?,
            ShiftRight => self.shift_left(left, &-right)?,
            Power => self.power(left, right)?,
            Negate => -left,
            Abs => left.abs(),
            Sign => left.signum(),
            Complement => !left,
            Succ => left + 1,
            Msb if is_positive => (left.bit_len() - 1).into(),
            Lsb if is_positive => left.trailing_zeros().unwrap_or(0).into(),
            RealTime => web_time::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs().into(),
            Random if is_positive => {
                (0..left.bit_len() / 64 + 2).fold(IBig::ZERO, |sum, _| (sum << 64) + self.random_word()) % left
            }
            Seed => std::mem::replace(&mut self.seed, left.unsigned_abs() & u64::MAX).into(),
            Popcount if *left >= IBig::ZERO => left.unsigned_abs().count_ones().into(),
            _ => return Cause::Evaluation("undefined").raise(),
        };
        Ok(result.into())
    }

    fn modular_power(&mut self, operands: &[Number]) -> Outcome<Number> {
        if let Some(inexact) = operands.iter().find(|operand| operand.is_float()) {
            return Cause::Type("integer", self.heap.number(inexact)).raise();
        }
        let [base, exponent, modulus] = [0, 1, 2].map(|index| operands[index].big().into_owned());
        if exponent < IBig::ZERO || modulus <= IBig::ZERO {
            return Cause::Evaluation("undefined").raise();
        }
        let ring = ConstDivisor::new(modulus.unsigned_abs());
        Ok(IBig::from(ring.reduce(base).pow(&exponent.unsigned_abs()).residue()).into())
    }

    /// The next number of Steele, Lea and Flood's SplitMix64 generator.
    fn random_word(&mut self) -> u64 {
        let word = (self.seed ^ self.seed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        self.seed = self.seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
        word ^ word >> 31
    }

    /// The seconds that this thread has run. Where that cannot be known, those since the start.
    pub(super) fn processor_time(&self) -> f64 {
        #[cfg(any(unix, windows))]
        if let Ok(time) = cpu_time::ThreadTime::try_now() {
            return time.as_duration().as_secs_f64();
        }
        self.started.elapsed().as_secs_f64()
    }

    fn shift_left(&mut self, value: &IBig, places: &IBig) -> Outcome<IBig> {
        let distance = usize::try_from(places.abs()).unwrap_or(usize::MAX);
        if *places < IBig::ZERO || value.is_zero() {
            return Ok(value >> distance.min(value.bit_len() + 1));
        }
        self.afford_bits(value.bit_len() as f64 + distance as f64)?;
        Ok(value << distance)
    }

    fn power(&mut self, base: &IBig, exponent: &IBig) -> Outcome<IBig> {
        if base.is_zero() && *exponent < IBig::ZERO {
            return Cause::Evaluation("undefined").raise();
        }
        if base.abs() <= IBig::ONE {
            return Ok(base.pow(if exponent.is_zero() { 0 } else { 2 - usize::from(exponent.bit(0)) }));
        }
        if *exponent < IBig::ZERO {
            return Cause::Type("float", self.heap.number(&base.clone().into())).raise();
        }
        let exponent = usize::try_from(exponent).unwrap_or(usize::MAX);
        self.afford_bits(base.abs().bit_len() as f64 * exponent as f64)?;
        Ok(base.pow(exponent))
    }

    /// A product needs room for its operands, its working space and its copy on the heap.
    fn afford_bits(&self, bits: f64) -> Outcome<()> {
        self.afford((bits / 2.0) as usize)
    }
}
