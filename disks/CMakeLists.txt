pkg_check_modules(MINIZIP REQUIRED IMPORTED_TARGET minizip)
hp9k_library(disks USES PkgConfig::MINIZIP)
