kognac_module(work kognac_files kognac_spill)
