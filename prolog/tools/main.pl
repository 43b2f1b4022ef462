% The commands of the command line. src/cli/ parses the arguments and calls '$main'/2 with the
% command's name and a list of options, such as files(Paths), level(N) and goals(Texts).

:- module(main, [command/3, apply_options/1, consult_files/2, run_main_goal/0, text_goal/3, expanded_query/2]).

:- use_module(hornstrap(syntax/operators)).
:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(system/answers/answers)).
:- use_module(hornstrap(system/io/query_text)).
:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/loading/directive_goals)).
:- use_module(hornstrap(system/loading/expanders)).
:- use_module(hornstrap(system/loading/load_warnings)).
:- use_module(hornstrap(system/loading/loader)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/settings)).

:- multifile(command/3).

'$main'(Command, Options) :-
    catch(carry_out(Command, Options, Status),
          '$thrown'(Ball, Frames),
          ( report(error, nowhere, uncaught(Ball, Frames)),
            Status = 2
          )),
    halt(Status).

% verify only judges: it hands its options on to the machines that it tests.
carry_out(Command, Options, Status) :-
    (   Command == verify
    ->  true
    ;   apply_options(Options)
    ),
    command(Command, Options, Status).

%!  apply_options(+Options) is det.
%
%   Makes the settings that Options ask for, such as iso(true), and passes over the others.

apply_options([]).
apply_options([Option|Options]) :-
    (   option_action(Option)
    ->  true
    ;   true
    ),
    apply_options(Options).

option_action(level(Level)) :-
    Level > 0,
    set_setting(level, Level).
option_action(definition(true)) :-
    use_definition.
option_action(with(Names)) :-
    maplist(use_extension, Names).
option_action(arguments([First|Others])) :-
    set_setting(argv, [First|Others]).
option_action(occurs_check(true)) :-
    set_prolog_flag(occurs_check, true).
option_action(iso(true)) :-
    set_setting(iso, true),
    forall(convenience_operator(_, Type, Name),
           declare_operator(user, 0, Type, Name)).

%!  command(+Name, +Options, -Status) is det.
%
%   Carries out a command. Each tool adds its own clause.

command(run, Options, Status) :-
    memberchk(goals(Goals), Options),
    memberchk(queries(Queries), Options),
    memberchk(answers(Answers), Options),
    consult_files(Options, Answers),
    (   run_goals(Goals)
    ->  run_queries(Queries, Answers),
        run_main_goal,
        exit_status(0, Status)
    ;   exit_status(1, Status)
    ).

exit_status(Outcome, Status) :-
    (   setting(errors_reported, 0)
    ->  Status = Outcome
    ;   Status = 2
    ).

%!  consult_files(+Options, +Answers) is det.
%
%   Loads the files of the command line, and then runs their initialization goals. A `?-` in them
%   prints Answers answers, or `none`.

consult_files(Options, Answers) :-
    memberchk(files(Files), Options),
    read_files(Files, Answers, Sources),
    initialize_sources(Sources).

% A script is started as `hornstrap run SCRIPT ARGUMENT...`, so what follows one is its arguments.
read_files([], _, []).
read_files([File|Files], Answers, Sources) :-
    (   main_goal(_, _),
        \+ sub_atom(File, _, _, 0, '.pl')
    ->  once(setting(argv, Later)),
        append([File|Files], Later, Arguments),
        set_setting(argv, Arguments),
        Sources = []
    ;   once(setting(level, Level)),
        load_source(File, load(Source, user, Level, Answers), Source),
        Sources = [Source|Others],
        read_files(Files, Answers, Others)
    ).

initialize_sources([]).
initialize_sources([Source|Sources]) :-
    once(setting(level, Level)),
    run_deferred(Source, Level),
    initialize_sources(Sources).

%!  run_main_goal is det.
%
%   If the program has declared initialization(Goal, main), runs Goal and halts.

run_main_goal :-
    (   main_goal(Goal, Place)
    ->  once(setting(level, Level)),
        (   goal_succeeds(initialization, Goal, Place, Level)
        ->  Outcome = 0
        ;   Outcome = 1
        ),
        exit_status(Outcome, Status),
        halt(Status)
    ;   true
    ).

run_goals([]).
run_goals([Text|Texts]) :-
    text_goal(Text, Goal, Names),
    once(setting(level, Level)),
    (   \+ in_query(Goal, Names, solve_at_level(Level, once(Goal)))
    ->  report(warning, nowhere, goal_failed(goal, Goal)),
        fail
    ;   run_goals(Texts)
    ).

% Queries are independent, so an error in one does not stop the next.
run_queries([], _).
run_queries([Text|Texts], Answers) :-
    catch(run_query(Text, Answers), '$thrown'(Ball, Frames), report(error, nowhere, uncaught(Ball, Frames))),
    run_queries(Texts, Answers).

run_query(Text, Answers) :-
    text_goal(Text, Goal, Names),
    once(setting(level, Level)),
    answer_query(Goal, Names, Level, Answers).

%!  text_goal(+Text, -Goal, -Names) is det.
%
%   Goal is what Text says, after expansion, and Names are the names of its variables.

text_goal(Text, Goal, Names) :-
    text_query(Text, Term, Names),
    (   '$find'(Text, '("', 0, _)
    ->  '$codes'(Text, Codes),
        current_syntax(user, Syntax),
        Syntax = syntax(_, Dialect, _),
        tokens(text(Codes), Dialect, Tokens),
        check_written_text(Tokens, Syntax, '')
    ;   true
    ),
    expanded_query(Term, Goal).

%!  expanded_query(+Query, -Goal) is det.
%
%   Goal is Query after goal expansion.

expanded_query(Query, Goal) :-
    query_expansion(user, Query, Goal).
