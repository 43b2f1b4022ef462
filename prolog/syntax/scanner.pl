% The scanner: from text to the tokens of one clause.
%
% A token is token(Kind, Value, Place). The kinds are
%
%     name, number            Value is the atom or the number
%     variable                Value is variable(Name, Variable, Role), as in variables.pl
%     string, back_quoted     Value is a list of codes
%     '(' ')' '[' ']' '{' '}' ',' '|'
%     open_call               a `(` directly after a name
%     end, end_of_file        always the last token
%     error                   Value is the cause; scanning goes on, to find the end of the clause
%
% Text comes in chunks: chunk(Hook, Variables, Dialect, Source, Codes, Line, Column), where Variables is
% the clause's table of them. Only comments and quoted text run over the end of a chunk. A Place is
% after(Rest, Chunk), where Rest is what follows the token's first character in the chunk, so a column
% is only counted when a message needs it.

:- module(scanner, [tokens/3, standard_tokens/3, scanner_hook/1, line_end_hook/1, place_position/3, precedes_digit/1]).

:- use_module(hornstrap(base/host)).
:- use_module(characters).
:- use_module(literals).
:- use_module(variables).

%!  scanner_hook(?Hook) is semidet.
%
%   Extensions have tokens of their own. call(Hook, Codes0, Place, Tokens, Later, Codes) says that the text
%   Codes0 begins with some, and goes on with Codes. If it binds Later to [], scanning stops.

:- dynamic(scanner_hook/1).

%!  line_end_hook(?Hook) is semidet.
%
%   A clause may end with its line. The scanner hook then gives a token of the kind `line_end`, at which
%   the scanner pauses, and call(Hook, Reversed, Place, Last) says that Last ends the clause after the
%   tokens Reversed, latest first.

:- dynamic(line_end_hook/1).

%!  tokens(+Source, +Dialect, -Tokens) is det.
%!  standard_tokens(+Source, +Dialect, -Tokens) is det.
%
%   Tokens are those of the next clause of Source, which is stream(Stream), text(Codes), or term_text(Codes)
%   if the last full stop may be missing. A stream is left just after the full stop.
%   Dialect is as in reader.pl. The standard tokens are those with
%   no extension.

tokens(Source, Dialect, Tokens) :-
    (   scanner_hook(Hook)
    ->  source_tokens(Source, Dialect, Hook, Scanned),
        (   line_end_hook(Ends)
        ->  joined_lines(Scanned, Ends, [], Joined)
        ;   Joined = Scanned
        ),
        with_new_variables(Joined, Tokens)
    ;   source_tokens(Source, Dialect, none, Tokens)
    ).

% Earlier are the tokens so far, latest first. The end of the text is the end of a line too.
joined_lines([Token|Later], Ends, Earlier, Tokens) :-
    Token = token(Kind, _, Place),
    (   Later \== []
    ->  Tokens = [Token|More],
        joined_lines(Later, Ends, [Token|Earlier], More)
    ;   Kind \== end,
        Earlier \== [],
        call(Ends, Earlier, Place, Last)
    ->  Tokens = [Last]
    ;   Kind == line_end
    ->  Place = after(Rest, Chunk),
        scan(Rest, Chunk, Next),
        (   Earlier == []
        ->  joined_lines(Next, Ends, [], Tokens)
        ;   joined_lines(Next, Ends, [Token|Earlier], Tokens)
        )
    ;   Tokens = [Token]
    ).

standard_tokens(Source, Dialect, Tokens) :-
    source_tokens(Source, Dialect, none, Tokens).

source_tokens(stream(Stream), Dialect, Hook, Tokens) :-
    read_chunk(Stream, Codes, Line, Column),
    scan_chunk(Codes, chunk(Hook, _, Dialect, stream(Stream), Codes, Line, Column), Tokens).
source_tokens(text(Codes), Dialect, Hook, Tokens) :-
    scan_chunk(Codes, chunk(Hook, _, Dialect, spent(end_of_file), Codes, 1, 0), Tokens).
source_tokens(term_text(Codes), Dialect, Hook, Tokens) :-
    scan_chunk(Codes, chunk(Hook, _, Dialect, spent(end), Codes, 1, 0), Scanned),
    (   Scanned = [_]
    ->  source_tokens(text(Codes), Dialect, Hook, Tokens)
    ;   Tokens = Scanned
    ).

