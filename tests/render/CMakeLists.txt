sanmen_tests(sanmen_render)
