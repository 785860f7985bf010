name: edgeseizure
build:
  cmake: zephyr
  kconfig: zephyr/Kconfig
