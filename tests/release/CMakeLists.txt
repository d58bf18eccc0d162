add_python_test(release test_release.py)
