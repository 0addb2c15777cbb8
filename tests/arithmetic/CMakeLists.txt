# The kernel's arithmetic alone, as an image for each processor. unit/arithmetic/ runs them.

get_directory_property(flags DIRECTORY "${PROJECT_SOURCE_DIR}/basic" DEFINITION flags)
set(runtime "${PROJECT_SOURCE_DIR}/basic/runtime")
file(GLOB headers CONFIGURE_DEPENDS *.h "${runtime}/*.h" "${runtime}/*.inc")

foreach(cpu 68000 68020)
    get_directory_property(cpu_flags DIRECTORY "${PROJECT_SOURCE_DIR}/basic" DEFINITION flags_${cpu})
    file(GLOB sources CONFIGURE_DEPENDS *.c "${runtime}/*_${cpu}.[cS]")
    foreach(name compiler_support decimal maths real text)
        list(APPEND sources "${runtime}/${name}.c")
    endforeach()
    set(image "${PROJECT_BINARY_DIR}/arithmetic-${cpu}")
    add_custom_command(OUTPUT "${image}.bin" "${image}.elf"
        COMMAND ${M68K_CC} ${flags} ${cpu_flags} -O2 -nostdlib -static ${sources} -o "${image}.elf"
                -T "${CMAKE_CURRENT_SOURCE_DIR}/image.ld"
                -Wl,--gc-sections,--build-id=none,--no-warn-rwx-segments,-n
        COMMAND ${M68K_OBJCOPY} -O binary "${image}.elf" "${image}.bin"
        DEPENDS ${sources} ${headers} image.ld
        COMMENT "Building the arithmetic for the ${cpu}" VERBATIM)
    list(APPEND images "${image}.bin")
endforeach()
add_custom_target(arithmetic_images ALL DEPENDS ${images})
