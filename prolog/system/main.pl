% The commands of the command line. src/cli.rs parses the arguments and calls '$main'/2 with the
% command's name and a list of options, such as files(Paths), level(N) and goals(Texts).

:- module(main, [command/3, consult_files/2, text_goal/3]).

:- use_module(hornstrap(syntax/operators)).
:- use_module(answers).
:- use_module(levels).
:- use_module(loader).
:- use_module(messages).
:- use_module(settings).

:- multifile(command/3).
:- multifile(option_action/1).

'$main'(Command, Options) :-
    catch(( apply_options(Options),
            command(Command, Options, Status)
          ),
          Ball,
          ( report(error, nowhere, uncaught(Ball)),
            Status = 2
          )),
    halt(Status).

apply_options(Options) :-
    maplist(apply_option, Options).

apply_option(Option) :-
    (   option_action(Option)
    ->  true
    ;   true
    ).

option_action(level(Level)) :-
    set_setting(level, Level).
option_action(arguments(Arguments)) :-
    set_setting(argv, Arguments).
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
    (   maplist(run_goal, Goals)
    ->  maplist(run_query(Answers), Queries),
        Outcome = 0
    ;   Outcome = 1
    ),
    (   setting(errors_reported, 0)
    ->  Status = Outcome
    ;   Status = 2
    ).

%!  consult_files(+Options, +Answers) is det.
%
%   Loads the files of the command line. A `?-` in them prints Answers answers, or `none`.

consult_files(Options, Answers) :-
    memberchk(files(Files), Options),
    forall(member(File, Files),
           ( once(setting(level, Level)),
             load_file(File, user, Level, Answers)
           )).

run_goal(Text) :-
    text_goal(Text, Goal, _),
    once(setting(level, Level)),
    (   \+ solve_at_level(Level, once(Goal))
    ->  report(warning, nowhere, goal_failed(goal, Goal)),
        fail
    ;   true
    ).

run_query(Answers, Text) :-
    text_goal(Text, Goal, Names),
    once(setting(level, Level)),
    answer_query(Goal, Names, Level, Answers).

%!  text_goal(+Text, -Goal, -Names) is det.
%
%   Goal is what Text says, after expansion, and Names are the names of its variables.

text_goal(Text, Goal, Names) :-
    atom_to_term(Text, Term, Names),
    (   clause_expansion(user, (?- Term), [(?- Expanded)])
    ->  Goal = Expanded
    ;   Goal = Term
    ).
