% format/2, with_output_to/2 and the layout of clauses.

formats('~w and ~q, ~a~~', ['A b', 'A b', 'A b'], 'A b and \'A b\', A b~').
formats('~w', hello, hello).
formats('~w', a:b, 'a:b').
formats("~s~s", ["ab", [c]], abc).
formats([~, w], [x], x).
formats("", [], '').
formats('~c~3c~*c', [0'a, 0'b, 2, 0'c], abbbcc).
formats('~d ~2d ~D ~2D ~I', [-7, -5, 1234567, 123456, 1000000], '-7 -0.05 1,234,567 1,234.56 1_000_000').
formats('~2r ~16r ~16R', [5, -255, 255], '101 -ff FF').
formats('~2f ~0f ~f ~1f', [3.14159, 2.7, 1, 100000000000000000001], '3.14 3 1.000000 100000000000000000001.0').
formats('~e ~2e ~g ~g ~g', [100.0, 0.00123, 0.5, 1.0e10, 100.0], '1.000000e+02 1.23e-03 0.5 1e+10 100').
formats('~f ~e ~g', [inf, -inf, inf], 'inf -inf inf').
formats('~i~w~2n', [a, b], 'b\n\n').
formats('~Na~N~Nb', [], 'a\nb').
formats('~k ~W', [1+'A', f('A', b), [quoted(true), spacing(next_argument)]], '+(1,\'A\') f(\'A\', b)').
formats('<~@>', [write(x)], '<x>').
formats('~w~6|~w', [ab, c], 'ab    c').
formats('~t~w~6|~w', [ab, c], '    abc').
formats('~t~w~t~7|.', [ab], '  ab   .').
formats('~`-t~5|', [], -----).
formats('~w~t~3+~t~w~4+~n~w~3+~w', [a, b, c, d], 'a     b\nc  d').
formats('~w~2|~t~w~3+', [long, x], 'long  x').

misformats('~w', [], format('too few arguments')).
misformats('', [a], format('too many arguments')).
misformats('~z', [], format('unknown directive ~z')).
misformats('a~', [], format(_)).
misformats('~r', [1], format(_)).
misformats('~d', [1.5], type_error(integer, 1.5)).
misformats('~a', [_], instantiation_error).
misformats('~c', [-1], representation_error(character_code)).
misformats(_, [], instantiation_error).
misformats(f(x), [], type_error(text, f(x))).

portray(secret(_)) :-
    write('<hidden>').

:- dynamic(counter/1).

counter(0).

pick(X, Y, _) :-
    (   X > 0
    ->  Y = 'A b'
    ;   \+ X = Y
    ).

:- begin_tests(format).

test(directives_make_text, [forall(formats(Format, Arguments, Expected)), Text == Expected]) :-
    format(atom(Text), Format, Arguments).
test(a_fault_names_its_cause, [forall(misformats(Format, Arguments, Error)), error(Error)]) :-
    format(atom(_), Format, Arguments).
test(a_column_counts_what_is_on_the_line, Text == 'abc  d') :-
    with_output_to(atom(Text), ( write(ab), format('c~5|d') )).
test(each_sink_has_its_form, Found == ["a", [a], [0'a|end]]) :-
    Found = [Codes, Chars, Open],
    format(codes(Codes), a, []),
    with_output_to(chars(Chars), write(a)),
    format(codes(Open, end), a, []).
test(a_capture_ends_with_its_goal, Text == ab) :-
    with_output_to(atom(Text),
                   ( write(a),
                     \+ with_output_to(atom(_), ( write(x), fail )),
                     catch(with_output_to(atom(_), ( write(y), throw(ball) )), ball, true),
                     write(b)
                   )).
test(print_asks_portray_about_each_part, Text == 'f(<hidden>,[<hidden>,\'A\'])') :-
    with_output_to(atom(Text), print(f(secret(1), [secret(_), 'A']))).
test(listing_lays_out_a_rule,
     Text == 'pick(X, Y, _) :-\n    (   X>0\n    ->  Y=\'A b\'\n    ;   \\+ X=Y\n    ).\n\n') :-
    with_output_to(atom(Text), listing(user:pick)).
test(listing_declares_a_dynamic_predicate, Text == ':- dynamic counter/1.\n\ncounter(0).\n\n') :-
    with_output_to(atom(Text), listing(user:counter/1)).
test(a_clause_keeps_given_names, Text == 'f(A, A_, A_).\n') :-
    with_output_to(atom(Text),
                   ( current_output(S), portray_clause(S, f(X, Y, Y), [variable_names(['A' = X])]) )).

:- end_tests(format).
