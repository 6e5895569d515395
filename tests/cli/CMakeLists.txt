sanmen_tests(sanmen_cli test_program)
