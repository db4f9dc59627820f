#!/usr/bin/env bash
# docs/encoders.md against the program: its worked example and its tables.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"
page=$PBENC_SOURCE_DIR/docs/encoders.md

echo '+2 a +3 b +3 c +3 d <= 5 ;' >example.opb

section() { awk -v title="$1" '/^#/ { sub(/^#+ /, ""); inside = $0 == title } inside' "$page"; }

# Sorts the literals of each line, and then the lines.
sorted() {
  local clause
  while read -ra clause; do
    printf '%s\n' "${clause[@]}" | sort -n | paste -sd ' '
  done | sort
}

# same_clauses TITLE OPTION...: the clauses in that section's table are those of the example. A
# variable is negative unless it follows the arrow.
same_clauses() {
  section "$1" >text
  shift
  local names
  names=$(awk -F '`' '/The variables 1 to/ { print $(NF - 1) }' text)
  awk -F '`' '/^\|/ { for (i = 2; i < NF; i += 2) print $i }' text | tr -d '~' |
    awk -v names="$names" '
      BEGIN { for (n = split(names, name); n > 0; n--) number[name[n]] = n }
      {
        for (i = 1; i <= NF; i++)
          if ($i !~ /^(&|false|->)$/) printf "%d ", (i > 1 && $(i - 1) == "->" ? 1 : -1) * number[$i]
        print 0
      }' | sorted >by-hand
  run 0 pbenc encode example.opb "$@"
  out_has "^p cnf $(wc -w <<<"$names") $(wc -l <by-hand)$"
  grep -v '^[cp]' "$OUT" | sorted >encoded
  run 0 diff by-hand encoded
}
same_clauses 'As published' --policy paper
same_clauses 'As published' --encoder gte --set gte.reduce=off --set presolve.all=off
same_clauses 'As pbenc improves it' --encoder gte --set presolve.all=off

# The sizes of the two forms.
section gte | grep '^|.*×' | tr -d , | sed 's/×//g' >sizes
has sizes '[0-9]'
while IFS='|' read -r _ terms bound published reduced; do
  awk -v bound="$bound" '{
    for (i = 1; i < NF; i += 2) for (j = 0; j < $i; j++) print "+" $(i + 1), "x" ++n
    print "<=", bound, ";"
  }' <<<"$terms" >row.opb
  run 0 pbenc encode row.opb --policy paper
  out_has "^p cnf [0-9]+ ${published// /}$"
  run 0 pbenc encode row.opb --policy paper --set gte.reduce=on
  out_has "^p cnf [0-9]+ ${reduced//[ |]/}$"
done <sizes

# Each ability's row names just the encoders that have it.
pbenc plugins >plugins.txt
for ability in groups ranges tightening; do
  listed=$(grep "^| $ability |" "$page" | cut -d '|' -f 4 | tr -d , | xargs -n 1 | sort)
  able=$(awk -v ability="$ability" '
    /^[a-z]/ { name = $1 }
    $1 == "abilities" && $0 ~ ability { print name }' plugins.txt | sort)
  equal "$listed" "$able"
done
