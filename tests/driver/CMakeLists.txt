kognac_tests(driver kognac_display)
