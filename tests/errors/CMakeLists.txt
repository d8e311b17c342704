vcomp_topic_tests(errors)
