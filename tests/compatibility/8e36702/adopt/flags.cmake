add_compile_definitions(-DLAMP_COUNT=4)
