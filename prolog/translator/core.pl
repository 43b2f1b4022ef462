% Core Prolog: its control constructs, its own predicates, and its text. docs/core.md defines it.

:- module(core,
          [ control_construct/4, is_core_predicate/2, core_arity/2, put_core_clause/2, put_core_term/2,
            put_procedure_line/4
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(hornstrap(syntax/characters)).

%!  control_construct(+Goal, -Parts, -Like, -LikeParts) is semidet.
%
%   Goal is a control construct whose goals are Parts. Like is the same construct on LikeParts.

control_construct((A, B), [A, B], (C, D), [C, D]).
control_construct((A ; B), [A, B], (C ; D), [C, D]).
control_construct((A -> B), [A, B], (C -> D), [C, D]).
control_construct((A *-> B), [A, B], (C *-> D), [C, D]).
control_construct(\+ A, [A], \+ B, [B]).

%!  is_core_predicate(+Name, +Arity) is semidet.
%
%   The predicate has the same name in every module: it is part of the core, or its name begins
%   with `$`.

is_core_predicate(Name, Arity) :-
    (   core_arity(Name, Arity)
    ->  true
    ;   atom_codes(Name, [0'$, _|_])
    ).

%!  core_arity(+Name, +Arity) is semidet.
%
%   Name/Arity is a primitive of the core that has its standard meaning.

core_arity(call, Arity) :-
    Arity > 0.
core_arity(true, 0).
core_arity(fail, 0).
core_arity(!, 0).
core_arity(=, 2).
core_arity(is, 2).
core_arity(<, 2).
core_arity(>, 2).
core_arity(=<, 2).
core_arity(>=, 2).
core_arity(=:=, 2).
core_arity(=\=, 2).
core_arity(@<, 2).
core_arity(@>, 2).
core_arity(@=<, 2).
core_arity(@>=, 2).
core_arity(==, 2).
core_arity(\==, 2).
core_arity(var, 1).
core_arity(nonvar, 1).
core_arity(atom, 1).
core_arity(integer, 1).
core_arity(float, 1).
core_arity(number, 1).
core_arity(atomic, 1).
core_arity(compound, 1).
core_arity(callable, 1).

%!  put_procedure_line(+Stream, +Name, +Arity, +Kind) is det.
%
%   Writes the line by which the kernel finds a predicate in an image.

put_procedure_line(Stream, Name, Arity, Kind) :-
    atom_codes(Name, Codes),
    quoted_core(Codes, 0'\', Quoted, []),
    put_pieces(['\'$procedure\'(', codes(Quoted), ',', Arity, ',', Kind, ').\n'], Stream).

%!  put_core_clause(+Stream, +Clause) is det.
%
%   Writes Head :- Body as core text, one goal a line.

put_core_clause(Stream, Clause) :-
    named_copy(Clause, Key, (Head :- Body)),
    core_clause(Head, Body, Key, Pieces, []),
    put_pieces(Pieces, Stream).

%!  put_core_term(+Stream, +Term) is det.
%
%   Writes Term in core syntax.

put_core_term(Stream, Term) :-
    named_copy(Term, Key, Named),
    core_term(Named, Key, Pieces, []),
    put_pieces(Pieces, Stream).

put_pieces([], _).
put_pieces([Piece|Pieces], Stream) :-
    put_text(Stream, Piece),
    put_pieces(Pieces, Stream).

% Each variable of Copy is bound to core_variable(Key, Repeated, Text).
named_copy(Term, Key, Copy) :-
    plain_copy(Term, Copy),
    term_variables(Copy, Variables),
    (   Variables == []
    ->  true
    ;   mark_variables(Copy, Key),
        name_marks(Variables, 0)
    ).

mark_variables(Term, Key) :-
    (   var(Term)
    ->  Term = core_variable(Key, _, _)
    ;   Term = core_variable(Mark, Repeated, _),
        Mark == Key
    ->  Repeated = true
    ;   term_shape(Term, _, Arity),
        mark_arguments(Arity, Term, Key)
    ).

mark_arguments(Index, Term, Key) :-
    (   Index =:= 0
    ->  true
    ;   term_arg(Index, Term, Argument),
        mark_variables(Argument, Key),
        Before is Index - 1,
        mark_arguments(Before, Term, Key)
    ).

name_marks([], _).
name_marks([core_variable(_, Repeated, Text)|Marks], Count0) :-
    (   var(Repeated)
    ->  Text = '_',
        Count = Count0
    ;   Letter is 0'A + Count0 mod 26,
        Round is Count0 // 26,
        (   Round =:= 0
        ->  Digits = []
        ;   number_codes(Round, Digits)
        ),
        Text = codes([Letter|Digits]),
        Count is Count0 + 1
    ),
    name_marks(Marks, Count).

core_clause(Head, Body, Key) -->
    core_term(Head, Key),
    (   { Body == true }
    ->  []
    ;   [' :-'],
        core_goals(Body, Key)
    ),
    ['.\n'].

core_goals(Body, Key) -->
    ['\n    '],
    (   { Body = (Goal, Goals) }
    ->  core_term(Goal, Key),
        [','],
        core_goals(Goals, Key)
    ;   core_term(Body, Key)
    ).

core_term(Term, Key) -->
    (   { number(Term) }
    ->  [Term]
    ;   { atom(Term) }
    ->  core_atom(Term, operand)
    ;   { is_string(Term) }
    ->  { codes_string(Codes, Term),
          quoted_core(Codes, 0'", Quoted, [])
        },
        [codes(Quoted)]
    ;   { Term = core_variable(Mark, _, Text),
          Mark == Key
        }
    ->  [Text]
    ;   { Term = [Head|Tail] }
    ->  ['['],
        core_term(Head, Key),
        core_tail(Tail, Key)
    ;   { term_shape(Term, Name, _),
          term_arguments(Term, [First|Others])
        },
        core_atom(Name, functor),
        ['('],
        core_term(First, Key),
        core_arguments(Others, Key)
    ).

core_arguments([], _) -->
    [')'].
core_arguments([Argument|Arguments], Key) -->
    [','],
    core_term(Argument, Key),
    core_arguments(Arguments, Key).

core_tail(List, Key) -->
    (   { List == [] }
    ->  [']']
    ;   { List = [Head|Tail] }
    ->  [','],
        core_term(Head, Key),
        core_tail(Tail, Key)
    ;   ['|'],
        core_term(List, Key),
        [']']
    ).

core_atom(Atom, Role) -->
    { atom_codes(Atom, Codes) },
    (   { is_bare_in_core(Codes, Atom, Role) }
    ->  [Atom]
    ;   { quoted_core(Codes, 0'\', Quoted, []) },
        [codes(Quoted)]
    ).

% A symbol atom is quoted unless a bracket follows, since a full stop would join it.
is_bare_in_core([Code|Codes], Atom, Role) :-
    is_ascii([Code|Codes]),
    code_class(Code, Class),
    (   Class == small
    ->  alphanumerics(Codes, _, [])
    ;   Class == symbol
    ->  Role == functor,
        [Code|Codes] \= [0'/, 0'*|_],
        symbols(Codes, _, [])
    ;   memberchk(Atom, [[], !, ;])
    ).

is_ascii([]).
is_ascii([Code|Codes]) :-
    Code < 128,
    is_ascii(Codes).

quoted_core(Codes, Quote) -->
    [Quote],
    core_characters(Codes, Quote).

core_characters([], Quote) -->
    [Quote].
core_characters([Code|Codes], Quote) -->
    (   { Code =:= Quote }
    ->  [0'\\, Code]
    ;   { Code =:= 0'\\ }
    ->  [0'\\, Code]
    ;   { Code < 32 }
    ->  { High is 0'0 + Code // 16,
          Low is Code mod 16,
          (   Low < 10
          ->  Digit is 0'0 + Low
          ;   Digit is 0'a + Low - 10
          )
        },
        [0'\\, 0'x, High, Digit, 0'\\]
    ;   [Code]
    ),
    core_characters(Codes, Quote).
