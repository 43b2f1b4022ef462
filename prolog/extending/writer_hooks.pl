% The hooks in the writer: a new notation for some terms, and the spelling of names and variables under
% a `variable_name` hook.
%
% A hook sees a ground term, in which a variable is '$variable'(Name), so that it cannot bind one.
% Writing is writing(Use, Quoted, Comma, Key). See system/writing/notations.pl and syntax/writer.pl.

:- module(writer_hooks, []).

:- use_module(hornstrap(syntax/characters)).
:- use_module(hornstrap(syntax/writer)).
:- use_module(hornstrap(system/writing/notations)).
:- use_module(hornstrap(system/writing/printing)).
:- use_module(roles).

:- meta_predicate(use_writer(+, 4)).

roles:hook_added(Role) :-
    role_use(Role, Use),
    use_writer(Use, noted_term).

role_use(writer, shown).
role_use(variable_name, shown).
role_use(writer(_), shown).
role_use(writer(_), written).

use_writer(Use, Hook) :-
    retractall(notation_hook(Use, _)),
    assertz(notation_hook(Use, Hook)).

noted_term(Use, Named, style(_, Quoted, _, NumberVars, Comma, Key), Noted) :-
    (   may_have_notation(Use, Named)
    ->  with_variables(Use, NumberVars, Key, Named, Term),
        noted_part(writing(Use, Quoted, Comma, Key), Term, Noted)
    ;   Noted = Named
    ).

% A hook for one functor must cost little on terms that lack it.
may_have_notation(Use, Term) :-
    (   Use == shown,
        ( hook(writer, _, _) ; hook(variable_name, _, _) )
    ;   hook(writer(Name/Arity), _, _),
        has_functor(Term, Name, Arity)
    ),
    !.

has_functor(Term, Name, Arity) :-
    (   '$functor'(Term, Name, Arity)
    ->  true
    ;   '$arguments'(Term, Arguments),
        some_has_functor(Arguments, Name, Arity)
    ).

some_has_functor([Term|Terms], Name, Arity) :-
    (   Terms == []
    ->  has_functor(Term, Name, Arity)
    ;   atomic(Term),
        Arity > 0
    ->  some_has_functor(Terms, Name, Arity)
    ;   has_functor(Term, Name, Arity)
    ->  true
    ;   some_has_functor(Terms, Name, Arity)
    ).

with_variables(Use, NumberVars, Key, Named, Term) :-
    (   \+ compound(Named)
    ->  Term = Named
    ;   variable_piece(Named, NumberVars, Key, Piece)
    ->  Term = '$variable'(Name),
        pieces_codes([Piece], Codes),
        atom_codes(Standard, Codes),
        variable_spelling(Use, Standard, Name)
    ;   Named =.. [Name|Parts],
        maplist(with_variables(Use, NumberVars, Key), Parts, Arguments),
        Term =.. [Name|Arguments]
    ).

variable_piece(named(Mark, Piece), _, Key, Piece) :-
    Mark == Key.
variable_piece('$VAR'(Number), true, _, codes(Codes)) :-
    integer(Number),
    Number >= 0,
    numbered_name(Number, Codes).

noted_part(Writing, Term, Noted) :-
    Writing = writing(_, _, _, Key),
    (   notation(Writing, Term, Priority, Given)
    ->  Noted = notation(Key, Priority, Parts),
        noted_parts(Given, Writing, Parts)
    ;   \+ compound(Term)
    ->  Noted = Term
    ;   Term = '$variable'(Name)
    ->  Noted = named(Key, Name)
    ;   Term = [_|_]
    ->  noted_list(Term, Writing, Noted)
    ;   Term =.. [Name|Arguments],
        maplist(noted_part(Writing), Arguments, Parts),
        Noted =.. [Name|Parts]
    ).

% The rest of a list is not a term of its own.
noted_list(List, Writing, Noted) :-
    (   List = [Head|Tail]
    ->  Noted = [First|Rest],
        noted_part(Writing, Head, First),
        noted_list(Tail, Writing, Rest)
    ;   List == []
    ->  Noted = []
    ;   noted_part(Writing, List, Noted)
    ).

notation(writing(Use, Quoted, Comma, _), Term, Priority, Parts) :-
    (   writer_for(Use, Term, Role, Extension, Hook),
        try_hook(Role, Extension, call(Hook, Term, Priority, Parts))
    ->  (   is_notation(Priority, Parts)
        ->  true
        ;   hook_fault(Role, Extension, gave(Priority-Parts))
        )
    ;   Use == shown,
        Quoted == true,
        callable(Term),
        Priority = 0,
        respelt(Term, Comma, Parts)
    ).

