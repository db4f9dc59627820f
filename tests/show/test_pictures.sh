#!/usr/bin/env bash
# The pictures have the right boxes and arrows, and those of the manual are up to date.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"

paper='2a + 3b + 3c + 3d <= 5'
program=$PBENC_BINARY_DIR/pbenc

run 2 pbenc show "$paper" -o tree.gif
err_has 'must end in .svg'
run 2 pbenc show "$paper" --draw sums
run 1 pbenc show 'a + b >= 1' -o clause.dot
err_has 'nothing to draw'
large="$(seq -f 'x%g' -s + 200)<=20"
run 1 pbenc show "$large" --encoder seqcounter -o large.svg
err_has 'too large to draw.*-o FILE.dot'
run 0 pbenc show "$large" --encoder seqcounter -o large.dot

mkdir bin
run 0 env PATH="$PWD/bin" "$program" show "$paper" -o tree.dot
has tree.dot '^digraph'
run 1 env PATH="$PWD/bin" "$program" show "$paper" -o tree.svg
err_has 'install the package graphviz'
printf '#!/bin/sh\necho "<svg"\nexit 1\n' >bin/dot
chmod +x bin/dot
echo before >kept.svg
run 1 env PATH="$PWD/bin" "$program" show "$paper" -o kept.svg
err_has 'dot has failed.*graphviz'
printf '#!/bin/sh\nkill -ALRM $$\n' >bin/dot
run 1 env PATH="$PWD/bin" "$program" show "$paper" -o kept.svg
err_has 'no layout in 30 seconds'
equal "$(cat kept.svg)" before
equal "$(echo *)" 'bin kept.svg large.dot tree.dot'

need dot

# Each node of an SVG by its text, and each edge by its ends and label. No coordinate counts.
outline() {
  awk '
    /<g id=/ { kind = /class="node"/ ? "node" : /class="edge"/ ? "edge" : "caption" }
    /^<title>|^<text / {
      is_title = /^<title>/
      gsub(/<[^>]*>|&#160;/, "")
      gsub(/&#45;/, "-")
      gsub(/^ +| +$/, "")
      if (is_title) text[name = kind == "edge" ? $0 "-&gt;" NR : $0] = ""
      else text[name] = text[name] (text[name] == "" ? "" : " ") $0
    }
    END {
      for (name in text) {
        if (split(name, ends, "-&gt;") == 1) print text[name]
        else {
          sub(/:.*/, "", ends[1])
          print text[ends[1]] " | " text[ends[2]] " |" text[name]
        }
      }
    }' "$1" | sort
}

# The paper's tree, from the root down.
run 0 pbenc show "$paper" --policy paper -o tree.svg
outline tree.svg | grep -F ' | ' | sed -E 's/y[0-9]+ ≥ //g' | sort >edges.txt
sort >expected.txt <<'END'
total ≤ 5 | 2 a + 3 b + 3 c + 3 d 2 3 5 6 |
2 a + 3 b + 3 c + 3 d 2 3 5 6 | 2 a + 3 b 2 3 5 |
2 a + 3 b + 3 c + 3 d 2 3 5 6 | 3 c + 3 d 3 6 |
2 a + 3 b 2 3 5 | 2 a |
2 a + 3 b 2 3 5 | 3 b |
3 c + 3 d 3 6 | 3 c |
3 c + 3 d 3 6 | 3 d |
END
diff expected.txt edges.txt || fail 'that is not the tree of the paper'

# Its diagram: d leaves 2 or 5 for the rest, and both ways lead to "not b".
run 0 pbenc show "$paper" --policy paper --encoder bdd -o diagram.svg
outline diagram.svg | grep -F ' | ' | sed -E 's/y[0-9]+ ≤ //g' | sort >edges.txt
equal "$(tr '\n' , <edges.txt)" '2 | 2 |,2 | false |b,2 | false |c,5 | 2 |c,5 | 2 |d,5 | 5 |,'

for encoder in gte bdd swc adder sorter watchdog binmerge mto modular; do
  for view in sums clauses; do
    run 0 pbenc show '4 <= 2a + 3b + 3~c + 5d <= 8' --encoder $encoder --draw $view -o any.svg
    is_empty "$ERR"
    while read -r variable; do
      has any.svg ">$variable<"
    done < <(grep -oE '^  y[0-9]+' "$OUT")
  done
done

count=0
while read -r command; do
  run 0 bash -c "$command"
  picture=${command##* }
  diff <(outline "$PBENC_SOURCE_DIR/docs/$picture") <(outline "$picture") ||
    fail "docs/$picture is not what this gives: $command"
  count=$((count + 1))
done < <(grep -E '^    pbenc show .* -o [a-z-]+\.svg$' "$PBENC_SOURCE_DIR/docs/encoders.md")
equal "$count" "$(grep -c '\.svg)$' "$PBENC_SOURCE_DIR/docs/encoders.md")"
