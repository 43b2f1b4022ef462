% The top level: reads queries from standard input and prints their answers.

:- module(toplevel, []).

:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(system/answers/answers)).
:- use_module(hornstrap(system/control/interrupts)).
:- use_module(hornstrap(system/io/query_text)).
:- use_module(hornstrap(system/io/terminal)).
:- use_module(hornstrap(system/loading/load_warnings)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(tools/main)).
:- use_module(prompting).

:- meta_predicate(guarded(0)).

main:command(toplevel, Options, 0) :-
    (   is_interactive
    ->  Mode = terminal,
        open_terminal,
        keep_session,
        greet
    ;   Mode = pipe
    ),
    guarded(consult_files(Options, 1)),
    guarded(run_main_goal),
    repeat,
    catch(serve_query(Mode, Text), '$aborted', fail),
    Text == end_of_file,
    !.

greet :-
    once(setting(level, Level)),
    announce(banner, nowhere, welcome(Level)).

serve_query(Mode, Text) :-
    next_query(Mode, Text),
    (   Text == end_of_file
    ->  true
    ;   guarded(answer_text(Text, Mode))
    ).

guarded(Goal) :-
    stoppable(catch(Goal, '$thrown'(Ball, Frames), report(error, nowhere, uncaught(Ball, Frames))), Ending),
    (   Ending == aborted
    ->  forget_typed_text,
        announce(informational, nowhere, aborted)
    ;   true
    ).

answer_text(Text, Mode) :-
    codes_query(Text, Query, Names),
    (   Query == end_of_file
    ->  halt
    ;   check_query(Text),
        expanded_query(Query, Goal),
        once(setting(level, Level)),
        show_answers(Goal, Names, Level, offer(Mode), Ending),
        (   Ending == stopped
        ->  true
        ;   start_line,
            styled(user_output, error, 'false.'),
            nl(user_output)
        )
    ).

check_query(Text) :-
    current_syntax(user, Syntax),
    Syntax = syntax(_, Dialect, _),
    tokens(text(Text), Dialect, Tokens),
    check_written_text(Tokens, Syntax, '').

offer(pipe, _, Answer, Choice) :-
    put_answer(Answer, short),
    write(user_output, '.\n'),
    (   Answer = answer(_, _, true),
        piped_semicolon
    ->  Choice = next
    ;   Choice = stop
    ).
offer(terminal, _, Answer, Choice) :-
    offer_at_terminal(Answer, short, Choice).

offer_at_terminal(Answer, Extent, Choice) :-
    put_answer(Answer, Extent),
    (   Answer = answer(_, _, false)
    ->  write(user_output, '.\n'),
        Choice = stop
    ;   write(user_output, ' '),
        read_key(Key),
        (   key_action(Key, Action)
        ->  true
        ;   Action = help
        ),
        act(Action, Answer, Choice)
    ).

key_action(Key, next) :-
    memberchk(Key, [;, ' ', n, '\t']).
key_action(Key, stop) :-
    memberchk(Key, [enter, '.', q, end_of_file, interrupt]).
key_action(w, whole).

act(next, _, next) :-
    write(user_output, ';\n').
act(stop, _, stop) :-
    write(user_output, '.\n').
act(whole, Answer, Choice) :-
    offer_at_terminal(Answer, whole, Choice).
act(help, Answer, Choice) :-
    announce(informational, nowhere, answer_keys),
    offer_at_terminal(Answer, short, Choice).

messages:message(welcome(Level)) -->
    ['Hornstrap'],
    (   { Level > 0 }
    ->  [' at level ~d'-[Level]]
    ;   []
    ),
    ['. End each query with a full stop. Type help. for help, or Ctrl-D to leave.'].
messages:message(aborted) -->
    ['Stopped.'].
messages:message(answer_keys) -->
    ['Press ; or space for the next answer, Enter to stop, or w to write this answer in full.'].
