kognac_module(spill kognac_extmem)
