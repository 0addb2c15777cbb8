# The firmware: the boot ROM and the kernel, cross-compiled, and the kernel built for the host.
#
# Every source below this folder is found by name. NAME_68000, NAME_68020 and NAME_native go into
# that build alone.

find_program(M68K_CC m68k-linux-gnu-gcc REQUIRED)
find_program(M68K_AS m68k-linux-gnu-as REQUIRED)
find_program(M68K_AR m68k-linux-gnu-ar REQUIRED)
find_program(M68K_OBJCOPY m68k-linux-gnu-objcopy REQUIRED)
execute_process(COMMAND ${M68K_CC} -print-file-name=include OUTPUT_VARIABLE compiler_headers
                OUTPUT_STRIP_TRAILING_WHITESPACE)

# _LIBC_LIMITS_H_ stops the compiler's limits.h from looking for a C library's.
set(flags -std=gnu11 -ffreestanding -nostdinc -isystem ${compiler_headers}
    -D_LIBC_LIMITS_H_ "-DHP9K_VERSION=\"${PROJECT_VERSION}\"" -I${PROJECT_SOURCE_DIR}
    -I${HP9K_GENERATED} -fno-pic -fomit-frame-pointer -fno-stack-protector -fno-math-errno
    -fno-asynchronous-unwind-tables -fno-tree-loop-distribute-patterns -ffunction-sections
    -fdata-sections -Wa,--noexecstack ${HP9K_WARNINGS})
option(HP9K_FIRMWARE_DEBUG_INFO "Give the firmware's ELF files source lines and types" OFF)
if(HP9K_FIRMWARE_DEBUG_INFO)
    list(APPEND flags -g)
endif()
# This compiler ignores -mstrict-align, and a 68000 cannot access a word at an odd address. So the
# passes that join bytes into words or trim clearings are off, and tests/e2e/test_firmware.py looks for what remains.
set(flags_68000 -m68000 -msoft-float -fno-store-merging -fno-tree-vectorize
    -fno-expensive-optimizations -fno-tree-dse)
set(flags_68020 -m68020 -m68881 -malign-int -fbuiltin)
set(io_inner_loops "buffer|formatter|image|layout|number_[a-z]+|output_enter|path|port|print_list")
string(APPEND io_inner_loops "|scanner|string_stream|transfer")
set(built_for_speed "^basic/((runtime|pace|lang|library)/|io/(${io_inner_loops})\\.|drivers/(hpib_link|serial|interface)\\.)")
string(APPEND built_for_speed "|^basic/(graphics/(raster|colour|crt_plotter|fill|geometry|units|stroke|pen)|drivers/frame_buffer)\\.")

set(images "${PROJECT_BINARY_DIR}/firmware")
file(MAKE_DIRECTORY "${images}")

file(GLOB_RECURSE kernel_sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
     *.c *.S "${PROJECT_SOURCE_DIR}/disks/lif/*.c" "${PROJECT_SOURCE_DIR}/disks/prog/*.c"
     "${PROJECT_SOURCE_DIR}/peripherals/plotter/stroke_font.c")
set(boot_sources ${kernel_sources})
list(FILTER boot_sources INCLUDE REGEX "^basic/boot/")
list(FILTER kernel_sources EXCLUDE REGEX "^basic/(boot|images)/")

# cross_compile(OBJECTS CPU sources...)
function(cross_compile result cpu)
    foreach(source ${ARGN})
        if(source MATCHES "_(68000|68020|native)\\.[cS]$" AND NOT CMAKE_MATCH_1 STREQUAL cpu)
            continue()
        endif()
        set(optimise -Os)
        if(source MATCHES "${built_for_speed}")
            set(optimise -O2)
        endif()
        if(source STREQUAL "basic/lang/vm.c")
            # Each instruction ends in a jump of its own, rather than going to a shared one.
            list(APPEND optimise -fexpensive-optimizations -fno-gcse -fno-crossjumping
                 --param=max-goto-duplication-insns=100)
        endif()
        string(REPLACE "/" "-" name "${cpu}-${source}.o")
        set(object "${CMAKE_CURRENT_BINARY_DIR}/${name}")
        set(compile -c -o "${object}")
        if(cpu STREQUAL 68000 AND source MATCHES "\\.c$")
            # By way of assembly text, with notes of the alignment of each access.
            set(compile -S -dP -o "${object}.s"
                COMMAND ${M68K_AS} -m68000 --noexecstack -o "${object}" "${object}.s")
        endif()
        add_custom_command(OUTPUT "${object}"
            COMMAND ${CMAKE_C_COMPILER_LAUNCHER} ${M68K_CC} ${flags} ${flags_${cpu}} ${optimise}
                    -MD -MF "${object}.d" -MT "${object}" "${PROJECT_SOURCE_DIR}/${source}" ${compile}
            DEPENDS "${PROJECT_SOURCE_DIR}/${source}" DEPFILE "${object}.d"
            COMMENT "Compiling ${source} for the ${cpu}" VERBATIM)
        list(APPEND objects "${object}")
    endforeach()
    set(${result} ${objects} PARENT_SCOPE)
