//! Primitives on the state of the machine: choice points, the context, bags and counters.

use super::super::machine::CONTEXT;
use super::super::{Cause, Cell, Machine, Number, Outcome};
use super::{Operands, count, give, integer, name, natural};

pub fn choice(machine: &mut Machine, [height, ..]: &mut Operands) -> Outcome<bool> {
    give(height, Cell::count(machine.choices.len()))
}

pub fn throw(_: &mut Machine, [ball, ..]: &mut Operands) -> Outcome<bool> {
    Cause::Ball(*ball).raise()
}

pub fn halt(_: &mut Machine, [status, ..]: &mut Operands) -> Outcome<bool> {
    Cause::Halt(integer(*status)? as i32).raise()
}

pub fn context(machine: &mut Machine, [context, ..]: &mut Operands) -> Outcome<bool> {
    give(context, machine.heap.get(CONTEXT))
}

pub fn set_context(machine: &mut Machine, [context, ..]: &mut Operands) -> Outcome<bool> {
    machine.heap.assign(CONTEXT, *context);
    Ok(true)
}

/// Keeps a copy of a term under an atom, until the query ends.
pub fn keep(machine: &mut Machine, [key, term, ..]: &mut Operands) -> Outcome<bool> {
    name(machine, *key)?;
    let copy = machine.lasting_copy(*term);
    machine.heap.kept.insert(*key, copy);
    Ok(true)
}

pub fn kept(machine: &mut Machine, [key, term, ..]: &mut Operands) -> Outcome<bool> {
    machine.heap.kept.get(key).map_or(Ok(false), |&kept| give(term, kept))
}

pub fn occurs_check(machine: &mut Machine, [new, old, ..]: &mut Operands) -> Outcome<bool> {
    give(old, Cell::boolean(std::mem::replace(&mut machine.heap.occurs_check, *new == Cell::TRUE)))
}

pub fn bag_open(machine: &mut Machine, [bag, ..]: &mut Operands) -> Outcome<bool> {
    give(bag, Cell::count(machine.bags.open()))
}

fn open_bag(machine: &Machine, bag: Cell) -> Outcome<usize> {
    Ok(Some(count(bag)?).filter(|&index| index < machine.bags.open).ok_or(Cause::Existence("bag", bag))?)
}

pub fn bag_add(machine: &mut Machine, [bag, term, ..]: &mut Operands) -> Outcome<bool> {
    let index = open_bag(machine, *bag)?;
    machine.recorder.record(&mut machine.heap, &[*term]);
    machine.bags.add(index, &machine.recorder.cells);
    if machine.recorder.cells.len() > 1024 {
        machine.afford(0)?;
    }
    Ok(true)
}

pub fn bag_close(machine: &mut Machine, [bag, tail, list, ..]: &mut Operands) -> Outcome<bool> {
    let index = open_bag(machine, *bag)?;
    let terms = machine.bags.empty_onto(index, &mut machine.heap);
    machine.bags.close_from(index);
    give(list, machine.heap.list(terms, *tail))
}

pub fn statistic(machine: &mut Machine, [key, value, ..]: &mut Operands) -> Outcome<bool> {
    let number = match name(machine, *key)? {
        "inferences" => Number::Integer(machine.inference_count()),
        "generation" => Number::Integer(machine.database.generation as i64),
        "memory" => Number::Integer(machine.memory_used() as i64),
        "memory_limit" => Number::Integer(machine.memory_limit as i64),
        "collections" => Number::Integer(machine.old.collections as i64),
        "collect" => {
            machine.request_collection();
            Number::Integer(0)
        }
        "elapsed" => Number::Float(machine.started.elapsed().as_secs_f64()),
        "cpu" => Number::Float(machine.processor_time()),
        "time" => Number::Float(web_time::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64()),
        _ => return Cause::Domain("statistic", *key).raise(),
    };
    give(value, machine.heap.number(&number))
}

pub fn service(machine: &mut Machine, [wanted, request, reply, ..]: &mut Operands) -> Outcome<bool> {
    let key = name(machine, *wanted)?.to_owned();
    let mut service = machine.services.remove(&key).ok_or(Cause::Existence("service", *wanted))?;
    let answer = service(machine, *request);
    machine.services.insert(key, service);
    answer.map_err(Cause::Ball)?.map_or(Ok(false), |answer| give(reply, answer))
}

pub fn keep_frames(machine: &mut Machine, [new, old, ..]: &mut Operands) -> Outcome<bool> {
    let was_on = machine.database.keeps_frames;
    machine.database.keeps_frames = if *new == machine.atom("same") { was_on } else { *new == Cell::TRUE };
    if machine.database.keeps_frames != was_on {
        machine.database.invalidate_program();
    }
    give(old, Cell::boolean(was_on))
}

pub fn exact_integers(machine: &mut Machine, [wanted, ..]: &mut Operands) -> Outcome<bool> {
    machine.heap.exact_integers = *wanted == Cell::TRUE;
    Ok(true)
}

pub fn alarm(machine: &mut Machine, [inferences, seconds, ..]: &mut Operands) -> Outcome<bool> {
    let count = natural(*inferences).map_or(i64::MAX, |count| count as i64);
    machine.alarm = (count, machine.heap.as_float(*seconds).unwrap_or(f64::INFINITY));
    machine.heap.trip();
    Ok(true)
}
