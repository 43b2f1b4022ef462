% The primitives for which the host is a device: text, numbers, streams and the clause store.
% Each gets a copy of its inputs, and its outputs come back as new terms.

:- module(devices, [device_primitive/3, device_outcome/5, host_outcome/4, split_arguments/4]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(snapshots).

%!  device_primitive(?Name, ?Inputs, ?Outputs) is nondet.
%
%   The device Name takes so many inputs, and then gives so many outputs.

device_primitive('$service', 2, 1).
device_primitive('$keep_frames', 1, 1).
device_primitive('$exact_integers', 1, 0).
device_primitive('$halt', 1, 0).
device_primitive('$assert', 4, 1).
device_primitive('$erase', 2, 0).
device_primitive('$fetch', 3, 3).
device_primitive('$predicate', 2, 3).
device_primitive('$declare', 3, 0).
device_primitive('$predicates', 0, 1).
device_primitive('$arities', 1, 1).
device_primitive('$codes', 1, 1).
device_primitive('$atom', 1, 1).
device_primitive('$concat', 1, 1).
device_primitive('$string', 1, 1).
device_primitive('$hash', 1, 1).
device_primitive('$length', 1, 1).
device_primitive('$sub_atom', 3, 1).
device_primitive('$find', 3, 1).
device_primitive('$number', 2, 1).
device_primitive('$float_codes', 3, 1).
device_primitive('$character', 1, 3).
device_primitive('$open', 3, 1).
device_primitive('$close', 1, 1).
device_primitive('$get', 1, 1).
device_primitive('$peek', 1, 1).
device_primitive('$read_chunk', 1, 3).
device_primitive('$unread', 2, 0).
device_primitive('$put', 2, 0).
device_primitive('$flush', 1, 0).
device_primitive('$position', 1, 4).
device_primitive('$seek', 5, 0).
device_primitive('$os', 2, 1).

%!  device_outcome(+Name, +Inputs, +OutputCount, +Store, -Outcome) is det.
%
%   Runs a device on the terms Inputs. See host_outcome/4.

device_outcome(Name, Inputs, OutputCount, Store, Outcome) :-
    exported_terms(Name, Inputs, Store, HostInputs),
    length(HostOutputs, OutputCount),
    append(HostInputs, HostOutputs, Arguments),
    composed_term(Name, Arguments, Goal),
    host_outcome(Goal, HostOutputs, Store, Outcome).

% Only the head and the body of a clause share variables.
exported_terms(Name, Inputs, Store, Hosts) :-
    (   Name == '$assert'
    ->  Inputs = [Head, Body|Others],
        Hosts = [HostHead, HostBody|HostOthers],
        exported_term(struct(Head-Body), Store, HostHead-HostBody),
        exported_each(Others, Store, HostOthers)
    ;   exported_each(Inputs, Store, Hosts)
    ).

exported_each([], _, []).
exported_each([Term|Terms], Store, [Host|Hosts]) :-
    exported_term(Term, Store, Host),
    exported_each(Terms, Store, Hosts).

%!  host_outcome(+Goal, +HostOutputs, +Store, -Outcome) is det.
%
%   Has the host run Goal. Outcome is yes(Outputs, NewStore), `no`, or error(Snapshot).

host_outcome(Goal, HostOutputs, Store0, Outcome) :-
    (   catch(device(Goal), error(Formal, Context), true)
    ->  (   var(Formal)
        ->  imported_each(HostOutputs, Outputs, Store0, Store),
            Outcome = yes(Outputs, Store)
        ;   disturbance(Cause)                  % which is why a read has ended
        ->  host_snapshot(Cause, Ball),
            Outcome = error(Ball)
        ;   host_snapshot(error(Formal, Context), Ball),
            Outcome = error(Ball)
        )
    ;   Outcome = no
    ).

imported_each([], [], Store, Store).
imported_each([Host|Hosts], [Term|Terms], Store0, Store) :-
    imported_term(Host, Term, Store0, Store1),
    imported_each(Hosts, Terms, Store1, Store).

%!  split_arguments(+Count, +Arguments, -Inputs, -Results) is det.
%
%   Inputs are the first Count of a primitive's Arguments, and Results are the others.

split_arguments(Count, Arguments, Inputs, Results) :-
    (   Count =:= 0
    ->  Inputs = [],
        Results = Arguments
    ;   Arguments = [Input|Others],
        Inputs = [Input|More],
        Fewer is Count - 1,
        split_arguments(Fewer, Others, More, Results)
    ).
