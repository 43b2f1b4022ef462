% Collects the text of the next query, line by line, from the line editor or from a pipe.

:- module(prompting, [open_terminal/0, next_query/2, forget_typed_text/0, piped_semicolon/0]).

:- use_module(hornstrap(syntax/characters)).
:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(system/io/query_text)).
:- use_module(hornstrap(system/io/terminal)).
:- use_module(hornstrap(system/messages/suggestions)).

:- dynamic(typed_text/1).                       % what followed the last query in the editor's line

%!  open_terminal is det.
%
%   Starts the line editor, with the history that the user's state folder keeps.

open_terminal :-
    (   state_folder(Folder)
    ->  atom_concat(Folder, '/hornstrap/history', File),
        Request = open(File)
    ;   Request = open
    ),
    terminal_request(Request, _).

state_folder(Folder) :-
    member(Variable-Below, ['XDG_STATE_HOME'-'', 'HOME'-'/.local/state']),
    '$os'(getenv, Variable, Base),
    sub_atom(Base, 0, 1, _, /),
    atom_concat(Base, Below, Folder).

%!  next_query(+Mode, -Text) is det.
%
%   Text is the codes of the next query from the `terminal` or the `pipe`, or `end_of_file`. The
%   text may lack its full stop if the input ends first.

next_query(terminal, Text) :-
    (   retract(typed_text(Typed))
    ->  true
    ;   Typed = []
    ),
    typed_query(Typed, Text).
next_query(pipe, Text) :-
    piped_query([], Text).

%!  forget_typed_text is det.
%
%   Drops the queries that were entered along with the last one.

forget_typed_text :-
    retractall(typed_text(_)).

typed_query(Typed, Text) :-
    (   first_query(Typed, First, Rest)
    ->  assertz(typed_text(Rest)),
        without_layout(First, Text),
        atom_codes(Entry, Text),
        terminal_request(remember(Entry), _)
    ;   is_blank(Typed)
    ->  edit_line('?- ', [], Text)
    ;   edit_line('|  ', Typed, Text)
    ).

edit_line(Prompt, Typed, Text) :-
    start_line,
    findall(Name, predicate_name(Name), Found),
    sort(Found, Names),
    terminal_request(line(Prompt, Names), Reply),
    (   Reply = line(Line)
    ->  format(codes(Longer), '~s~a~n', [Typed, Line]),
        typed_query(Longer, Text)
    ;   Reply == end_of_file,
        Typed == []
    ->  Text = end_of_file
    ;   typed_query([], Text)
    ).

predicate_name(Name) :-
    visible_predicate(Name/_, _),
    atom(Name).

% Chunks are those read so far, latest first. What follows the query is left for it to read,
% unless that is only the end of its line.
piped_query(Chunks, Text) :-
    '$read_chunk'(0, Chunk, _, _),
    (   Chunk == []
    ->  joined(Chunks, Codes),
        (   is_blank(Codes)
        ->  Text = end_of_file
        ;   Text = Codes
        )
    ;   Chunks == [],
        is_semicolon(Chunk)
    ->  write(user_output, 'false.\n'),
        piped_query([], Text)
    ;   (   scanner_hook(_)
        ->  last(Chunk, 0'\n)
        ;   may_end_query(Chunk)
        ),
        joined([Chunk|Chunks], Codes),
        first_query(Codes, First, Rest)
    ->  without_layout(First, Text),
        (   is_blank(Rest),
            last(Codes, 0'\n)
        ->  true
        ;   length(Rest, Count),
            '$unread'(0, Count)
        )
    ;   piped_query([Chunk|Chunks], Text)
    ).

joined(Chunks, Codes) :-
    foldl(append, Chunks, [], Codes).

may_end_query([Code|Codes]) :-
    (   Code =:= 0'.,
        \+ ( Codes = [Next|_],
             code_class(Next, Class),
             Class \== layout,
             Class \== comment
           )
    ->  true
    ;   may_end_query(Codes)
    ).

%!  piped_semicolon is semidet.
%
%   Takes the next line of the pipe if it is a lone `;`, which asks for another answer.

piped_semicolon :-
    '$read_chunk'(0, Chunk, _, _),
    (   is_semicolon(Chunk)
    ->  true
    ;   length(Chunk, Count),
        '$unread'(0, Count),
        fail
    ).

is_semicolon(Chunk) :-
    without_layout(Chunk, [0';|Rest]),
    without_layout(Rest, []).
