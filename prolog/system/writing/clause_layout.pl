% Lays out a clause as a programmer would: one goal a line, and control constructs in columns.

:- module(clause_layout, [clause_pieces/3]).

:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(syntax/writer)).
:- use_module(columns).
:- use_module(depth_limit).
:- use_module(notations).
:- use_module(printing).
:- use_module(variable_naming).
:- use_module(write_options).

%!  clause_pieces(+Clause, +Options, -Pieces) is det.
%
%   Pieces is the text of Clause with its full stop and new line. Options are those of write_term/2.

clause_pieces(Clause, Options, Pieces) :-
    finite_term(Clause, 0, Finite),
    (   memberchk(variable_names(Given), Options)
    ->  true
    ;   Given = []
    ),
    '$copy'(Finite-Given, Copy-GivenCopy),
    append(Options, [quoted(true), spacing(next_argument)], AllOptions),
    options_style(AllOptions, Style),
    Style = style(_, _, _, _, _, Key),
    maplist(name_variable(Key), GivenCopy),
    letter_names(Copy, Key, Pairs0),
    maplist(unused_name(Given), Pairs0, Pairs),
    maplist(name_variable(Key), Pairs),
    without_true(Copy, Plain),
    noted(shown, Plain, Style, Noted),
    laid_clause(Noted, Style, Text, []),
    (   ends_with_line(Text)
    ->  Stop = ''
    ;   full_stop(Text, Stop)
    ),
    append(Text, [Stop, '\n'], Pieces).

% An extension may let a clause do without its full stop.
ends_with_line(Pieces) :-
    line_end_hook(_),
    pieces_codes(Pieces, Codes),
    tokens(text(Codes), lenient, Tokens),
    last(Tokens, token(end, _, after([], _))).

without_true(Clause, Plain) :-
    (   Clause = (Head :- Body),
        Body == true,
        \+ rule_parts(Head, _, _, _),
        Head \= (:- _)
    ->  Plain = Head
    ;   Plain = Clause
    ).

name_variable(Key, Name = Variable) :-
    (   var(Variable)
    ->  Variable = named(Key, Name)
    ;   true
    ).

% A letter that is among the Given names gets underscores until it is not.
unused_name(Given, Name = Variable, Pair) :-
    (   Name \== '_',
        memberchk(Name = _, Given)
    ->  '$concat'([Name, '_'], Longer),
        unused_name(Given, Longer = Variable, Pair)
    ;   Pair = (Name = Variable)
    ).

laid_clause(Clause, Style) -->
    (   { rule_parts(Clause, Head, Neck, Body) }
    ->  operand(Head, 1199, Style),
        [Neck],
        new_line(4),
        goals(Body, 4, Style)
    ;   { Clause = (:- Body) }
    ->  [':- '],
        (   { Body = (_, _) }
        ->  goals(Body, 3, Style)
        ;   goal(Body, 3, 1199, Style)
        )
    ;   part(Clause, 1200, Style)
    ).

rule_parts((Head :- Body), Head, ' :-', Body).
rule_parts((Head --> Body), Head, ' -->', Body).

goals(Body, Column, Style) -->
    (   { Body = (First, Rest) }
    ->  goal(First, Column, 999, Style),
        [','],
        new_line(Column),
        goals(Rest, Column, Style)
    ;   goal(Body, Column, 999, Style)
    ).

goal(Goal, Column, Priority, Style) -->
    (   { Goal = (_, _) }
    ->  { Inner is Column + 2 },
        ['( '],
        goals(Goal, Inner, Style),
        new_line(Column),
        [')']
    ;   { is_branching(Goal) }
    ->  ['(   '],
        branches(Goal, Column, Style),
        new_line(Column),
        [')']
    ;   { Goal = (\+ Negated) }
    ->  { Inner is Column + 3 },
        ['\\+ '],
        goal(Negated, Inner, 900, Style)
    ;   operand(Goal, Priority, Style)
    ).

is_branching((_ ; _)).
is_branching((_ -> _)).
is_branching((_ *-> _)).

branches(Goal, Column, Style) -->
    (   { Goal = (Either ; Or) }
    ->  branch(Either, Column, Style),
        new_line(Column),
        [';   '],
        branches(Or, Column, Style)
    ;   branch(Goal, Column, Style)
    ).

branch(Goal, Column, Style) -->
    { Inner is Column + 4 },
    (   { conditional(Goal, Condition, Arrow, Then) }
    ->  goals(Condition, Inner, Style),
        new_line(Column),
        [Arrow],
        goals(Then, Inner, Style)
    ;   goals(Goal, Inner, Style)
    ).

conditional((Condition -> Then), Condition, '->  ', Then).
conditional((Condition *-> Then), Condition, '*-> ', Then).

new_line(Column) -->
    { repeated_code(Column, 32, Spaces) },
    [codes([0'\n|Spaces])].

% Below priority 999 an atom that is an operator is bracketed.
operand(Term, Priority, Style) -->
    (   { atom(Term) }
    ->  part(Term, 0, Style)
    ;   part(Term, Priority, Style)
    ).

part(Term, Priority, Style) -->
    term_pieces(Term, [], Priority, Style).
