kognac_module(spill kognac_pages)
