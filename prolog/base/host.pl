% All that the portable parts (syntax, translator and interpreter) ask of the Prolog that runs
% them, beyond the ISO standard and the list libraries. Another Prolog can run those parts once it
% has its own version of this module. The translator replaces each call to a predicate here by
% the predicate's body.

:- module(host,
          [ term_arg/3, term_shape/3, term_arguments/2, new_term/3, composed_term/3, replaced_arg/4, overlaid/3,
            plain_copy/2, codes_atom/2, is_string/1, codes_string/2, name_codes/2, name_hash/2, digits_number/3,
            unicode_class/2, open_source/2, close_source/1, read_chunk/4, unread/2, put_text/2,
            procedure_kind/4, fetch_clause/6, hold_clauses/1, generation/1,
            swap_occurs_check/2, device/1, disturbance/1
          ]).

%!  term_arg(+Index, +Compound, ?Argument) is semidet.
%
%   As arg/3, with no check of the arguments.

term_arg(Index, Compound, Argument) :-
    '$arg'(Index, Compound, Argument).

%!  term_shape(+Term, ?Name, ?Arity) is semidet.
%
%   As functor/3 on a term that is not a variable.

term_shape(Term, Name, Arity) :-
    '$functor'(Term, Name, Arity).

%!  new_term(+Name, +Arity, -Term) is det.
%
%   As functor/3 on an unbound Term.

new_term(Name, Arity, Term) :-
    '$new_term'(Name, Arity, Term).

%!  term_arguments(+Compound, -Arguments) is det.
%
%   Arguments is the list of the arguments of Compound.

term_arguments(Compound, Arguments) :-
    '$arguments'(Compound, Arguments).

%!  composed_term(+Name, +Arguments, -Term) is det.
%
%   As Term =.. [Name|Arguments], where Name is an atom.

composed_term(Name, Arguments, Term) :-
    '$compose'(Name, Arguments, Term).

%!  replaced_arg(+Index, +Compound, +Argument, -Copy) is semidet.
%
%   Copy shares every argument with Compound but the one at Index, which is Argument.

replaced_arg(Index, Compound, Argument, Copy) :-
    '$replace_arg'(Index, Compound, Argument, Copy).

%!  overlaid(+Arguments, +Compound, -Copy) is semidet.
%
%   Copy is Compound with the list Arguments in place of its first arguments.

overlaid(Arguments, Compound, Copy) :-
    '$overlay'(Arguments, Compound, Copy).

%!  plain_copy(+Term, -Copy) is det.
%
%   Copy is Term with new variables that have no attributes.

plain_copy(Term, Copy) :-
    '$copy'(Term, Copy).

%!  codes_atom(+Codes, -Atom) is det.
%
%   Atom has the text of Codes.

codes_atom(Codes, Atom) :-
    '$atom'(Codes, Atom).

%!  name_codes(+Atom, -Codes) is det.
%
%   As atom_codes/2, with no check of the arguments.

name_codes(Atom, Codes) :-
    '$codes'(Atom, Codes).

%!  name_hash(+Atom, -Hash) is det.
%
%   Hash is a natural number that is the same for as long as Atom is in use.

name_hash(Atom, Hash) :-
    '$hash'(Atom, Hash).

%!  is_string(@Term) is semidet.
%
%   Term is a string: the one kind of atomic term that the standard lacks.

is_string(Term) :-
    atomic(Term),
    \+ atom(Term),
    \+ number(Term).

%!  codes_string(?Codes, ?String) is det.
%
%   String has the text of Codes. One of them must be given.

codes_string(Codes, String) :-
    (   var(String)
    ->  '$string'([codes(Codes)], String)
    ;   '$codes'(String, Codes)
    ).

%!  digits_number(+Codes, +Base, -Number) is semidet.
%
%   Number is the value of digits in Base. If Base is `float`, Codes is the text of a float, and
%   the goal fails if that is too large.

digits_number(Codes, Base, Number) :-
    '$number'(Codes, Base, Number).

%!  unicode_class(+Code, -Class) is det.
%
%   Class is `upper`, `lower`, `letter`, `digit`, `space`, `control` or `other`.

unicode_class(Code, Class) :-
    '$character'(Code, Class, _, _).

%!  open_source(+Path, -Stream) is semidet.
%
%   Opens one of the system's own files, such as 'syntax/scanner.pl'.

open_source(Path, Stream) :-
    '$open'(Path, resource, false, Stream).

%!  close_source(+Stream) is det.
%
%   Closes a stream from open_source/2.

close_source(Stream) :-
    '$close'(Stream, _).

%!  read_chunk(+Stream, -Codes, -Line, -Column) is det.
%
%   Codes is the next text of Stream, up to a new line or a space; at the end it is empty. It
%   begins on Line, after Column characters.

read_chunk(Stream, Codes, Line, Column) :-
    '$read_chunk'(Stream, Codes, Line, Column).

%!  unread(+Stream, +Count) is det.
%
%   Gives back the last Count characters of the last chunk.

unread(Stream, Count) :-
    '$unread'(Stream, Count).

%!  put_text(+Stream, +Text) is det.
%
%   Writes an atom, a number, code(Code) or codes(Codes).

put_text(Stream, Text) :-
    '$put'(Stream, Text).

%!  procedure_kind(+Name, +Arity, -Kind, -Clauses) is det.
%
%   Kind is `undefined`, `static`, `dynamic` or `primitive`, and Clauses counts the clauses.

procedure_kind(Name, Arity, Kind, Clauses) :-
    '$predicate'(Name, Arity, Kind, _, Clauses).

%!  fetch_clause(+Pattern, +Generation, +After, -Clause, -Ordinal, -More) is semidet.
%
%   Clause is a copy of the first clause after the ordinal After (or `none`) that Generation sees
%   and that the host's index offers for Pattern. More is `false` if it offers no other.

fetch_clause(Pattern, Generation, After, Clause, Ordinal, More) :-
    '$fetch'(Pattern, Generation, After, Clause, Ordinal, More).

%!  hold_clauses(+Generation) is det.
%
%   Keeps the clauses that Generation sees, even when they are erased. `none` lets them go.

hold_clauses(Generation) :-
    '$hold'(Generation, _).

%!  generation(-Generation) is det.
%
%   Generation counts the changes to the clause store.

generation(Generation) :-
    '$statistic'(generation, Generation).

%!  swap_occurs_check(+New, -Old) is det.
%
%   Sets whether the host's own unification has the occurs check.

swap_occurs_check(New, Old) :-
    '$occurs_check'(New, Old).

%!  device(+Primitive) is semidet.
%
%   Runs a primitive on text, numbers, streams or the clause store.

device(Primitive) :-
    call(Primitive).

%!  disturbance(-Ball) is semidet.
%
%   The host has kept back the Ball of an interrupt or a time limit, for the interpreted program to get now.

disturbance(Ball) :-
    '$disturbance'(Ball).
