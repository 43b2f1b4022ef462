% Input and output as the textbooks of the 1980s have it: files by name, and characters as codes.

:- module(edinburgh,
          [ see/1, seeing/1, seen/0, tell/1, append/1, telling/1, told/0,
            get0/1, get0/2, get/1, get/2, skip/1, skip/2, put/1, put/2, display/1, display/2, displayq/1, displayq/2,
            ttyflush/0, ttynl/0, ttyget/1, ttyget0/1, ttyput/1, ttyskip/1, ttytab/1
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/file_access)).
:- use_module(hornstrap(system/io/stream_table)).
:- use_module(hornstrap(system/text/text)).

%!  see(+Source) is det.
%
%   Makes Source the current input. It is `user`, a stream, or a file, which is opened unless see/1
%   has it open already.

see(Source) :-
    choose(Source, input, read, see/1).

%!  tell(+Sink) is det.
%!  append(+Sink) is det.
%
%   Makes Sink the current output. It is `user`, a stream, or a file, which is opened unless one of
%   these has it open already. tell/1 empties the file, and append/1 adds to it.

tell(Sink) :-
    choose(Sink, output, write, tell/1).

append(Sink) :-
    choose(Sink, output, append, append/1).

choose(Name, Direction, Mode, Culprit) :-
    need(nonvar, Name, Culprit),
    (   (   Name == user
        ;   Name = '$stream'(_)
        ;   stream_alias(Name, _)
        )
    ->  directed_stream(Name, Direction, Culprit, Number)
    ;   file_path(Name, Culprit, Path),
        (   stream_detail(Number, chosen_as(Path)),
            open_stream(Number, Direction, _)
        ->  true
        ;   catch(open(Path, Mode, Stream), error(Formal, context(_, Reason)),
                  throw(error(Formal, context(Culprit, Reason)))),
            Stream = '$stream'(Number),
            set_detail(Number, chosen_as(Path))
        )
    ),
    set_current_stream(Direction, Number).

%!  seeing(?Source) is semidet.
%!  telling(?Sink) is semidet.
%
%   The current input, or output, is `user`, the file of that name, or that stream.

seeing(Source) :-
    chosen(input, user_input, Source).

telling(Sink) :-
    chosen(output, user_output, Sink).

chosen(Direction, Alias, Name) :-
    current_stream(Direction, Number),
    (   stream_alias(Alias, Number)
    ->  Name = user
    ;   stream_detail(Number, chosen_as(Path))
    ->  Name = Path
    ;   Name = '$stream'(Number)
    ).

%!  seen is det.
%!  told is det.
%
%   Closes the current input, or output, which becomes `user` again.

seen :-
    current_input(Stream),
    close(Stream),
    set_input(user_input).

told :-
    current_output(Stream),
    close(Stream),
    set_output(user_output).

%!  get0(?Code) is semidet.
%!  get0(+Stream, ?Code) is semidet.
%
%   Reads a character and gives its code, or -1 at the end.

get0(Code) :-
    current_input(Stream),
    get0(Stream, Code).

get0(Stream, Code) :-
    get_code(Stream, Found),
    Code = Found.

%!  get(?Code) is semidet.
%!  get(+Stream, ?Code) is semidet.
%
%   As get0/2, but first skips spaces and control characters.

get(Code) :-
    current_input(Stream),
    get(Stream, Code).

get(Stream, Code) :-
    get_code(Stream, Found),
    (   Found >= 0,
        Found =< 32
    ->  get(Stream, Code)
    ;   Code = Found
    ).

%!  skip(+Character) is det.
%!  skip(+Stream, +Character) is det.
%
%   Reads past the next Character, which is given as to put/1, or to the end.

skip(Character) :-
    current_input(Stream),
    skip(Stream, Character).

skip(Stream, Character) :-
    given_code(Character, skip/2, Code),
    skip_past(Stream, Code).

skip_past(Stream, Code) :-
    get_code(Stream, Found),
    (   Found =\= Code,
        Found >= 0
    ->  skip_past(Stream, Code)
    ;   true
    ).

%!  put(+Character) is det.
%!  put(+Stream, +Character) is det.
%
%   Writes Character, which is a character, a text of one, or an expression for a code.

put(Character) :-
    given_code(Character, put/1, Code),
    put_code(Code).

put(Stream, Character) :-
    given_code(Character, put/2, Code),
    put_code(Stream, Code).

given_code(Character, Culprit, Code) :-
    (   integer(Character)
    ->  Code = Character
    ;   is_text(Character),
        text_codes(Character, [Only], Culprit)
    ->  Code = Only
    ;   need(nonvar, Character, Culprit),
        Code is Character,
        need(integer, Code, Culprit)
    ).

%!  display(@Term) is det.
%!  display(+Stream, @Term) is det.
%!  displayq(@Term) is det.
%!  displayq(+Stream, @Term) is det.
%
%   Writes Term without operators, to show its structure. displayq adds quotes where they are needed.

display(Term) :-
    write_term(Term, [ignore_ops(true)]).

display(Stream, Term) :-
    write_term(Stream, Term, [ignore_ops(true)]).

displayq(Term) :-
    write_canonical(Term).

displayq(Stream, Term) :-
    write_canonical(Stream, Term).

%!  ttyflush is det.
%!  ttynl is det.
%!  ttyput(+Character) is det.
%!  ttytab(+Count) is det.
%
%   As flush_output/0, nl/0, put/1 and tab/1, on `user_output`.

ttyflush :-
    flush_output(user_output).

ttynl :-
    nl(user_output).

ttyput(Character) :-
    put(user_output, Character).

ttytab(Count) :-
    tab(user_output, Count).

%!  ttyget(?Code) is semidet.
%!  ttyget0(?Code) is semidet.
%!  ttyskip(+Character) is det.
%
%   As get/1, get0/1 and skip/1, on `user_input`.

ttyget(Code) :-
    get(user_input, Code).

ttyget0(Code) :-
    get0(user_input, Code).

ttyskip(Character) :-
    skip(user_input, Character).
