kognac_module(work kognac_files)
