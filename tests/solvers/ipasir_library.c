/* Makes the linker take CaDiCaL's IPASIR functions out of the static library. */
void *ipasir_init(void);

__attribute__((used)) static void *(*const keep)(void) = ipasir_init;
