#!/usr/bin/env bash
# Wrong things get no accepted proof, and a proof file is whole or absent.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"
need_veripb

no_proof() { [[ -z $(find . -name '*pbp*') ]] || fail "a proof is left: $(ls -A)"; }
plugins=(--plugin "$PBENC_BINARY_DIR/tests/proof")
released=(--plugin "$PBENC_BINARY_DIR/tests/release/first.so")
printf '%s\n' '+3 x1 +5 x2 +7 x3 +9 x4 +11 x5 +6 x6 <= 22 ;' \
  '+4 x1 +7 x2 +8 x3 +13 x4 +12 x5 +5 x6 >= 29 ;' >tight.opb

# The proof fits its input alone.
run 20 pbenc solve tight.opb --proof p.pbp
run 0 veripb tight.opb p.pbp
sed 's/>= 29/>= 28/' tight.opb >changed.opb
run 10 pbenc solve changed.opb
run 1 veripb changed.opb p.pbp
run 30 pbenc solve "$EXAMPLES/knapsack.opb" --proof p.pbp
sed 's/<= 26/<= 30/; s/<= 20/<= 25/' "$EXAMPLES/knapsack.opb" >roomier.opb
run 1 veripb roomier.opb p.pbp

run 20 pbenc solve tight.opb --proof p.pbp --conflict
run 0 veripb tight.opb p.pbp

run 20 pbenc solve tight.opb --proof packed.gz
gzip -dc packed.gz >p.pbp
run 0 veripb tight.opb p.pbp

# The plugin of `pbenc new` is proved, down to the clauses in the file.
run 20 pbenc solve tight.opb "${plugins[@]}" --encoder sound --proof p.pbp
run 0 veripb tight.opb p.pbp
run 0 pbenc encode changed.opb "${plugins[@]}" --encoder sound --proof p.pbp -o sound.cnf
sed -i 's/DERIVABLE IMPLICIT/DERIVABLE FILE/' p.pbp
run 0 pbenc encode sound.cnf --to opb -o sound.opb
run 0 veripb changed.opb p.pbp sound.opb

# A faulty copy gives a wrong answer. VeriPB rejects its clauses, and pbenc writes no proof for them.
run 20 pbenc solve changed.opb "${plugins[@]}" --encoder unsound
run 0 pbenc encode changed.opb "${plugins[@]}" --encoder unsound -o unsound.cnf
run 0 pbenc encode unsound.cnf --to opb -o unsound.opb
run 1 veripb changed.opb p.pbp unsound.opb
rm p.pbp
run 1 pbenc solve changed.opb "${plugins[@]}" --encoder unsound --proof p.pbp
err_has '^changed.opb:1: --encoder unsound: the encoder cannot be proved, as no derivation .*pbenc check unsound'
no_proof

# A plugin without meanings is an error by name, and is left out of a policy.
run 1 pbenc encode tight.opb "${released[@]}" --encoder first --set first.wider=delegate --proof p.pbp -o out.cnf
err_has 'it states no meanings for its variables'
[[ ! -e out.cnf ]] || fail 'the formula is left'
no_proof
printf '%s\n' '[rule mine]' 'when = terms > 0' 'use = first, unsound' 'otherwise = next' >mine.ini
run 20 pbenc solve tight.opb "${released[@]}" "${plugins[@]}" --policy mine.ini --proof p.pbp
err_has 'the encoder first is left out where it cannot be proved'
err_has 'the encoder unsound is left out where it cannot be proved'
run 0 veripb tight.opb p.pbp

# Without a final answer an earlier file stays as it is.
cp p.pbp earlier
awk 'BEGIN {
  for (p = 0; p < 15; p++) { for (h = 0; h < 14; h++) printf "+1 p%dh%d ", p, h; print ">= 1 ;" }
  for (h = 0; h < 14; h++) { for (p = 0; p < 15; p++) printf "+1 p%dh%d ", p, h; print "<= 1 ;" }
}' >pigeons.opb
run 0 pbenc solve pigeons.opb --time-limit 0.3 --proof p.pbp
out_has '^s UNKNOWN'
out_has '^c stopped by the time limit; no proof is written'
same_files p.pbp earlier
rm p.pbp
pbenc solve pigeons.opb --proof p.pbp >/dev/null 2>&1 &
sleep 0.3
kill -TERM $!
wait $! || true
no_proof

run 1 pbenc solve tight.opb --proof /dev/full
run 1 pbenc solve tight.opb --proof tight.opb
err_has 'would overwrite the input'
run 1 pbenc encode tight.opb -o p.pbp --proof ./p.pbp
err_has 'needs a file of its own'
run 1 pbenc encode tight.opb --proof "$OUT"
err_has 'needs a file of its own'
run 2 pbenc solve tight.opb --proof p.pbp --all
if command -v cadical >/dev/null; then
  run 1 pbenc solve tight.opb --proof p.pbp --solver "$(command -v cadical)"
  err_has 'built-in'
fi
no_proof
