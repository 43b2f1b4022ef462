% Stopping a query from inside it.

:- module(abort, [abort/0]).

%!  abort is det.
%
%   Stops the query and returns to the top level, as Ctrl-C does. Cleanup handlers run, and a
%   catch/3 with an unbound catcher lets it pass. With no top level, it ends the run with an error.

abort :-
    throw('$aborted').
