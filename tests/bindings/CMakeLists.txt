kognac_add_subfolders()
