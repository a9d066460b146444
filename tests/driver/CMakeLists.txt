kognac_tests(driver kognac_display)
kognac_add_subfolders()
