sanmen_tests(sanmen_core TKFillet test_program)
