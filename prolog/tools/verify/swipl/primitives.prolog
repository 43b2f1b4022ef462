% The primitives of docs/core.md, as far as the translator, the self-interpreter and the portable
% part of the corpus use them, defined on SWI-Prolog.

:- module(witness_primitives, []).

:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(readutil)).

% Terms

'$arg'(Index, Term, Argument) :-
    compound(Term),
    Index > 0,
    arg(Index, Term, Argument).

'$functor'(Term, Name, Arity) :-
    nonvar(Term),
    functor(Term, Name, Arity).

'$new_term'(Name, Arity, Term) :-
    functor(Term, Name, Arity).

'$arguments'(Term, Arguments) :-
    (   compound(Term)
    ->  Term =.. [_|Arguments]
    ;   Arguments = []
    ).

'$sort'(Pairs, 1, false, false, Sorted) :-
    keysort(Pairs, Sorted).

'$compose'(Name, Arguments, Term) :-
    atom(Name),
    is_list(Arguments),
    Composed =.. [Name|Arguments],
    Term = Composed.

'$replace_arg'(Index, Term, Value, Copy) :-
    Term =.. [Name|Arguments],
    nth1(Index, Arguments, _, Others),
    nth1(Index, Replaced, Value, Others),
    Copy =.. [Name|Replaced].

'$overlay'(Values, Term, Copy) :-
    Term =.. [Name|Arguments],
    same_length(Values, Covered),
    append(Covered, Others, Arguments),
    append(Values, Others, Replaced),
    Copy =.. [Name|Replaced].

'$copy'(Term, Copy) :-
    copy_term_nat(Term, Copy).

'$keep_frames'(_, false).

'$hash'(Term, Hash) :-
    acyclic_term(Term),
    (   ground(Term)
    ->  term_hash(Term, Hash)
    ;   Hash = -1
    ).

'$ground'(Term) :-
    ground(Term).

'$keep'(Key, Term) :-
    nb_setval(Key, Term).

'$kept'(Key, Term) :-
    nb_current(Key, Term).

'$occurs_check'(New, Old) :-
    current_prolog_flag(occurs_check, Old),
    set_prolog_flag(occurs_check, New).

% Text

'$codes'(Atomic, Codes) :-
    atom_codes(Atomic, Codes).

'$atom'(Codes, Atom) :-
    atom_codes(Atom, Codes).

'$concat'(Pieces, Atom) :-
    maplist(piece_text, Pieces, Parts),
    atomic_list_concat(Parts, Atom).

'$string'(Pieces, String) :-
    '$concat'(Pieces, Atom),
    atom_string(Atom, String).

piece_text(Piece, Text) :-
    (   Piece = codes(Codes)
    ->  atom_codes(Text, Codes)
    ;   Text = Piece
    ).

'$length'(Atomic, Length) :-
    atom_length(Atomic, Length).

'$sub_atom'(Atomic, Before, Length, Part) :-
    sub_atom(Atomic, Before, Length, _, Part).

'$find'(Atomic, Part, From, Before) :-
    once(( sub_atom(Atomic, Found, _, _, Part), Found >= From )),
    Before = Found.

'$number'(Codes, Base, Number) :-
    (   Base == float
    ->  catch(number_codes(Number, Codes), error(syntax_error(_), _), fail)
    ;   format(codes(Text), '~d\'~s', [Base, Codes]),
        number_codes(Number, Text)
    ).

'$character'(Code, Class, Lower, Upper) :-
    once(( member(Type-Found, [upper-upper, lower-lower, digit-digit, alnum-letter, space-space, cntrl-control]),
           code_type(Code, Type)
         ; Found = other
         )),
    Class = Found,
    char_code(Character, Code),
    downcase_atom(Character, Down),
    upcase_atom(Character, Up),
    char_code(Down, Lower),
    char_code(Up, Upper).

% Streams. A chunk is a line; what is given back of it is the next chunk.

:- dynamic(last_chunk/4).                       % Stream, Codes, Line, Column
:- dynamic(given_back/4).

'$open'(Path, resource, _, Stream) :-
    exists_file(Path),
    open(Path, read, Stream, [encoding(utf8)]).

'$close'(Stream, []) :-
    retractall(last_chunk(Stream, _, _, _)),
    retractall(given_back(Stream, _, _, _)),
    close(Stream).

'$read_chunk'(Stream, Codes, Line, Column) :-
    (   retract(given_back(Stream, Codes, Line, Column))
    ->  true
    ;   line_count(Stream, Line),
        Column = 0,
        read_line_to_codes(Stream, Codes, [])
    ),
    retractall(last_chunk(Stream, _, _, _)),
    assertz(last_chunk(Stream, Codes, Line, Column)).

'$unread'(Stream, Count) :-
    (   Count > 0
    ->  once(last_chunk(Stream, Codes, Line, Start)),
        length(Rest, Count),
        once(append(Used, Rest, Codes)),
        length(Used, Length),
        Column is Start + Length,
        assertz(given_back(Stream, Rest, Line, Column))
    ;   true
    ).

