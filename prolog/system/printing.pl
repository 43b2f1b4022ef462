% Writes any term, by giving syntax/writer.pl a finite term and a name for each variable.
%
% A variable is named _G1, _G2 and so on when it is first written, and the context remembers the
% latest names. So the text depends on no address, and is the same at every level.

:- module(printing,
          [ put_term/3, put_plain/2, put_pieces/2, pieces_codes/2, options_pieces/3, options_pieces//2,
            plain_pieces//1, canonical_pieces//1, options_style/2, finite_term/3, letter_names/3, full_stop/2
          ]).

:- use_module(hornstrap(syntax/characters)).
:- use_module(hornstrap(syntax/writer)).
:- use_module(option_lists).
:- use_module(settings).
:- use_module(sinks).

%!  put_term(+Number, +Term, +Options) is det.
%
%   Writes Term to the stream with that Number. See options_pieces/3.

put_term(Number, Term, Options) :-
    options_pieces(Term, Options, Pieces, []),
    put_pieces(Pieces, Number).

%!  put_plain(+Number, +Term) is det.
%
%   Writes Term as write/1 does.

put_plain(Number, Term) :-
    (   atomic(Term)
    ->  '$put'(Number, Term)
    ;   plain_pieces(Term, Pieces, []),
        put_pieces(Pieces, Number)
    ).

%!  put_pieces(+Pieces, +Number) is det.
%
%   Writes a list of atoms, numbers, code(Code) and codes(Codes).

put_pieces([], _).
put_pieces([Piece|Pieces], Number) :-
    '$put'(Number, Piece),
    put_pieces(Pieces, Number).

%!  pieces_codes(+Pieces, -Codes) is det.
%
%   Codes is the text that put_pieces/2 would write.

pieces_codes(Pieces, Codes) :-
    '$open'([], memory, false, Number),
    put_pieces(Pieces, Number),
    '$close'(Number, Codes).

%!  plain_pieces(+Term)// is det.
%!  canonical_pieces(+Term)// is det.
%
%   The text of Term as write/1, or write_canonical/1, has it.

plain_pieces(Term) -->
    (   { atomic(Term) }
    ->  [Term]
    ;   options_pieces(Term, [numbervars(true)])
    ).

canonical_pieces(Term) -->
    options_pieces(Term, [quoted(true), ignore_ops(true)]).

%!  options_pieces(+Term, +Options, -Pieces) is det.
%!  options_pieces(+Term, +Options)// is det.
%
%   Pieces is the text of Term. Options are those of write_term/2, already checked.

options_pieces(Term, Options, Pieces) :-
    options_pieces(Term, Options, Pieces, []).

options_pieces(Term, Options, Pieces, Tail) :-
    option_value(max_depth(Depth), Options, 0),
    finite_term(Term, Depth, Finite),
    option_value(variable_names(Given0), Options, []),
    (   memberchk(portray(true), Options),
        '$predicate'(portray, 1, _, _, Count),
        Count > 0
    ->  portrayed(Finite, Shown, Given, Given0)
    ;   Shown = Finite,
        Given = Given0
    ),
    '$variables'(Shown, Variables),
    variable_texts(Variables, Given, Names),
    option_value(priority(Priority), Options, 1200),
    options_style(Options, Style),
    term_pieces(Shown, Names, Priority, Style, Own),
    append(Own, Tail, Pieces).

% A part that the program's portray/1 writes gives way to a variable whose name is that text.
portrayed(Term, Shown) -->
    (   { var(Term) }
    ->  { Shown = Term }
    ;   { captured_codes(\+ \+ user:portray(Term), Codes) }
    ->  [codes(Codes) = Shown]
    ;   { Term = [_|_] }
    ->  portrayed_list(Term, Shown)
    ;   { Term =.. [Name|Arguments],
          Name \== '$VAR',
          Name \== '$string'
        }
    ->  portrayed_list(Arguments, Parts),
        { Shown =.. [Name|Parts] }
    ;   { Shown = Term }
    ).

portrayed_list(List, Shown) -->
    (   { nonvar(List),
          List = [Head|Tail]
        }
    ->  { Shown = [First|Rest] },
        portrayed(Head, First),
        portrayed_list(Tail, Rest)
    ;   { List == [] }
    ->  { Shown = [] }
    ;   portrayed(List, Shown)
    ).

%!  full_stop(+Pieces, -Stop) is det.
%
%   Stop ends the clause whose text is Pieces. It has a space if it would otherwise join a symbol.

full_stop(Pieces, Stop) :-
    (   last(Pieces, Last),
        atom(Last),
        '$codes'(Last, Codes),
        last(Codes, Code),
        code_class(Code, symbol)
    ->  Stop = ' .'
    ;   Stop = '.'
    ).

%!  letter_names(+Term, -Variables, -Names) is det.
%
%   Names has an atom for each of the Variables of the finite Term: `_` for one that occurs once,
%   and `A`, `B` and so on for the others.

letter_names(Term, Variables, Names) :-
    '$variables'(Term, Variables),
    (   Variables == []
    ->  Names = []
    ;   '$copy'(Variables-Term, Marks-Copy),
        mark_repeats(Copy, _),
        mark_names(Marks, 0, Names)
    ).

% A variable becomes seen(Key, Again) when it is first met, and Again is bound when it is met again.
mark_repeats(Term, Key) :-
    (   var(Term)
    ->  Term = seen(Key, _)
    ;   atomic(Term)
    ->  true
    ;   Term = seen(Mark, Again),
        Mark == Key
    ->  Again = true
    ;   '$functor'(Term, _, Arity),
        mark_arguments(1, Arity, Term, Key)
    ).

mark_arguments(Index, Arity, Term, Key) :-
    '$arg'(Index, Term, Argument),
    (   Index =:= Arity
    ->  mark_repeats(Argument, Key)
    ;   mark_repeats(Argument, Key),
        Next is Index + 1,
        mark_arguments(Next, Arity, Term, Key)
    ).

mark_names([], _, []).
mark_names([seen(_, Again)|Marks], Count, [Name|Names]) :-
    (   var(Again)
    ->  Name = '_',
        Next = Count
    ;   numbered_name(Count, Codes),
        '$atom'(Codes, Name),
        Next is Count + 1
    ),
    mark_names(Marks, Next, Names).

%!  options_style(+Options, -Style) is det.
%
%   Style is what writer.pl needs to know of Options.

options_style(Options, style(Module, Quoted, IgnoreOps, NumberVars, Comma, _)) :-
    option_value(module(Module), Options, user),
    option_value(quoted(Quoted), Options, false),
    option_value(ignore_ops(IgnoreOps), Options, false),
    option_value(numbervars(NumberVars), Options, false),
    (   memberchk(spacing(next_argument), Options)
    ->  Comma = ', '
    ;   Comma = (',')
    ).

%!  finite_term(+Term, +Depth, -Finite) is det.
%
%   Finite is Term with `...` in place of its cycles, and of what lies below Depth unless that is 0.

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
