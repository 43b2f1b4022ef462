% Gives each procedure a small number, by which a prepared call finds it without a search.

:- module(numbering, [empty_numbering/1, procedure_number/5, known_number/4, numbered_procedures/2]).

:- use_module(hornstrap(base/assoc)).

%!  empty_numbering(-Numbering) is det.
%
%   No procedure has a number yet.

empty_numbering(numbering(1, Numbers)) :-
    empty_assoc(Numbers).

%!  procedure_number(+Name, +Arity, -Number, +Numbering0, -Numbering) is det.
%
%   Name/Arity has Number, which is new if it had none.

procedure_number(Name, Arity, Number, Numbering0, Numbering) :-
    (   known_number(Name, Arity, Numbering0, Known)
    ->  Number = Known,
        Numbering = Numbering0
    ;   Numbering0 = numbering(Number, Numbers0),
        Count is Number + 1,
        put_assoc(Arity-Name, Numbers0, Number, Numbers),
        Numbering = numbering(Count, Numbers)
    ).

%!  known_number(+Name, +Arity, +Numbering, -Number) is semidet.
%
%   Name/Arity already has Number.

known_number(Name, Arity, numbering(_, Numbers), Number) :-
    get_assoc(Arity-Name, Numbers, Number).

%!  numbered_procedures(+Numbering, -Pairs) is det.
%
%   Pairs has Arity-Name-Number for each procedure that has a number.

numbered_procedures(numbering(_, Numbers), Pairs) :-
    assoc_to_list(Numbers, Pairs).