writer_for(_, Term, writer(Name/Arity), Extension, Hook) :-
    functor(Term, Name, Arity),
    hook(writer(Name/Arity), Extension, Hook).
writer_for(shown, _, writer, Extension, Hook) :-
    hook(writer, Extension, Hook).

is_notation(Priority, Parts) :-
    is_priority(Priority),
    is_list(Parts),
    maplist(is_part, Parts).

is_priority(Priority) :-
    integer(Priority),
    between(0, 1200, Priority).

is_part(Part) :-
    (   atomic(Part)
    ->  true
    ;   nonvar(Part),
        subterm_part(Part, Term, Priority),
        nonvar(Term),
        is_priority(Priority)
    ).

subterm_part(term(Term), Term, 999).
subterm_part(term(Term, Priority), Term, Priority).

% Neighbouring texts become one, so that the writer puts no space between them.
noted_parts([], _, []).
noted_parts([Given|Others], Writing, Parts) :-
    (   subterm_part(Given, Term, Priority)
    ->  Parts = [term(Noted, Priority)|Later],
        noted_part(Writing, Term, Noted),
        Rest = Others
    ;   leading_texts([Given|Others], Texts, Rest),
        pieces_codes(Texts, Codes),
        text_part(Codes, Parts, Later)
    ),
    noted_parts(Rest, Writing, Later).

leading_texts(Parts, Texts, Rest) :-
    (   Parts = [Text|Others],
        atomic(Text)
    ->  Texts = [Text|More],
        leading_texts(Others, More, Rest)
    ;   Texts = [],
        Rest = Parts
    ).

text_part([], Parts, Parts).
text_part([First|Codes], [text(Text, Start, Ending)|Parts], Parts) :-
    atom_codes(Text, [First|Codes]),
    last([First|Codes], Last),
    (   First =:= 0'(
    ->  Start = bracket
    ;   edge(First, Start)
    ),
    edge(Last, Ending).

edge(Code, Edge) :-
    code_class(Code, Class),
    (   memberchk(Class-Known, [small-word, capital-word, digit-word, symbol-symbols, quote(_)-quoted])
    ->  Edge = Known
    ;   Edge = other
    ).

% Under a `variable_name` hook, a word has quotes just if it would be read as a variable without them.

respelt(Term, Comma, Parts) :-
    hook(variable_name, _, _),
    Term =.. [Name|Arguments],
    atom_codes(Name, [First|Codes]),
    First =\= 0'_,
    code_class(First, Class),
    alphanumerics(Codes, _, []),
    (   Class == small
    ->  Arguments == [],
        names_variable(Name),
        Parts = ['\'', Name, '\'']
    ;   Class == capital,
        (   Arguments = [Argument|Others]
        ->  Parts = [Name, '(', term(Argument)|Later],
            foldl(later_argument(Comma), Others, Later, [')'])
        ;   \+ names_variable(Name),
            Parts = [Name]
        )
    ).

later_argument(Comma, Argument, [Comma, term(Argument)|Parts], Parts).

names_variable(Name) :-
    hook(variable_name, Extension, Hook),
    try_hook(variable_name, Extension, call(Hook, Name)),
    !.

% The system's own names A, B, ..., A1, ... become those that the hook allows, or else _A, _B and so on.
variable_spelling(Use, Standard, Name) :-
    (   Use == shown,
        hook(variable_name, _, _),
        name_number(Standard, Number),
        \+ names_variable(Standard)
    ->  (   allowed_name(Number, Allowed)
        ->  Name = Allowed
        ;   atom_concat('_', Standard, Name)
        )
    ;   Name = Standard
    ).

name_number(Name, Number) :-
    atom_codes(Name, [Letter|Digits]),
    between(0'A, 0'Z, Letter),
    forall(member(Digit, Digits), between(0'0, 0'9, Digit)),
    number_codes(Round, [0'0|Digits]),
    Number is Round * 26 + Letter - 0'A.

allowed_name(Number, Name) :-
    findall(Letter, ( between(0'a, 0'z, Code), char_code(Letter, Code), names_variable(Letter) ), Letters),
    length(Letters, Count),
    Count > 0,
    Index is Number mod Count,
    Round is Number // Count,
    nth0(Index, Letters, Chosen),
    (   Round =:= 0
    ->  Name = Chosen
    ;   atom_concat(Chosen, Round, Name),
        names_variable(Name)
    ).
