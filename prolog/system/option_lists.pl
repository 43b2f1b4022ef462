% The checks of option lists, in the order that the standard gives their errors.

:- module(option_lists, [need_bound_options/2, need_options/4, choice_verdict/3, atom_verdict/2, option_value/3]).

:- use_module(checks).
:- use_module(settings).

:- meta_predicate
    need_options(+, 2, +, +).

% option_ignored(+Domain, +Option, +Culprit): an unknown option has been passed over.
:- multifile(option_ignored/3).

%!  need_bound_options(@Options, +Culprit) is det.
%
%   Raises an error unless Options is a list with no variable as an element.

need_bound_options(Options, Culprit) :-
    (   Options == []
    ->  true
    ;   '$skip_list'(Options, Length, End),
        (   (   var(End)
            ;   has_variable(Length, Options)
            )
        ->  raise(instantiation_error, Culprit)
        ;   End == []
        ->  true
        ;   raise(type_error(list, Options), Culprit)
        )
    ).

has_variable(Length, [Option|Options]) :-
    Length > 0,
    (   var(Option)
    ->  true
    ;   Less is Length - 1,
        has_variable(Less, Options)
    ).

%!  need_options(+Options, :Judge, +Domain, +Culprit) is det.
%
%   Raises an error unless call(Judge, Option, Verdict) finds each option `valid`. The other verdict
%   is `unbound`, and Judge fails on an option that is not in Domain. The flag `unknown_option` may let
%   that pass.

need_options([], _, _, _).
need_options([Option|Options], Judge, Domain, Culprit) :-
    (   call(Judge, Option, Verdict)
    ->  (   Verdict == valid
        ->  need_options(Options, Judge, Domain, Culprit)
        ;   raise(instantiation_error, Culprit)
        )
    ;   setting(unknown_option, ignore),
        is_unknown(Option, Judge)
    ->  ignore(option_ignored(Domain, Option, Culprit)),
        need_options(Options, Judge, Domain, Culprit)
    ;   raise(domain_error(Domain, Option), Culprit)
    ).

% A known option with a bad value is an error all the same.
is_unknown(Option, Judge) :-
    compound(Option),
    '$functor'(Option, Name, Arity),
    '$new_term'(Name, Arity, General),
    \+ call(Judge, General, _).

%!  choice_verdict(@Value, +Choices, -Verdict) is semidet.
%
%   The verdict on the argument of an option, which must be one of Choices.

choice_verdict(Value, Choices, Verdict) :-
    (   var(Value)
    ->  Verdict = unbound
    ;   memberchk(Value, Choices),
        Verdict = valid
    ).

%!  atom_verdict(@Value, -Verdict) is semidet.
%
%   The verdict on the argument of an option, which must be an atom.

atom_verdict(Value, Verdict) :-
    (   var(Value)
    ->  Verdict = unbound
    ;   atom(Value),
        Verdict = valid
    ).

%!  option_value(?Option, +Options, +Default) is det.
%
%   Option, such as type(_), is the first of its name in Options, or has the argument Default.

option_value(Option, Options, Default) :-
    (   memberchk(Option, Options)
    ->  true
    ;   '$arg'(1, Option, Default)
    ).
