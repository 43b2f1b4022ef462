% A search with no variables, in which the first rule leads nowhere.

wet :- cloudy, cold.
wet :- cloudy.
cloudy.
cold :- fail.

?- wet.