endfunction()

# link_image(NAME SCRIPT inputs...) makes firmware/NAME.bin, and NAME.elf for debugging.
function(link_image name script)
    set(scripts "${CMAKE_CURRENT_SOURCE_DIR}/link")
    add_custom_command(OUTPUT "${images}/${name}.bin" "${images}/${name}.elf"
        COMMAND ${M68K_CC} -nostdlib -static -T "${scripts}/${script}"
                -Wl,--gc-sections,--build-id=none,--no-warn-rwx-segments,-n
                -o "${images}/${name}.elf" ${ARGN}
        COMMAND ${M68K_OBJCOPY} -O binary "${images}/${name}.elf" "${images}/${name}.bin"
        DEPENDS ${ARGN} "${scripts}/${script}" COMMENT "Linking ${name}" VERBATIM)
    set(image_files ${image_files} "${images}/${name}.bin" PARENT_SCOPE)
endfunction()

cross_compile(kernel_68020 68020 ${kernel_sources})
cross_compile(kernel_68000 68000 ${kernel_sources})
cross_compile(boot 68000 ${boot_sources})

# The boot ROM takes what it needs of the kernel's drivers and run-time helpers.
set(kernel_parts "${CMAKE_CURRENT_BINARY_DIR}/kernel-68000.a")
add_custom_command(OUTPUT "${kernel_parts}"
    COMMAND ${CMAKE_COMMAND} -E rm -f "${kernel_parts}"
    COMMAND ${M68K_AR} rcs "${kernel_parts}" ${kernel_68000}
    DEPENDS ${kernel_68000} COMMENT "Archiving the 68000 kernel" VERBATIM)

link_image(boot boot.ld ${boot} "${kernel_parts}")
link_image(basic-68020 rom_card.ld ${kernel_68020})
link_image(basic-68000 rom_card.ld ${kernel_68000})
link_image(basic-systm systm.ld ${kernel_68000})

# The images as data for the host program. They are listed as sources so that Make builds them.
add_library(firmware STATIC images/firmware.c ${image_files})
set_source_files_properties(images/firmware.c PROPERTIES OBJECT_DEPENDS "${image_files}")
target_compile_options(firmware PRIVATE ${HP9K_WARNINGS} "-Wa,-I${images}")
# A compiler cache cannot see the files that the assembler includes.
set_target_properties(firmware PROPERTIES C_COMPILER_LAUNCHER "")

# The kernel for the host, with tests/native/ in place of the drivers and the heap.
set(native_sources ${kernel_sources})
list(FILTER native_sources EXCLUDE REGEX "^basic/(drivers/|runtime/heap)|\\.S$|_680[02]0\\.c$")
file(GLOB stand_ins CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
     "${PROJECT_SOURCE_DIR}/tests/native/*.c" "${PROJECT_SOURCE_DIR}/emu/volumes/*.c"
     "${PROJECT_SOURCE_DIR}/emu/saved_text.c")
list(REMOVE_ITEM stand_ins tests/native/main.c)
list(APPEND native_sources ${stand_ins})
list(TRANSFORM native_sources PREPEND "${PROJECT_SOURCE_DIR}/")
add_library(kernel_native STATIC EXCLUDE_FROM_ALL ${native_sources})
target_compile_options(kernel_native PRIVATE ${HP9K_WARNINGS} -ffp-contract=off)
target_link_libraries(kernel_native PUBLIC peripherals disks m)
