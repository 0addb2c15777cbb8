# How all code that runs on the host is compiled.

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_C_STANDARD 11)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

set(HP9K_WARNINGS -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
    -Werror)
# Sources and headers that the build writes.
set(HP9K_GENERATED "${PROJECT_BINARY_DIR}/generated")
file(MAKE_DIRECTORY "${HP9K_GENERATED}")

include_directories("${PROJECT_SOURCE_DIR}" "${HP9K_GENERATED}")
add_compile_definitions(_GNU_SOURCE "HP9K_VERSION=\"${PROJECT_VERSION}\"")

if(HP9K_SANITIZE)
    set(CMAKE_C_FLAGS_RELEASE "-O1 -g1")
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
    add_link_options(-fsanitize=address,undefined)
    # UBSan hides from GCC the ranges that this warning goes by. The plain build keeps it.
    list(REMOVE_ITEM HP9K_WARNINGS -Wconversion)
endif()
if(HP9K_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
    set(HP9K_WARNINGS "")
endif()

find_package(PkgConfig REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

# hp9k_library(NAME [EXCLUDE regex] [USES libraries...])
# A static library of every C file in and below the calling folder.
function(hp9k_library name)
    cmake_parse_arguments(PARSE_ARGV 1 library "" EXCLUDE USES)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.c)
    if(library_EXCLUDE)
        list(FILTER sources EXCLUDE REGEX "${library_EXCLUDE}")
    endif()
    add_library(${name} STATIC ${sources})
    target_compile_options(${name} PRIVATE ${HP9K_WARNINGS})
    target_link_libraries(${name} PUBLIC ${library_USES})
    set_property(GLOBAL APPEND PROPERTY HP9K_HOST_LIBRARIES ${name})
endfunction()
