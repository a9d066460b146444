kognac_tests(pages kognac_pages)
