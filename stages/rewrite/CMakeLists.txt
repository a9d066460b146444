kognac_module(rewrite kognac_formats)
