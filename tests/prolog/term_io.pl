% Reading and writing terms.

:- op(200, xfy, likes).
:- op(9, fy, pre).
:- op(9, yf, post).
:- op(650, fx, 'odd op').

quoted(- 1, '-1').
quoted(-(1), '- (1)').
quoted(1 - -1, '1- -1').
quoted(-(-(a)), '- -a').
quoted(2 - (3 - 4), '2-(3-4)').
quoted(f((a, b), -, (:-)), 'f((a,b),-,:-)').
quoted((-) - (-), '(-)-(-)').
quoted(post(pre(1)), '(pre 1)post').
quoted(a likes [b], 'a likes [b]').
quoted(dynamic(-1), 'dynamic (-1)').
quoted(mode(read), 'mode(read)').
quoted({a, b}, '{a,b}').
quoted('$VAR'(27), 'B1').
quoted(['', 'A', 'a b', '.', '/*', ',', [], 'a\n\x1\'], '[\'\',\'A\',\'a b\',\'.\',\'/*\',\',\',[],\'a\\n\\1\\\']').

optioned([a, 'B'+1], [ignore_ops(true)], '.(a,.(+(B,1),[]))').
optioned('$VAR'(1), [], '$VAR(1)').
optioned('A', [quoted(false), quoted(true)], '\'A\'').
optioned(X-Y, [variable_names(['First' = X, 'Second' = X, 'Y' = Y])], 'First-Y').
optioned([1, 2, 3, 4], [max_depth(3)], '[1,2|...]').
optioned(f(g(h(i)), a), [max_depth(2)], 'f(g(...),a)').
optioned((a :- b), [priority(999)], '(a:-b)').
optioned(@@, [fullstop(true), nl(true)], '@@ .\n').

faulty(write_term(_, a, [foo]), instantiation_error).
faulty(write_term(a, [quoted(true)|_]), instantiation_error).
faulty(write_term(a, [quoted(_)]), instantiation_error).
faulty(write_term(a, [variable_names([_ = _])]), instantiation_error).
faulty(write_term(a, [quoted(true)|foo]), type_error(list, [quoted(true)|foo])).
faulty(write_term(a, [quoted(yes)]), domain_error(write_option, quoted(yes))).
faulty(write_term(a, [variable_names([1 = a])]), domain_error(write_option, variable_names([1 = a]))).
faulty(read_term(user_input, _, [_]), instantiation_error).
faulty(read_term(user_input, _, bar), type_error(list, bar)).
faulty(read_term(user_input, _, [bar]), domain_error(read_option, bar)).
faulty(read(user_output, _), permission_error(input, stream, user_output)).
faulty(char_conversion(_, a), instantiation_error).
faulty(char_conversion(ab, a), representation_error(character)).
faulty(current_char_conversion(1, _), type_error(character, 1)).

lenient('f(a:-b)', f((a :- b))).
lenient('[a->b, c;d]', [(a -> b), (c ; d)]).
lenient('x = \\+a', x = (\+ a)).
lenient('x = -, y == *', (x = (-), y == (*))).
lenient('[+ / 2, table-1, * = x]', [(+)/2, (table)-1, (*) = x]).
lenient('x=(a|b)', x = (a ; b)).
lenient('[1e3, 1_000, 16\'ff, \'\\e\\033[\']', [1000.0, 1000, 255, '\33\\33\[']).

reading(Text, Stream, Goal) :-
    setup_call_cleanup(open_string(Text, Stream), once(Goal), close(Stream)).

converted(Text, Terms) :-
    current_prolog_flag(char_conversion, Old),
    setup_call_cleanup(( set_prolog_flag(char_conversion, on), char_conversion(&, ','), char_conversion(!, '.') ),
                       reading(Text, S, ( read(S, A), read(S, B) )),
                       ( char_conversion(&, &), char_conversion(!, !), set_prolog_flag(char_conversion, Old) )),
    Terms = [A, B].

:- begin_tests(term_io).

test(writeq_has_the_least_that_reads_back, [forall(quoted(Term, Expected)), Text == Expected]) :-
    with_output_to(atom(Text), writeq(Term)).
test(write_term_obeys_its_options, [forall(optioned(Term, Options, Expected)), Text == Expected]) :-
    with_output_to(atom(Text), write_term(Term, Options)).
test(faults_have_the_standard_errors, [forall(faulty(Goal, Error)), error(Error)]) :-
    Goal.
test(a_variable_keeps_its_name) :-
    with_output_to(atom(First), write(X)),
    with_output_to(atom(Other), write(_)),
    with_output_to(atom(First), print(X)),
    First \== Other.
test(a_cycle_is_written_as_dots, Text == 'f(...,[a|...])') :-
    List = [a|List],
    Term = f(Term, List),
    with_output_to(atom(Text), write(Term)).
test(infinity_reads_back) :-
    Term is -inf,
    term_to_atom(Term, Text),
    term_to_atom(Back, Text),
    Back == Term.

test(common_extensions_are_read, [forall(lenient(Text, Expected)), Term == Expected]) :-
    term_to_atom(Term, Text).
test(an_ambiguous_operator_is_refused,
     [forall(member(Text, ['- = -', '- -', 'a = , b', 'f(a|b)'])), error(syntax_error(_))]) :-
    term_to_atom(_, Text).
test(read_term_describes_the_variables, Found =@= [f(A, B, C, A, D), [A, B, C, D], ['A' = A, 'B' = B, '_D' = D]]) :-
    Found = [Term, Variables, Names],
    reading('f(A, B, _, A, _D).', S,
            read_term(S, Term, [variables(Variables), variable_names(Names), singletons(['B' = _, '_D' = _])])).
test(reading_stops_just_after_the_full_stop, Rest == " % c\nb") :-
    reading('\'é\'. % c\nb', S, ( read(S, é), read_stream_to_codes(S, Rest) )).
test(a_syntax_error_has_a_place_and_is_passed, Line-Column-Next == 2-5-c) :-
    reading('a.\nf(a b). c.', S,
            ( read(S, a), catch(read(S, _), error(syntax_error(_), stream(S, Line, Column, _)), true), read(S, Next) )).
test(a_syntax_error_can_be_quiet, fail) :-
    read_term_from_atom('a b', _, [syntax_errors(quiet)]).
test(a_term_without_its_full_stop_is_an_error, error(syntax_error(_))) :-
    reading(a, S, read(S, _)).
test(conversion_spares_what_is_quoted, Terms == [f(a, 'b&''!', 0'&, "&"), (c, d)]) :-
    converted('f(a& \'b&\'\'!\'& 0\'& & "&")! /* it\'s */ c&d! ', Terms).
test(a_declaration_word_takes_a_signed_operand_under_the_flag_iso, Term == dynamic(-(a))) :-
    current_prolog_flag(iso, Before),
    setup_call_cleanup(set_prolog_flag(iso, true), atom_to_term('dynamic - a', Term, _), set_prolog_flag(iso, Before)).
test(an_unconverted_character_is_itself, To == a) :-
    current_char_conversion(a, To).

test(variables_are_shared_by_name_however_many_there_are) :-
    findall(Name, ( between(1000, 1200, N), atom_concat('V', N, Name) ), Names),
    atomic_list_concat(Names, ',', Row),
    atomic_list_concat(['f([', Row, '], _, [', Row, '], _, _Last)'], Text),
    read_term_from_atom(Text, f(First, A, Second, B, Last), [variable_names(Pairs), singletons(Singletons)]),
    First == Second,
    A \== B,
    term_variables(First, Variables),
    length(Variables, 201),
    findall(Name, member(Name = _, Pairs), Found),
    append(Names, ['_Last'], Found),
    Singletons == ['_Last' = Last].

test(a_space_parts_only_what_would_run_together) :-
    maplist(term_to_atom, [1 - -1, a = \b, - - a, -(1), \+ (a, b), 1 rem 2, f(x) rem 'B', 'It''s'('A', aB_1)], Texts),
    Texts == ['1- -1', 'a= \\b', '- -a', '- (1)', '\\+ (a,b)', '1 rem 2', 'f(x)rem \'B\'', '\'It\\\'s\'(\'A\',aB_1)'].

test(a_numbered_variable_is_no_operation, Texts == ['-B', '- (a\'$VAR\')']) :-
    setup_call_cleanup(op(100, yf, '$VAR'),
                       findall(Text, ( member(Label, [1, a]), format(atom(Text), '~q', [- '$VAR'(Label)]) ), Texts),
                       op(0, yf, '$VAR')).

:- end_tests(term_io).
