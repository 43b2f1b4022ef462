:- use_module(support/outcomes).
:- use_module(modules/own_names).
:- use_module(library(record)).

:- record point(x:integer = 0, y:integer = 0, label), line(from:point, to:point).

:- setting(depth, nonneg, 2 + 3, 'How deep to go').

listen(Who, to_me) :- Who = nobody.

add(_-Value, Sum0, Sum) :- Sum is Sum0 + Value.
writes(Goal, Text) :- with_output_to(atom(Found), Goal), gives(true, Found, [Text]).
reading(Text, Goal) :- current_input(Old), setup_call_cleanup(( open_string(Text, In), set_input(In) ), Goal, ( set_input(Old), close(In) )).
with_file(Text, File, Goal) :-
    tmp_file(autoloaded, File),
    setup_call_cleanup(( open(File, write, Out), format(Out, '~w', [Text]), close(Out) ), Goal, delete_file(File)).
counting(N, M, N) :- N < 3, M is N + 1.

opt_type(v, verbose, boolean).
opt_type(verbose, verbose, boolean).
opt_type(n, count, nonneg).
opt_type(dry_run, dry, boolean).
opt_type(mode, mode, oneof([a, b])).

flags([ [opt(depth), type(integer), default(1), shortflags([d]), longflags([depth]), meta('K'), help('how deep')],
        [opt(loud), type(boolean), default(true), shortflags([v]), longflags([loud]), help([say, more])],
        [opt(goal), longflags([goal])]
      ]).

:- begin_tests(autoloading).

test(a_module_sees_the_predicate_of_user_first, Who == nobody) :- who_listens(Who).
test(a_name_that_is_not_called_has_no_clauses) :- \+ retract(sublist(_, _, _)), \+ clause(flush, _), \+ current_predicate(flush/0).
test(a_program_may_assert_a_name_that_it_has_called, all(X == [mine])) :- simple(a), assertz(simple(mine)), simple(X).
test(unknown_procedures_that_should_fail_do) :-
    setup_call_cleanup(set_prolog_flag(unknown, fail), \+ abs(-1, _), set_prolog_flag(unknown, error)).
test(the_standard_has_no_such_names) :- strictly(raises(sign(1, _), existence_error(procedure, sign/2))).

:- end_tests(autoloading).

:- begin_tests(collections).

test(a_tree_is_changed, Pairs == [a-2, c-9]) :-
    list_to_rbtree([b-0, a-1], T0),
    rb_insert_new(T0, c, 3, T1),
    \+ rb_insert_new(T1, c, 4, _),
    rb_update(T1, c, 3, 9, T2),
    rb_partial_map(T2, [a, z], succ, T3),
    rb_delete(T3, b, T4),
    rb_visit(T4, Pairs).
test(a_tree_has_neighbours, Nexts-Previous == [2, 3, 4, 5, 6, 7]-[1, 2, 3, 4, 5, 6]) :-
    findall(N-N, between(1, 7, N), Pairs),
    ord_list_to_rbtree(Pairs, T),
    findall(K, ( rb_in(N, _, T), rb_next(T, N, K, _) ), Nexts),
    findall(K, ( rb_in(N, _, T), rb_previous(T, N, K, _) ), Previous),
    rb_fold(add, T, 0, 28).
test(a_set_outlives_backtracking, News-List =@= [true, true, false, true, false]-[a, b, f(_)]) :-
    empty_nb_set(Set),
    findall(New, ( member(X, [b, f(_), b, a, f(_)]), add_nb_set(X, Set, New) ), News),
    \+ add_nb_set(c, Set, false),
    size_nb_set(Set, 3),
    nb_set_to_list(Set, List).
test(a_table_is_changed_until_backtracking, Pairs == [a-2]) :-
    ht_pairs(Table, [a-1, b-1]),
    \+ \+ ht_put(Table, c, 1),
    ht_update(Table, a, 1, 2),
    ht_del(Table, b, 1),
    ht_size(Table, 1),
    ht_pairs(Table, Pairs).
test(a_record_has_defaults, P-Rest-Y =@= point(0, 2, _)-[z(1)]-2) :- make_point([y(2), z(1)], P, Rest), point_y(P, Y).
test(a_record_checks_its_types) :-
    default_point(P),
    raises(set_x_of_point(a, P, _), type_error(integer, a)),
    raises(make_line([from(here)], _), type_error(point, here)),
    make_line([from(P)], L),
    is_line(L),
    \+ is_point(point(a, 1, b)).
