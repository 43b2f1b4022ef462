% The text of one answer: a conjunction of equations and pending constraints, which reads back.
%
% Each part is equation(Variable, Value) or constraint(Goal). The Variable of an equation is a new
% one, which stands for the name on the left and, in a cyclic answer, for Value inside itself.

:- module(answer_text, [put_bindings/3, put_bindings/4]).

:- use_module(hornstrap(syntax/characters)).
:- use_module(hornstrap(system/writing/brief_terms)).
:- use_module(hornstrap(system/writing/printing)).
:- use_module(cyclic_answers).

%!  put_bindings(+Names, +Constraints, +Extent) is det.
%!  put_bindings(+Names, +Constraints, +Extent, +Number) is det.
%
%   Writes the values of the pairs Name = Value, and then Constraints, so that a full stop may follow.
%   A name that begins with `_` is not reported. If Extent is `short`, huge terms are cut short.
%   Number is that of the stream, which by default is the standard output.

put_bindings(Names, Constraints, Extent) :-
    put_bindings(Names, Constraints, Extent, 1).

put_bindings(Names, Constraints, Extent, Number) :-
    partition(is_hidden, Names, Hidden, Shown),
    equations(Shown, Own, Parts0, ConstraintParts),
    maplist(constraint_part, Constraints, ConstraintParts),
    finite_parts(Parts0, Parts1),
    within_extent(Extent, Parts1, Parts),
    append(Shown, Hidden, Given),
    append(Own, Given, Known),
    put_parts(Parts, Known, Number).

is_hidden(Name = _) :-
    '$sub_atom'(Name, 0, 1, '_').

constraint_part(Goal, constraint(Goal)).

% A variable that is still free is reported only if a later name shares it.
equations([], [], Parts, Parts).
equations([Name = Value|Names], Own, Parts, Rest) :-
    (   nonvar(Value)
    ->  Own = [Name = Left|Others],
        Parts = [equation(Left, Value)|More]
    ;   member(Later = Same, Names),
        Same == Value
    ->  Own = [Name = Left, Later = Right|Others],
        Parts = [equation(Left, Right)|More]
    ;   Own = Others,
        Parts = More
    ),
    equations(Names, Others, More, Rest).

within_extent(whole, Parts, Parts).
within_extent(short, Parts, Short) :-
    length(Front, 200),
    (   append(Front, [_|_], Parts)
    ->  append(Front, [constraint('...')], Kept)
    ;   Kept = Parts
    ),
    maplist(short_part, Kept, Short).

short_part(equation(Left, Value), equation(Left, Short)) :-
    short_term(Value, Short).
short_part(constraint(Goal), constraint(Short)) :-
    short_term(Goal, Short).

short_term(Term, Short) :-
    abbreviated(Term, limits(250, 4000, any), Short).

% Each variable of a copy is bound to its name, so that a part finds its own names at once.
put_parts([], _, Number) :-
    '$put'(Number, true).
put_parts([Part|Parts], Known, Number) :-
    maplist(term_variables, [Part|Parts], Variables),
    exclude(is_bound, Known, Free),
    '$copy'(Variables-Free, Texts-FreeCopy),
    maplist(take_name, FreeCopy),
    term_variables(Texts, Unnamed),
    foldl(new_name(Known), Unnamed, 0, _),
    put_each([Part|Parts], Variables, Texts, Number).

is_bound(_ = Value) :-
    nonvar(Value).

take_name(Name = Variable) :-
    (   var(Variable)
    ->  Variable = Name
    ;   true
    ).

% _A to _Z, then _A1 and so on, but for those that the query has.
new_name(Known, Name, Count0, Count) :-
    Letter is 0'A + Count0 mod 26,
    Round is Count0 // 26,
    (   Round =:= 0
    ->  Digits = []
    ;   '$codes'(Round, Digits)
    ),
    '$atom'([0'_, Letter|Digits], Candidate),
    Count1 is Count0 + 1,
    (   memberchk(Candidate = _, Known)
    ->  new_name(Known, Name, Count1, Count)
    ;   Name = Candidate,
        Count = Count1
    ).

put_each([Part|Parts], [Variables|MoreVariables], [Texts|MoreTexts], Number) :-
    maplist(name_pair, Texts, Variables, Names),
    part_pieces(Part, [shown, quoted(true), numbervars(true), variable_names(Names)], Pieces),
    put_pieces(Pieces, Number),
    (   Parts \== []
    ->  '$put'(Number, ', '),
        put_each(Parts, MoreVariables, MoreTexts, Number)
    ;   ends_in_symbol(Pieces)
    ->  '$put'(Number, ' ')
    ;   true
    ).

name_pair(Name, Variable, Name = Variable).

part_pieces(equation(_, Value), Options, [Name, ' = '|Pieces]) :-
    memberchk(variable_names([Name = _|_]), Options),
    options_pieces(Value, [priority(699)|Options], Pieces).
part_pieces(constraint(Goal), Options, Pieces) :-
    options_pieces(Goal, [priority(999)|Options], Pieces).

% A full stop would become a part of that symbol.
ends_in_symbol(Pieces) :-
    last(Pieces, Piece),
    pieces_codes([Piece], Codes),
    last(Codes, Code),
    code_class(Code, symbol).
