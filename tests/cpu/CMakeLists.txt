# Runners for other people's processor tests. Each skips without its folder.
find_package(ZLIB REQUIRED)

add_executable(cpu_vectors vectors.c vector_file.c)
target_link_libraries(cpu_vectors PRIVATE cpu68k ZLIB::ZLIB)
add_executable(cpu_programs programs.c)
target_link_libraries(cpu_programs PRIVATE cpu68k)

foreach(runner vectors programs)
    add_test(NAME cpu.${runner} COMMAND cpu_${runner})
    set_tests_properties(cpu.${runner} PROPERTIES SKIP_RETURN_CODE ${SKIPPED})
endforeach()
