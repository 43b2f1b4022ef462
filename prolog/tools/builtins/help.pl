% Help at the top level, from the `%!` headers of the system's own source.

:- module(help, [help/0, help/1, apropos/1]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/messages/suggestions)).
:- use_module(hornstrap(tools/reference)).

%!  help is det.
%!  help(+What) is det.
%
%   Prints how to use the top level, or the description of the predicates that What names: Name,
%   Name/Arity or Name//Arity.

help :-
    forall(overview(Line), writeln(Line)).

help(What) :-
    topic(What, Name, Arity),
    findall(Name/Arity, public_predicate(Name/Arity, _), Found),
    sort(Found, Indicators),
    findall(Text, ( member(Indicator, Indicators), help_text(Indicator, Text) ), All),
    list_to_set(All, Texts),
    (   Texts == []
    ->  announce(warning, nowhere, no_help(What, Name/Arity))
    ;   atomic_list_concat(Texts, '\n', Joined),
        write(Joined)
    ).

topic(What, Name, Arity) :-
    need(nonvar, What, help/1),
    (   What = Name/Arity
    ->  allow(integer, Arity, help/1)
    ;   What = Name//Count
    ->  need(integer, Count, help/1),
        Arity is Count + 2
    ;   Name = What
    ),
    need(atom, Name, help/1).

overview('Type a query and end it with a full stop, such as  member(X, [a, b]).').
overview('After an answer, press ; or space for the next one, or Enter to stop.').
overview('').
overview('    [family].         load family.pl').
overview('    [user].           type clauses, and then Ctrl-D').
overview('    make.             load again the files that have changed').
overview('    listing(parent).  show the clauses of a predicate').
overview('    help(append).     describe a predicate').
overview('    apropos(sort).    find predicates by a word').
overview('    time(Goal).       solve Goal and say what it cost').
overview('    halt.             leave; so does Ctrl-D').
overview('').
overview('Tab completes a name, the arrow keys recall earlier queries, and Ctrl-C stops a running query.').

%!  apropos(+Word) is det.
%
%   Lists the predicates that have Word in their name or in the first sentence of their description,
%   in any case.

apropos(Word) :-
    need(atomic, Word, apropos/1),
    downcase_atom(Word, Wanted),
    findall(Indicator-Summary,
            ( public_predicate(Indicator, _),
              summary(Indicator, Summary),
              Indicator = Name/_,
              once(( member(Text, [Name, Summary]),
                     sub_atom_icasechk(Text, _, Wanted)
                   ))
            ),
            Found),
    sort(Found, Matches),
    (   Matches == []
    ->  announce(warning, nowhere, nothing_apropos(Word))
    ;   forall(member(Name/Arity-Summary, Matches),
               format('~q/~d ~t~28|~w~n', [Name, Arity, Summary]))
    ).

summary(Indicator, Summary) :-
    help_text(Indicator, Text),
    once(sub_atom(Text, _, _, After, '\n\n')),
    sub_atom(Text, _, After, 0, Description),
    normalize_space(atom(Flowing), Description),
    (   sub_atom(Flowing, Before, _, _, '. ')
    ->  Length is Before + 1,
        sub_atom(Flowing, 0, Length, _, Summary)
    ;   Summary = Flowing
    ).

messages:message(no_help(What, Indicator)) -->
    ['there is no help on ', indicator(What)],
    (   { visible_predicate(Indicator, program) }
    ->  [nl, 'The program defines it: try listing(', term(What), ').']
    ;   suggestion(Indicator)
    ->  []
    ;   []
    ).
messages:message(nothing_apropos(Word)) -->
    ['no predicate has ', term(Word), ' in its name or summary'].
