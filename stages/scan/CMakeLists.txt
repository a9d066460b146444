kognac_module(scan kognac_formats kognac_input)
