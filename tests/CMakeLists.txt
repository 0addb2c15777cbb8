# Tests are found by name: see "Tests" in docs/architecture.md.

pkg_check_modules(CMOCKA IMPORTED_TARGET cmocka)
if(NOT CMOCKA_FOUND)
    if(HP9K_REQUIRE_TESTS)
        message(FATAL_ERROR "The tests need cmocka (Debian: libcmocka-dev)")
    endif()
    return()
endif()

get_property(host_libraries GLOBAL PROPERTY HP9K_HOST_LIBRARIES)
add_compile_definitions("HP9K_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\""
                        "HP9K_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")
set(SKIPPED 77)

file(GLOB parts CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(part ${parts})
    cmake_path(GET part PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()

# unit/AREA/test_NAME.c becomes the program test_AREA_NAME.
file(GLOB areas CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/unit" unit/*)
foreach(area ${areas})
    file(GLOB programs CONFIGURE_DEPENDS unit/${area}/test_*.c)
    file(GLOB support CONFIGURE_DEPENDS unit/${area}/*.c)
    list(FILTER support EXCLUDE REGEX "/test_[^/]*$")
    set(libraries PkgConfig::CMOCKA m)
    if(area STREQUAL kernel)
        list(PREPEND libraries kernel_native)
    else()
        list(PREPEND libraries ${host_libraries})
    endif()
    if(support)
        add_library(support_${area} STATIC ${support})
        target_link_libraries(support_${area} PUBLIC ${libraries})
        set(libraries support_${area})
    endif()
    foreach(source ${programs})
        string(REGEX REPLACE ".*/test_(.*)\\.c" "\\1" name ${source})
        add_executable(test_${area}_${name} ${source})
        target_link_libraries(test_${area}_${name} PRIVATE ${libraries})
        add_test(NAME unit.${area}.${name} COMMAND test_${area}_${name})
        set_tests_properties(unit.${area}.${name} PROPERTIES SKIP_RETURN_CODE ${SKIPPED})
    endforeach()
endforeach()

# fuzz/fuzz_NAME.c; those named fuzz_kernel_* drive the natively built kernel.
if(HP9K_FUZZ)
    file(GLOB harnesses CONFIGURE_DEPENDS fuzz/fuzz_*.c)
    foreach(source ${harnesses})
        cmake_path(GET source STEM name)
        add_executable(${name} ${source})
        if(name MATCHES "^fuzz_kernel_")
            target_link_libraries(${name} PRIVATE kernel_native)
        else()
            target_link_libraries(${name} PRIVATE ${host_libraries})
        endif()
        target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    endforeach()
endif()

file(GLOB scripts CONFIGURE_DEPENDS e2e/test_*.py)
foreach(script ${scripts})
    string(REGEX REPLACE ".*/test_(.*)\\.py" "\\1" name ${script})
    add_test(NAME e2e.${name} COMMAND Python3::Interpreter -B -m unittest test_${name}
             WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/e2e")
    set_tests_properties(e2e.${name} PROPERTIES ENVIRONMENT "HP9K=$<TARGET_FILE:hp9k>")
endforeach()

# add_cases(NAME PROGRAM PATH [options]) runs a folder of BASIC cases.
function(add_cases name program path)
    add_test(NAME cases.${name}
             COMMAND Python3::Interpreter -B run_cases.py $<TARGET_FILE:${program}> ${path} -- ${ARGN}
             WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
endfunction()

# The sanitizers see into the kernel only where it runs natively, so their cases differ.
if(HP9K_SANITIZE)
    foreach(path conformance/core conformance/extended conformance/editor conformance/syntax.tsv
            basic/lang basic/library)
        string(REPLACE "/" "." name ${path})
        add_cases(${name}.native basic-native ${path})
    endforeach()
    add_cases(basic.files.320 hp9k basic/files)
    add_cases(basic.io.9816 hp9k basic/io --model 9816)
    add_cases(basic.graphics.320 hp9k basic/graphics)
    return()
endif()

file(GLOB own_folders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" basic/*)
set(language conformance/core conformance/extended conformance/editor conformance/io
    conformance/syntax.tsv ${own_folders})
foreach(path ${language})
    string(REGEX REPLACE "/" "." name ${path})
    add_cases(${name}.320 hp9k ${path})
    add_cases(${name}.9816 hp9k ${path} --model 9816)
endforeach()
add_cases(conformance.core.9826 hp9k conformance/core --model 9826)
add_cases(conformance.core.9836 hp9k conformance/core --model 9836)
add_cases(conformance.graphics.9816 hp9k conformance/graphics --model 9816)
