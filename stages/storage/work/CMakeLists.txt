kognac_module(work kognac_io kognac_files kognac_spill)