scan_chunk([], Chunk, [token(Kind, none, after([], Chunk))]) :-
    (   chunk_source(Chunk, spent(Last))
    ->  Kind = Last
    ;   Kind = end_of_file
    ).
scan_chunk([Code|Codes], Chunk, Tokens) :-
    scan([Code|Codes], Chunk, Tokens).

chunk_hook(chunk(Hook, _, _, _, _, _, _), Hook).
chunk_variables(chunk(_, Variables, _, _, _, _, _), Variables).
chunk_dialect(chunk(_, _, Dialect, _, _, _, _), Dialect).
chunk_source(chunk(_, _, _, Source, _, _, _), Source).

% Codes is empty at the end of the text.
next_chunk(chunk(Hook, Variables, Dialect, Source, Old, Line0, Column0), Codes, Chunk) :-
    (   Source = spent(_)
    ->  Codes = [],
        Chunk = chunk(Hook, Variables, Dialect, Source, Old, Line0, Column0)
    ;   Source = stream(Stream),
        read_chunk(Stream, Codes, Line, Column),
        Chunk = chunk(Hook, Variables, Dialect, Source, Codes, Line, Column)
    ).

scan(Codes, Chunk, Tokens) :-
    chunk_hook(Chunk, Hook),
    (   Hook == none
    ->  scan_plain(Codes, Chunk, Tokens)
    ;   scan_hooked(Codes, Chunk, Tokens, Hook)
    ).

scan_hooked([], Chunk, Tokens, _) :-
    scan_next_chunk(Chunk, Tokens).
scan_hooked([Code|Codes], Chunk, Tokens, Hook) :-
    (   call(Hook, [Code|Codes], after(Codes, Chunk), Tokens, Later, Rest)
    ->  (   Later == []
        ->  chunk_source(Chunk, Source),
            give_back(Source, Rest)
        ;   scan(Rest, Chunk, Later)
        )
    ;   code_class(Code, Class),
        scan_token(Class, Code, Codes, Chunk, Tokens)
    ).

scan_next_chunk(Chunk0, Tokens) :-
    next_chunk(Chunk0, Codes, Chunk),
    scan_chunk(Codes, Chunk, Tokens).

% With no hook to ask, the commonest tokens follow one another with no look at the classes of characters.
scan_plain([], Chunk, Tokens) :-
    scan_next_chunk(Chunk, Tokens).
scan_plain([Code|Codes], Chunk, Tokens) :-
    (   Code == 32
    ->  scan_plain(Codes, Chunk, Tokens)
    ;   Code >= 0'a,
        Code =< 0'z
    ->  word(Codes, Chunk, Tokens, More, [Code|More], after(Codes, Chunk), name)
    ;   Code >= 0'A,
        Code =< 0'Z
    ->  word(Codes, Chunk, Tokens, More, [Code|More], after(Codes, Chunk), variable)
    ;   no_letter(Codes, Chunk, Tokens, Code)
    ).

