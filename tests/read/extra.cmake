target_link_libraries(test_read_unpack PRIVATE ${ARCHIVE_LIBRARY})
