% Writes any term, by giving syntax/writer.pl a finite term and a name for each variable.
%
% A variable is named _G1, _G2 and so on when it is first written, and the context remembers the
% latest names. So the text depends on no address, and is the same at every level.

:- module(printing, [put_term/3, options_pieces/3, put_pieces/2]).

:- use_module(hornstrap(syntax/writer)).
:- use_module(settings).

%!  put_term(+Number, +Term, +Options) is det.
%
%   Writes Term to the stream with that Number. See options_pieces/3.

put_term(Number, Term, Options) :-
    options_pieces(Term, Options, Pieces),
    put_pieces(Pieces, Number).

%!  put_pieces(+Pieces, +Number) is det.
%
%   Writes a list of atoms, numbers, code(Code) and codes(Codes).

put_pieces([], _).
put_pieces([Piece|Pieces], Number) :-
    '$put'(Number, Piece),
    put_pieces(Pieces, Number).

%!  options_pieces(+Term, +Options, -Pieces) is det.
%
%   Pieces is the text of Term. Options are those of write_term/2, already checked.

options_pieces(Term, Options, Pieces) :-
    (   number(Term)
    ->  Pieces = [Term]
    ;   atom(Term),
        Options == [numbervars(true)]
    ->  Pieces = [Term]
    ;   option_value(max_depth(Depth), Options, 0),
        finite_term(Term, Depth, Finite),
        term_variables(Finite, Variables),
        option_value(variable_names(Given), Options, []),
        variable_texts(Variables, Given, Names),
        option_value(priority(Priority), Options, 1200),
        options_style(Options, Style),
        term_pieces(Finite, Names, Priority, Style, Pieces)
    ).

option_value(Option, Options, Default) :-
    (   memberchk(Option, Options)
    ->  true
    ;   '$arg'(1, Option, Default)
    ).

options_style(Options, style(Module, Quoted, IgnoreOps, NumberVars, Comma, _)) :-
    option_value(module(Module), Options, user),
    option_value(quoted(Quoted), Options, false),
    option_value(ignore_ops(IgnoreOps), Options, false),
    option_value(numbervars(NumberVars), Options, false),
    (   memberchk(spacing(next_argument), Options)
    ->  Comma = ', '
    ;   Comma = (',')
    ).

finite_term(Term, Depth, Finite) :-
    (   Depth > 0
    ->  cut_term(Term, Depth, Finite)
    ;   '$acyclic'(Term)
    ->  Finite = Term
    ;   cut_cycles([], Term, Finite)
    ).

% What lies deeper than Depth, or further down a list, becomes `...`.
cut_term(Term, Depth, Cut) :-
    Below is Depth - 1,
    (   var(Term)
    ->  Cut = Term
    ;   Depth =< 0
    ->  Cut = '...'
    ;   Term = [Head|Tail]
    ->  Cut = [CutHead|CutTail],
        cut_term(Head, Depth, Below, CutHead),
        (   Tail == []
        ->  CutTail = []
        ;   cut_term(Tail, Below, CutTail)
        )
    ;   Term =.. [Name|Arguments],
        cut_arguments(Arguments, Below, CutArguments),
        Cut =.. [Name|CutArguments]
    ).

cut_term(Head, Depth, Below, Cut) :-
    (   atomic(Head)
    ->  cut_term(Head, Depth, Cut)
    ;   cut_term(Head, Below, Cut)
    ).

cut_arguments([], _, []).
cut_arguments([Argument|Arguments], Depth, [Cut|Cuts]) :-
    cut_term(Argument, Depth, Cut),
    cut_arguments(Arguments, Depth, Cuts).

% A term that is met again inside itself becomes `...`.
cut_cycles(Ancestors, Term, Cut) :-
    (   '$acyclic'(Term)
    ->  Cut = Term
    ;   member(Ancestor, Ancestors),
        Ancestor == Term
    ->  Cut = '...'
    ;   Term =.. [Name|Arguments],
        maplist(cut_cycles([Term|Ancestors]), Arguments, Cuts),
        Cut =.. [Name|Cuts]
    ).

variable_texts([], _, []).
variable_texts([Variable|Variables], Given, Names) :-
    (   context_value(written_variables, Known)
    ->  true
    ;   Known = []
    ),
    '$copy'([Variable|Variables]-Given-Known, Names-GivenCopy-KnownCopy),
    take_names(GivenCopy),
    take_names(KnownCopy),
    once(setting(variables_named, Count0)),
    new_names(Names, [Variable|Variables], Count0, Count, Latest, Known),
    (   Count =:= Count0
    ->  true
    ;   set_setting(variables_named, Count),
        remembered(Latest, 256, Remembered),
        set_context_value(written_variables, Remembered)
    ).

take_names([]).
take_names([Name = Variable|Pairs]) :-
    (   var(Variable)
    ->  Variable = Name
    ;   true
    ),
    take_names(Pairs).

new_names([], [], Count, Count, Known, Known).
new_names([Name|Names], [Variable|Variables], Count0, Count, Latest, Known) :-
    (   var(Name)
    ->  Count1 is Count0 + 1,
        '$codes'(Count1, Digits),
        Name = codes([0'_, 0'G|Digits]),
        Latest = [Name = Variable|More]
    ;   Count1 = Count0,
        Latest = More
    ),
    new_names(Names, Variables, Count1, Count, More, Known).

remembered([], _, []).
remembered([Name = Variable|Pairs], Room, Kept) :-
    (   Room =:= 0
    ->  Kept = []
    ;   var(Variable)
    ->  Kept = [Name = Variable|More],
        Less is Room - 1,
        remembered(Pairs, Less, More)
    ;   remembered(Pairs, Room, Kept)
    ).
