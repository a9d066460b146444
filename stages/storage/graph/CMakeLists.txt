kognac_module(graph kognac_storage)