no_letter(Codes, Chunk, Tokens, 0',) :-
    !,
    punctuation(',', Codes, Chunk, Tokens).
no_letter(Codes, Chunk, Tokens, 0')) :-
    !,
    punctuation(')', Codes, Chunk, Tokens).
no_letter(Codes, Chunk, Tokens, 32) :-
    !,
    scan_plain(Codes, Chunk, Tokens).
no_letter(Codes, Chunk, Tokens, 0'() :-
    !,
    punctuation('(', Codes, Chunk, Tokens).
no_letter(Codes, Chunk, Tokens, 0'[) :-
    !,
    punctuation('[', Codes, Chunk, Tokens).
no_letter(Codes, Chunk, Tokens, 0'|) :-
    !,
    punctuation('|', Codes, Chunk, Tokens).
no_letter(Codes, Chunk, Tokens, 0']) :-
    !,
    token(']', none, after(Codes, Chunk), Tokens, Later),
    after_name(Codes, Chunk, Later).
no_letter(Codes, Chunk, Tokens, 0'\n) :-
    !,
    scan_plain(Codes, Chunk, Tokens).
no_letter(Codes, Chunk, Tokens, 0'_) :-
    !,
    word(Codes, Chunk, Tokens, More, [0'_|More], after(Codes, Chunk), variable).
no_letter(Codes, Chunk, Tokens, Code) :-
    (   Code >= 0'0,
        Code =< 0'9
    ->  scan_token(digit, Code, Codes, Chunk, Tokens)
    ;   Code >= 0'*,
        Code =< 0'@,
        Code \== 0';
    ->  symbol(Codes, Chunk, Tokens, Code)
    ;   Code >= 0'!,
        Code =< 0'~
    ->  graphic_class(Code, Class),
        scan_token(Class, Code, Codes, Chunk, Tokens)
    ;   code_class(Code, Class),
        scan_token(Class, Code, Codes, Chunk, Tokens)
    ).

punctuation(Kind, Codes, Chunk, Tokens) :-
    token(Kind, none, after(Codes, Chunk), Tokens, Later),
    scan_plain(Codes, Chunk, Later).

% The token is made before the list is bound, which is quicker than matching a variable with both.
token(Kind, Value, Place, Tokens, Later) :-
    Token = token(Kind, Value, Place),
    Tokens = [Token|Later].

% Finishes the word Text, of which More is still to come. It begins at Place, and Kind is that of its token.
word([], Chunk, Tokens, [], Text, Place, Kind) :-
    word_token(Kind, Text, Place, Tokens, Later),
    scan_plain([], Chunk, Later).
word([Code|Codes], Chunk, Tokens, More, Text, Place, Kind) :-
    (   Code >= 0'a,
        Code =< 0'z
    ->  More = [Code|Later],
        word(Codes, Chunk, Tokens, Later, Text, Place, Kind)
    ;   Code < 0'0
    ->  word_end(Codes, Chunk, Tokens, More, Text, Place, Kind, Code)
    ;   Code == 0'|
    ->  word_end(Codes, Chunk, Tokens, More, Text, Place, Kind, Code)
    ;   Code == 0']
    ->  word_end(Codes, Chunk, Tokens, More, Text, Place, Kind, Code)
    ;   Code =< 0'9
    ->  More = [Code|Later],
        word(Codes, Chunk, Tokens, Later, Text, Place, Kind)
    ;   Code == 0'_
    ->  More = [Code|Later],
        word(Codes, Chunk, Tokens, Later, Text, Place, Kind)
    ;   is_alphanumeric(Code)
    ->  More = [Code|Later],
        word(Codes, Chunk, Tokens, Later, Text, Place, Kind)
    ;   word_end(Codes, Chunk, Tokens, More, Text, Place, Kind, Code)
    ).

word_end(Codes, Chunk, Tokens, [], Text, Place, Kind, Code) :-
    codes_atom(Text, Name),
    (   Kind == variable
    ->  chunk_variables(Chunk, Variables),
        variable_value(Name, Variables, Value),
        token(Kind, Value, Place, Tokens, Later),
        no_letter(Codes, Chunk, Later, Code)
    ;   Code == 0'(
    ->  token(Kind, Name, Place, Tokens, Later),
        punctuation(open_call, Codes, Chunk, Later)
    ;   token(Kind, Name, Place, Tokens, Later),
        no_letter(Codes, Chunk, Later, Code)
    ).

word_token(Kind, Text, Place, Tokens, Later) :-
    codes_atom(Text, Name),
    (   Kind == variable
    ->  Place = after(_, Chunk),
        chunk_variables(Chunk, Variables),
        variable_value(Name, Variables, Value)
    ;   Value = Name
    ),
    token(Kind, Value, Place, Tokens, Later).

scan_token(layout, _, Codes, Chunk, Tokens) :-
    scan(Codes, Chunk, Tokens).
scan_token(comment, _, Codes, Chunk, Tokens) :-
    line_comment(Codes, Chunk, Tokens).
scan_token(small, Code, Codes, Chunk, Tokens) :-
    alphanumerics(Codes, More, Rest),
    word_token(name, [Code|More], after(Codes, Chunk), Tokens, Later),
    after_name(Rest, Chunk, Later).
scan_token(capital, Code, Codes, Chunk, Tokens) :-
    alphanumerics(Codes, More, Rest),
    word_token(variable, [Code|More], after(Codes, Chunk), Tokens, Later),
    scan(Rest, Chunk, Later).
scan_token(digit, Code, Codes, Chunk, Tokens) :-
    chunk_dialect(Chunk, Dialect),
    token(Kind, Value, after(Codes, Chunk), Tokens, Later),
    number_literal(Code, Codes, Dialect, Kind, Value, Rest),
    scan(Rest, Chunk, Later).
scan_token(solo, Code, Codes, Chunk, Tokens) :-
    codes_atom([Code], Name),
    token(name, Name, after(Codes, Chunk), Tokens, Later),
    after_name(Codes, Chunk, Later).
scan_token(punctuation(Kind), _, Codes, Chunk, Tokens) :-
    token(Kind, none, after(Codes, Chunk), Tokens, Later),
    scan(Codes, Chunk, Later).
scan_token(close(Kind), _, Codes, Chunk, Tokens) :-
    token(Kind, none, after(Codes, Chunk), Tokens, Later),
    after_name(Codes, Chunk, Later).
scan_token(quote(Kind), Quote, Codes, Chunk0, [Token|Tokens]) :-
    quoted(Codes, Quote, Chunk0, Text, Ending),
    quoted_token(Ending, Kind, Text, after(Codes, Chunk0), Token, Tokens).
scan_token(illegal, Code, Codes, Chunk, [token(error, illegal_character(Code), after(Codes, Chunk))|Tokens]) :-
    scan(Codes, Chunk, Tokens).
scan_token(symbol, Code, Codes, Chunk, Tokens) :-
    symbol(Codes, Chunk, Tokens, Code).

% Code is a symbol character, which begins a name, a comment or the full stop.
symbol(Codes, Chunk, Tokens, Code) :-
    (   Code == 0'.
    ->  (   may_follow_full_stop(Codes)
        ->  full_stop(Codes, Chunk, Tokens)
        ;   symbol_name(Codes, Chunk, Tokens, Code)
        )
    ;   Codes = [32|_]
    ->  codes_atom([Code], Name),
        token(name, Name, after(Codes, Chunk), Tokens, Later),
        scan(Codes, Chunk, Later)
    ;   Code == 0'/,
        Codes = [0'*|Inside]
    ->  block_comment(Inside, Chunk, after(Codes, Chunk), Tokens)
    ;   symbol_name(Codes, Chunk, Tokens, Code)
    ).

symbol_name(Codes, Chunk, Tokens, Code) :-
    symbols(Codes, More, Rest),
    codes_atom([Code|More], Name),
    token(name, Name, after(Codes, Chunk), Tokens, Later),
    after_name(Rest, Chunk, Later).

may_follow_full_stop([]).
may_follow_full_stop([Code|_]) :-
    (   Code == 0'\n
    ->  true
    ;   code_class(Code, Class),
        ( Class == layout ; Class == comment )
    ).

after_name([], Chunk, Tokens) :-
    scan_next_chunk(Chunk, Tokens).
after_name([Code|Codes], Chunk, Tokens) :-
    (   Code == 0'(
    ->  token(open_call, none, after(Codes, Chunk), Tokens, Later),
        scan(Codes, Chunk, Later)
    ;   scan([Code|Codes], Chunk, Tokens)
    ).

full_stop(Codes, Chunk, [token(end, none, after(Codes, Chunk))]) :-
    chunk_source(Chunk, Source),
    give_back(Source, Codes).

give_back(spent(_), _).
give_back(stream(Stream), Codes) :-
    length(Codes, Count),
    unread(Stream, Count).

line_comment([], Chunk0, Tokens) :-
    next_chunk(Chunk0, Codes, Chunk),
    (   Codes == []
    ->  scan_chunk([], Chunk, Tokens)
    ;   line_comment(Codes, Chunk, Tokens)
    ).
line_comment([Code|Codes], Chunk, Tokens) :-
    (   Code =:= 0'\n
    ->  scan([Code|Codes], Chunk, Tokens)
    ;   line_comment(Codes, Chunk, Tokens)
    ).

block_comment([], Chunk0, Start, Tokens) :-
    next_chunk(Chunk0, Codes, Chunk),
    (   Codes == []
    ->  Tokens = [token(error, unclosed_comment, Start)|Tokens1],
        scan_chunk([], Chunk, Tokens1)
    ;   block_comment(Codes, Chunk, Start, Tokens)
    ).
block_comment([Code|Codes], Chunk, Start, Tokens) :-
    (   Code =:= 0'*,
        Codes = [0'/|Rest]
    ->  scan(Rest, Chunk, Tokens)
    ;   block_comment(Codes, Chunk, Start, Tokens)
    ).

% Ending is closed(Rest, Chunk), unclosed(Rest, Chunk), or flawed(Cause, Place, Ending).
quoted([], Quote, Chunk0, Text, Ending) :-
    next_chunk(Chunk0, Codes, Chunk),
    (   Codes == []
    ->  Text = [],
        Ending = unclosed([], Chunk)
    ;   quoted(Codes, Quote, Chunk, Text, Ending)
    ).
quoted([Code|Codes], Quote, Chunk, Text, Ending) :-
    (   Code == Quote
    ->  (   Codes = [Quote|Rest]
        ->  Text = [Quote|More],
            quoted(Rest, Quote, Chunk, More, Ending)
        ;   Text = [],
            Ending = closed(Codes, Chunk)
        )
    ;   Code >= 32,
        Code \== 0'\\,
        Code \== 127
    ->  Text = [Code|More],
        quoted(Codes, Quote, Chunk, More, Ending)
    ;   chunk_dialect(Chunk, Dialect),
        special_character(Code, Codes, Dialect, Meaning, Rest),
        quoted_special(Meaning, after(Codes, Chunk), Rest, Quote, Text, Ending)
    ).

special_character(Code, Codes, Dialect, Meaning, Rest) :-
    (   Code =:= 0'\\
    ->  (   escape_sequence(Codes, Dialect, Meaning, Rest)
        ->  true
        ;   Meaning = flaw(unknown_escape),
            Rest = Codes
        )
    ;   Rest = Codes,
        (   is_quotable(Code, Dialect)
        ->  Meaning = code(Code)
        ;   Code =:= 0'\n
        ->  Meaning = line_end
        ;   Meaning = flaw(illegal_character(Code))
        )
    ).

quoted_special(code(Code), after(_, Chunk), Rest, Quote, [Code|Text], Ending) :-
    quoted(Rest, Quote, Chunk, Text, Ending).
quoted_special(nothing, after(_, Chunk), Rest, Quote, Text, Ending) :-
    quoted(Rest, Quote, Chunk, Text, Ending).
quoted_special(skip, after(_, Chunk0), Rest, Quote, Text, Ending) :-
    past_layout(Rest, Chunk0, Codes, Chunk),
    quoted(Codes, Quote, Chunk, Text, Ending).
quoted_special(flaw(Cause), Place, Rest, Quote, Text, flawed(Cause, Place, Ending)) :-
    Place = after(_, Chunk),
    quoted(Rest, Quote, Chunk, Text, Ending).
quoted_special(line_end, after(_, Chunk), Rest, _, [], unclosed(Rest, Chunk)).

past_layout(Codes0, Chunk0, Codes, Chunk) :-
    without_layout(Codes0, Rest),
    (   Rest == [],
        next_chunk(Chunk0, Next, Chunk1),
        Next \== []
    ->  past_layout(Next, Chunk1, Codes, Chunk)
    ;   Codes = Rest,
        Chunk = Chunk0
    ).

quoted_token(closed(Rest, Chunk), Kind, Text, Place, token(Kind, Value, Place), Tokens) :-
    (   Kind == name
    ->  codes_atom(Text, Value),
        after_name(Rest, Chunk, Tokens)
    ;   Value = Text,
        scan(Rest, Chunk, Tokens)
    ).
quoted_token(flawed(Cause, Flaw, Ending), Kind, Text, Place, token(error, Cause, Flaw), Tokens) :-
    quoted_token(Ending, Kind, Text, Place, _, Tokens).
% Scanning resumes just after the lone quote, so that a full stop on its line still ends the clause.
quoted_token(unclosed(Rest, Chunk), Kind, _, Place, token(error, unclosed_quote(Kind), Place), Tokens) :-
    Place = after(Inside, First),
    (   First == Chunk
    ->  scan(Inside, Chunk, Tokens)
    ;   scan(Rest, Chunk, Tokens)
    ).

%!  precedes_digit(+Place) is semidet.
%
%   The token of one character at Place touches a digit.

precedes_digit(after([Code|_], _)) :-
    code_class(Code, digit).

%!  place_position(+Place, -Line, -Column) is det.
%
%   A token at Place begins at Line and Column, both counted from 1.

place_position(after(Rest, chunk(_, _, _, _, Codes, Line0, Column0)), Line, Column) :-
    length(Codes, All),
    length(Rest, Left),
    Before is All - Left - 1,
    position_after(Before, Codes, Line0, Column0, Line, Column).

position_after(Count, Codes, Line0, Column0, Line, Column) :-
    Column1 is Column0 + 1,
    (   Count =< 0
    ->  Line = Line0,
        Column = Column1
    ;   Codes = [Code|Rest],
        Count1 is Count - 1,
        (   Code =:= 0'\n
        ->  Line1 is Line0 + 1,
            position_after(Count1, Rest, Line1, 0, Line, Column)
        ;   position_after(Count1, Rest, Line0, Column1, Line, Column)
        )
    ).
