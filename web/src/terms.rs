//! Terms cross to and from JavaScript as flat arrays, so that no depth needs recursion on either side.
//!
//! Each term is three items, `kind, value, count`, and comes before its `count` parts. The parts of a
//! `list` are its items and then its tail. `api/terms.ts` is the other side.

use hornstrap::{BigInt, Term};
use js_sys::Array;
use wasm_bindgen::JsValue;

/// A number of JavaScript holds any integer below this exactly. Others cross as their digits.
const EXACT: u64 = 1 << 53;

pub fn flattened(root: &Term) -> Array {
    let (items, mut pending) = (Array::new(), vec![root]);
    while let Some(term) = pending.pop() {
        let mut parts = Vec::new();
        let (kind, value): (&str, JsValue) = match term {
            Term::Variable(number) => ("variable", (*number).into()),
            Term::Integer(value) if value.unsigned_abs() < EXACT => ("integer", (*value as f64).into()),
            Term::Integer(_) | Term::BigInteger(_) => ("digits", term.to_string().into()),
            Term::Float(value) => ("float", (*value).into()),
            Term::String(text) => ("string", (**text).into()),
            Term::Compound(compound) => {
                let mut rest = term;
                while let Some((".", [head, tail])) = rest.as_compound() {
                    parts.push(head);
                    rest = tail;
                }
                if parts.is_empty() {
                    parts.extend(compound.arguments());
                    ("compound", compound.name().into())
                } else {
                    parts.push(rest);
                    ("list", JsValue::UNDEFINED)
                }
            }
            _ => ("atom", term.as_atom().into()),
        };
        for item in [kind.into(), value, parts.len().into()] {
            items.push(&item);
        }
        pending.extend(parts.into_iter().rev());
    }
    items
}

pub fn built(items: &[JsValue]) -> Option<Term> {
    let mut made = Vec::new();
    for [kind, value, count] in items.as_chunks().0.iter().rev() {
        let mut parts = made.split_off(made.len().checked_sub(count.as_f64()? as usize)?).into_iter();
        made.push(match &*kind.as_string()? {
            "variable" => Term::Variable(value.as_f64()? as usize),
            "integer" => Term::Integer(value.as_f64()? as i64),
            "digits" => value.as_string()?.parse::<BigInt>().ok()?.into(),
            "float" => Term::Float(value.as_f64()?),
            "string" => Term::string(value.as_string()?),
            "list" => {
                let tail = parts.next()?;
                parts.fold(tail, |tail, head| Term::compound(".", [head, tail]))
            }
            _ => Term::compound(value.as_string()?, parts.rev()),
        });
    }
    made.pop()
}
