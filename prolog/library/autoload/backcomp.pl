% Names that older versions of SWI-Prolog had, and that programs still call.

:- module(backcomp,
          [ string_to_list/2, substring/4, concat/3, sformat/2, sformat/3, write_ln/1, flush/0, checklist/2, sublist/3,
            merge/3, merge_set/3, proper_list/1, free_variables/2, hash_term/2, feature/2, set_feature/2,
            read_clause/1, read_clause/2, convert_time/2, convert_time/8, setup_and_call_cleanup/3
          ]).

:- use_module(hornstrap(system/io/text_sinks)).
:- use_module(hornstrap(system/text/text)).

:- meta_predicate
    checklist(1, +),
    sublist(1, +, ?),
    setup_and_call_cleanup(0, 0, 0).

%!  string_to_list(?String, ?Codes) is det.
%
%   String has the characters Codes. Either may be given as any text. Without `--with swi`, a string is an atom.

string_to_list(String, Codes) :-
    (   nonvar(String)
    ->  text_codes(String, Found, string_to_list/2),
        Codes = Found
    ;   text_codes(Codes, Found, string_to_list/2),
        codes_as(string, Found, String)
    ).

%!  substring(+Text, +Start, +Length, -String) is semidet.
%
%   String is the Length characters of Text from Start, which counts from 1.

substring(Text, Start, Length, String) :-
    text_atom(Text, Atom, substring/4),
    Before is Start - 1,
    sub_atom(Atom, Before, Length, _, Part),
    string_to_list(String, Part).

%!  concat(?Left, ?Right, ?Whole) is nondet.
%
%   As atom_concat/3.

concat(Left, Right, Whole) :-
    atom_concat(Left, Right, Whole).

%!  sformat(-String, +Format) is det.
%!  sformat(-String, +Format, +Arguments) is det.
%
%   String is what format/2 would write.

sformat(String, Format) :-
    format(string(String), Format, []).

sformat(String, Format, Arguments) :-
    format(string(String), Format, Arguments).

%!  write_ln(@Term) is det.
%!  flush is det.
%
%   As writeln/1 and flush_output/0.

write_ln(Term) :-
    writeln(Term).

flush :-
    flush_output.

%!  checklist(:Goal, +List) is nondet.
%!  sublist(:Goal, +List, ?Kept) is det.
%
%   As maplist/2 and include/3.

checklist(Goal, List) :-
    maplist(Goal, List).

sublist(Goal, List, Kept) :-
    include(Goal, List, Kept).

%!  merge(+List1, +List2, -List) is det.
%!  merge_set(+Set1, +Set2, -Set) is det.
%
%   Merge two ordered lists. merge/3 keeps duplicates.

merge(List1, List2, List) :-
    append(List1, List2, Both),
    msort(Both, List).

merge_set(Set1, Set2, Set) :-
    ord_union(Set1, Set2, Set).

%!  proper_list(@Term) is semidet.
%!  free_variables(@Term, -Variables) is det.
%!  hash_term(@Term, -Hash) is det.
%
%   As is_list/1, term_variables/2 and term_hash/2.

proper_list(Term) :-
    is_list(Term).

free_variables(Term, Variables) :-
    term_variables(Term, Variables).

hash_term(Term, Hash) :-
    term_hash(Term, Hash).

%!  feature(?Flag, ?Value) is nondet.
%!  set_feature(+Flag, +Value) is det.
%
%   As current_prolog_flag/2 and set_prolog_flag/2.

feature(Flag, Value) :-
    current_prolog_flag(Flag, Value).

set_feature(Flag, Value) :-
    set_prolog_flag(Flag, Value).

%!  read_clause(-Term) is det.
%!  read_clause(+Stream, -Term) is det.
%
%   As read_clause/3, with no options.

read_clause(Term) :-
    current_input(Stream),
    read_clause(Stream, Term, []).

read_clause(Stream, Term) :-
    read_clause(Stream, Term, []).

%!  convert_time(+Stamp, -String) is det.
%!  convert_time(+Stamp, -Year, -Month, -Day, -Hour, -Minute, -Second, -Milliseconds) is det.
%
%   The time Stamp as text, or in its parts.

convert_time(Stamp, String) :-
    format_time(string(String), '%c', Stamp).

convert_time(Stamp, Year, Month, Day, Hour, Minute, Second, Milliseconds) :-
    stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Exact, _, _, _), local),
    Second is floor(Exact),
    Milliseconds is floor(1000 * (Exact - Second)).

%!  setup_and_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%
%   As setup_call_cleanup/3.

setup_and_call_cleanup(Setup, Goal, Cleanup) :-
    setup_call_cleanup(Setup, Goal, Cleanup).
