kognac_module(assign kognac_result)
