% Unification, arithmetic, comparison and type tests. Each machine defines these for itself, so only their help
% is here.

:- module(core_predicates, []).

%!  true is det.
%
%   Succeeds.

%!  fail is failure.
%
%   Fails.

%!  ! is det.
%
%   The cut: commits to this clause, and to the choices made since it was entered.

%!  call(:Goal) is nondet.
%!  call(:Closure, ?A) is nondet.
%!  call(:Closure, ?A, ?B) is nondet.
%!  call(:Closure, ?A, ?B, ?C) is nondet.
%!  call(:Closure, ?A, ?B, ?C, ?D) is nondet.
%!  call(:Closure, ?A, ?B, ?C, ?D, ?E) is nondet.
%!  call(:Closure, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%!  call(:Closure, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%
%   Calls Goal, or Closure with more arguments. A cut in it is local to it.

%!  ?Left = ?Right is semidet.
%
%   Unifies the two terms. The flag `occurs_check` says whether that may make a cyclic term.

%!  ?Number is +Expression is semidet.
%
%   Number unifies with the value of the arithmetic Expression.

%!  +Left =:= +Right is semidet.
%!  +Left =\= +Right is semidet.
%!  +Left < +Right is semidet.
%!  +Left =< +Right is semidet.
%!  +Left > +Right is semidet.
%!  +Left >= +Right is semidet.
%
%   The value of the expression Left is equal to, not equal to, less than, at most, greater than or at
%   least that of Right.

%!  @Left == @Right is semidet.
%!  @Left \== @Right is semidet.
%
%   The two terms are identical, or are not. Nothing is bound.

%!  @Left @< @Right is semidet.
%!  @Left @=< @Right is semidet.
%!  @Left @> @Right is semidet.
%!  @Left @>= @Right is semidet.
%
%   Left is before, not after, after or not before Right in the standard order of terms.

%!  var(@Term) is semidet.
%
%   Term is an unbound variable.

%!  nonvar(@Term) is semidet.
%
%   Term is not an unbound variable.

%!  atom(@Term) is semidet.
%
%   Term is an atom.

%!  integer(@Term) is semidet.
%
%   Term is an integer.

%!  float(@Term) is semidet.
%
%   Term is a float.

%!  number(@Term) is semidet.
%
%   Term is an integer or a float.

%!  atomic(@Term) is semidet.
%
%   Term is an atom or a number.

%!  compound(@Term) is semidet.
%
%   Term is a name with arguments, as a list that is not empty also is.

%!  callable(@Term) is semidet.
%
%   Term is an atom or a compound term.
