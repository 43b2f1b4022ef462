% Reads a query from text, so that a syntax error can show that text.

:- module(query_text, [text_query/3, codes_query/3, first_query/3, is_blank/1]).

:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(syntax/variables)).
:- use_module(hornstrap(system/settings)).

%!  text_query(+Text, -Query, -Names) is det.
%
%   The atom Text is one Query, with or without its full stop. Names has a pair Name = Variable for
%   each of its variables.

text_query(Text, Query, Names) :-
    '$codes'(Text, Codes),
    (   is_blank(Codes)
    ->  syntax_fault(empty_query, Codes, 1, 1)
    ;   first_query(Codes, First, Rest)
    ->  (   is_blank(Rest)
        ->  codes_query(Codes, Query, Names)
        ;   end_position(First, 1, 0, Line, Column),
            syntax_fault(text_after_query, Codes, Line, Column)
        )
    ;   append(Codes, [0'\n, 0'.], Ended),
        query_reading(Ended, Reading),
        (   Reading = error(Cause0, Line, _),
            end_position(Codes, 1, 0, Last, Length),
            Line > Last
        ->  Column is Length + 1,
            at_end_of_text(Cause0, Cause),
            syntax_fault(Cause, Codes, Last, Column)
        ;   reading_query(Reading, Codes, Query, Names)
        )
    ).

% The fault lies at the full stop that was added, which the user has not written.
at_end_of_text(Cause0, Cause) :-
    (   Cause0 = expected(Kinds, end, Value)
    ->  Cause = expected(Kinds, end_of_file, Value)
    ;   Cause = Cause0
    ).

end_position([], Line, Column, Line, Column).
end_position([Code|Codes], Line0, Column0, Line, Column) :-
    (   Code =:= 0'\n
    ->  Line1 is Line0 + 1,
        Column1 = 0
    ;   Line1 = Line0,
        Column1 is Column0 + 1
    ),
    end_position(Codes, Line1, Column1, Line, Column).

%!  codes_query(+Codes, -Query, -Names) is det.
%
%   As text_query/3, for the first query of Codes, which must have its full stop.

codes_query(Codes, Query, Names) :-
    query_reading(Codes, Reading),
    reading_query(Reading, Codes, Query, Names).

query_reading(Codes, Reading) :-
    current_syntax(user, Syntax),
    read_clause_from(text(Codes), Syntax, Reading).

reading_query(end_of_file, _, end_of_file, []).
reading_query(term(Term, Occurrences, _), _, Query, Names) :-
    variable_names(Occurrences, Names),
    (   subsumes_term((?- _), Term)
    ->  Term = (?- Query)
    ;   subsumes_term((:- _), Term)
    ->  Term = (:- Query)
    ;   Query = Term
    ).
reading_query(error(Cause, Line, Column), Codes, _, _) :-
    syntax_fault(Cause, Codes, Line, Column).

syntax_fault(Cause, Codes, Line, Column) :-
    throw(error(syntax_error(Cause), in_text(query, Codes, Line, Column))).

%!  first_query(+Codes, -First, -Rest) is semidet.
%
%   First is Codes up to and with the first full stop. Fails if there is none.

first_query(Codes, First, Rest) :-
    scanned(Codes, Tokens, Count),
    last(Tokens, token(end, _, _)),
    length(First, Count),
    append(First, Rest, Codes).

%!  is_blank(+Codes) is semidet.
%
%   Codes has only layout and comments.

is_blank(Codes) :-
    scanned(Codes, [token(end_of_file, _, _)], _).

scanned(Codes, Tokens, Count) :-
    current_syntax(user, syntax(_, Dialect, _)),
    '$open'(Codes, codes, false, Stream),
    tokens(stream(Stream), Dialect, Found),
    '$position'(Stream, _, Count, _, _),
    '$close'(Stream, _),
    Tokens = Found.
