kognac_module(assign kognac_result kognac_clustered)
kognac_add_subfolders()
