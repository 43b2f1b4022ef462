% The laws of the check `translation` about the way from a clause to its core text: expansion, modules, linking,
% inlining and writing.

:- module(verify_translator_laws, [solved_as_core/2]).

:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/expansion)).
:- use_module(hornstrap(translator/image)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(translator/sources)).
:- use_module(hornstrap(translator/symbols)).
:- use_module(hornstrap(tools/verify/generators/choices)).
:- use_module(hornstrap(tools/verify/generators/programs)).
:- use_module(hornstrap(tools/verify/generators/terms)).
:- use_module(hornstrap(tools/verify/opinions/control)).
:- use_module(hornstrap(tools/verify/claims)).
:- use_module(hornstrap(tools/verify/machines)).

verify_claims:law(translation, core_terms, 300, 'the core text of a term or a clause is read back as it').
verify_claims:law(translation, core_programs, 120, 'the core text of a program behaves as the program does').
verify_claims:law(translation, core_texts, table, 'a known term has its core text').
verify_claims:law(translation, expansion, table, 'goals are expanded wherever they are goals, and nowhere else').
verify_claims:law(translation, modules, table, 'a goal has its flat name in each module').
verify_claims:law(translation, paths, table, 'a file of the system is found by its name, and is public by its folder').
verify_claims:law(translation, imports, table, 'two imports clash if they give one name two meanings').
verify_claims:law(translation, samples, table, 'a known file has its image, and a faulty one its report').

verify_claims:claim(core_terms, claim(kernel, [(:- set_prolog_flag(double_quotes, string))], [gives(Query, Read, [Copy])])) -->
    { length(Variables, 60),
      dozen(Few),
      append(Few, _, Variables)
    },
    compound_term(Few, Compound),
    constant(Constant),
    some_atom(Name),
    { Named =.. [Name, Constant] },
    one_of([Compound, Constant, Named, Named, f(Variables, Compound, Variables)], Term),
    one_of([ Term-term(Term), (p(Term) :- q, Compound, r)-clause((p(Term) :- q, Compound, r)),
             p(Term)-clause((p(Term) :- true))
           ],
           Expected-Written),
    { core_text(Written, Text, Writing),
      Query = (Writing, atom_to_term(Text, Read, _)),
      copy_term(Expected, Copy)
    }.
verify_claims:claim(core_programs, claim(kernel, [], Tests)) -->
    some(0, 3, one_of([cut, cut, closures, exceptions, solutions]), Features),
    program(Features, Terms),
    { program_tests(Terms, Clauses, [gives(Goal, Template, _)|_]),
      call_with_inference_limit(expected_outcome(Clauses, Goal, Template, Outcome), 20000, Result),
      Result \== inference_limit_exceeded,
      resolved(solved_as_core(Clauses, Goal), Query),
      Tests = [gives(Query, Template, Outcome)]
    }.

verify_claims:row(core_texts, claim(kernel, [], [gives(Query, Text, [Expected])])) :-
    known_core_text(Written, Expected),
    core_text(Written, Text, Query).
verify_claims:row(expansion, claim(kernel, Hooks, [gives(Query, Term-Clause, [Expected])])) :-
    Hooks = [ hook(goals), hook(goal(old, new)), hook(goal(older, old)), hook(goal(again, (new, again))),
              hook(goal(fresh(X), new(X, _))), hook(meta(m(_, _, _, _), [0, ?, ^, 1])), hook(meta(c(_), [2])),
              hook(closure(wrap(A, B), old(1, A, B))), hook(closure(flip(C, A, B), new(C, B, A))),
              hook(closure(twice(A, B), new(A, A, B))), hook(closure(far(A, B), k:new(A, B))),
              hook(closure(same(A, B), same(A, B))), hook(closure(odd(_, _), 1)), hook(goal(old(C, A, B), new(C, A, B))),
              hook(construct((left ; A), (old, A))),
              hook(construct(\+ loop, (old, \+ loop))), hook(qualified(k:here, k:there))
            ],
    known_expansion(Term, Expanded),
    copy_term(Term-Expanded, Expected),
    resolved(expanded_clause(user:hook, Term, Clause), Query).
verify_claims:row(modules, claim(kernel, [], [gives(Query, Template, Outcome)])) :-
    known_naming(Query, Template, Outcome).
