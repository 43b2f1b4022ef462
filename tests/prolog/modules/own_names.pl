:- module(own_names, [who_listens/1]).

who_listens(Who) :- listen(Who, to_me).
