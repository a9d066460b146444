kognac_tests(rdf kognac_rdf)
