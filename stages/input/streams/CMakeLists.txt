kognac_module(streams kognac_files)
