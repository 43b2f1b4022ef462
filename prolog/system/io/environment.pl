% The environment variables. A program's changes are kept here, and handed to the processes that it starts.

:- module(environment, [variable_value/2, change_variable/2, changed_variable/2]).

%!  changed_variable(?Name, ?Change) is nondet.
%
%   The program has made the variable Name set(Value) or `unset`.

:- dynamic(changed_variable/2).

%!  change_variable(+Name, +Change) is det.
%
%   Makes changed_variable(Name, Change) hold.

change_variable(Name, Change) :-
    retractall(changed_variable(Name, _)),
    assertz(changed_variable(Name, Change)).

%!  variable_value(+Name, ?Value) is semidet.
%
%   The variable Name is set, to the atom Value.

variable_value(Name, Value) :-
    (   changed_variable(Name, Change)
    ->  Change = set(Value)
    ;   '$os'(getenv, Name, Value)
    ).
