#!/usr/bin/env bash
# The section `meanings` names the faults of meaningful.c, and takes no hard clause for a wrong one.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"

plugins=$PBENC_BINARY_DIR/tests/check
plugin=$plugins/meaningful.so

# says PATTERN...: the report has each, wherever its lines break.
says() {
  local pattern
  tr -s ' \n' ' ' <"$OUT" >words
  for pattern in "$@"; do
    has words "$pattern"
  done
}

all_derived() {
  run 0 pbenc check "$1" --only meanings
  out_has '^  meanings +passed .*\(to [1-4][0-9]{2} terms'
  out_has '^  ([1-9][0-9]*) of \1 clauses derived$'
  out_lacks underived
}

all_derived "$plugin"
all_derived "$plugins/blocks_only.so"
all_derived "$plugins/template.so"

# only_here FAULT NAME PATTERN...: no other section finds it. It replays, and is gone with the fault.
only_here() {
  FAULT=$1 run 1 pbenc check "$plugin"
  equal "$(grep -Ec '^  [a-z]+ +(failed|skipped)' "$OUT")" 1
  out_has "^Finding in meanings: $2\$"
  says "${@:3}"
  FAULT=$1 run 1 pbenc check "$plugin" --replay check-meaningful-meanings.opb
  out_has "^Finding in replay: $2\$"
  says "${@:3}"
  run 0 pbenc check "$plugin" --replay check-meaningful-meanings.opb
}

only_here wide does-not-follow 'Clause [0-9]+, .~y[0-9]+ \| ~y[0-9]+ \| y[0-9]+., does not follow' \
  'means [^;]* >= 1 \(it is 1\)' 's1 = [0-9 ]*x1 \+'
only_here deep does-not-follow 'means [^;]* >= 1 \(it is 1\)' 'which is allowed'
only_here meaning does-not-follow '\(1[0-9]{2} terms in all\)' '>= 3 \(it is 2\)'
only_here claim does-not-follow 'The claim .[^;]* >= 1 -> y[0-9]+.' '>= 2 \(it is 1\)'
only_here late-strict does-not-follow 'which is allowed' '\(from tighten to [0-9]+\)'
only_here late-unconditional does-not-follow ' c[0-9]?=0' '\(from tighten to [0-9]+\)'
only_here misuse misused-meanings 'an expression is none that the host has given'
only_here listening changed-by-listening 'Clause [0-9]+ is the first to differ'

FAULT=meaning run 1 pbenc check "$plugin" --only meanings --json
says '"fault": "does-not-follow"' '"meanings": \[ "y[0-9]+ means ' '"meanings": null \}'

# remarked FAULT PATTERN...: it passes, with a remark.
remarked() {
  FAULT=$1 run 0 pbenc check "$plugin" --only meanings
  says "${@:2}"
}

remarked hard 'The claim .* mod 5.* neither derived nor refuted' '--proof leaves the encoder out'
remarked missing 'has the variable y[0-9]+, for which no meaning is stated'
remarked operand 'not stated before. The first without one is y[0-9]+'
remarked silent 'meanings skipped it states none; see pbe_means'
out_lacks 'clauses derived'

# These clauses are false only where a group has two true literals.
remarked group 'groups \{.* Clause [0-9]+, .~x1 \| ~x[0-9]+., could be neither'

FAULT=missing run 0 pbenc check "$plugin" --only meanings --json
says '"meanings": \{ "clauses": [0-9]+, "derived": [0-9]+, "underived": \{ "cause": "no meaning"'
run 0 pbenc check "$plugin" --only meanings --json
says '"clauses": ([0-9]+), "derived": \1, "underived": null'
