if(TARGET disks)
    set(uses disks)
endif()
hp9k_library(peripherals USES ${uses})
