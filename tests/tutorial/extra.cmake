# The tutorial's plugin, under the project's own warnings.
pbenc_add_plugin(classes ${PROJECT_SOURCE_DIR}/docs/examples/classes/classes.c)
target_compile_options(pbenc_plugin_classes PRIVATE ${PBENC_STRICT})