verify_claims:row(paths, claim(kernel, [], [gives(Query, Template, Outcome)])) :-
    known_path(Query, Template, Outcome).
verify_claims:row(imports, claim(kernel, [], [gives(Query, Problems, [Expected])])) :-
    known_clash(First, Second, Expected),
    maplist(exporter, ['a.pl', 'b.pl'], [a, b], Units),
    Importer = unit('c.pl', c, [], [3-import('a.pl', First), 4-import('b.pl', Second), 5-import('a.pl', First)]),
    resolved(image_procedures([Importer|Units], _, Problems), Query).
verify_claims:row(samples, claim(kernel, [], [gives(Query, Text, [Expected])])) :-
    resolved(write_image(Paths, Image, Report), Translation),
    member(Names-Call-Stream-Known,
           [['sound.prolog']-Translation-Image-'sound.image',
            ['faulty.prolog', 'headless.prolog', 'sound.prolog', 'sound.prolog']-(\+ Translation)-Report-'faulty.report'
           ]),
    maplist(atom_concat('tools/verify/samples/'), [Known|Names], [KnownPath|Paths]),
    '$open'(KnownPath, resource, false, Source),
    source_codes(Source, KnownCodes),
    atom_codes(Expected, KnownCodes),
    Query = ( '$open'([], memory, false, Image), '$open'([], memory, false, Report), Call, '$close'(Stream, Codes),
              atom_codes(Text, Codes)
            ).

source_codes(Source, Codes) :-
    '$get'(Source, Code),
    (   Code < 0
    ->  Codes = []
    ;   Codes = [Code|Others],
        source_codes(Source, Others)
    ).

core_text(Written, Text, ('$open'([], memory, false, Stream), Put, '$close'(Stream, Codes), atom_codes(Text, Codes))) :-
    (   Written = term(Term)
    ->  resolved(put_core_term(Stream, Term), Put)
    ;   Written = clause(Clause),
        resolved(put_core_clause(Stream, Clause), Put)
    ).

%!  solved_as_core(+Clauses, +Goal) is nondet.
%
%   Solves Goal by the core text that Clauses have as two modules of the system.

solved_as_core(Clauses, Goal) :-
    term_variables(Goal, Variables),
    copy_term((main(Variables) :- Goal), Main),
    program_units([Main|Clauses], Units),
    image_procedures(Units, Procedures, Problems),
    \+ ( member(problem(_, _, Problem), Problems), Problem \= warning(discontiguous_clauses(_)) ),
    include(is_linked_procedure, Procedures, Own),
    '$open'([], memory, false, Out),
    put_procedures(Out, Own),
    '$close'(Out, Codes),
    setup_call_cleanup(open_string(Codes, In), read_terms(In, Terms), close(In)),
    exclude(subsumes_term('$procedure'(_, _, _)), Terms, Core),
    system_name(outer, main, Flat),
    with_setup(Core, outcome(call(Flat, Variables), Variables, 1000000, Outcome)),
    member(Item, Outcome),
    (   Item = threw(Ball)
    ->  throw(Ball)
    ;   Item = raised(Formal)
    ->  throw(error(Formal, _))
    ;   Item = Variables
    ).

read_terms(Stream, Terms) :-
    read(Stream, Term),
    (   Term == end_of_file
    ->  Terms = []
    ;   Terms = [Term|Others],
        read_terms(Stream, Others)
    ).

% The third unit stands for the built-in predicates. The inner module has a p/3 of its own, which must stay unseen.
program_units(Clauses, [Outer, Inner, unit('system/builtins/stand_in.pl', user, Public, Declarations)]) :-
    findall(1-clause(Head, Body), ( member(Clause, Clauses), clause_parts(Clause, user, _, Head, Body) ), Entries),
    partition(is_outer_entry, Entries, Upper, Lower),
    Outer = unit('outer.pl', outer, [], [1-import('inner.pl', all)|Upper]),
    Inner = unit('inner.pl', inner, [r/3, each/2, item/1, element/2], [1-clause(p(_, _, _), true)|Lower]),
    Heads = [ catch(0, ?, 0), findall(?, 0, -), findall(?, 0, -, ?), bagof(?, ^, -), setof(?, ^, -), once(0), ignore(0),
              forall(0, 0), throw(+), \=(?, ?)
            ],
    findall(Name/Arity, ( member(Head, Heads), functor(Head, Name, Arity) ), Public),
    findall(1-meta(Head), member(Head, Heads), Declarations).

