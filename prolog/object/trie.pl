% A persistent array. A change copies a few pages and shares the rest. What was never set is `none`.
%
% Values lie in pages of sixteen. A trie is `none`, or trie(Focus, Page, Others): the page that was
% changed last has the number Focus, and the other pages are the values of a smaller trie. So a key
% costs little if it is near the last one that was set.

:- module(trie, [empty_trie/1, trie_get/3, trie_put/4]).

:- use_module(hornstrap(base/host)).

%!  empty_trie(-Trie) is det.
%
%   Trie has no values.

empty_trie(none).

%!  trie_get(+Key, +Trie, -Value) is det.
%
%   Value is at the natural number Key.

trie_get(Key, Trie, Value) :-
    (   Trie = trie(Focus, Page, Others)
    ->  page_place(Key, Number, Index),
        (   Number == Focus
        ->  term_arg(Index, Page, Value)
        ;   trie_get(Number, Others, Other),
            (   Other == none
            ->  Value = none
            ;   term_arg(Index, Other, Value)
            )
        )
    ;   Value = none
    ).

%!  trie_put(+Key, +Trie0, +Value, -Trie) is det.
%
%   Trie is Trie0 with Value at Key.

trie_put(Key, Trie0, Value, Trie) :-
    page_place(Key, Number, Index),
    (   Trie0 = trie(Focus, Page0, Others0)
    ->  (   Number == Focus
        ->  Page1 = Page0,
            Others = Others0
        ;   turned_page(Focus, Page0, Others0, Number, Page1, Others)
        )
    ;   empty_page(Page1),
        Others = none
    ),
    replaced_arg(Index, Page1, Value, Page),
    Trie = trie(Number, Page, Others).

% The value of Key is the argument Index of the page Number.
page_place(Key, Number, Index) :-
    Number is Key >> 4,
    Index is Key /\ 15 + 1.

% The focus moves from the page Focus to the page Number.
turned_page(Focus, Page0, Others0, Number, Page, Others) :-
    trie_get(Number, Others0, Found),
    trie_put(Focus, Others0, Page0, Others),
    (   Found == none
    ->  empty_page(Page)
    ;   Page = Found
    ).

empty_page(page(none, none, none, none, none, none, none, none, none, none, none, none, none, none, none, none)).
