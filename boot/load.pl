% Core Prolog. Loads the translator, and all that it imports, into the kernel: stage 1.
%
% Modules are ignored, so the files that stage 1 loads must not define a predicate twice. A fault
% is thrown as boot_error(Path, What).

% boot(+Paths): stage 1 writes the image of the files at Paths to standard output.
boot(Paths) :-
    '$declare'(boot_loaded, 1, dynamic),
    '$declare'(boot_owner, 3, dynamic),
    boot_load('translator/image.pl'),
    write_image(Paths, 1, 2).

boot_load(Path) :-
    boot_loaded(Path),
    !.
boot_load(Path) :-
    assertz(boot_loaded(Path)),
    '$open'(Path, resource, false, Stream),
    !,
    boot_text(Stream, Codes),
    '$close'(Stream, _),
    boot_clauses(Codes, Codes, Path).
boot_load(Path) :-
    throw(boot_error(Path, 'no such file')).

boot_text(Stream, Codes) :-
    '$get'(Stream, Code),
    ;(->(<(Code, 0), =(Codes, [10])),
      ','(=(Codes, [Code|Rest]), boot_text(Stream, Rest))).

boot_clauses(Codes, Text, Path) :-
    boot_tokens(Codes, Tokens, Rest),
    !,
    ;(->(','(boot_term(1200, _, Term, Tokens, Left), ==(Left, [])),
         boot_handle(Term, Path)),
      boot_syntax_error(Rest, Text, Path)),
    boot_clauses(Rest, Text, Path).
boot_clauses(_, _, _).

boot_syntax_error(Rest, Text, Path) :-
    findall(x, boot_member(10, Text), All),
    findall(x, boot_member(10, Rest), After),
    length(All, Lines),
    length(After, Left),
    is(Line, -(Lines, Left)),
    '$concat'([Path, :, Line], Place),
    throw(boot_error(Place, 'syntax error in the clause that ends on this line')).

boot_handle(:-(Directive), Path) :-
    !,
    boot_directive(Directive, Path),
    !.
boot_handle(-->(Head0, Body0), Path) :-
    !,
    boot_extended(Head0, List0, List, Head),
    boot_rule(Body0, List0, List, Body),
    boot_handle(:-(Head, Body), Path).
boot_handle(:-(Head, Body), Path) :-
    !,
    functor(Head, Name, Arity),
    boot_claim(Name, Arity, Path),
    '$assert'(Head, Body, false, static, _).
boot_handle(Head, Path) :-
    boot_handle(:-(Head, true), Path).

boot_claim(Name, Arity, Path) :-
    boot_owner(Name, Arity, Path),
    !.
boot_claim(Name, Arity, Path) :-
    '$predicate'(Name, Arity, _, _, 0),
    !,
    assertz(boot_owner(Name, Arity, Path)).
boot_claim(Name, Arity, Path) :-
    '$concat'([Name, /, Arity, ' is defined by another file that stage 1 loads'], Message),
    throw(boot_error(Path, Message)).

boot_directive(use_module(Specification), Path) :-
    boot_path(Specification, Path, Relative),
    boot_slashed(Relative, Stem),
    '$concat'([Stem, '.pl'], Imported),
    boot_load(Imported).
boot_directive(dynamic(Indicators), _) :-
    forall(boot_conjunct(Indicators, /(Name, Arity)), '$declare'(Name, Arity, dynamic)).
boot_directive(ll1_parser(OtherKinds), Path) :-
    findall(production(Head, Body), production(Head, Body), Productions),
    catch(ll1_clauses(Productions, OtherKinds, Clauses), error(Fault, _), throw(boot_error(Path, Fault))),
    forall(boot_member(Clause, Clauses), boot_handle(Clause, Path)).
boot_directive(_, _).

boot_conjunct(','(First, Rest), Item) :-
    !,
    ;(=(Item, First), boot_conjunct(Rest, Item)).
boot_conjunct(Item, Item).

boot_path(library(Name), _, /(library, Name)).
boot_path(hornstrap(Name), _, Name).
boot_path(Name, From, /(Folder, Name)) :-
    '$find'(From, /, 0, Length),
    '$sub_atom'(From, 0, Length, Folder).

boot_slashed(/(Left, Right), Atom) :-
    !,
    boot_slashed(Left, Folder),
    boot_slashed(Right, Name),
    '$concat'([Folder, /, Name], Atom).
boot_slashed(Atom, Atom).

% Grammar rules.
boot_rule([], List0, List, =(List0, List)) :- !.
boot_rule(!, List0, List, ','(!, =(List0, List))) :- !.
boot_rule('{}'(Goal), List0, List, ','(Goal, =(List0, List))) :- !.
boot_rule([Terminal|Terminals], List0, List, =(List0, Joined)) :-
    !,
    boot_append([Terminal|Terminals], List, Joined).
boot_rule(','(First, Second), List0, List, ','(Before, After)) :-
    !,
    boot_rule(First, List0, List1, Before),
    boot_rule(Second, List1, List, After).
boot_rule(->(If, Then), List0, List, ->(Condition, Goal)) :-
    !,
    boot_rule(If, List0, List1, Condition),
    boot_rule(Then, List1, List, Goal).
boot_rule(;(Either, Or), List0, List, ;(Left, Right)) :-
    !,
    boot_rule(Either, List0, List, Left),
    boot_rule(Or, List0, List, Right).
boot_rule(Nonterminal, List0, List, Goal) :-
    boot_extended(Nonterminal, List0, List, Goal).

boot_extended(Nonterminal, List0, List, Goal) :-
    =..(Nonterminal, Parts),
    boot_append(Parts, [List0, List], All),
    =..(Goal, All).
