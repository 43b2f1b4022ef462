% The laws of the check `notation` about the places where an extension joins the reader and the writer. A hook cannot
% be taken away again, so each law is one claim, and has a machine to itself.

:- module(verify_hook_laws, []).

:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(tools/verify/claims)).

verify_claims:law(notation, lines, table, 'an extension may end a clause with its line, and write its own notation').
verify_claims:law(notation, parsers, table, 'an extension may add to the grammar, and mend a clause that is refused').

verify_claims:row(lines, claim(kernel, [(:- op(200, yfx, of)), (:- use_extension(waterloo))], Tests)) :-
    findall(gives(Query, Terms, [Expected]), ( lines(Text, Expected), reading(Text, Expected, Terms, Query) ),
            Readings),
    findall(gives(format(atom(Text), '~p', [Term]), Text, [Expected]), printed(Term, Expected), Writings),
    own_reading('[nil, x].', term([nil, x], _, _), Own),
    append([Own|Readings], Writings, Tests).
verify_claims:row(parsers, claim(kernel, Setup, [Mended, Refused|Tests])) :-
    Setup = [ rule((primary([]) --> [hash])), token([hash], [35|Codes], Codes), mend([name(a)-_, Token|_], [Token]),
              (:- extension_hook(scanner, token)), (:- extension_hook(grammar, rule)),
              (:- extension_hook(recovery, mend))
            ],
    own_reading('a b.', error(operator_expected, 1, 3), Mended),
    Refused = gives(atom_to_term('a )', _, _), true, [raised(syntax_error)]),
    findall(gives(atom_to_term(Text, Read, _), Read, [Expected]), parsed(Text, Expected), Tests).

reading(Text, Expected, Terms,
        (open_string(Text, Stream), findall(Term, (between(1, Count, _), read(Stream, Term)), Terms))) :-
    length(Expected, Count).

% The system's own files are read with no extension.
own_reading(Text, Expected, Test) :-
    resolved(read_clause_from(text(Codes), syntax(file(own), lenient, codes), Reading), Read),
    holds((atom_codes(Text, Codes), Read, subsumes_term(Expected, Reading)), Test).

lines('a(x) <- b(x.nil)\nc\n', [<-(a(X), b([X])), c, end_of_file]).
lines('\n\na <- % why\n  b &\n\n c\n% none\nd', [<-(a, &(b, c)), d, end_of_file]).
lines('a.\nb\n', [a, b, end_of_file]).

printed([a, b], 'a.b.nil').
printed([[a], -(b)|c], '(a.nil).(-b).c').
printed(f((a :- b, c), notation(a, b, c)), 'f((a <- b & c),notation(a,b,c))').
printed(of([a|b], c), '(a.b)of c').
printed(=(+, [+|+]), '(+)=(+).(+)').
printed(dynamic([]), 'dynamic nil').
printed(\+(','(a, b)), '\\+ (a & b)').

parsed('a b', b).
parsed('a = b', =(a, b)).
parsed('f(#, #)', f([], [])).
