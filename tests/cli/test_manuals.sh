#!/usr/bin/env bash
# The manual, the man page and the completion name just the commands and options that there are.
# The manual's transcripts are true.
# shellcheck source=tests/cli/common.sh
. "$PBENC_SOURCE_DIR/tests/cli/common.sh"
# shellcheck source=tools/completion.bash
. "$PBENC_SOURCE_DIR/tools/completion.bash"

manual=$PBENC_SOURCE_DIR/docs/command-line.md
sed 's/\\-/-/g' "$PBENC_SOURCE_DIR/docs/pbenc.1" >man.txt

option_names() { grep -oE -- '--[a-z][a-z-]*' | sort -u; }
listed() { pbenc "$@" --help | grep -oE '^  (-., )?--[a-z-]+' | option_names; }

# section FILE MARK TITLE: the text under that heading, and under that of the shared options.
section() {
  awk -v mark="$2" -v title="$3" '$1 == mark || $1 == ".SH" {
    on = $2 == title || tolower($2) ~ /^"?shared/ } on' "$1"
}

complete_words() {
  COMP_WORDS=(pbenc "$@")
  COMP_CWORD=$#
  _pbenc pbenc || true
  printf '%s\n' "${COMPREPLY[@]}" | sort
}

commands=$(pbenc --help | awk '/^Commands:/ { on = 1 } /^$/ { on = 0 } on && /^  [a-z]/ { print $1 }')
[[ $commands == encode*plugins* ]] || fail 'the help lists no commands'
echo --version >known.txt
for command in $commands; do
  listed "$command" | tee -a known.txt >options.txt
  has "$manual" "^## $command$"
  has man.txt "^\.SS $command( |$)"
  { echo --help && section "$manual" '##' "$command"; } | option_names >in-manual.txt
  { echo --help && section man.txt .SS "$command"; } | option_names >in-man.txt
  equal "$command lacks: $(comm -23 options.txt in-manual.txt)" "$command lacks: "
  equal "$command lacks: $(comm -23 options.txt in-man.txt)" "$command lacks: "
  equal "$(complete_words "$command" --)" "$(cat options.txt)"
  equal "$(complete_words "${command%?}")" "$command"
done
equal "$(grep -hv 'cmake ' "$manual" man.txt | option_names | comm -23 - <(sort -u known.txt))" ''

equal "$(complete_words solve --encoder gte,add)" gte,adder
equal "$(complete_words solve --policy = pap)" paper
equal "$(complete_words solve --set gte.red)" gte.reduce=
equal "$(complete_words solve some)" ''
for policy in $(basename -s .ini "$PBENC_SOURCE_DIR"/conf/*.ini); do
  equal "$(complete_words solve --portfolio "default,$policy")" "default,$policy"
done
for experiment in $(basename -s .ini "$PBENC_SOURCE_DIR"/conf/experiments/*.ini); do
  equal "$(complete_words bench "$experiment")" "$experiment"
done
touch parts.opb
equal "$(complete_words bench pa | xargs)" 'paper parts.opb'
equal "$(complete_words bench --out pa)" ''

# replay: runs the commands of a transcript, and prints it with what they print now. The lines
# after `$ cat FILE` are written to that file.
replay() {
  local line file=
  while IFS= read -r line; do
    if [[ $line == '$ '* ]]; then
      echo "$line"
      file=
      if [[ $line == '$ cat '* ]]; then
        file=${line#'$ cat '}
        : >"$file"
      else
        bash -c "${line#'$ '}" </dev/null 2>&1 || true
      fi
    elif [[ -n $file ]]; then
      tee -a "$file" <<<"$line"
    fi
  done
}

mkdir installed
cd installed || exit
cp -r "$PBENC_SOURCE_DIR/README.md" "$PBENC_SOURCE_DIR/docs" .
for page in README.md docs/*.md; do
  [[ $page != docs/proofs.md ]] || command -v veripb >/dev/null || continue
  awk '/^```/ { inside = $0 == "```console"; next } inside' "$page" >shown.txt
  replay <shown.txt >replayed.txt
  diff shown.txt replayed.txt || fail "a transcript in $page is not what pbenc prints"
done