'$put'(Number, Text) :-
    (   Number =:= 1
    ->  current_output(Stream)
    ;   Stream = user_error
    ),
    (   Text = code(Code)
    ->  put_code(Stream, Code)
    ;   Text = codes(Codes)
    ->  format(Stream, '~s', [Codes])
    ;   float(Text)
    ->  put_float(Stream, Text)
    ;   write(Stream, Text)
    ).

% The fewest digits that read back. An exponent has no plus sign and no leading zero.
put_float(Stream, Float) :-
    format(atom(Text), '~w', [Float]),
    (   atomic_list_concat([Digits, Power], e, Text)
    ->  atom_number(Power, Exponent),
        (   sub_atom(Digits, _, _, _, '.')
        ->  format(Stream, '~we~d', [Digits, Exponent])
        ;   format(Stream, '~w.0e~d', [Digits, Exponent])
        )
    ;   write(Stream, Text)
    ).

% Clauses. An erased clause stays, with the generation in which it died.

:- dynamic(procedure/4).                        % Name, Arity, Kind, IsSystem
:- dynamic(stored/6).                           % Name, Arity, Ordinal, Born, Head, Body
:- dynamic(erased/2).                           % Ordinal, Died

%!  store_from_image(+Term) is det.
%
%   Stores a term of an image.

store_from_image(Term) :-
    (   Term = '$procedure'(Name, Arity, Kind)
    ->  assertz(procedure(Name, Arity, Kind, true))
    ;   Term = (Head :- Body)
    ->  '$assert'(Head, Body, false, static, _)
    ;   '$assert'(Term, true, false, static, _)
    ).

'$statistic'(generation, Generation) :-
    flag(generation, Generation, Generation).

'$hold'(_, none).

'$disturbance'(_) :-
    fail.

next_generation(Generation) :-
    flag(generation, Last, Last + 1),
    Generation is Last + 1.

'$assert'(Head, Given, InFront, Wanted, Ordinal) :-
    stored_body(Given, Body),
    functor(Head, Name, Arity),
    (   procedure(Name, Arity, Kind, _)
    ->  (   Kind-Wanted == static-(dynamic)
        ->  throw(error(permission_error(modify, static_procedure, Name/Arity), _))
        ;   true
        )
    ;   assertz(procedure(Name, Arity, Wanted, false))
    ),
    next_generation(Born),
    (   InFront == true
    ->  Ordinal is -Born,
        asserta(stored(Name, Arity, Ordinal, Born, Head, Body))
    ;   Ordinal = Born,
        assertz(stored(Name, Arity, Ordinal, Born, Head, Body))
    ).

stored_body(Given, Body) :-
    (   var(Given)
    ->  Body = call(Given)
    ;   core:control_construct(Given, Parts, Body, BodyParts)
    ->  maplist(stored_body, Parts, BodyParts)
    ;   Body = Given
    ).

'$erase'(_, Ordinal) :-
    \+ erased(Ordinal, _),
    next_generation(Died),
    assertz(erased(Ordinal, Died)).

'$fetch'(Pattern, Generation, After, Clause, Ordinal, More) :-
    once(candidate(Pattern, Generation, After, Found, First)),
    Clause = Found,
    Ordinal = First,
    (   candidate(Pattern, Generation, First, _, _)
    ->  More = true
    ;   More = false
    ).

candidate(Pattern, Generation, After, (Head :- Body), Ordinal) :-
    functor(Pattern, Name, Arity),
    stored(Name, Arity, Ordinal, Born, Head, Body),
    once(( After == none ; Ordinal > After )),
    Born =< Generation,
    \+ ( erased(Ordinal, Died), Died =< Generation ),
    \+ Head \= Pattern.

living(Name, Arity, Ordinal) :-
    stored(Name, Arity, Ordinal, _, _, _),
    \+ erased(Ordinal, _).

'$declare'(Name, Arity, Kind) :-
    (   retract(procedure(Name, Arity, _, IsSystem))
    ->  true
    ;   IsSystem = false
    ),
    (   Kind == undefined
    ->  forall(living(Name, Arity, Ordinal), '$erase'(_, Ordinal))
    ;   assertz(procedure(Name, Arity, Kind, IsSystem))
    ).

'$arities'(Name, Arities) :-
    findall(Arity, procedure(Name, Arity, _, _), Arities).

'$predicate'(Name, Arity, Kind, IsSystem, Count) :-
    (   procedure(Name, Arity, Found, FromImage)
    ->  true
    ;   is_primitive(Name, Arity)
    ->  Found-FromImage = primitive-false
    ;   Found-FromImage = undefined-false
    ),
    Kind-IsSystem = Found-FromImage,
    findall(Ordinal, living(Name, Arity, Ordinal), Ordinals),
    length(Ordinals, Count).

% The interpreter's own tables say what the primitives are.
is_primitive(Name, Arity) :-
    (   atom_concat($, _, Name)
    ->  (   procedures:control_primitive(Name, Arity)
        ;   (   primitives:term_primitive(Name, Inputs, Outputs)
            ;   world:world_primitive(Name, Inputs, Outputs)
            ;   devices:device_primitive(Name, Inputs, Outputs)
            ),
            Arity =:= Inputs + Outputs
        )
    ;   core:is_core_predicate(Name, Arity)
    ).
