% The notation of van Emden's 1981 paper: app(u.x, y, u.z) <- app(x, y, z)
%
% `<-` is the neck, `&` the conjunction, `u.x` a list cell and `nil` the empty list. The variables are
% u to z, perhaps followed by digits. A clause ends with its line, and one that begins with `<-` is a query.

:- module(waterloo, [op(1200, xfx, <-), op(1200, fx, <-), op(950, xfy, &), op(200, xfy, '.')]).

:- use_module(library(dcg/basics)).

:- extension_hook(scanner, token).
:- extension_hook(variable_name, is_variable).
:- extension_hook(clause_end, is_complete).
:- extension_hook(term_expansion, standard).
:- extension_hook(writer, notation).

% There are no floats, so 1.2.nil is a list. A dot that ends a line stays a full stop, as in an answer.
token([number(Integer)]) -->
    digit(First),
    digits(Others),
    ahead(`.`),
    { number_codes(Integer, [First|Others]) }.
token([name('.')]) -->
    `.`,
    \+ ( whites, ( eol ; `%` ) ).
token([name([])]) -->
    `nil`,
    \+ ( [Next], { code_type(Next, csym) ; Next == 0'( } ).

ahead(Text, Codes, Codes) :-
    append(Text, _, Codes).

is_variable(Name) :-
    atom_codes(Name, [Letter|Digits]),
    between(0'u, 0'z, Letter),
    phrase(digits(_), Digits),
    % The notation has no anonymous variable, so one that occurs once deserves no warning.
    style_check(-singleton).

is_complete(Tokens) :-
    exclude(==(line_end), Tokens, Written),
    last(Written, Last),
    \+ memberchk(Last, [name(<-), name(&)]).

standard(Term, Standard) :-
    (   subsumes_term((?- (<- _)), Term)        % on the command line
    ->  Term = (?- Query),
        standard(Query, Standard)
    ;   compound(Term)
    ->  Term =.. [Name|Arguments],
        maplist(standard, Arguments, Parts),
        length(Arguments, Arity),
        (   spelling(Name/Arity, Own)
        ->  Standard =.. [Own|Parts]
        ;   Standard =.. [Name|Parts]
        )
    ;   Standard = Term
    ).

spelling((<-)/2, :-).
spelling((<-)/1, ?-).
spelling((&)/2, ',').

notation([], 0, [nil]).
notation(nil, 0, ['\'nil\'']).
notation([Head|Tail], 200, [term(Head, 199), '.', term(Tail, 200)]).
notation((First, Second), 950, [term(First, 949), ' & ', term(Second, 950)]).
notation((Head :- Body), 1200, [term(Head, 1199), ' <- ', term(Body, 1199)]).
notation((?- Query), 1200, ['<- ', term(Query, 1199)]).
