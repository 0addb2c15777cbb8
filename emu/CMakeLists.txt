pkg_check_modules(EMU_LIBRARIES REQUIRED IMPORTED_TARGET libpng minizip zlib)

# SDL2 is loaded at run time (window/sdl.h), so only its headers are needed here.
option(HP9K_WINDOW "Build the window, if SDL2 is there" ON)
if(HP9K_WINDOW)
    pkg_check_modules(SDL2 sdl2>=2.0.12)
endif()
if(HP9K_WINDOW AND SDL2_FOUND)
    include_directories(SYSTEM ${SDL2_INCLUDE_DIRS})
    set(left_out "no_window\\.c")
else()
    message(STATUS "Building hp9k without the window")
    set(left_out "window/.*")
endif()

# So is libtirpc (bridges/targets/rpc.h).
pkg_check_modules(TIRPC REQUIRED libtirpc)
include_directories(SYSTEM ${TIRPC_INCLUDE_DIRS})
find_package(Threads REQUIRED)

hp9k_library(emu EXCLUDE "^(main\\.c|${left_out})$"
             USES machine disks firmware PkgConfig::EMU_LIBRARIES Threads::Threads m ${CMAKE_DL_LIBS})
if(HP9K_SANITIZE OR HP9K_FUZZ)
    # ASan stands in for the XDR functions, and looks for the real ones only at start-up.
    target_link_libraries(emu PUBLIC -Wl,--no-as-needed ${TIRPC_LIBRARIES} -Wl,--as-needed)
endif()

add_executable(hp9k main.c)
target_compile_options(hp9k PRIVATE ${HP9K_WARNINGS})
target_link_libraries(hp9k PRIVATE emu)
install(TARGETS hp9k)
