% The predicates that the kernel and the self-interpreter call. docs/core.md says when.

:- module(machine_callbacks, []).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).

:- multifile('$attributes_bound'/2).
:- multifile(handle/1).

% stand_in(+Goal, -Call): an extension gives a meaning to a Goal that has no predicate.
:- multifile(stand_in/2).

'$unknown'(Goal) :-
    '$functor'(Goal, Flat, Arity),
    source_goal(Flat, Module, Name),
    (   flat_name(Module, Name, Arity, Flat),
        inherit_predicate(Module, Name, Arity)
    ->  call(Goal)
    ;   stand_in(Goal, Call)
    ->  call(Call)
    ;   shown_indicator(Flat, Arity, Indicator),
        once(setting(unknown, Action)),
        unknown_procedure(Action, error(existence_error(procedure, Indicator), Indicator))
    ).

unknown_procedure(error, Error) :-
    throw(Error).
unknown_procedure(warning, Error) :-
    print_message(warning, Error),
    fail.

% Every cleanup goal runs. If one throws, the others run as for any exception, so the first ball wins.
'$wake'([]).
'$wake'([Event|Events]) :-
    (   Event = cleanup(_, _),
        Events \== []
    ->  call_cleanup(once(handle(Event)), '$wake'(Events))
    ;   handle(Event),
        '$wake'(Events)
    ).

handle(bound(Attributes, Value)) :-
    '$attributes_bound'(Attributes, Value).
handle(cleanup(Goal, Reason)) :-
    (   Reason == cut
    ->  ignore(Goal)
    ;   set_context_value(unwinding, true),
        catch(ignore(Goal), _, true),
        set_context_value(unwinding, false)
    ).
