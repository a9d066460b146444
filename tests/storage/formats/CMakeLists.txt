kognac_tests(formats kognac_formats)
