cmake_minimum_required(VERSION 3.25)
project(hp9k VERSION 0.1.0 LANGUAGES C ASM)

option(HP9K_SANITIZE "Build host code with ASan and UBSan" OFF)
option(HP9K_FUZZ "Link the fuzzing harnesses with libFuzzer (needs clang)" OFF)
option(HP9K_REQUIRE_TESTS "Fail, rather than leave the tests out, when cmocka is missing" OFF)

include(cmake/host.cmake)

# Each folder may use only those before it; the firmware comes first because emu embeds it.
foreach(folder basic cpu68k disks peripherals machine emu)
    add_subdirectory(${folder})
endforeach()

add_subdirectory(disks/demo)
add_subdirectory(packaging)

enable_testing()
add_subdirectory(tests)