test(a_lazy_list_is_made_on_demand, L == [0, 1, 2]) :- lazy_list(counting, 0, L), L = [_|T], var(T), lazy_list_length(L, 3).
test(a_lazy_stream_is_read_once, Codes == "a\nb") :-
    open_string('a\nb', In),
    stream_to_lazy_list(In, Codes),
    \+ Codes = [_, _, 0'x],
    lazy_list_materialize(Codes).
test(a_power_set_is_ordered, S == [[], [a], [a, b], [b]]) :- oset_power([a, b], S).

:- end_tests(collections).

:- begin_tests(programs).

test(a_conjunction_is_a_list, L-C =@= [a, b, _, d]-(x, y, z)) :- comma_list(((a, b), _, d), L), comma_list(C, [x, y, z]).
test(a_head_has_an_indicator, H-I =@= (m:a(_, _, _))-b/1) :- pi_head(m:a//1, H), pi_head(I, b(1)).
test(a_body_calls_what_its_meta_predicates_do) :- once(body_term_calls((a, \+ maplist(b, _)), b(_))).
test(numbered_variables_come_back, T =@= f(A, _, A, '$VAR'(x))) :- varnumbers(f('$VAR'(1), '$VAR'(0), '$VAR'(1), '$VAR'(x)), T).
test(two_terms_have_a_subsumer, G =@= f(A, b, A)) :- term_subsumer(f(a, b, a), f(c, b, c), G).
test(repeated_subterms_are_factored, S-Es =@= f(A, h(A))-[A = g(a)]) :- term_factorized(f(g(a), h(g(a))), S, Es).
test(events_reach_their_listeners) :-
    listen(me, ping(X), write(X)),
    listen(you, ping(Y), Y = 2),
    writes(broadcast(ping(1)), '1'),
    unlisten(me),
    gives(broadcast_request(ping(Z)), Z, [2]).
test(concurrent_goals_run_once_each, all(L == [[1, 3]])) :- concurrent_maplist(member, L, [[1, 2], [3]]).
test(the_first_solution_may_come_from_a_later_goal, X == 2) :- first_solution(X, [fail, X = 2], [on_fail(continue)]).
test(a_setting_has_a_default_and_a_type) :-
    gives(setting(user:depth, D), D, [5]),
    raises(set_setting(user:depth, -1), type_error(_, -1)),
    set_setting(user:depth, 1),
    setting(user:depth, 1),
    raises(setting(absent, _), existence_error(setting, _)).
test(operators_are_popped) :-
    push_operators([op(300, xfx, [mod, around])]),
    current_op(300, xfx, mod),
    pop_operators,
    current_op(400, yfx, mod),
    \+ current_op(_, _, around).
test(declared_options_have_types, Others-Options == [x, '-v']-[verbose(true), count(3), dry(true), mode(a), verbose(false), count(4)]) :-
    argv_options(['-vn', '3', x, '--dry-run', '--mode=a', '--no-verbose', '-n4', --, '-v'], Others, Options).
test(a_declared_option_is_checked) :-
    forall(member(Arguments-Fault, [['-z']-unknown_option(user:z), ['-n']-missing_value(n, nonneg), ['-nx']-value_type(n, nonneg, x)]),
           raises(argv_options(Arguments, _, _, [on_error(error)]), opt_error(Fault))).
test(meta_options_get_their_module, Options == [g(m:a), h(b), g = m:c]) :- meta_options(==(g), m:[g(a), h(b), g = c], Options).
test(a_signal_goes_to_the_innermost_handler_that_takes_it, Sent == [1, 2]) :-
    intercept_all(X, intercept((send_signal(a(1)), send_signal(b(2))), b(Y), send_signal(a(Y))), a(X), Sent),
    raises(send_signal(a(3)), unintercepted_signal(a(3))).
test(flags_are_parsed, Options-Others == [depth(5), loud(false), goal(f(x))]-[a, '-3']) :-
    flags(Flags),
    opt_parse(Flags, ['-d', '2', a, '-d5', '--no-loud', '--goal=f(x)', '-3'], Options, Others).
test(a_boolean_flag_takes_only_a_boolean, Options-Others =@= [depth(1), goal(_), loud(true)]-[file]) :-
    flags(Flags),
    opt_parse(Flags, ['-v', file], Options, Others).
test(a_wrong_flag_is_an_error) :-
    flags(Flags),
    raises(opt_parse(Flags, ['--zip'], _, _), existence_error(commandline_option, zip)),
    raises(opt_parse(Flags, ['--depth', x], _, _), type_error(flag_value, integer)).
test(flags_have_help, Lines == ['--depth  -d  K:integer=1   how deep', '--loud   -v  boolean=true  say']) :-
    flags(Flags),
    opt_help(Flags, Help),
    Lines = [First, Second],
    atomic_list_concat([First, Second|_], '\n', Help).

:- end_tests(programs).

:- begin_tests(text).

test(csv_is_read, Rows == [row(a, ' 1', 2.5), row('x"y\nz', -3, '')]) :- phrase(csv(Rows), "a, 1,2.5\r\n\"x\"\"y\nz\",-3,").
test(csv_has_options, Rows == [r(a, '1'), r(b)]) :-
    Options = [separator(0';), strip(true), case(down), convert(false), functor(r), match_arity(false), skip_header(#)],
    phrase(csv(Rows, Options), "# note\n A ; 1\nB\n").
test(csv_rows_are_of_one_length, error(domain_error(row_arity(2), 1))) :- phrase(csv(_), "a,b\nc\n").
test(csv_is_written_and_read_back, Back == Rows) :-
    Rows = [row('a,b', 'q"', 1), row('two\nlines', '', x)],
    with_file('', File, ( csv_write_file(File, Rows), csv_read_file(File, Back), findall(R, csv_read_file_row(File, R, []), Rows) )).
test(csv_names_an_open_quote, error(syntax_error('a quote is misplaced in the CSV record that begins on line 2'))) :-
    with_file('a\n"b\nc\n', File, csv_read_file(File, _)).
test(writef_has_directives_and_escapes) :- writes(writef('%w%3r|%3l|%n%r\\65\\l%w', ['A b', r, l, 66, x, 2]), 'A b  r|l  |BxxA\n%w').
test(colour_is_only_for_a_terminal) :- writes(ansi_format([bold, fg(red)], '~w!', [a]), 'a!').
test(a_line_is_read_as_words, Words == ['Hi', ',', a_b, 3.5, '.']) :- reading('Hi, a_b 3.5.\nnext', readln(Words)).
test(lines_are_dedented_and_indented, Text == '> a\n\n>   b') :- dedent_lines('  a\n \n    b', Bare, []), indent_lines('> ', Bare, Text).
test(a_large_term_is_laid_out) :- writes(print_term(f([alpha, beta], 'G'), [right_margin(12)]), 'f([ alpha,\n    beta\n  ],\n  \'G\')').
test(utf8_goes_both_ways, Bytes-Codes == [97, 195, 169, 240, 159, 152, 128]-[97, 233, 0x1f600]) :-
    phrase(utf8_codes([97, 233, 0x1f600]), Bytes),
    phrase(utf8_codes(Codes), Bytes),
    \+ phrase(utf8_codes(_), [192, 129]).
test(base64_goes_both_ways, Encoded-Url == ['', 'Zg==', 'Zm8=', 'Zm9v', 'Zm9vYg==']-'w6k_') :-
    Plain = ['', f, fo, foo, foob],
    maplist(base64, Plain, Encoded),
    maplist(base64, Back, Encoded),
    Back == Plain,
    base64url('\xe9\?', Url),
    raises(base64(_, 'Z!'), domain_error(base64, 'Z!')).
test(old_names_work, [S, C, P, L, T] == [hi, z, 256, 0'a, f(x)]) :-
    string_to_list(S, "hi"),
    atom_char(C, 122),
    pow(2, 8, P),
    to_lower(0'A, L),
    format_to_chars('f(~w)', [x], Codes),
    read_from_chars(Codes, T).
test(digits_may_be_characters, N == 38) :- phrase((whites, integer(N)), [' ', '3', '8']).
test(a_path_is_relative_to_a_file, R == '../b/c') :- relative_file_name('/a/b/c', '/a/d/e', R).

:- end_tests(text).

:- begin_tests(dates).

test(a_stamp_is_a_date, D == date(1969, 12, 31, 23, 0, 0.5, 3600, -, -)) :- stamp_date_time(0.5, D, 3600).
test(fields_carry_over, S == 980985600.0) :- date_time_stamp(date(2000, 14, 1), S).
test(leap_days_follow_the_rule, Days == [28, 29, 28, 29, 29]) :-
    findall(Day,
            ( member(Year, [1900, 2000, 2023, 2024, -400]),
              date_time_stamp(date(Year, 3, 0), Stamp),
              stamp_date_time(Stamp, date(Year, 2, Day, _, _, _, _, _, _), 0)
            ),
            Days).
test(a_date_has_its_days, W-Y == 7-366) :- day_of_the_week(date(2000, 12, 31), W), day_of_the_year(date(2000, 12, 31), Y).
test(a_time_is_formatted, A == 'Tue Nov 14 22:13:20 2023|250 318 10PM 46 +00:00 %') :-
    format_time(atom(A), '%c|%3f %j %I%p %V %:z %%', 1700000000.25).
test(a_week_may_belong_to_the_year_before, A == '2020-W53-5 00 00') :- format_time(atom(A), '%G-W%V-%u %U %W', date(2021, 1, 1)).
test(an_unknown_directive_is_an_error, error(domain_error(time_directive, '%Q'))) :- format_time(atom(_), '%Q', 0).
test(times_are_parsed, Stamps == [1580688000.0, 1580688000.0, 1580688000.0, 1580708106.5, 1165591784.0]) :-
    maplist(parse_time, ['2020-02-03', '2020-034', '2020-W06-1', '2020-02-03T04:05:06.5-01:30', 'Fri, 08 Dec 2006 15:29:44 GMT'], Stamps),
    \+ parse_time('2020-13-01', _).

:- end_tests(dates).
