#include "read/reading.h"

static void reads_old_wcnf(void **state) {
  (void)state;
  assert_reads("c old\np wcnf 2 4 10\n10 1 -2 0\n11 2 0\n9 -1 0\n0 0\n",
               "wcnf +1 1 +1 ~2 >= 1; +1 2 >= 1; [9] +1 ~1 >= 1; [0] >= 1;");
  assert_reads("p wcnf 1 2 \n5 1 0\n3 -1 0\n", "wcnf [5] +1 1 >= 1; [3] +1 ~1 >= 1;");
  assert_reads("p wcnf 1 3 18446744073709551615\n18446744073709551615 1 0\n"
               "18446744073709551614 -1 0 1 0",
               "wcnf +1 1 >= 1; [18446744073709551614] +1 ~1 >= 1; [1] >= 1;");
}

static void reads_new_wcnf(void **state) {
  (void)state;
  assert_reads("c new\n h 1\nc within\n-2\n0 3\n2 0 3 2 0 c after\nH 0",
               "wcnf +1 1 +1 ~2 >= 1; [3] +1 2 >= 1; [3] +1 2 >= 1; >= 1;");
  assert_reads("7 0", "wcnf [7] >= 1;");
  assert_reads("c nothing but\nc comments\n", "wcnf");
}

static void reads_cnf_and_knf(void **state) {
  (void)state;
  assert_reads("P CNF 3 2\n1 -3 +1 0 0\n", "cnf +1 1 +1 ~3 +1 1 >= 1; >= 1;");
  assert_reads("p cnf 1 1\n1 0\n%\n0\n\n", "cnf +1 1 >= 1;");
  assert_reads("p cnf 0 0", "cnf");
  assert_reads("p knf 3 4\nk 2 1 -2 3 0\n1 0\nK 0 1 0 k -1 0\n",
               "knf +1 1 +1 ~2 +1 3 >= 2; +1 1 >= 1; +1 1 >= 0; >= -1;");
}

static void tells_formats_apart(void **state) {
  (void)state;
  assert_reads("c +1 x1 >= 1 ;\nc1: x\np cnf 1 1\n1 0\n", "cnf +1 1 >= 1;");
  assert_reads("c1: x1 >= 1;\nc2: x1 >= 0;\n", "opb +1 x1 >= 1; +1 x1 >= 0;");
  assert_reads("c + p >= 1;\n", "opb +1 c +1 p >= 1;");
  assert_warns("c >= 1\n", "opb +1 c >= 1;", "in:1:7:");
  assert_reads("p cnf >= 1;\n", "opb +1 p*cnf >= 1;");
  assert_reads("h -1 x1 >= 0;\n", "opb +1 h -1 x1 >= 0;");
  char *long_preamble = repeated("", "c a comment\n", 100000, "p cnf 1 1\n1 0\n");
  assert_reads(long_preamble, "cnf +1 1 >= 1;");
  free(long_preamble);
}

static void warns_of_a_wrong_header(void **state) {
  (void)state;
  assert_warns("p cnf 2 1\n3 0\n", "cnf +1 3 >= 1;", "in:1:7:|variable 3");
  assert_warns("p wcnf 1 2 5\n5 1 0\n", "wcnf +1 1 >= 1;", "in:1:10:|clauses is 2");
}

static void refuses_with_a_place(void **state) {
  (void)state;
  assert_refused("p cnf 2 2\n1 0\n1 2", "in:3:1:|cut short");
  assert_refused("h 1 0\n5\n", "in:2:1:|cut short");
  assert_refused("p cnf 2 1\n1 cat 0\n2 0\n", "in:2:3:|'cat'");
  assert_refused("p cnf 2 1\n1-2 0\n", "in:2:1:|'1-2'");
  assert_refused("p cnf 2 1\n1 -0\n", "in:2:3:|'-0'");
  assert_refused("p cnf 2\n1 0\n", "in:1:8:|number of clauses");
  assert_refused("p cnf 2 1 9\n1 0\n", "in:1:11:|'9'");
  assert_refused("p sat 2\n", "in:1:3:|'sat'");
  assert_refused("h 1 0\np wcnf 1 1\n", "in:2:1:|'p' line");
  assert_refused("p cnf 2 1\nk 1 1 2 0\n", "in:2:1:|'p knf'");
  assert_refused("1 2 0\n-1 2 0\n", "in:2:1:|'p cnf'");
  assert_refused("h 1 0\n0.5 1 0\n", "in:2:1:|decimal");
  assert_refused("c weights\n0.5 1 0\n", "in:2:1:|decimal");
  assert_refused("c typo\nh 1 x 0\n", "in:2:5:|'x'");
  assert_refused("c typo\nq 1 2 0\n", "in:2:1:|'q'");
  assert_refused("p cnf 1 2\n1 0\n%\n-1 0\n", "in:4:1:|after '%'");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(reads_old_wcnf),          cmocka_unit_test(reads_new_wcnf),
      cmocka_unit_test(reads_cnf_and_knf),       cmocka_unit_test(tells_formats_apart),
      cmocka_unit_test(warns_of_a_wrong_header), cmocka_unit_test(refuses_with_a_place),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
