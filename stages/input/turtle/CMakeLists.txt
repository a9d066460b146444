kognac_module(turtle kognac_source)
