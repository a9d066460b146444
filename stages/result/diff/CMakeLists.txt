kognac_module(diff kognac_result kognac_extmem)
