# The demonstration disc: BASIC as a system, a menu, and every other program of this folder.

set(disc "${PROJECT_BINARY_DIR}/hp9k-demo.lif")
set(system "${PROJECT_BINARY_DIR}/firmware/basic-systm.bin")
file(GLOB programs CONFIGURE_DEPENDS *.bas)

set(commands
    COMMAND hp9k disc new "${disc}" --label HP9K --force
    COMMAND hp9k disc put "${disc}" "${system}" SYSTEM_B9K --type systm)
foreach(program ${programs})
    cmake_path(GET program STEM name)
    string(TOUPPER "${name}" name)
    set(type ascii)
    if(name STREQUAL AUTOST)
        set(type prog)
    endif()
    list(APPEND commands COMMAND hp9k disc put "${disc}" "${program}" ${name} --type ${type})
endforeach()

add_custom_command(OUTPUT "${disc}" ${commands} DEPENDS hp9k ${programs}
                   COMMENT "Making the demonstration disc" VERBATIM)
add_custom_target(demo-disc ALL DEPENDS "${disc}")
install(FILES "${disc}" DESTINATION share/hp9k)
