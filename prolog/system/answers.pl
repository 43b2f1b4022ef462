% Solves a query and prints its answers, one a line: `X = liz, Y = [a,b].`, `true.` or `false.`

:- module(answers, [answer_query/4]).

:- use_module(levels).
:- use_module(settings).

%!  answer_query(+Goal, +Names, +Level, +Limit) is det.
%
%   Prints the first Limit answers (or `all`) of Goal at Level. Names has a pair Name = Variable for
%   each variable of the query.

answer_query(Goal, Names, Level, Limit) :-
    (   Limit == 1
    ->  Query = once(Goal)
    ;   Query = Goal
    ),
    set_setting(answers_printed, 0),
    \+ \+ print_answers(Query, Names, Level, Limit),
    (   setting(answers_printed, 0)
    ->  start_line,
        write(user_output, 'false.\n')
    ;   true
    ).

print_answers(Query, Names, Level, Limit) :-
    solve_at_level(Level, Query),
    print_answer(Names),
    once(setting(answers_printed, Before)),
    Count is Before + 1,
    set_setting(answers_printed, Count),
    Count == Limit.
print_answers(_, _, _, _).

print_answer(Names) :-
    exclude(is_hidden, Names, Shown),
    bindings(Shown, Bindings),
    start_line,
    (   Bindings == []
    ->  write(user_output, true)
    ;   append(Shown, Names, Preferred),
        foldl(print_binding(Preferred), Bindings, '', _)
    ),
    write(user_output, '.\n').

is_hidden(Name = _) :-
    sub_atom(Name, 0, 1, _, '_').

% A variable that is still free is shown only if a later name shares it.
bindings([], []).
bindings([Name = Value|Names], Bindings) :-
    (   nonvar(Value)
    ->  Bindings = [Name = value(Value)|Others]
    ;   member(Later = Same, Names),
        Same == Value
    ->  Bindings = [Name = alias(Later)|Others]
    ;   Bindings = Others
    ),
    bindings(Names, Others).

print_binding(Names, Name = Binding, Separator, ', ') :-
    format(user_output, '~w~w = ', [Separator, Name]),
    (   Binding = value(Value)
    ->  write_term(user_output, Value, [quoted(true), numbervars(true), priority(699), variable_names(Names)])
    ;   Binding = alias(Other),
        write(user_output, Other)
    ).

start_line :-
    (   '$position'(1, _, _, _, 0)
    ->  true
    ;   nl(user_output)
    ).
