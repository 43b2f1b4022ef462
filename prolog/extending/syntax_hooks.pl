% The hooks in the reader: new tokens, the names of variables, the end of a clause, changes to its tokens,
% and new productions. None of them applies to the text of an extension.
%
% An extension sees a token as one term, whose name is the token's kind: name(Atom), variable(Name),
% number(N), string(Codes), back_quoted(Codes), an atom such as '(' or `end`, or a term of its own.

:- module(syntax_hooks, []).

:- use_module(hornstrap(syntax/characters)).
:- use_module(hornstrap(syntax/grammar)).
:- use_module(hornstrap(syntax/ll1)).
:- use_module(hornstrap(syntax/precedence)).
:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(syntax/variables)).
:- use_module(hornstrap(library/ll1/productions)).
:- use_module(extension_files).
:- use_module(roles).

:- meta_predicate
    use_scanner(5),
    use_line_ends(3),
    use_parser(4),
    use_recovery(2).

:- dynamic(parser_predicate/2).                 % Flat, Arity
:- dynamic(known_kind/1).

roles:hook_added(Role) :-
    memberchk(Role, [scanner, tokens, grammar]),
    make_parser,
    use_parser(extended_term).
roles:hook_added(Role) :-
    memberchk(Role, [scanner, variable_name, clause_end]),
    use_scanner(extended_tokens).
roles:hook_added(clause_end) :-
    use_line_ends(last_token).
roles:hook_added(recovery) :-
    use_recovery(recovered).

use_scanner(Hook) :-
    retractall(scanner_hook(_)),
    assertz(scanner_hook(Hook)).

use_line_ends(Hook) :-
    retractall(line_end_hook(_)),
    assertz(line_end_hook(Hook)).

use_recovery(Hook) :-
    retractall(recovery_hook(_)),
    assertz(recovery_hook(Hook)).

use_parser(Hook) :-
    retractall(parser_hook(_)),
    assertz(parser_hook(Hook)).

% token_term(?Term, ?Kind, ?Value), for the standard kinds that have a value.
token_term(name(Atom), name, Atom).
token_term(variable(Name), variable, variable(Name, _, _)).
token_term(number(Number), number, Number).
token_term(string(Codes), string, Codes).
token_term(back_quoted(Codes), back_quoted, Codes).

term_token(Term, Place, token(Kind, Value, Place)) :-
    (   token_term(Term, Kind, Value)
    ->  true
    ;   is_punctuation(Term)
    ->  Kind = Term,
        Value = none
    ;   functor(Term, Kind, _),
        Value = Term
    ).

is_punctuation(Kind) :-
    memberchk(Kind, ['(', ')', '[', ']', '{', '}', ',', '|', open_call, end, line_end, end_of_file]).

token_pair(token(Kind, Value, Place), Term-Place) :-
    (   token_term(Term, Kind, Value)
    ->  true
    ;   is_punctuation(Kind)
    ->  Term = Kind
    ;   Term = Value
    ).

is_token(Term) :-
    callable(Term),
    functor(Term, Kind, _),
    (   token_term(Form, Kind, _)
    ->  subsumes_term(Form, Term),
        arg(1, Term, Value),
        fits_kind(Kind, Value)
    ;   is_punctuation(Kind)
    ->  atom(Term),
        Term \== line_end
    ;   Kind \== error,
        Kind \== []
    ).

fits_kind(Kind, Value) :-
    (   Kind == number
    ->  number(Value)
    ;   memberchk(Kind, [name, variable])
    ->  atom(Value)
    ;   is_of_type(codes, Value)
    ).

% The scanner. A fault becomes an error token, so that the rest of the clause is skipped as usual.

