% The laws of the check `notation` that are tables: what no rule of the standard says. The terms use no operator and
% little notation, since the reader under test reads this file.

:- module(verify_known_texts, []).

:- use_module(hornstrap(syntax/operators)).
:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(tools/verify/claims)).

verify_claims:law(notation, liberties, table, 'each dialect takes the liberties that it should, and no others').
verify_claims:law(notation, faults, table, 'a syntax error has its cause and its place').
verify_claims:law(notation, double_quotes, table, 'double quotes mean what the flag says').
verify_claims:law(notation, conveniences, table, 'the operators that --iso removes are those that the standard lacks').
verify_claims:law(notation, writings, table, 'each option of the writer has its effect').

verify_claims:row(liberties, claim(kernel, Setup, [gives(atom_to_term(Text, Term, _), Term, [Outcome])])) :-
    (   liberty(Text, Lenient, Swi),
        Directives = []
    ;   liberty(Operator, Text, Lenient, Swi),
        Directives = [(:- Operator)]
    ),
    member(Expected-Setup, [Lenient-Directives, Swi-[(:- set_prolog_flag(swi_syntax, true))|Directives]]),
    (   Expected == no
    ->  Outcome = raised(syntax_error)
    ;   Expected == same
    ->  Outcome = Lenient
    ;   Outcome = Expected
    ).
verify_claims:row(faults, claim(kernel, [], [gives(Query, Reading, [error(Cause, Line, Column)])])) :-
    fault(Dialect, Text, Cause, Line, Column),
    resolved(read_clause_from(Source, syntax(user, Dialect, codes), Reading), Read),
    (   Query = (atom_codes(Text, Codes), Source = text(Codes), Read)
    ;   Query = ('$open'(Text, text, false, Stream), Source = stream(Stream), Read, '$close'(Stream, _))
    ).
verify_claims:row(double_quotes,
                  claim(kernel, [Flag], [gives(atom_to_term('f("ab", "")', Term, _), Term, [Expected])])) :-
    Flag = (:- set_prolog_flag(double_quotes, Value)),
    member(Value-Expected, [codes-f([97, 98], []), chars-f([a, b], []), atom-f(ab, '')]).
verify_claims:row(conveniences, claim(kernel, [], [gives(setof(Name, Priority^Type^Query, Names), Names, [Expected])])) :-
    resolved(convenience_operator(Priority, Type, Name), Query),
    sort([ dynamic, discontiguous, initialization, meta_predicate, multifile, mode, public, table, *->, =@=, \=@=, as, xor
         ],
         Expected).
verify_claims:row(writings, claim(kernel, Setup, [gives(with_output_to(atom(Text), Goal), Text, [Expected])])) :-
    (   writing(Goal, Expected),
        Setup = []
    ;   swi_writing(Goal, Expected),
        Setup = [(:- set_prolog_flag(swi_syntax, true))]
    ).

