#!/usr/bin/env bash
# Generated problems have the shape and the answer that they claim.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"
need clasp

# Whether unit propagation alone ends in a conflict or satisfies every constraint.
settled_by_propagation() {
  awk '/^\*/ { next }
    { n++; bound[n] = $(NF - 1); size[n] = (NF - 3) / 2
      for (i = 1; i <= size[n]; i++) { weight[n, i] = $(2 * i - 1) + 0; name[n, i] = $(2 * i) } }
    END {
      do {
        changed = open = 0
        for (c = 1; c <= n; c++) {
          slack = -bound[c]; free = 0
          for (i = 1; i <= size[c]; i++) {
            w = weight[c, i]
            if (name[c, i] in value) slack += w * value[name[c, i]]
            else { slack += w > 0 ? w : 0; free += w > 0 ? w : -w }
          }
          if (slack < 0) exit 0
          open += slack < free
          for (i = 1; i <= size[c]; i++) {
            w = weight[c, i]
            if (!(name[c, i] in value) && (w > slack || -w > slack)) { value[name[c, i]] = w > 0; changed = 1 }
          }
        }
      } while (changed)
      exit open > 0
    }' "$1"
}
printf '+2 x1 +1 x2 >= 2 ;\n-1 x1 +1 x3 >= 0 ;\n' >easy.opb
settled_by_propagation easy.opb || fail "the propagator misses a settled problem"

clasp_says() { { clasp "$1" || true; } | grep '^[so] ' | tail -n "$2" | xargs; }

for recipe in pb12:8 pb12:40 pedigree:16 pedigree:500 knapsack:8 knapsack:14; do
  for seed in 0 1; do
    made=("${recipe%:*}" --size "${recipe#*:}" --seed "$seed")
    for answer in SAT UNSAT; do
      run 0 pbenc generate "${made[@]}" --answer "$answer" -o made.opb
      equal "$(clasp_says made.opb 1)" "s ${answer}ISFIABLE"
      has made.opb "^\* answer: $answer$"
      ! settled_by_propagation made.opb || fail "${made[*]} $answer is trivial"
    done
    if [[ $recipe != pb12:* ]]; then
      pbenc generate "${made[@]}" --answer optimum >made.opb
      equal "$(clasp_says made.opb 2)" "o $(sed -n 's/^\* answer: //p' made.opb) s OPTIMUM FOUND"
    fi
  done
  run 0 pbenc encode --strict made.opb
done

# The usual sizes follow the paper's averages: constraints, terms, bound, distinct weights.
shape() {
  pbenc generate "$@" | awk '/^\*/ || NF < 20 { next }
    { count++; terms = (NF - 3) / 2; bound = -$(NF - 1); for (i = 1; i < NF - 2; i += 2) seen[-$i] }
    END { printf "%d %d %d", count, terms, bound; for (w = 1; w < 500; w++) if (w in seen) printf " %d", w }'
}
equal "$(shape pb12)" "164 32 28 1 2 3 5 7 9 13"
equal "$(shape pb12 --answer unsat)" "164 32 28 1 2 3 5 7 9 13"
equal "$(shape pedigree)" "1 10800 11004 1 456"

for family in pb12 pedigree knapsack; do
  pbenc generate "$family" --size 160 --seed 5 >first.opb
  has first.opb 'made-up'
  same_files first.opb <(pbenc generate "$family" --size 160 --seed 5)
  ! cmp -s <(tail -n +4 first.opb) <(pbenc generate "$family" --size 160 --seed 6 | tail -n +4) ||
    fail "the seed does nothing for $family"
done

run 2 pbenc generate sudoku
err_has 'pb12, pedigree and knapsack'
run 2 pbenc generate pb12 --answer optimum
err_has 'no objective'
run 2 pbenc generate knapsack --size 99999999999 -o none.opb
err_has 'between 8 and'
[[ ! -e none.opb ]] || fail "a refused recipe left a file"