is_outer_entry(_-clause(Head, _)) :-
    memberchk(Head, [main(_), p(_, _, _), q(_, _, _)]).

is_linked_procedure(Name/_-_) :-
    sub_atom(Name, _, _, _, :).

known_core_text(term(f(+, +(a), [], {}, !, ;, ',', aB_1, 'Ab', '', -1)),
                'f(\'+\',+(a),[],\'{}\',!,;,\',\',aB_1,\'Ab\',\'\',-1)').
known_core_text(term(['a b', '+a'(b), '\\\''|c]), '[\'a b\',\'+a\'(b),\'\\\\\\\'\'|c]').
known_core_text(term('\x0\\x9\\xa\\x1f\ '), '\'\\x00\\\\x09\\\\x0a\\\\x1f\\ \'').
known_core_text(term('a\xe9\'), '\'a\xe9\\'').
known_core_text(term(f(X, _, Y, Y, X, core_variable(a, b, c))), 'f(A,_,B,B,A,core_variable(a,b,c))').
known_core_text(term(f(Variables, Variables)), Text) :-
    length(Variables, 53),
    findall(Name, ( member(Round, ['', 1, 2]), sub_atom('ABCDEFGHIJKLMNOPQRSTUVWXYZ', _, 1, _, Letter),
                    atom_concat(Letter, Round, Name)
                  ),
            All),
    same_length(Variables, Names),
    append(Names, _, All),
    format(atom(Text), 'f(~w,~w)', [Names, Names]).
known_core_text(clause((a :- true)), 'a.\n').
known_core_text(clause((a :- (b, c), (d ; e))), 'a :-\n    \',\'(b,c),\n    ;(d,e).\n').

known_expansion((old :- old, f(old), X), (old :- new, f(old), X)).
known_expansion((a :- (older -> old ; \+ old *-> old)), (a :- (new -> new ; \+ new *-> new))).
known_expansion((a :- again, again), (a :- (new, again), new, again)).
known_expansion((:- old), (:- new)).
known_expansion((?- old), (?- new)).
known_expansion(m:(a :- old), m:(a :- new)).
known_expansion(X, X).
known_expansion(f(old), f(old)).
known_expansion((a --> b, {old}), (a(S0, S) :- b(S0, S1), new, S1 = S)).
known_expansion((a :- m(older, old, X^old, old)), (a :- m(new, old, X^new, old))).
known_expansion((a :- m(again, 1, fresh(X), '>>'([Y], old))), (a :- m((new, again), 1, [Z]^new(X, Z), '>>'([Y], new)))).
known_expansion((a :- m(X, 1, Y, '>>'([], old))), (a :- m(X, 1, Y, '>>'([], old)))).
known_expansion((a :- m(1, 1, 1, '>>'([X|Y], old)), m(1, 1, 1, Z)), (a :- m(1, 1, 1, '>>'([X|Y], old)), m(1, 1, 1, Z))).
known_expansion((a :- c(wrap), c(same), c(other), c(k:wrap), c(1)), (a :- c(new(1)), c(same), c(other), c(k:wrap), c(1))).
known_expansion((a :- c(flip(X))), (a :- c('>>'([X]/[A, B], new(X, B, A))))).
known_expansion((a :- c(twice)), (a :- c('>>'([]/[A, B], new(A, A, B))))).
known_expansion((a :- c(far)), (a :- c('>>'([]/[A, B], k:new(A, B))))).
known_expansion((a :- c(odd)), (a :- c('>>'([]/[_, _], 1)))).
known_expansion((a :- (left ; older), \+ loop), (a :- (new, new), new, \+ loop)).
known_expansion((a :- k:here, k:old, here), (a :- k:there, k:old, here)).

known_naming(Query, Flat, [Expected]) :-
    member(Module-Goal-Expected,
           [ user-f(a)-f(a), m-f(a)-'m:f'(a), m-'$f'(a)-'$f'(a), m-'$'-'m:$', m-(call)-'m:call',
             m-call(a, b)-call(a, b), m-atom(a, b)-'m:atom'(a, b)
           ]),
    resolved(flat_goal(Module, Goal, Flat), Query).
known_naming(Query, Flat, [Goal]) :-
    (   member(Goal, [true, fail, !, call(a)])
    ;   member(Name, [var, nonvar, atom, integer, float, number, atomic, compound, callable]),
        Goal =.. [Name, a]
    ;   member(Name, [=, is, <, >, =<, >=, =:=, =\=, @<, @>, @=<, @>=, ==, \==]),
        Goal =.. [Name, a, b]
    ),
    resolved(flat_goal(m, Goal, Flat), Query).
known_naming(Query, Module:Goal, [Expected]) :-
    member(Flat-Expected,
           ['m:f'(a)-(m:f(a)), '$m:f'-(m:f), 'm:a:b'-(m:'a:b'), 'A:f'-('A':f), 'm:'-(user:'m:'), (=:=)-(user:(=:=)),
            f-(user:f)]),
    resolved(source_goal(Flat, Module, Goal), Query).
known_naming(Query, Module-Plain, [Expected]) :-
    member(Term-Expected,
           [a-(m-a), (k:a)-(k-a), (j:k:l:a)-(l-a), (1:a)-(m-(1:a)), (k:1:a)-(k-(1:a)), (k:_)-(k-_), _-(m-_)]),
    resolved(unqualified(Term, m, Module, Plain), Query).
known_naming((Term = m:Term, Query), true, [raised(representation_error(acyclic_term))]) :-
    resolved(unqualified(Term, m, _, _), Query).
known_naming((Nesting, Query), Plain, [Expected]) :-
    member(Count-Expected, [10000-a, 10001-raised(representation_error(acyclic_term))]),
    resolved(qualified_times(Count, a, Term), Nesting),
    resolved(unqualified(Term, m, _, Plain), Query).
known_naming(Query, [Module, Head, Body], [Expected]) :-
    member(Clause-Expected,
           [ a-[m, a, true], (k:a)-[k, a, true], (k:a :- b)-[k, a, 'm:b'], (k:(a :- b))-[k, a, 'k:b'], _-[m, _, true],
             (a(X) :- X, 1, k:b ; \+ c)-[m, a(X), (call(m:X), 1, k:b ; \+ 'm:c')],
             (a :- call(b, c))-[m, a, call(m:b, c)], (user:(a(Y) :- Y))-[user, a(Y), Y]
           ]),
    resolved(clause_parts(Clause, m, Module, Head, Body), Query).

qualified_times(Count, Plain, Term) :-
    (   Count =:= 0
    ->  Term = Plain
    ;   Fewer is Count - 1,
        qualified_times(Fewer, k:Plain, Term)
    ).

known_path(Query, Path, [Expected]) :-
    (   member(Name, [apply, assoc, error, lists, pairs]),
        Specification = library(Name),
        atomic_list_concat(['base/', Name, '.pl'], Expected)
    ;   member(Specification-Expected,
               [ library(dcg/basics)-'library/dcg/basics.pl', library(heaps)-'library/heaps.pl',
                 hornstrap(x/y/z)-'x/y/z.pl', near-'a/b/near.pl', (c/far)-'a/b/c/far.pl'
               ])
    ),
    resolved(imported_path(Specification, 'a/b/from.pl', Path), Query).
known_path(findall(Kind, ( member(Kind-Test, Tests), call(Test) ), Kinds), Kinds, [Expected]) :-
    (   member(Name, [apply, assoc, error, lists, pairs]),
        atomic_list_concat(['base/', Name, '.pl'], Path),
        Expected = [library, public]
    ;   member(Path-Expected,
               [ 'base/host.pl'-[], 'library/a.pl'-[library, public], 'library/dcg/a.pl'-[library, public],
                 'library/autoload/a.pl'-[library, autoload, public], 'library/a/b.pl'-[], 'a/builtins/b.pl'-[public]
               ])
    ),
    resolved(is_library_file(Path), Library),
    resolved(is_autoload_file(Path), Autoload),
    resolved(is_public_path(Path), Public),
    Tests = [library-Library, autoload-Autoload, (public)-Public].

% Each of two modules exports p/0 and q/0, and a third imports from both.
known_clash([p/0], [q/0], []).
known_clash(all, [q/0], [problem('c.pl', 4, warning(name_clash(q/0, '$b:q', '$a:q')))]).

exporter(Path, Module, unit(Path, Module, [p/0, q/0], [1-clause(p, true), 2-clause(q, true)])).
