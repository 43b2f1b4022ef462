:- prolog_load_context(file, File), prolog_load_context(source, Source), assertz(included_in(File, Source)).
ordered(2).
