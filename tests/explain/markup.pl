% Atoms that would be markup, if they did not stay text: </script><b>bold</b> & <!--

tag('</script><b>') :- quote('a"b'), quote(_).
tag('{{script}}]]>&amp;').

quote('a"b').
quote('back\\slash, and 世界, and a line that is far too long to fit in the box of one node').
