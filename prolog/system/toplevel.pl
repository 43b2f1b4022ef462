% The top level: reads queries from standard input and prints their answers.

:- module(toplevel, []).

:- use_module(answers).
:- use_module(main).
:- use_module(messages).
:- use_module(settings).

main:command(toplevel, Options, 0) :-
    consult_files(Options, 1),
    repeat,
    prompt,
    catch(serve_query(Outcome), Ball, report(error, nowhere, uncaught(Ball))),
    Outcome == end_of_file,
    !.

prompt :-
    (   '$os'(terminal, input, _)
    ->  write(user_output, '?- ')
    ;   true
    ).

serve_query(Outcome) :-
    read_term(user_input, Query, [variable_names(Names)]),
    (   Query == end_of_file
    ->  Outcome = end_of_file
    ;   once(setting(level, Level)),
        answer_query(Query, Names, Level, 1)
    ).
