% A query language over lists of records, written with closures. With a known query, the fields are
% found and the closures are called before the program runs.
%
%     hornstrap specialise queries.pl -q 'total(price, [kind = tool, stock > 0], Rows, Total)'

columns([name, kind, price, stock]).

% Total is the sum of Column over the Rows that meet all Conditions.
total(Column, Conditions, Rows, Total) :-
    include(meets_all(Conditions), Rows, Chosen),
    maplist(field(Column), Chosen, Values),
    foldl([Value, Sum0, Sum]>>(Sum is Sum0 + Value), Values, 0, Total).

meets_all(Conditions, Row) :-
    maplist(meets(Row), Conditions).

meets(Row, Condition) :-
    Condition =.. [Comparison, Column, Constant],
    field(Column, Row, Value),
    call(Comparison, Value, Constant).

field(Column, Row, Value) :-
    columns(Columns),
    same_length(Columns, Values),
    Row =.. [row|Values],
    pairs_keys_values(Fields, Columns, Values),
    memberchk(Column-Value, Fields).
