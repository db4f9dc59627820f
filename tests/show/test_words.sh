#!/usr/bin/env bash
# The printed meanings and clauses are true, for every encoder.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"

evaluate() {
  awk -v inputs="$1" -v constraint="$2" -f "$PBENC_SOURCE_DIR/tests/show/evaluate.awk" "$3"
}

# judge INPUTS CONSTRAINT OPTION...
judge() {
  run 0 pbenc show --all "${@:2}"
  evaluate "$1" "$2" "$OUT" || fail "wrong words from: ${*:2}"
}

# The paper's tree has the nodes {2, 3, 5} and {3, 6}, and the root {2, 3, 5, 6}.
paper='2 a + 3 b + 3 c + 3 d <= 5'
judge 'a b c d' "$paper" --policy paper
out_has '^9 new variables$'
out_has '^18 clauses$'
values_of() { sed -n "s/^  y[0-9]*: $1 >= //p" "$OUT" | sort -n | xargs; }
equal "$(values_of '2 a + 3 b')" '2 3 5'
equal "$(values_of '3 c + 3 d')" '3 6'
equal "$(values_of '2 a + 3 b + 3 c + 3 d')" '2 3 5 6'

# The judge notices a wrong meaning.
sed 's/: 3 c + 3 d >= 3/: 3 c + 3 d >= 4/' "$OUT" >wrong.txt
run 1 evaluate 'a b c d' "$paper" wrong.txt

seven='a b c d e f g'
weighted='2 a + 3 b + 3 ~c + 5 d + 7 e + 11 f + 12 g'
for policy in default paper; do
  for encoder in gte bdd swc adder sorter watchdog binmerge mto; do
    for constraint in "$weighted <= 20" "$weighted >= 17" "15 <= $weighted <= 24"; do
      judge "$seven" "$constraint" --encoder "$encoder" --policy "$policy"
    done
  done
  for encoder in totalizer seqcounter cardnet; do
    judge "$seven" '2 <= a + b + ~c + d + e + f + g <= 4' --encoder "$encoder" --policy "$policy"
  done
done
judge "$seven" "$weighted = 22" --encoder modular
out_has '^  y[0-9]+: .* = [0-9]+$'
judge "$seven" 'a + b + c + d + e + f + g <= 3' --encoder cardnet --set cardnet.direct=off
out_has ' div 2'
for method in sequential commander product binary; do
  judge "$seven" 'a + b + c + d + e + f + g <= 1' --encoder amo --set amo.method=$method
done
judge 'a b c d e' '1 <= a + b + c + d + 9 e <= 2'
judge 'a b c' '5 a - 2 b + 3 c + a = 4'

# A diagram's nodes bound their sums from above.
judge 'a b c d' "$paper" --encoder bdd
out_has ': 2 a \+ 3 b \+ 3 c <= 2$'

# Generated names keep clear of the user's.
judge 'y1 y2 s1 c' 'y1 + y2 + s1 + 2 c <= 3' --encoder gte --policy paper
out_has '^  y_1: '

# Long sums get names, and those are right too.
judge "$seven h i" "$weighted + 13 h + 15 i <= 35" --encoder watchdog
out_has '^  s[0-9]+ = '

# A long chain takes neither deep recursion nor quadratic space.
long="$(seq -f 'x%g' -s + 8000)<=2"
run 0 pbenc show "$long" --encoder seqcounter --all
(($(wc -c <"$OUT") < 8000 * 500)) || fail 'the listing is too long'
out_lacks 'more'
run 0 pbenc show "$long" --encoder seqcounter
out_has '^  \.\.\. and [0-9]+ more; --all prints them$'
