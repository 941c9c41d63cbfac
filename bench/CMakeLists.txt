function(kugi_bench_program name)
  add_executable(kugi_${name} ${name}.cpp)
  kugi_configure(kugi_${name})
  target_link_libraries(kugi_${name} PRIVATE kugi_problems)
endfunction()

kugi_bench_program(nominal)
