foreach(name cases warnings source keyed)
  add_python_test(meaning_${name} test_${name}.py)
endforeach()
