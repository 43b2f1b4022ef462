% A binding made on a path that fails is undone.

serves(cafe, Dish) :-
    warm(Dish),
    sweet(Dish).
serves(cafe, tea).

warm(soup).
sweet(sorbet).

?- serves(cafe, Dish).
