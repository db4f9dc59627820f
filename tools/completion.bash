# shellcheck shell=bash
# Bash completion for pbenc. Commands, options and encoders are asked of the program itself.

# _pbenc_offer PREFIX WORDS...: the words that complete `current`, which begins with PREFIX.
_pbenc_offer() {
  mapfile -t COMPREPLY < <(compgen -P "$1" -W "${*:2}" -- "${current#"$1"}")
}

# The last item of a list with commas.
_pbenc_offer_item() { _pbenc_offer "${current%"${current##*,}"}" "$@"; }

# Where one of the words fits, the file names that fit are offered beside it.
_pbenc_offer_or_file() {
  _pbenc_offer '' "$@"
  ((${#COMPREPLY[@]} > 0)) || return 0
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$current")
  compopt -o filenames
}

_pbenc_commands() { "$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\) .*/\1/p'; }
_pbenc_options() { "$program" "$1" --help | sed -n 's/^  \(-., \)\?\(--[a-z-]*\).*/\2/p'; }
_pbenc_encoders() { "$program" plugins | sed -n 's/^\([^ ]\+\).*/\1/p'; }

_pbenc_settings() {
  "$program" plugins |
    awk '/^[^ ]/ { name = $1 } /^  option / { sub(/=.*/, "=", $2); print name "." $2 }'
}

# With no reply the shell completes file names.
_pbenc() {
  local program=${1/#\~/$HOME} command=${COMP_WORDS[1]}
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  COMPREPLY=()
  if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
    _pbenc_offer '' "$(_pbenc_commands)" --help --version
    return
  fi
  case $previous in
  --encoder | --encoders | --encoded-by | --cardinality | --amo) _pbenc_offer_item "$(_pbenc_encoders)" ;;
  --policy | --policies | --portfolio) _pbenc_offer_item default paper smallest strongest ;;
  --strategy | --strategies) _pbenc_offer_item mixed cores up down ;;
  --draw) _pbenc_offer '' sums clauses ;;
  --from) _pbenc_offer '' cnf wcnf ;;
  --to) _pbenc_offer '' cnf wcnf wcnf-old opb opb-old ;;
  --solver) _pbenc_offer '' cadical ;;
  --solver-option) _pbenc_offer '' default plain sat unsat ;;
  --executor) _pbenc_offer '' local slurm ;;
  --set)
    _pbenc_offer '' "$(_pbenc_settings)"
    compopt -o nospace
    ;;
  *)
    case $command:$current in
    *:-*) _pbenc_offer '' "$(_pbenc_options "$command")" ;;
    check:* | plugins:*) [[ $previous == --plugin ]] || _pbenc_offer '' "$(_pbenc_encoders)" ;;
    bench:*) [[ $previous == -* ]] || _pbenc_offer_or_file paper ;;
    generate:*) ((COMP_CWORD > 2)) || _pbenc_offer '' pb12 pedigree knapsack ;;
    esac
    ;;
  esac
} 2>/dev/null

complete -o bashdefault -o default -F _pbenc pbenc
