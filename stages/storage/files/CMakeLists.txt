kognac_module(files kognac_storage)
