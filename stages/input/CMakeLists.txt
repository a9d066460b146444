kognac_module(input kognac_compression kognac_pages)

file(GLOB syntaxes CONFIGURE_DEPENDS ntriples/*.cpp turtle/*.cpp)
target_sources(kognac_input PRIVATE ${syntaxes})

kognac_add_subfolders()
