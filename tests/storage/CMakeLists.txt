kognac_tests(storage kognac_storage)
kognac_add_subfolders()
