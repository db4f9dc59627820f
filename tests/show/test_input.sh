#!/usr/bin/env bash
# The ways to type a constraint, what the host makes of it, and the errors.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"

# reads TYPED AS
reads() {
  run 0 pbenc show "$1"
  equal "$(head -n 1 "$OUT")" "constraint   $2"
}

reads '2a + 3b + 3c + 3d <= 5' '2 a + 3 b + 3 c + 3 d <= 5'
reads '2*a - b == 1' '2 a - b = 1'
reads '+2 x1 +3 ~x2 >= 3 ;' '2 x1 + 3 ~x2 >= 3'
reads '-2 x1 + -1 x2 > -3' '-2 x1 - x2 > -3'
reads '-a+b=0' '-a + b = 0'
reads '2 <= a+b+c <= 3' '2 <= a + b + c <= 3'
reads '5 > a+b+c+1 >= 2' '1 <= a + b + c <= 3'
reads '1 < a+b+c < 3' '2 <= a + b + c <= 2'
reads '2 < a + b + c' 'a + b + c > 2'
reads 'a + 1 ≥ 2¬b − long_name' 'a - 2 ~b + long_name >= -1'
reads '1 <= 2' '0 >= -1'

# refuses TYPED COLUMN CAUSE
refuses() {
  run 1 pbenc show "$1"
  err_has "column $2 of the constraint: .*$3"
  is_empty "$OUT"
}

refuses '' 1 'expected a number or a variable, but the constraint ends'
refuses 'a + b' 6 "a relation such as '<='"
refuses 'a + <= 1' 5 "found '<'"
refuses 'a b <= 1' 3 "is a '\+' missing"
refuses 'a + 2.5 b <= 1' 5 'whole numbers'
refuses 'a ≤ 1 ?' 7 "expected the end of the constraint, found '\?'"
refuses '2 * <= 1' 5 'expected a variable'
refuses 'a <= 9223372036854775808' 6 '64 bits'
refuses 'a - 5 <= 9223372036854775807' 10 '64 bits'
refuses '1 <= a + b >= 0' 1 'point the same way'
refuses '1 <= a + b <= c' 15 'must be numbers'
refuses 'a + false <= 1' 5 'cannot be the name'

run 0 pbenc show '4a + 6b + 6c + 6d <= 11'
out_has '^normal form  2 a \+ 3 b \+ 3 c \+ 3 d <= 5$'
run 0 pbenc show '2a + 3b + 3c + 3d <= 5'
out_lacks '^normal form'
run 0 pbenc show 'a + b + 9c <= 1'
out_has '^forced +~c$'
out_has '^clause +~a \| ~b$'
run 0 pbenc show 'a + b >= 3'
out_has 'never holds'
run 0 pbenc show 'a + b >= 0'
out_has 'always holds'
range='2 <= a + b + c + d + e + f <= 4'
run 0 pbenc show "$range" --encoder gte
out_has '^-- upper half --$'
out_has '^normal form  ~a \+ ~b \+ ~c \+ ~d \+ ~e \+ ~f <= 4$'
equal "$(grep -c '^  y1: ' "$OUT")" 1
run 0 pbenc show "$range" --encoder totalizer
out_lacks half
run 0 pbenc show 'a + b + c + d != 2'
out_has '^normal form  _1 -> a \+ b \+ c \+ d <= 1$'
out_has '^normal form  ~_1 -> ~a \+ ~b \+ ~c \+ ~d <= 1$'

weighted='2a + 3b + 3c + 5d + 7e <= 10'
run 0 pbenc show "$weighted" --encoder totalizer,gte --set gte.tree=chain
out_has '^encoder +gte \(tree=chain\)$'
run 1 pbenc show "$weighted" --encoder totalizer
err_has 'totalizer does not take constraints of kind pb'
run 1 pbenc show "$weighted" --encoder gtee
err_has "did you mean 'gte'"
run 1 pbenc show "$weighted" --encoder gte --max-clauses 2
err_has 'budget of 2 clauses'
run 0 pbenc show "$weighted" --encoder modular
out_has 'handed work on to'

confused=(--plugin "$PBENC_BINARY_DIR/tests/show/confused.so" --encoder confused)
run 0 pbenc show "$weighted" "${confused[@]}" -o clauses.dot
out_has 'no meaning for 1 variable; call pbe_means'
out_has '^  a & b -> y1$'
has clauses.dot 'a ∧ b'
run 1 pbenc show "$weighted" "${confused[@]}" --set confused.misuse=on
err_has 'confused states its meanings wrongly: an expression is none'
