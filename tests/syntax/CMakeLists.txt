foreach(name errors patterns trees print_class regular)
  add_c_test(syntax_${name} SOURCES test_${name}.c fixture.c)
endforeach()
