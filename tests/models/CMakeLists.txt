sanmen_tests(sanmen_formats test_program TKSTEP TKXSBase)
