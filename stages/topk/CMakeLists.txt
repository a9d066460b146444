kognac_module(topk kognac_formats)
