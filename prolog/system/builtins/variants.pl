% Terms up to the names of their variables: comparing, numbering and hashing them.

:- module(variants,
          [ (=@=)/2, (\=@=)/2, variant/2, subsumes_chk/2, numbervars/1, numbervars/3, numbervars/4, var_number/2,
            nonground/2, term_singletons/2, term_hash/2, term_hash/4, variant_hash/2
          ]).

:- use_module(hornstrap(system/checks)).

%!  =@=(@Left, @Right) is semidet.
%
%   Left and Right are the same but for a renaming of variables. Attributes are ignored.

Left =@= Right :-
    (   Left == Right
    ->  true
    ;   \+ \+ ( '$copy'(Left, First),
                '$copy'(Right, Second),
                '$variables'(First, Variables),
                '$variables'(Second, Variables),
                First == Second
              )
    ).

%!  \=@=(@Left, @Right) is semidet.
%
%   Left and Right differ in more than the names of their variables.

Left \=@= Right :-
    \+ Left =@= Right.

%!  variant(@Left, @Right) is semidet.
%
%   The same as Left =@= Right.

variant(Left, Right) :-
    Left =@= Right.

%!  subsumes_chk(@General, @Specific) is semidet.
%
%   An older name for subsumes_term/2.

subsumes_chk(General, Specific) :-
    subsumes_term(General, Specific).

%!  numbervars(?Term) is det.
%!  numbervars(?Term, +Start, ?End) is semidet.
%!  numbervars(?Term, +Start, ?End, +Options) is semidet.
%
%   Binds the variables of Term to '$VAR'(Start), '$VAR'(Start + 1) and so on, which print as `A`,
%   `B` and so on from 0. End is the next number. With the option singletons(true), a variable that
%   occurs once becomes '$VAR'('_').

numbervars(Term) :-
    numbervars(Term, 0, _).

numbervars(Term, Start, End) :-
    need(integer, Start, numbervars/3),
    allow(integer, End, numbervars/3),
    '$variables'(Term, Variables),
    number_each(Variables, Start, End).

numbervars(Term, Start, End, Options) :-
    need(list, Options, numbervars/4),
    (   memberchk(singletons(true), Options),
        '$acyclic'(Term)
    ->  term_singletons(Term, Singletons),
        maplist(=('$VAR'('_')), Singletons)
    ;   true
    ),
    numbervars(Term, Start, End).

number_each([], End, End).
number_each(['$VAR'(Number)|Variables], Number, End) :-
    Next is Number + 1,
    number_each(Variables, Next, End).

%!  var_number(@Term, ?Number) is semidet.
%
%   Term is the variable that numbervars/3 has given Number.

var_number(Term, Number) :-
    nonvar(Term),
    Term = '$VAR'(Number).

%!  nonground(@Term, ?Variable) is semidet.
%
%   Variable is the first variable of Term.

nonground(Term, Variable) :-
    '$variables'(Term, [Variable|_]).

%!  term_singletons(@Term, ?Singletons) is semidet.
%
%   Singletons are the variables that occur once in the finite Term, from left to right.

term_singletons(Term, Singletons) :-
    (   '$acyclic'(Term)
    ->  '$variables'(Term, Variables),
        '$copy'(Variables-Term, Marks-Copy),
        mark_occurrences([Copy], _),
        marked_once(Variables, Marks, Singletons)
    ;   raise(representation_error(acyclic_term), term_singletons/2)
    ).

% A variable becomes seen(Tag, Again), and its second occurrence binds Again. No other term holds Tag.
mark_occurrences([], _).
mark_occurrences([Term|Terms], Tag) :-
    (   var(Term)
    ->  Term = seen(Tag, _)
    ;   Term = seen(Own, Again),
        Own == Tag
    ->  Again = true
    ;   Term =.. [_|Arguments],
        mark_occurrences(Arguments, Tag)
    ),
    mark_occurrences(Terms, Tag).

marked_once([], [], []).
marked_once([Variable|Variables], [seen(_, Again)|Marks], Singletons) :-
    (   var(Again)
    ->  Singletons = [Variable|Others]
    ;   Singletons = Others
    ),
    marked_once(Variables, Marks, Others).

%!  term_hash(@Term, -Hash) is det.
%!  term_hash(@Term, +Depth, +Range, -Hash) is det.
%
%   Hash is an integer below Range, or below 2^24, that depends on Term down to Depth and is the same
%   in every run. It is left unbound if there is a variable in that part of Term.

term_hash(Term, Hash) :-
    (   '$acyclic'(Term)
    ->  Depth = -1
    ;   Depth = 4
    ),
    hash_within(Term, Depth, 0x1000000, Hash).

term_hash(Term, Depth, Range, Hash) :-
    need(natural, Depth, term_hash/4),
    need(integer, Range, term_hash/4),
    (   Range < 1
    ->  raise(domain_error(not_less_than_one, Range), term_hash/4)
    ;   '$acyclic'(Term)
    ->  hash_within(Term, Depth, Range, Hash)
    ;   Shallow is min(Depth, 4),
        hash_within(Term, Shallow, Range, Hash)
    ).

hash_within(Term, Depth, Range, Hash) :-
    (   mix_term(Term, Depth, 1, Mixed)
    ->  Hash is (Mixed * 48271) mod 2147483647 mod Range
    ;   true
    ).

% Fails on a variable. A negative Depth never runs out.
mix_term(Term, Depth, Hash0, Hash) :-
    (   Depth =:= 0
    ->  Hash = Hash0
    ;   integer(Term)
    ->  mix(Term, Hash0, Hash)
    ;   '$functor'(Term, Name, Arity),
        '$codes'(Name, Codes),
        mix_codes([Arity|Codes], Hash0, Hash1),
        Below is Depth - 1,
        mix_arguments(1, Arity, Term, Below, Hash1, Hash)
    ).

mix_arguments(Index, Arity, Term, Depth, Hash0, Hash) :-
    (   Index > Arity
    ->  Hash = Hash0
    ;   '$arg'(Index, Term, Argument),
        (   Index =:= Arity
        ->  mix_term(Argument, Depth, Hash0, Hash)
        ;   mix_term(Argument, Depth, Hash0, Hash1),
            Next is Index + 1,
            mix_arguments(Next, Arity, Term, Depth, Hash1, Hash)
        )
    ).

mix_codes([], Hash, Hash).
mix_codes([Code|Codes], Hash0, Hash) :-
    mix(Code, Hash0, Hash1),
    mix_codes(Codes, Hash1, Hash).

mix(Integer, Hash0, Hash) :-
    Hash is (Hash0 * 1000003 + Integer) mod 2147483647.

%!  variant_hash(@Term, -Hash) is det.
%
%   As term_hash/2, for any term. Terms that are variants have the same Hash.

variant_hash(Term, Hash) :-
    '$copy'(Term, Copy),
    numbervars(Copy),
    term_hash(Copy, Hash).
