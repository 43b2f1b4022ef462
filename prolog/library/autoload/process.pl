% Other programs. The command line offers the service `processes`; an embedded machine and the browser do not.

:- module(process, [process_create/3, process_wait/2, process_kill/1, process_id/1, shell/1, shell/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/environment)).
:- use_module(hornstrap(system/io/file_access)).
:- use_module(hornstrap(system/io/stream_table)).
:- use_module(hornstrap(system/option_lists)).
:- use_module(hornstrap(system/text/text)).

%!  process_create(+Program, +Arguments, +Options) is det.
%
%   Starts Program, which is a file, or path(Name) for one in the folders of `PATH`. No shell sees the Arguments.
%   Each is text, file(Path), or a list of those to be joined. The options are
%
%       stdin(How), stdout(How), stderr(How)   `std`, `null`, pipe(Stream) or pipe(Stream, Properties)
%       cwd(Folder)                            where it runs
%       environment(Pairs), env(Pairs)         its variables Name = Value, beside the present ones or in their place
%       process(Id)                            for process_wait/2
%
%   With neither a pipe nor process(Id), it waits for the end, and a status other than 0 is an error.

process_create(Program, Arguments, Options) :-
    need(list, Arguments, process_create/3),
    need_bound_options(Options, process_create/3),
    need_options(Options, option_verdict, process_option, process_create/3),
    program_path(Program, Path),
    maplist(argument_text, Arguments, Texts),
    started(Program, Path, Texts, Options, Id),
    (   memberchk(process(Given), Options)
    ->  Given = Id
    ;   member(Option, Options),
        arg(1, Option, How),
        connection(How, pipe)
    ->  true
    ;   process_wait(Id, Status),
        (   Status == exit(0)
        ->  true
        ;   raise(process_error(Path, Status), process_create/3)
        )
    ).

error_messages:formal(process_error(Path, Status)) -->
    ['the program ~w ended with ~w'-[Path, Status]].

option_verdict(Option, Verdict) :-
    Option =.. [Name, Value],
    (   Name == process
    ->  Verdict = valid
    ;   memberchk(Name, [stdin, stdout, stderr, cwd, env, environment, detached]),
        (   var(Value)
        ->  Verdict = unbound
        ;   ( \+ memberchk(Name, [stdin, stdout, stderr]) ; connection(Value, _) )
        ->  Verdict = valid
        )
    ).

connection(How, Kind) :-
    nonvar(How),
    functor(How, Kind, Arity),
    memberchk(Kind/Arity, [std/0, null/0, pipe/1, pipe/2]).

% The operating system looks for a name that has no slash.
program_path(Program, Path) :-
    (   subsumes_term(path(_), Program)
    ->  arg(1, Program, Name),
        text_atom(Name, Path, process_create/3)
    ;   absolute_file_name(Program, Path)
    ).

argument_text(Argument, Text) :-
    (   is_list(Argument)
    ->  maplist(argument_text, Argument, Parts),
        atomic_list_concat(Parts, Text)
    ;   subsumes_term(file(_), Argument)
    ->  arg(1, Argument, File),
        (   is_text(File)
        ->  text_atom(File, Text, process_create/3)
        ;   absolute_file_name(File, Text)
        )
    ;   text_atom(Argument, Text, process_create/3)
    ).

started(Program, Path, Arguments, Options, Id) :-
    option_value(cwd(Written), Options, '.'),
    file_path(Written, process_create/3, Folder),
    (   exists_directory(Folder)
    ->  true
    ;   raise(existence_error(directory, Written), process_create/3)
    ),
    environment_changes(Options, Changes),
    maplist(chosen_connection(Options), [stdin, stdout, stderr], Hows),
    maplist(connection, Hows, Kinds),
    flush_output(user_output),
    on_file(request(start(Path, Arguments, Folder, Changes, Kinds), [Id|Numbers]),
            execute, source_sink, Program, process_create/3),
    maplist(connect, Hows, [output, input, input], Numbers).

request(Request, Reply) :-
    catch('$service'(processes, Request, Reply),
          error(existence_error(service, _), _),
          throw(error(permission_error(start, process, Request), context(_, 'only the hornstrap command can')))).

% A change is `clear`, set(Name, Value) or unset(Name).
environment_changes(Options, Changes) :-
    (   memberchk(env(Pairs), Options)
    ->  Earlier = [clear]
    ;   option_value(environment(Pairs), Options, []),
        findall(Change, own_change(Change), Earlier)
    ),
    need(list, Pairs, process_create/3),
    maplist(given_change, Pairs, Given),
    append(Earlier, Given, Changes).

own_change(Change) :-
    changed_variable(Name, Made),
    (   Made = set(Value)
    ->  Change = set(Name, Value)
    ;   Change = unset(Name)
    ).

given_change(Pair, set(Name, Value)) :-
    (   subsumes_term(_ = _, Pair)
    ->  Pair = (Left = Right),
        maplist(argument_text, [Left, Right], [Name, Value])
    ;   raise(type_error(pair, Pair), process_create/3)
    ).

chosen_connection(Options, Name, How) :-
    Option =.. [Name, How],
    option_value(Option, Options, std).

connect(How, Direction, Number) :-
    (   How =.. [pipe, Stream|More]
    ->  register_stream(Number, Direction, text, [seekable(false)]),
        Stream = '$stream'(Number),
        forall(( member(Properties, More), member(Property, Properties) ), set_stream(Stream, Property))
    ;   true
    ).

%!  process_wait(+Id, -Status) is det.
%
%   Waits until the process ends. Status is exit(Code) or killed(Signal).

process_wait(Id, Status) :-
    about_process(wait(Id), process_wait/2, Found),
    Status = Found.

%!  process_kill(+Id) is det.
%
%   Ends a process that process_create/3 has started, at once.

process_kill(Id) :-
    about_process(kill(Id), process_kill/1, _).

about_process(Request, Culprit, Reply) :-
    arg(1, Request, Id),
    need(integer, Id, Culprit),
    (   request(Request, Found)
    ->  Reply = Found
    ;   raise(existence_error(process, Id), Culprit)
    ).

%!  process_id(-Id) is det.
%
%   Id is the operating system's number for this run.

process_id(Id) :-
    request(own_id, Id).

%!  shell(+Command) is semidet.
%!  shell(+Command, ?Status) is semidet.
%
%   The system's shell runs the text Command, and ends with Status, or with 0. The shell gives a meaning to
%   quotes, `;` and `$` in it, so text from elsewhere belongs in the arguments of process_create/3.

shell(Command) :-
    shell(Command, 0).

shell(Command, Status) :-
    text_atom(Command, Text, shell/2),
    request(shell, [Shell, Flag]),
    started(Shell, Shell, [Flag, Text], [], Id),
    process_wait(Id, Ending),
    (   Ending = exit(Code)
    ->  Status = Code
    ;   raise(process_error(Shell, Ending), shell/2)
    ).
