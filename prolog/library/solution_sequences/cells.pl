% Cells whose value outlives backtracking. They are kept as clauses, so that they work at every level.

:- module(cells, [with_cell/3, cell_value/2, set_cell/2, add_to_cell/3, cell_has/3]).

:- meta_predicate
    with_cell(+, -, 0).

:- dynamic(value/2).                            % Cell, Value
:- dynamic(entry/3).                            % Hash, Cell, Term

%!  with_cell(+Value, -Cell, :Goal) is nondet.
%
%   Calls Goal with a new Cell that holds Value, and that lasts until Goal has no more answers.

with_cell(Value, Cell, Goal) :-
    setup_call_cleanup(new_cell(Value, Cell), Goal, free_cell(Cell)).

% The assertion begins a new generation, so no other cell gets this number.
new_cell(Value, Cell) :-
    '$statistic'(generation, Cell),
    assertz(value(Cell, Value)).

free_cell(Cell) :-
    retractall(value(Cell, _)),
    retractall(entry(_, Cell, _)).

%!  cell_value(+Cell, -Value) is det.
%
%   Cell holds Value.

cell_value(Cell, Value) :-
    value(Cell, Value),
    !.

%!  set_cell(+Cell, +Value) is det.
%
%   Cell holds Value from now on.

set_cell(Cell, Value) :-
    retract(value(Cell, _)),
    !,
    assertz(value(Cell, Value)).

%!  add_to_cell(+Cell, +Hash, +Term) is det.
%
%   Keeps a copy of Term in Cell, beside its value, under the atomic Hash.

add_to_cell(Cell, Hash, Term) :-
    assertz(entry(Hash, Cell, Term)).

%!  cell_has(+Cell, +Hash, -Term) is nondet.
%
%   Term has been added to Cell under Hash.

cell_has(Cell, Hash, Term) :-
    entry(Hash, Cell, Term).
