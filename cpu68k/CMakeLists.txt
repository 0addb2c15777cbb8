pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET GLOBAL mpfr)

# Packing neighbouring fields into one store costs more here than the stores that it saves.
add_compile_options(-fno-tree-vectorize $<$<C_COMPILER_ID:GNU>:-fno-store-merging>)

hp9k_library(cpu68k EXCLUDE "^integer/" USES PkgConfig::MPFR)

# The instructions are compiled once for each model: see integer/model.h.
file(GLOB instructions CONFIGURE_DEPENDS integer/*.c)
foreach(model 68000 68010 68020)
    add_library(integer_${model} OBJECT ${instructions})
    target_compile_options(integer_${model} PRIVATE ${HP9K_WARNINGS})
    target_compile_definitions(integer_${model} PRIVATE CPU_MODEL=${model}
                               $<$<BOOL:${HP9K_SANITIZE}>:CPU_UNSPECIALISED>)
    target_sources(cpu68k PRIVATE $<TARGET_OBJECTS:integer_${model}>)
endforeach()
