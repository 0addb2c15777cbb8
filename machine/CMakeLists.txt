hp9k_library(machine USES peripherals cpu68k)
