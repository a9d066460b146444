kognac_module(sort kognac_formats)
