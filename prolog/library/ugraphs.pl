% Directed graphs. A graph is an ordered list of Vertex-Neighbours, where Neighbours is an ordered set.
% An edge is From-To.

:- module(ugraphs,
          [ vertices_edges_to_ugraph/3, vertices/2, edges/2, neighbours/3, neighbors/3,
            add_vertices/3, del_vertices/3, add_edges/3, del_edges/3,
            transpose_ugraph/2, complement/2, compose/3, ugraph_union/3,
            reachable/3, transitive_closure/2, top_sort/2, top_sort/3, ugraph_layers/2
          ]).

%!  vertices_edges_to_ugraph(+Vertices, +Edges, -Graph) is det.
%
%   Graph has the Edges, their ends and the Vertices.

vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    must_be(list(pair), Edges),
    pairs_keys_values(Edges, Starts, Ends),
    ord_union([Vertices, Starts, Ends], All),
    sort(Edges, Sorted),
    group_pairs_by_key(Sorted, Groups),
    foldl(vertex_entry, All, Graph, Groups, _).

vertex_entry(Vertex, Vertex-Neighbours, Groups0, Groups) :-
    (   Groups0 = [Start-Ends|Later],
        Start == Vertex
    ->  Neighbours = Ends,
        Groups = Later
    ;   Neighbours = [],
        Groups = Groups0
    ).

%!  vertices(+Graph, -Vertices) is det.
%
%   Vertices is the ordered set of the vertices of Graph.

vertices(Graph, Vertices) :-
    pairs_keys(Graph, Vertices).

%!  edges(+Graph, -Edges) is det.
%
%   Edges is the ordered set of the edges of Graph.

edges(Graph, Edges) :-
    foldl(entry_edges, Graph, Edges, []).

entry_edges(From-Neighbours) -->
    foldl(edge(From), Neighbours).

edge(From, To) -->
    [From-To].

%!  neighbours(+Vertex, +Graph, -Neighbours) is semidet.
%!  neighbors(+Vertex, +Graph, -Neighbours) is semidet.
%
%   Neighbours is the ordered set of the vertices that an edge leads to from Vertex.

neighbours(Vertex, [Here-Found|Graph], Neighbours) :-
    (   Here == Vertex
    ->  Neighbours = Found
    ;   neighbours(Vertex, Graph, Neighbours)
    ).

neighbors(Vertex, Graph, Neighbours) :-
    neighbours(Vertex, Graph, Neighbours).

%!  add_vertices(+Graph0, +Vertices, -Graph) is det.
%
%   Graph is Graph0 with Vertices.

add_vertices(Graph0, Vertices, Graph) :-
    vertices_edges_to_ugraph(Vertices, [], New),
    ugraph_union(Graph0, New, Graph).

%!  del_vertices(+Graph0, +Vertices, -Graph) is det.
%
%   Graph is Graph0 without Vertices and the edges that touch them.

del_vertices(Graph0, Vertices, Graph) :-
    sort(Vertices, Unwanted),
    convlist(entry_without(Unwanted), Graph0, Graph).

entry_without(Unwanted, Vertex-Neighbours0, Vertex-Neighbours) :-
    \+ ord_memberchk(Vertex, Unwanted),
    ord_subtract(Neighbours0, Unwanted, Neighbours).

%!  add_edges(+Graph0, +Edges, -Graph) is det.
%
%   Graph is Graph0 with Edges and their ends.

add_edges(Graph0, Edges, Graph) :-
    vertices_edges_to_ugraph([], Edges, New),
    ugraph_union(Graph0, New, Graph).

%!  del_edges(+Graph0, +Edges, -Graph) is det.
%
%   Graph is Graph0 without Edges. It has the same vertices.

del_edges(Graph0, Edges, Graph) :-
    vertices(Graph0, Vertices),
    edges(Graph0, All),
    sort(Edges, Unwanted),
    ord_subtract(All, Unwanted, Kept),
    vertices_edges_to_ugraph(Vertices, Kept, Graph).

%!  ugraph_union(+Graph1, +Graph2, -Graph) is det.
%
%   Graph has the vertices and edges of both graphs.

