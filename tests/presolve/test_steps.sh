#!/usr/bin/env bash
# What each step makes of a small example, and that its key switches it off.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"

# step KEY PATTERN LINE...: explain shows the pattern only with the step on.
step() {
  printf '%s\n' "${@:3}" >problem.opb
  run 0 pbenc explain problem.opb "${bound[@]}"
  out_has "$2"
  run 0 pbenc explain problem.opb "${bound[@]}" --set "presolve.$1=off"
  out_lacks "$2"
}
bound=()

step units '^line 2: \+1 b \+1 c \+1 d <= 1$' '+1 a >= 1;' '+3 a +1 b +1 c +1 d <= 4;'
step duplicates '^line 2: true$' '+1 a +1 b +1 c +1 d <= 2;' '-2 d -2 c -2 b -2 a >= -6;'
step ranges '^line 1: \+2 a \+3 b \+4 c \+5 d = 7$' \
  '+2 a +3 b +4 c +5 d <= 7;' '+5 d +4 c +3 b +2 a >= 7;'
step weights '^line 1: y -> \+1 a \+1 b \+1 c <= 1$' '+1 a +1 b +1 c +2 y <= 3;'
step weights '^line 1: \+1 a \+1 b \+1 c \+1 d <= 2$' '+5 a +6 b +6 c +7 d <= 13;'
step weights '^line 1: \+1 a \+1 b \+2 c \+2 d \+2 e <= 5$' '+1 a +1 b +100 c +100 d +100 e <= 201;'
step groups '^line 3: true$' '+1 a +1 b +1 c = 1;' '+1 ~d +1 ~e >= 1;' '+5 a +6 b +7 c +3 d +4 e <= 11;'
step share 'share: one counter' '+1 a +1 b +1 c +1 d +1 e +3 y <= 5;' '+1 a +1 b +1 c +1 d +1 e +2 z <= 5;'

# Two sides with a big M stay apart, so that each is saturated.
printf '%s\n' '+2 a +3 b +4 c +999 y >= 5;' '+2 a +3 b +4 c +999 y <= 1003;' >problem.opb
run 0 pbenc explain problem.opb
out_lacks 'ranges:'

# Each triangle needs two of its corners, which the relaxation sees through its clique.
lines=("min: $(for i in {1..12}; do printf '+%d x%d ' $((10 + i)) "$i"; done);")
for i in 1 4 7 10; do
  lines+=("+1 x$i +1 x$((i + 1)) >= 1;" "+1 x$i +1 x$((i + 2)) >= 1;" "+1 x$((i + 1)) +1 x$((i + 2)) >= 1;")
done
bound=(--bound 127 --set presolve.groups=off)
step relax '^line 1: false$' "${lines[@]}"
run 10 pbenc solve problem.opb --bound 128
