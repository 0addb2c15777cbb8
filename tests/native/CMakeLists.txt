# The kernel as a host program, for sanitizers and debuggers. basic/ builds the stand-ins.
add_executable(basic-native main.c)
target_link_libraries(basic-native PRIVATE kernel_native)
