% Output to and input from lists of codes. library(charsio) has the same under older names, in which
% "chars" also means codes.

:- module(codesio,
          [ format_to_codes/3, format_to_codes/4, write_to_codes/2, write_to_codes/3, write_term_to_codes/3,
            write_term_to_codes/4, with_output_to_codes/2, with_output_to_codes/3, read_from_codes/2,
            read_term_from_codes/3, open_codes_stream/2,
            format_to_chars/3, format_to_chars/4, write_to_chars/2, write_to_chars/3, atom_to_chars/2,
            atom_to_chars/3, number_to_chars/2, number_to_chars/3, with_output_to_chars/2, with_output_to_chars/3,
            read_from_chars/2, read_term_from_chars/3, open_chars_stream/2
          ]).

:- meta_predicate
    with_output_to_codes(0, -),
    with_output_to_codes(0, -, ?),
    with_output_to_chars(0, -),
    with_output_to_chars(0, -, ?).

%!  with_output_to_codes(:Goal, -Codes) is semidet.
%!  with_output_to_codes(:Goal, -Codes, ?Tail) is semidet.
%!  with_output_to_chars(:Goal, -Codes) is semidet.
%!  with_output_to_chars(:Goal, -Codes, ?Tail) is semidet.
%
%   Calls Goal once. Codes, up to Tail, is what it writes.

with_output_to_codes(Goal, Codes) :- with_output_to(codes(Codes), Goal).
with_output_to_codes(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).
with_output_to_chars(Goal, Codes) :- with_output_to(codes(Codes), Goal).
with_output_to_chars(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).

%!  format_to_codes(+Format, +Arguments, -Codes) is det.
%!  format_to_codes(+Format, +Arguments, -Codes, ?Tail) is det.
%!  format_to_chars(+Format, +Arguments, -Codes) is det.
%!  format_to_chars(+Format, +Arguments, -Codes, ?Tail) is det.
%
%   Codes, up to Tail, is what format/2 would write.

format_to_codes(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
format_to_codes(Format, Arguments, Codes, Tail) :- format(codes(Codes, Tail), Format, Arguments).
format_to_chars(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
format_to_chars(Format, Arguments, Codes, Tail) :- format(codes(Codes, Tail), Format, Arguments).

%!  write_to_codes(@Term, -Codes) is det.
%!  write_to_codes(@Term, -Codes, ?Tail) is det.
%!  write_to_chars(@Term, -Codes) is det.
%!  write_to_chars(@Term, -Codes, ?Tail) is det.
%!  atom_to_chars(@Term, -Codes) is det.
%!  atom_to_chars(@Term, -Codes, ?Tail) is det.
%!  number_to_chars(@Term, -Codes) is det.
%!  number_to_chars(@Term, -Codes, ?Tail) is det.
%!  write_term_to_codes(@Term, -Codes, +Options) is det.
%!  write_term_to_codes(@Term, -Codes, ?Tail, +Options) is det.
%
%   Codes, up to Tail, is what write/1 or write_term/2 would write.

write_to_codes(Term, Codes) :- write_to_codes(Term, Codes, []).
write_to_codes(Term, Codes, Tail) :- format(codes(Codes, Tail), '~w', [Term]).
write_to_chars(Term, Codes) :- write_to_codes(Term, Codes).
write_to_chars(Term, Codes, Tail) :- write_to_codes(Term, Codes, Tail).
atom_to_chars(Term, Codes) :- write_to_codes(Term, Codes).
atom_to_chars(Term, Codes, Tail) :- write_to_codes(Term, Codes, Tail).
number_to_chars(Term, Codes) :- write_to_codes(Term, Codes).
number_to_chars(Term, Codes, Tail) :- write_to_codes(Term, Codes, Tail).
write_term_to_codes(Term, Codes, Options) :- write_term_to_codes(Term, Codes, [], Options).
write_term_to_codes(Term, Codes, Tail, Options) :- with_output_to(codes(Codes, Tail), write_term(Term, Options)).

%!  read_from_codes(+Codes, -Term) is det.
%!  read_from_chars(+Codes, -Term) is det.
%!  read_term_from_codes(+Codes, -Term, +Options) is det.
%!  read_term_from_chars(+Codes, -Term, +Options) is det.
%
%   Term is the first in the text Codes, which need not end in a full stop.

read_from_codes(Codes, Term) :- term_string(Term, Codes, []).
read_from_chars(Codes, Term) :- term_string(Term, Codes, []).
read_term_from_codes(Codes, Term, Options) :- term_string(Term, Codes, Options).
read_term_from_chars(Codes, Term, Options) :- term_string(Term, Codes, Options).

%!  open_codes_stream(+Codes, -Stream) is det.
%!  open_chars_stream(+Codes, -Stream) is det.
%
%   As open_string/2.

open_codes_stream(Codes, Stream) :- open_string(Codes, Stream).
open_chars_stream(Codes, Stream) :- open_string(Codes, Stream).
