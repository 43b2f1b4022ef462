% Prolog flags and operators.

:- module(flags, [set_prolog_flag/2, current_prolog_flag/2, op/3, current_op/3]).

:- use_module(hornstrap(syntax/operators)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(translator/modules)).

:- meta_predicate
    op(+, +, :),
    current_op(?, ?, :).

%!  set_prolog_flag(+Flag, +Value) is det.
%
%   Sets a flag.

set_prolog_flag(Flag, Value) :-
    need(nonvar, Value, set_prolog_flag/2),
    need(atom, Flag, set_prolog_flag/2),
    (   \+ flag_values(Flag, _)
    ->  raise(domain_error(prolog_flag, Flag), set_prolog_flag/2)
    ;   flag_values(Flag, Values),
        \+ memberchk(Value, Values)
    ->  raise(domain_error(flag_value, Flag+Value), set_prolog_flag/2)
    ;   Flag == occurs_check
    ->  '$occurs_check'(Value, _)
    ;   set_setting(Flag, Value)
    ).

flag_values(double_quotes, [codes, chars, atom]).
flag_values(unknown, [error, fail, warning]).
flag_values(occurs_check, [true, false]).

%!  current_prolog_flag(?Flag, ?Value) is nondet.
%
%   Flag has Value.

current_prolog_flag(bounded, false).
current_prolog_flag(occurs_check, Value) :-
    '$occurs_check'(false, Old),
    '$occurs_check'(Old, _),
    Value = Old.
current_prolog_flag(Flag, Value) :-
    member(Flag, [double_quotes, unknown, iso, argv]),
    setting(Flag, Value).

%!  op(+Priority, +Type, :Names) is det.
%
%   Declares an atom, or each of a list, as an operator. Priority 0 removes it.

op(Priority, Type, Qualified) :-
    unqualified(Qualified, user, Module, Names),
    need(integer, Priority, op/3),
    need(atom, Type, op/3),
    (   atom(Names)
    ->  List = [Names]
    ;   need(list, Names, op/3),
        List = Names
    ),
    forall(member(Name, List),
           ( need(atom, Name, op/3),
             declare_operator(Module, Priority, Type, Name)
           )).

%!  current_op(?Priority, ?Type, :Name) is nondet.
%
%   Name is an operator.

current_op(Priority, Type, Qualified) :-
    unqualified(Qualified, user, Module, Name),
    visible_operator(Module, Priority, Type, Name).
