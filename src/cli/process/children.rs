//! The service `processes`, by which `prolog/library/autoload/process.pl` starts other programs. A request is
//! `start(Program, Arguments, Folder, Changes, Connections)`, `wait(Id)`, `kill(Id)`, `own_id` or `shell`.

use std::collections::HashMap;
use std::io;
use std::process::{Child, Command, ExitStatus, Stdio};

use crate::Term;
use crate::embedding::{to_cell, to_term};
use crate::kernel::{Device, Machine, Stream};

pub fn install(machine: &mut Machine) {
    let mut children = HashMap::new();
    let service = move |machine: &mut Machine, request| {
        let Some(request) = to_term(machine, request) else { return Ok(None) };
        match serve(machine, &mut children, &request).transpose() {
            Ok(reply) => Ok(reply.and_then(|reply| to_cell(machine, &reply))),
            Err(error) => {
                let parts = [machine.atom(&format!("{:?}", error.kind())), machine.atom(&error.to_string())];
                let parts = [machine.term("system_error", &parts), machine.variable()];
                Err(machine.term("error", &parts))
            }
        }
    };
    machine.services.insert("processes".into(), Box::new(service));
}

/// Gives `None` for a request that is malformed, or that names no child.
fn serve(machine: &mut Machine, children: &mut HashMap<i64, Child>, request: &Term) -> Option<io::Result<Term>> {
    Some(match request.as_compound().or_else(|| Some((request.as_atom()?, &[])))? {
        ("start", details) => command(details)?.spawn().map(|mut child| {
            let mut add = |device, is_output| machine.streams.add(Stream::new(device, is_output, Vec::new()));
            let pipes = [
                child.stdin.take().map(|pipe| add(Device::Writer(Box::new(pipe)), true)),
                child.stdout.take().map(|pipe| add(Device::Reader(Box::new(pipe)), false)),
                child.stderr.take().map(|pipe| add(Device::Reader(Box::new(pipe)), false)),
            ];
            let id = i64::from(child.id());
            children.insert(id, child);
            Term::list([id].into_iter().chain(pipes.map(|number| number.map_or(-1, |number| number as i64))))
        }),
        ("wait", [id]) => children.remove(&id.as_integer()?)?.wait().map(ending),
        ("kill", [id]) => children.get_mut(&id.as_integer()?)?.kill().map(|()| Term::atom("true")),
        ("own_id", []) => Ok(i64::from(std::process::id()).into()),
        ("shell", []) => Ok(Term::list(if cfg!(windows) { ["cmd", "/C"] } else { ["/bin/sh", "-c"] }.map(Term::atom))),
        _ => return None,
    })
}

fn command(details: &[Term]) -> Option<Command> {
    let [program, arguments, folder, changes, connections] = details else { return None };
    let mut command = Command::new(program.as_atom()?);
    command.args(arguments.as_list()?.into_iter().filter_map(Term::as_atom)).current_dir(folder.as_atom()?);
    for change in changes.as_list()? {
        match change.as_compound() {
            Some(("set", [name, value])) => command.env(name.as_atom()?, value.as_atom()?),
            Some(("unset", [name])) => command.env_remove(name.as_atom()?),
            _ => command.env_clear(),
        };
    }
    let [input, output, error] = <[&Term; 3]>::try_from(connections.as_list()?).ok()?.map(|how| match how.as_atom() {
        Some("pipe") => Stdio::piped(),
        Some("null") => Stdio::null(),
        _ => Stdio::inherit(),
    });
    command.stdin(input).stdout(output).stderr(error);
    Some(command)
}

fn ending(status: ExitStatus) -> Term {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return Term::compound("killed", [i64::from(signal).into()]);
    }
    Term::compound("exit", [i64::from(status.code().unwrap_or(-1)).into()])
}
