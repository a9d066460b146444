kognac_module(splitting kognac_input)
