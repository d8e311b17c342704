vcomp_topic_tests(language)
