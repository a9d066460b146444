kognac_tests(pipeline kognac_model kognac_scan kognac_topk kognac_taxonomy kognac_annotate
             kognac_sort kognac_assign kognac_rewrite kognac_query kognac_measures)
