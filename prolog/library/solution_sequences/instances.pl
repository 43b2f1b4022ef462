% What foreach/2 and foreach//2 have in common.

:- module(instances, [instances_for/3]).

%!  instances_for(:Generator, ?Term, -Instances) is det.
%
%   Instances has Term as each answer of Generator binds it. They all share the variables of Term
%   that are not in Generator.

instances_for(Generator, Term, Instances) :-
    term_variables(Generator, Own),
    term_variables(Own-Term, All),
    append(Own, Shared, All),
    findall(Own, Generator, Answers),
    maplist(instance_with(Own-Shared-Term, Shared), Answers, Instances).

instance_with(Pattern, Shared, Answer, Instance) :-
    '$copy'(Pattern, Answer-Shared-Instance).