% liberty(Text, Lenient, Swi): the readings of Text by default and with --with swi.
liberty('f(a :- b)', f(:-(a, b)), same).
liberty('[a :- b]', [:-(a, b)], same).
liberty('[a|b :- c]', [a|:-(b, c)], same).
liberty('(a | b , c)', ;(a, ','(b, c)), same).
liberty('(a | b | c :- d)', :-(;(a, ;(b, c)), d), same).
liberty('(a ; b | c)', ;(a, ;(b, c)), same).
liberty('(a | b ; c)', ;(a, ;(b, c)), same).
liberty('f(a | b)', no, f(;(a, b))).
liberty('x =(a | b)', =(x, ;(a, b)), same).
liberty('x =(a, b, c)', =(x, ','(a, ','(b, c))), same).
liberty('x = \\+ a', =(x, \+(a)), same).
liberty('x = \\+ a, b', ','(=(x, \+(a)), b), same).
liberty('x = \\+ a = b', no, no).
liberty('1 * \\+ a + b', +(*(1, \+(a)), b), same).
liberty('2 ** - a', **(2, -(a)), same).
liberty('2 ** + a', **(2, +(a)), same).
liberty('x = :- a', no, =(x, :-(a))).
liberty('x = +', =(x, +), same).
liberty('x = *, y', ','(=(x, *), y), same).
liberty('* = x', =(*, x), same).
liberty('* = *', no, =(*, *)).
liberty('* = *, x', no, ','(=(*, *), x)).
liberty('* = table', =(*, table), same).
liberty('* = \',\'', =(*, ','), same).
liberty('- = x', no, =(-, x)).
liberty('- / 2', /(-, 2), same).
liberty('\\+ : a', :(\+, a), same).
liberty('- ; a', ;(-, a), same).
liberty('- -> a', ->(-, a), same).
liberty('-, a', no, ','(-, a)).
liberty('*, a', ','(*, a), same).
liberty('a, -, b', no, ','(a, ','(-, b))).
liberty('- -', no, -(-)).
liberty('- *', no, -(*)).
liberty('- - a', -(-(a)), same).
liberty('\\+ -, a', no, ','(\+(-), a)).
liberty('{-}', {}(-), same).
liberty('- 1', -1, -(1)).
liberty('-1', -1, same).
liberty('- table', -(table), same).
liberty('table - 1', -(table, 1), same).
liberty('table = x', =(table, x), same).
liberty('table, x', ','(table, x), same).
liberty('table -', table(-), same).
liberty('dynamic xor/3', dynamic(/(xor, 3)), same).
liberty('dynamic mod, a', dynamic(','(mod, a)), same).
liberty('dynamic mod a + b', +(mod(dynamic, a), b), same).
liberty('mode a', mode(a), same).
liberty('mode -(a)', -(mode, a), same).
liberty('mode - a', -(mode, a), same).
liberty('[:- a]', no, [:-(a)]).
liberty('[dynamic a]', [dynamic(a)], same).
liberty('a \'|\' b', no, no).
liberty('a \',\' b', no, no).
liberty('a \',\'(b)', no, no).
liberty('0\'\' ', no, 39).
liberty('a\x300\\x36F\', 'a\x300\\x36F\', same).
liberty('+\x2FF\', '+\x2FF\', same).
liberty('a % b', a, same).
liberty('1E3', no, 1000.0).
liberty('\'\\18\'', '\x1\8', same).
liberty('\'\\xfg\'', '\xf\g', same).

liberty(op(1000, xfy, and), '[a and b]', no, [and(a, b)]).
liberty(op(1100, xfy, '|'), '(a | b)', '|'(a, b), same).
liberty(op(1100, xfy, '|'), '[a :- b]', no, [:-(a, b)]).
liberty(op(1100, xfy, '|'), 'a \'|\' b', no, no).
liberty(op(1100, xfy, '|'), 'a \'|\'(b)', no, no).
liberty(op(0, xfy, '|'), '(a | b)', no, no).
liberty(op(200, xfx, e1), '1e1 2', e1(1, 2), same).
liberty(op(900, fy, mode), 'mode - a', mode(-(a)), same).
liberty(op(900, fy, *), 'a = * b', no, =(a, *(b))).

% fault(Dialect, Text, Cause, Line, Column)
fault(lenient, 'a b.', operator_expected, 1, 3).
fault(lenient, 'f(a,\n  b) 12.', operator_expected, 2, 6).
fault(lenient, '% a\n\n/* b\n c */ a (b).', operator_expected, 4, 9).
fault(lenient, '\'a\\\nb\' "c".', operator_expected, 2, 4).
fault(lenient, Text, operator_expected, 2, 3) :-
    length(Words, 300),
    maplist(=('a. '), Words),
    atomic_list_concat(['% '|Words], Comment),
    atom_concat(Comment, '\na b.', Text).
fault(lenient, 'a X.', operator_expected, 1, 3).
fault(lenient, 'a [b].', operator_expected, 1, 3).
fault(lenient, 'a [].', operator_expected, 1, 3).
fault(lenient, 'a {b}.', operator_expected, 1, 3).
fault(lenient, 'a {}.', operator_expected, 1, 3).
fault(lenient, 'a f(b).', operator_expected, 1, 3).
fault(lenient, 'a ! .', operator_expected, 1, 3).
fault(lenient, 'a `b`.', operator_expected, 1, 3).
fault(iso, '(a | b).', operator_expected, 1, 4).
fault(lenient, 'a = b = c.', priority_clash(=), 1, 7).
fault(lenient, 'a == b == c.', priority_clash(==), 1, 8).
fault(iso, 'a = \\+ b.', priority_clash(\+), 1, 5).
fault(iso, 'a = * .', operator_as_operand(*), 1, 5).
fault(lenient, '- * .', operator_as_operand(*), 1, 3).
fault(lenient, 'a + .', operand_expected(+), 1, 3).
fault(lenient, 'a + , b.', operand_expected(+), 1, 3).
fault(lenient, 'a + | b.', operand_expected(+), 1, 3).
fault(iso, 'f(`a`).', back_quotes, 1, 3).
fault(lenient, 'f(1.0e999).', float_overflow, 1, 3).
fault(lenient, 'f(\'ab\\zc\').', unknown_escape, 1, 6).
fault(lenient, 'f(\'ab).\n', unclosed_quote(name), 1, 3).
fault(lenient, 'f("a\\\nb).\nc.', unclosed_quote(string), 1, 3).
fault(lenient, 'f(`ab', unclosed_quote(back_quoted), 1, 3).
fault(lenient, 'a b \x1\.', illegal_character(1), 1, 5).
fault(iso, '\'a\tb\'.', illegal_character(9), 1, 3).
fault(lenient, 'a /* b.\n c', unclosed_comment, 1, 3).
fault(lenient, 'f(a].',
      expected(['(', ')', ',', '[', back_quoted, name, number, string, variable, '{', '|'], ']', none), 1, 4).
fault(lenient, '(a}.', expected([')'], '}', none), 1, 3).
fault(lenient, 'a).', expected([end], ')', none), 1, 2).

writing(write(f('a b', 'A', '', [a])), 'f(a b,A,,[a])').
writing(write(mod('A', 'b c')), 'A mod b c').
writing(('$string'(['a"b'], S), write(S), writeq(S)), 'a"b"a\\"b"').
writing(('$string'([s], S), op(200, xfx, 'Of'), writeq(['Of'(S, S), 'Of'(2, a)]), op(0, xfx, 'Of')),
        '["s" \'Of\' "s",2 \'Of\'a]').
writing(write(-('A')), '-A').
writing(write(dynamic('A')), 'dynamic A').
writing(write(dynamic('1')), 'dynamic 1').
writing(write(dynamic('(')), 'dynamic(').
writing(writeq(['$VAR'(0), '$VAR'(25), '$VAR'(26), '$VAR'(53), '$VAR'(260)]), '[A,Z,A1,B2,A10]').
writing(writeq(['$VAR'(-1), '$VAR'(a), '$VAR'('A'), '$VAR'(1.0), '$VAR'(1, 2)]),
        '[\'$VAR\'(-1),\'$VAR\'(a),\'$VAR\'(\'A\'),\'$VAR\'(1.0),\'$VAR\'(1,2)]').
writing(writeq(dynamic('$VAR'(0))), 'dynamic A').
writing(write_term('$VAR'(0), [quoted(true)]), '\'$VAR\'(0)').
writing(write_term(+([1], {}(*(a, b))), [ignore_ops(true)]), '+(.(1,[]),{}(*(a,b)))').
writing(write_term(f(','(a, b), [c, d], mod(g(e), 2)), [spacing(next_argument)]), 'f((a, b), [c, d], g(e) mod 2)').
writing(write_term(+(a, b), [priority(499)]), '(a+b)').
writing(write_term(+(a, b), [priority(500)]), 'a+b').
writing(write_term(+, [priority(998)]), '(+)').
writing(write_term(+, [priority(999)]), '+').
writing(writeq(=(mode, mode(a))), 'mode=mode(a)').
writing((X is inf, Y is -inf, writeq([X, Y])), '[1.0Inf,-1.0Inf]').
writing((X is inf, Y is -inf, write([X, Y])), '[inf,-inf]').
writing((atom_to_term('[1.0Inf, 2\'11, 36\'z]', Read, _), write(Read)), '[inf,3,35]').
writing(writeq([1.0e15, 1.0e100, 1.0e-7]), '[1.0e15,1.0e100,1.0e-7]').

swi_writing(writeq([1.0e14, 1.0e15, -1.0e100, 1.0e-7]), '[100000000000000.0,1.0e+15,-1.0e+100,1.0e-7]').
swi_writing(writeq('\x1\\x1a\\x10\'), '\'\\x1\\\\x1A\\\\x10\\\'').
swi_writing(writeq(['$VAR'('Ab'), '$VAR'(ab), '$VAR'('A b')]), '[Ab,\'$VAR\'(ab),\'$VAR\'(\'A b\')]').
swi_writing(writeq([-(1), -(a), -(-1), -(^(1, 2)), -(^(a, 2)), -(+(1, 2)), -(-(1))]),
            '[- 1,-a,- -1,- 1^2,-a^2,- (1+2),- - 1]').
swi_writing(writeq([mod(a, b), mod(f(a), b), mod('A', [b])]), '[a mod b,f(a)mod b,\'A\'mod[b]]').
