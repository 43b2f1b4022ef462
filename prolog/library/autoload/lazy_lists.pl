% Lists whose elements are computed when a unification first needs them.

:- module(lazy_lists,
          [ lazy_list/2, lazy_list/3, lazy_list_materialize/1, lazy_list_length/2, stream_to_lazy_list/2,
            lazy_read_terms/4, lazy_read_lines/4, lazy_get_codes/4
          ]).

:- meta_predicate
    lazy_list(2, -),
    lazy_list(3, +, -).

% What a source with side effects has given, so that backtracking into the list does not ask it again.
:- dynamic(fetched/3).                          % Number, Slice-Tail, the Number of the next slice

%!  lazy_list(:Next, -List) is det.
%
%   call(Next, Slice, Tail) gives each further part of List as a difference list, and ends it by binding
%   Tail to `[]`. It is called once for each part, which is kept until the program ends.

lazy_list(Next, List) :-
    new_number(Number),
    freeze(List, next_slice(Number, Next, List)).

new_number(Number) :-
    flag('$lazy_slices', Number, Number + 1).

next_slice(Number, Next, List) :-
    (   fetched(Number, Slice-Tail, Following)
    ->  true
    ;   once(call(Next, Slice, Tail)),
        new_number(Following),
        assertz(fetched(Number, Slice-Tail, Following))
    ),
    (   var(Tail)
    ->  freeze(Tail, next_slice(Following, Next, Tail))
    ;   true
    ),
    List = Slice.

%!  lazy_list(:Next, +State0, -List) is det.
%
%   call(Next, State0, State, Element) gives each element of List, and fails at its end.

lazy_list(Next, State0, List) :-
    freeze(List, next_element(Next, State0, List)).

next_element(Next, State0, List) :-
    (   call(Next, State0, State, Element)
    ->  lazy_list(Next, State, Rest),
        List = [Element|Rest]
    ;   List = []
    ).

%!  lazy_list_materialize(?List) is det.
%!  lazy_list_length(?List, -Length) is det.
%
%   Compute all the elements of List.

lazy_list_materialize(List) :-
    (   List = []
    ->  true
    ;   List = [_|Rest],
        lazy_list_materialize(Rest)
    ).

lazy_list_length(List, Length) :-
    lazy_list_materialize(List),
    length(List, Length).

%!  stream_to_lazy_list(+Stream, -Codes) is det.
%
%   Codes are the rest of Stream, which is read a line at a time.

stream_to_lazy_list(Stream, Codes) :-
    lazy_list(read_line_to_codes(Stream), Codes).

%!  lazy_get_codes(+Stream, +Count, -Slice, -Tail) is det.
%!  lazy_read_terms(+Stream, +Options, -Slice, -Tail) is det.
%!  lazy_read_lines(+Stream, +Options, -Slice, -Tail) is det.
%
%   Sources for lazy_list/2: the codes, the terms and the lines of Stream. The option as(Form) gives a
%   line as `string`, `atom`, `codes` or `chars`.

lazy_get_codes(Stream, _, Slice, Tail) :-
    read_line_to_codes(Stream, Slice, Tail).

lazy_read_terms(Stream, Options, Slice, Tail) :-
    select_option(chunk(_), Options, Reading, 1),
    read_term(Stream, Term, Reading),
    slice(Term, Term, Slice, Tail).

lazy_read_lines(Stream, Options, Slice, Tail) :-
    read_line_to_codes(Stream, Codes),
    option(as(Form), Options, string),
    (   Codes == end_of_file
    ->  true
    ;   Sink =.. [Form, Line],
        format(Sink, '~s', [Codes])
    ),
    slice(Codes, Line, Slice, Tail).

slice(Read, Element, Slice, Tail) :-
    (   Read == end_of_file
    ->  Slice = [],
        Tail = []
    ;   Slice = [Element|Tail]
    ).