ugraph_union(Graph1, Graph2, Graph) :-
    append(Graph1, Graph2, Entries),
    keysort(Entries, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(united_entry, Groups, Graph).

united_entry(Vertex-Sets, Vertex-Neighbours) :-
    ord_union(Sets, Neighbours).

%!  transpose_ugraph(+Graph, -Transposed) is det.
%
%   Transposed is Graph with each edge turned round.

transpose_ugraph(Graph, Transposed) :-
    vertices(Graph, Vertices),
    edges(Graph, Edges),
    transpose_pairs(Edges, Turned),
    vertices_edges_to_ugraph(Vertices, Turned, Transposed).

%!  complement(+Graph, -Complement) is det.
%
%   Complement has an edge between two different vertices just where Graph has none.

complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist(complement_entry(Vertices), Graph, Complement).

complement_entry(Vertices, Vertex-Neighbours, Vertex-Others) :-
    ord_add_element(Neighbours, Vertex, Unwanted),
    ord_subtract(Vertices, Unwanted, Others).

%!  compose(+First, +Second, -Graph) is det.
%
%   Graph has an edge for each path along one edge of First and then one of Second.

compose(First, Second, Graph) :-
    vertices(Second, Vertices),
    add_vertices(First, Vertices, Whole),
    list_to_assoc(Second, Table),
    maplist(composed_entry(Table), Whole, Graph).

composed_entry(Table, Vertex-Middles, Vertex-Ends) :-
    successors(Middles, Table, Ends).

successors(Vertices, Table, Successors) :-
    convlist(table_neighbours(Table), Vertices, Sets),
    ord_union(Sets, Successors).

table_neighbours(Table, Vertex, Neighbours) :-
    get_assoc(Vertex, Table, Neighbours).

%!  reachable(+Vertex, +Graph, -Vertices) is semidet.
%
%   Vertices is the ordered set of Vertex and of all that a path leads to from it.

reachable(Vertex, Graph, Vertices) :-
    list_to_assoc(Graph, Table),
    get_assoc(Vertex, Table, _),
    reached_from([Vertex], Table, Vertices).

reached_from(Starts, Table, Vertices) :-
    empty_assoc(Seen0),
    foldl(visit(Table), Starts, Seen0, Seen),
    assoc_to_keys(Seen, Vertices).

visit(Table, Vertex, Seen0, Seen) :-
    (   get_assoc(Vertex, Seen0, _)
    ->  Seen = Seen0
    ;   put_assoc(Vertex, Seen0, seen, Seen1),
        get_assoc(Vertex, Table, Neighbours),
        foldl(visit(Table), Neighbours, Seen1, Seen)
    ).

%!  transitive_closure(+Graph, -Closure) is det.
%
%   Closure has an edge for each path of Graph that is one or more edges long.

transitive_closure(Graph, Closure) :-
    list_to_assoc(Graph, Table),
    maplist(closed_entry(Table), Graph, Closure).

closed_entry(Table, Vertex-Neighbours, Vertex-Reached) :-
    reached_from(Neighbours, Table, Reached).

%!  top_sort(+Graph, -Sorted) is semidet.
%!  top_sort(+Graph, -Sorted, ?Tail) is semidet.
%
%   Sorted has the vertices in an order in which every edge leads forwards. Fails if Graph has a cycle.

top_sort(Graph, Sorted) :-
    ugraph_layers(Graph, Layers),
    append(Layers, Sorted).

top_sort(Graph, Sorted, Tail) :-
    top_sort(Graph, Vertices),
    append(Vertices, Tail, Sorted).

%!  ugraph_layers(+Graph, -Layers) is semidet.
%
%   Layers is a list of sets of vertices, each vertex in the first layer that is after all those with
%   an edge to it. Fails if Graph has a cycle.

ugraph_layers(Graph, Layers) :-
    transpose_ugraph(Graph, Transposed),
    list_to_assoc(Transposed, Sources),
    vertices(Graph, Vertices),
    empty_assoc(Depths),
    foldl(depth(Sources), Vertices, Numbers, Depths, _),
    pairs_keys_values(Pairs, Numbers, Vertices),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    pairs_values(Groups, Layers).

% A vertex whose depth is noted but still unbound is on the path that led here.
depth(Sources, Vertex, Depth, Depths0, Depths) :-
    (   get_assoc(Vertex, Depths0, Depth)
    ->  nonvar(Depth),
        Depths = Depths0
    ;   put_assoc(Vertex, Depths0, Depth, Depths1),
        get_assoc(Vertex, Sources, Earlier),
        foldl(depth(Sources), Earlier, Numbers, Depths1, Depths),
        max_list([0|Numbers], Deepest),
        Depth is Deepest + 1
    ).
