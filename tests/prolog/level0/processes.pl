% Other programs. These are the POSIX utilities, so the tests need a system that has them.

output_of(Name, Arguments, Options, Text) :-
    process_create(path(Name), Arguments, [stdout(pipe(Out)), process(Id)|Options]),
    read_string(Out, _, Text),
    close(Out),
    process_wait(Id, exit(0)).

:- begin_tests(processes, [condition(exists_file('/bin/sh'))]).

test(arguments_pass_through_no_shell, Text == '$HOME; a "b"|1x|') :-
    output_of(printf, ['%s|', '$HOME; a "b"', [1, x]], [], Text).
test(a_pipe_leads_in_and_out, Line == `ok`) :-
    process_create(path(cat), [], [stdin(pipe(In)), stdout(pipe(Out)), process(Id)]),
    format(In, 'ok~n', []), close(In), read_line_to_codes(Out, Line), close(Out), process_wait(Id, exit(0)).
test(a_child_sees_the_changed_environment, Text == '1 2\n') :-
    setenv('HORNSTRAP_A', 1),
    output_of(sh, ['-c', 'echo $HORNSTRAP_A $HORNSTRAP_B'], [environment(['HORNSTRAP_B' = 2])], Text).
test(a_child_has_its_own_folder, Text == '/\n') :- output_of(pwd, [], [cwd(/)], Text).
test(a_bad_status_is_an_error, error(process_error(false, exit(1)))) :- process_create(path(false), [], []).
test(a_missing_program_is_an_error, error(existence_error(source_sink, path(no_such_program)))) :-
    process_create(path(no_such_program), [], []).
test(a_child_is_killed, Status == killed(9)) :-
    process_create(path(sleep), [60], [process(Id)]), process_kill(Id), process_wait(Id, Status).
test(only_a_child_is_waited_for, error(existence_error(process, _))) :- process_id(Id), process_wait(Id, _).
test(the_shell_gives_a_status, Status == 3) :- shell(true), \+ shell(false), shell('exit 3', Status).

:- end_tests(processes).
