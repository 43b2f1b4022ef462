% A naive string matcher. With a known pattern, only the tests on the text are left.
%
%     hornstrap specialise matcher.pl -q 'occurs([a, a, b], Text)'

occurs(Pattern, Text) :-
    (   begins(Pattern, Text)
    ->  true
    ;   Text = [_|Rest],
        occurs(Pattern, Rest)
    ).

begins([], _).
begins([Wanted|Pattern], [Found|Text]) :-
    fits(Wanted, Found),
    begins(Pattern, Text).

% In a pattern, `?` stands for any item, and one_of(Items) for any of Items.
fits(Wanted, Found) :-
    (   Wanted == (?)
    ->  true
    ;   Wanted = one_of(Items)
    ->  memberchk(Found, Items)
    ;   Wanted == Found
    ).