extended_tokens(Codes0, Place, Tokens, Later, Codes) :-
    \+ is_loading,
    (   catch(scanned(Codes0, Terms, Rest), error(Fault, _), true)
    ->  (   nonvar(Fault)
        ->  Tokens = [token(error, Fault, Place)|Later],
            Codes0 = [_|Codes]
        ;   foldl(scanned_token(Place), Terms, Tokens, Later),
            Codes = Rest,
            (   last(Terms, end)
            ->  Later = []
            ;   true
            )
        )
    ;   Codes0 = [0'\n|Codes],
        hook(clause_end, _, _),
        Tokens = [token(line_end, none, Place)],
        Later = []
    ).

scanned_token(Place, Term, [Token|Tokens], Tokens) :-
    term_token(Term, Place, Token).

scanned(Codes0, Terms, Codes) :-
    hook(scanner, Extension, Hook),
    try_hook(scanner, Extension, call(Hook, Found, Codes0, Rest)),
    !,
    (   is_list(Found),
        forall(member(Term, Found), ( is_token(Term), Term \== end_of_file )),
        \+ append(_, [end, _|_], Found),
        is_later(Codes0, Rest)
    ->  with_open_call(Found, Rest, Terms, Codes)
    ;   hook_fault(scanner, Extension, gave(Found))
    ).
scanned([First|Codes0], Terms, Codes) :-
    hook(variable_name, Extension, Hook),
    First =\= 0'_,
    code_class(First, Class),
    memberchk(Class, [small, capital]),
    alphanumerics(Codes0, Others, Rest),
    atom_codes(Word, [First|Others]),
    (   Rest \= [0'(|_],
        try_hook(variable_name, Extension, call(Hook, Word))
    ->  Found = variable(Word)
    ;   Found = name(Word)
    ),
    with_open_call([Found], Rest, Terms, Codes).

with_open_call(Found, Rest, Terms, Codes) :-
    (   last(Found, name(_)),
        Rest = [0'(|Codes]
    ->  append(Found, [open_call], Terms)
    ;   Terms = Found,
        Codes = Rest
    ).

% Something has been consumed, and nothing put back.
is_later([_|Codes], Rest) :-
    (   Codes == Rest
    ->  true
    ;   is_later(Codes, Rest)
    ).

% A faulty clause ends with the line, so that the next one is not lost.
last_token(Reversed, Place, Last) :-
    hook(clause_end, Extension, Hook),
    \+ is_loading,
    (   memberchk(token(error, _, _), Reversed)
    ->  true
    ;   foldl(earlier_term, Reversed, [], Terms),
        catch(try_hook(clause_end, Extension, call(Hook, Terms)), error(Fault, _), true)
    ),
    !,
    (   var(Fault)
    ->  Last = token(end, line, Place)
    ;   Last = token(error, Fault, Place)
    ).

earlier_term(Token, Terms, [Term|Terms]) :-
    token_pair(Token, Term-_).

% The parser.

extended_term(Tokens0, Syntax, Term, Tokens) :-
    \+ is_loading,
    \+ memberchk(token(error, _, _), Tokens0),
    Tokens0 = [token(_, _, Start)|_],
    catch(extended_term(Tokens0, Start, Syntax, Term, Tokens),
          error(extension_error(Extension, Role, Fault), _),
          throw(error(syntax_error(at(extension_error(Extension, Role, Fault), Start)), _))).

extended_term(Tokens0, Start, Syntax, Term, Tokens) :-
    findall(Extension-Hook, hook(tokens, Extension, Hook), Hooks),
    foldl(filtered(tokens, Start), Hooks, Tokens0, Tokens),
    (   member(token(Kind, _, Place), Tokens),
        \+ known_kind(Kind)
    ->  throw(error(syntax_error(at(unused_token(Kind), Place)), _))
    ;   parser_name(parse_tokens, Parser),
        call(Parser, clause(Items), Tokens, reading(Syntax, Start))
    ->  items_term(Items, Syntax, Term)
    ;   throw(error(syntax_error(at(refused_by_extension, Start)), _))
    ).

recovered(Refused, Tokens) :-
    \+ is_loading,
    \+ memberchk(token(error, _, _), Refused),
    Refused = [token(_, _, Start)|_],
    findall(Extension-Hook, hook(recovery, Extension, Hook), Hooks),
    catch(foldl(filtered(recovery, Start), Hooks, Refused, Tokens),
          error(extension_error(Culprit, Role, Fault), _),
          Tokens = [token(error, extension_error(Culprit, Role, Fault), Start)]),
    Tokens \== Refused.

% The hook does not see the last token, which ends the clause.
filtered(Role, Start, Extension-Hook, Tokens0, Tokens) :-
    once(append(Inner0, [Last], Tokens0)),
    maplist(token_pair, Inner0, Pairs0),
    (   try_hook(Role, Extension, call(Hook, Pairs0, Pairs))
    ->  (   is_list(Pairs),
            maplist(pair_token(Start), Pairs, Inner)
        ->  append(Inner, [Last], Changed),
            with_new_variables(Changed, Tokens)
        ;   is_list(Pairs),
            member(Term-_, Pairs),
            \+ is_token(Term)
        ->  hook_fault(Role, Extension, gave(Term))
        ;   hook_fault(Role, Extension, gave(Pairs))
        )
    ;   Role == recovery
    ->  Tokens = Tokens0
    ;   hook_fault(Role, Extension, failed)
    ).

pair_token(Start, Pair, Token) :-
    nonvar(Pair),
    Pair = Term-Place,
    is_token(Term),
    (   var(Place)
    ->  Place = Start
    ;   Place = after(_, _)
    ),
    term_token(Term, Place, Token).

% The parser is made again from the standard productions and those of every extension. Its predicates
% have one more argument, reading(Syntax, Start), for the actions.
make_parser :-
    findall(production(Head, Body), production(Head, Body), Standard),
    findall(Production, added_production(Production), Added),
    append(Standard, Added, Productions),
    catch(ll1_clauses(Productions, [error], Clauses), error(Fault, _), refused_grammar(Fault)),
    forall(retract(parser_predicate(Flat, Arity)), '$declare'(Flat, Arity, undefined)),
    maplist(add_parser_clause, Clauses),
    retractall(known_kind(_)),
    forall(( Kind = end_of_file ; member(production(_, Body), Productions), member(token(Kind, _, _), Body) ),
           assertz(known_kind(Kind))).

refused_grammar(Fault) :-
    (   Fault = ll1_conflict(Kind, Production, Rival)
    ->  production_rule(Production, Rule),
        production_rule(Rival, RivalRule),
        Cause = ll1_conflict(Kind, Rule, RivalRule)
    ;   Cause = Fault
    ),
    findall(Extension, hook(grammar, Extension, _), Extensions),
    last(Extensions, Newest),
    hook_fault(grammar, Newest, raised(error(Cause, _))).

added_production(production(Head, Body)) :-
    hook(grammar, Extension, Hook),
    findall(Rule, try_hook(grammar, Extension, call(Hook, Rule)), Rules),
    try_hook(grammar, Extension, rules_productions(Rules, extension_hook/2, Productions)),
    member(production(Written, Symbols), Productions),
    Hook = Module:_,
    foldl(added_symbol(Extension, Module), Symbols, Body0, []),
    (   Written = primary(Term)
    ->  % To the precedence pass, a finished term is as good as a variable.
        Head = item(variable(Term, Place)),
        (   Body0 = [token(_, _, Place)|_]
        ->  Body = Body0
        ;   Body = [{start(Place)}|Body0]
        )
    ;   own_nonterminal(Extension, Written, Head),
        Body = Body0
    ).

added_symbol(Extension, Module, Symbol) -->
    (   { Symbol = token(_, Term, _) }
    ->  { term_token(Term, _, Token) },
        [Token]
    ;   { Symbol = {Goal} }
    ->  [{own(Extension, Module:Goal)}]
    ;   standard_symbols(Symbol)
    ->  []
    ;   { own_nonterminal(Extension, Symbol, Nonterminal) },
        [Nonterminal]
    ).

standard_symbols(primary(Term)) -->
    [item(Item), {term([group([Item], none)], Term)}].
standard_symbols(term(Term)) -->
    [term(Items), {term([group(Items, none)], Term)}].
standard_symbols(argument(Term)) -->
    [item(Item), argument_rest(Items), {term([list([[Item|Items]], none, none)], [Term])}].
standard_symbols(arguments(Terms)) -->
    [arguments(Arguments), {term([list(Arguments, none, none)], Terms)}].

own_nonterminal(Extension, Written, Nonterminal) :-
    Written =.. [Name|Arguments],
    atomic_list_concat([Extension, :, Name], Own),
    Nonterminal =.. [Own|Arguments].

add_parser_clause((Head0 :- Body0)) :-
    parser_body(Head0, Reading, Head),
    parser_body(Body0, Reading, Body),
    functor(Head, Flat, Arity),
    (   parser_predicate(Flat, Arity)
    ->  true
    ;   assertz(parser_predicate(Flat, Arity))
    ),
    '$assert'(Head, Body, false, static, _).

parser_body(Goal0, Reading, Goal) :-
    Goal0 =.. [Name|Arguments0],
    (   memberchk(Name, [',', ;, ->])
    ->  Arguments0 = [Left0, Right0],
        parser_body(Left0, Reading, Left),
        parser_body(Right0, Reading, Right),
        Goal =.. [Name, Left, Right]
    ;   memberchk(Name, [start, term, own])
    ->  Goal = '$parser_action'(Goal0, Reading)
    ;   sub_atom(Name, 0, _, _, parse_)
    ->  parser_name(Name, Flat),
        append(Arguments0, [Reading], Arguments),
        Goal =.. [Flat|Arguments]
    ;   Goal = Goal0
    ).

parser_name(Name, Flat) :-
    atom_concat('$extended_grammar:', Name, Flat).

'$parser_action'(start(Place), reading(_, Place)).
'$parser_action'(term(Items, Term), reading(Syntax, _)) :-
    items_term(Items, Syntax, Found),
    Term = Found.
'$parser_action'(own(Extension, Goal), _) :-
    once(try_hook(grammar, Extension, Goal)).

syntax_messages:syntax_cause(unused_token(Kind)) -->
    ['an extension has made the token ~q, which no production uses'-[Kind]].
syntax_messages:syntax_cause(refused_by_extension) -->
    ['a production of an extension does not accept this clause'].
syntax_messages:syntax_cause(extension_error(Extension, Role, Fault)) -->
    messages:message(error(extension_error(Extension, Role, Fault), _)).
