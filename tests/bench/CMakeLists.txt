# What bench.py runs. Built on request only: the target is `bench`.

add_executable(bench_core EXCLUDE_FROM_ALL core.c)
target_link_libraries(bench_core PRIVATE cpu68k)

set(folder "${PROJECT_BINARY_DIR}/bench")
file(MAKE_DIRECTORY "${folder}")
set(script "${CMAKE_CURRENT_SOURCE_DIR}/workloads/flat.ld")
set(sources_68020 "${CMAKE_CURRENT_SOURCE_DIR}/workloads/start.S"
                  "${CMAKE_CURRENT_SOURCE_DIR}/workloads/workloads.c")
set(sources_68000 ${sources_68020} "${PROJECT_SOURCE_DIR}/basic/runtime/integer_68000.S")

foreach(cpu 68000 68020)
    foreach(workload sieve crc bytecode copy muldiv sort hash)
        set(image "${folder}/${cpu}-${workload}.bin")
        add_custom_command(OUTPUT "${image}"
            COMMAND ${M68K_CC} -m${cpu} -O2 -ffreestanding -fno-pic -fno-store-merging -nostdlib
                    -static -DWORKLOAD=${workload} -I${PROJECT_SOURCE_DIR} -T "${script}"
                    -Wl,--oformat=binary,--build-id=none,-z,noexecstack -o "${image}"
                    ${sources_${cpu}}
            DEPENDS ${sources_${cpu}} "${script}" COMMENT "Building ${workload} for the ${cpu}"
            VERBATIM)
        list(APPEND workload_images "${image}")
    endforeach()
endforeach()

add_custom_target(bench DEPENDS bench_core ${workload_images})

# For calibrate_pace.py.
add_executable(pace-model EXCLUDE_FROM_ALL pace_model.c)
target_link_libraries(pace-model PRIVATE kernel_native)
