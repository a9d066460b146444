kognac_module(result kognac_formats kognac_rdf)

kognac_add_subfolders()
