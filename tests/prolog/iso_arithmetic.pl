:- use_module('support/outcomes').

values(Pairs) :-
    forall(member(Expression = Value, Pairs), gives(X is Expression, X, [Value])).

all_raise(Expressions, Formal) :-
    forall(member(Expression, Expressions), raises(_ is Expression, Formal)).

:- begin_tests(evaluation).

test(division_rounds_by_the_standard) :-
    values([-7 // 2 = -3, -7 div 2 = -4, -7 rem 2 = -1, -7 mod 2 = 1, 7 mod -2 = -1, 4 / 2 = 2.0]).
test(floats_become_integers) :-
    values([ round(2.5) = 3, round(-2.5) = -2, round(0.49999999999999994) = 0, integer(-2.5) = -3, trunc(-1.5) = -1,
             floor(-0.5) = -1, ceiling(0.5) = 1, truncate(1.0e20) = 100000000000000000000,
             float_integer_part(-1.5) = -1.0, float_fractional_part(-1.5) = -0.5
           ]).
test(powers_keep_their_types) :-
    values([2 ** 3 = 8.0, 2 ^ 70 = 1180591620717411303424, -1 ^ -3 = -1, 2.0 ^ -1 = 0.5, 0 ^ 0 = 1]),
    raises(_ is 2 ^ -1, type_error(float, 2)).
test(bits_and_signs) :-
    values([ 5 /\ 6 = 4, 5 \/ 6 = 7, xor(5, 6) = 3, \ 5 = -6, -5 >> 1 = -3, msb(12) = 3, lsb(12) = 2, popcount(7) = 3,
             sign(-2.0) = -1.0, abs(-2) = 2, gcd(12, 18) = 6, max(1, 2.0) = 2.0, copysign(2, -0.0) = -2.0, "a" = 97
           ]).
test(transcendental_functions_agree) :-
    forall(member(Left = Right, [ cot(1) = 1 / tan(1), sin(asin(0.5)) = 0.5, cos(acos(0.5)) = 0.5, atan2(1, 1) = pi / 4,
                                  log(e) = 1, log(2, 8) = log2(8), exp(1) = cosh(1) + sinh(1), sqrt(4) = 2
                                ]),
           holds(abs(Left - Right) < 1.0e-12)).
test(results_that_do_not_exist_are_errors) :-
    all_raise([1 / 0, 1 // 0, 1 mod 0, 1 / 0.0], evaluation_error(zero_divisor)),
    all_raise([log(0), sqrt(-1), asin(2), atan2(0, 0), 0 ^ -1, 0.0 ** -1, cot(0), random(0)],
              evaluation_error(undefined)),
    all_raise([1.0e308 * 10, exp(1000), float(10 ^ 400)], evaluation_error(float_overflow)),
    all_raise([1.0 // 2, 1 << 1.0, \ 1.0, random(1.0)], type_error(integer, 1.0)),
    all_raise([2 ^ (2 ^ 70), 1 << 2 ^ 70], resource_error(_)).
test(infinity_is_passed_on_but_never_made) :-
    holds(( X is inf + 1, X =:= inf, X > 1.0e308, -inf < 0 )),
    values([min(3, inf) = 3]),
    all_raise([inf - inf, truncate(inf)], evaluation_error(undefined)).
test(constants_agree_with_the_flags) :-
    forall(member(Name, [max_integer, min_integer, max_tagged_integer, min_tagged_integer]),
           holds(( current_prolog_flag(Name, Value), Value is Name ))).
test(random_numbers_cover_their_range) :-
    gives(setof(R, N^( between(1, 200, N), R is random(3) ), Rs), Rs, [[0, 1, 2]]),
    holds(once(( between(1, 50, _), random(2 ^ 100) > 2 ^ 99 ))),
    forall(between(1, 50, _), holds(( F is random_float, F > 0, F < 1 ))).
test(clocks_agree) :-
    get_time(Now),
    abs(realtime - Now) < 60,
    statistics(cputime, Earlier),
    cputime >= Earlier.

:- end_tests(evaluation).

:- begin_tests(integers).

test(between_counts_and_tests) :-
    gives(between(1, 3, X), X, [1, 2, 3]),
    is_det(between(1, 1, _)),
    fails(between(2, 1, _)),
    fails(between(1, 3, 4)),
    holds(between(1, inf, 100000000000000000000)),
    gives(( between(1, infinite, X), X > 2, ! ), X, [3]),
    raises(between(1, a, _), type_error(integer, a)),
    raises(between(1, 2, a), type_error(integer, a)),
    raises(between(1, _, 1), instantiation_error).
test(succ_stays_natural) :-
    gives(( succ(1, X) ; succ(X, 1) ), X, [2, 0]),
    holds(succ(1, 2)),
    fails(succ(_, 0)),
    raises(succ(_, _), instantiation_error),
    raises(succ(a, _), type_error(integer, a)),
    raises(succ(-1, _), domain_error(not_less_than_zero, -1)).
test(divmod_rounds_down) :-
    gives(divmod(-7, 2, Q, R), Q/R, [-4/1]).
test(plus_finds_the_missing_number) :-
    gives(( plus(1, 2, X) ; plus(1, X, 5) ; plus(X, 1, 6) ), X, [3, 4, 5]),
    raises(plus(1, _, _), instantiation_error),
    raises(plus(a, 1, 2), type_error(integer, a)).

test(integers_of_one_to_four_words_keep_their_values) :-
    forall(( member(Bits, [60, 63, 64, 65, 127, 128, 129, 192, 193]), member(Sign, [1, -1]) ),
           ( Large is Sign * ((1 << Bits) + 5),
             Half is Large // 2,
             Half * 2 + Sign - Sign * (1 << Bits) =:= Sign * 5
           )).

test(a_modular_power_is_the_remainder_of_the_power) :-
    forall(( member(Base, [0, 3, -7, 10 ^ 30]), member(Power, [0, 1, 77]),
             member(Modulus, [1, 2, 97, 1 << 64, 10 ^ 50 + 1])
           ),
           powm(Base, Power, Modulus) =:= Base ^ Power mod Modulus).

:- end_tests(integers).
