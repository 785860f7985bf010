# ESP-IDF reads a component's file first as a script, where project() would fail. A component may still add this as a subdirectory.
if(ESP_PLATFORM AND (CMAKE_BUILD_EARLY_EXPANSION OR COMPONENT_DIR STREQUAL CMAKE_CURRENT_LIST_DIR))
  idf_component_register(SRCS edgeseizure.c INCLUDE_DIRS .)
  return()
endif()

# Elsewhere, use it with add_subdirectory() and target_link_libraries(your_program edgeseizure).
cmake_minimum_required(VERSION 3.13)
project(edgeseizure C)

add_library(edgeseizure STATIC edgeseizure.c)
target_include_directories(edgeseizure PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_features(edgeseizure PUBLIC c_std_99)

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR AND NOT CMAKE_CROSSCOMPILING)
  add_executable(example example.c)
  target_link_libraries(example edgeseizure)
endif()
