# A line that is not N-Triples is tried as Turtle.
kognac_module(ntriples kognac_source kognac_turtle)
