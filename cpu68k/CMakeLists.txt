pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET GLOBAL mpfr)

hp9k_library(cpu68k USES PkgConfig::MPFR)
