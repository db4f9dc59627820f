#!/usr/bin/env bash
# bench on clusters that hide jobs, delay files and limit submissions. Scripts stand in for Slurm.
# shellcheck source=tests/bench/common.sh
. "$PBENC_SOURCE_DIR/tests/bench/common.sh"
unset "${!SLURM_@}" "${!SBATCH_@}" "${!SQUEUE_@}" "${!SCANCEL_@}"

# The queue has a file for each task. Each call of squeue moves time on by one step, in which the
# oldest array runs once it has waited for WAIT steps.
export SITE=$SCRATCH/site
stand_in() {
  { echo '#!/usr/bin/env bash' && cat; } >"$SCRATCH/bin/$1"
  chmod +x "$SCRATCH/bin/$1"
}
stand_in scontrol <<'END'
printf 'Configuration\nMaxArraySize = 1001\nMaxJobCount = %s\n' "${JOB_COUNT:-10000}"
END
stand_in sbatch <<'END'
echo "$*" >>"$SITE/sbatch"
[[ $* =~ --array=0-([0-9]+) ]] && last=${BASH_REMATCH[1]}
if [[ $* == *--mem=* && ($* == *--mem-per-* || -n ${SBATCH_MEM_PER_CPU-}) ]]; then
  echo 'sbatch: fatal: --mem, --mem-per-cpu, and --mem-per-gpu are mutually exclusive.' >&2
  exit 1
fi
if (($(ls "$SITE/queue" | wc -l) + last >= ${LIMIT:-1000})); then
  echo "sbatch: error: ${REASON:-QOSMaxSubmitJobPerUserLimit}" >&2
  echo 'sbatch: error: Job violates accounting/QOS policy (job submit limit, ...)' >&2
  exit 1
fi
echo $((last + 1)) >>"$SITE/accepted"
id=$((100 + $(wc -l <"$SITE/accepted")))
for task in $(seq 0 "$last"); do
  printf 'SLURM_ARRAY_TASK_ID=%s sh %q %q %q\n' "$task" "${@: -3}" >"$SITE/queue/${id}_$task"
done
echo 0 >"$SITE/steps"
echo "Submitted batch job $id"
END
stand_in squeue <<'END'
[[ -z ${SQUEUE_PARTITION-} ]] || exit 0
jobs=$(ls "$SITE/queue")
if [[ $* == *--name=* ]]; then
  echo $(($(<"$SITE/steps") + 1)) >"$SITE/steps"
  if [[ -n $jobs ]] && (($(<"$SITE/steps") > ${WAIT:-0})); then
    for task in "$SITE/queue/${jobs%%_*}"_*; do
      [[ $task == *"${KILLED:-none}" ]] || bash "$task"
      rm "$task"
    done
  fi
fi
case ${VIEW-} in
  hidden) [[ " $* " == *' --all '* ]] || exit 0 ;;
  renamed) [[ $* == *--jobs=* ]] || exit 0 ;;
  blind) exit 0 ;;
  down) [[ -z $jobs ]] || exit 1 ;;
esac
ls "$SITE/queue"
END
stand_in scancel <<'END'
[[ -z ${SCANCEL_PARTITION-} ]] || exit 1
rm -f "$SITE"/queue/*
END

# on_site CODE ARGUMENT...: an experiment on a fresh cluster, with no patience for late results.
export PBENC_LATENCY_WAIT=0
on_site() {
  rm -rf "$SITE" out
  mkdir -p "$SITE/queue"
  echo 0 >"$SITE/steps"
  run "$1" pbenc bench --executor slurm --out out "${@:2}" sat.opb unsat.opb
}
solved() { equal "$(column out status)" "SAT UNSAT"; }

VIEW=hidden WAIT=2 SQUEUE_PARTITION=other SCANCEL_PARTITION=other on_site 0 --sbatch-option job-name=mine
solved
err_has 'job-name is ignored'
has "$SITE/sbatch" ' --job-name=pbenc-'
lacks "$SITE/sbatch" mine
for view in renamed down; do
  VIEW=$view WAIT=2 on_site 0
  solved
done

# A proof is a job of its own, with time for the checker.
stand_in checker <<<'echo s VERIFIED SATISFIABLE'
on_site 1 --proofs --checker checker --check-time-limit 6000
equal "$(column out proof)" "accepted rejected"
has "$SITE/sbatch" ' --time=1[0-9][0-9] '

# The results come only after the queue has been seen empty.
VIEW=blind WAIT=2 PBENC_LATENCY_WAIT=300 on_site 0
solved
KILLED=102_1 PBENC_LATENCY_WAIT=1 on_site 1
equal "$(column out status)" "SAT missing"
err_has 'waiting up to 1 s for the missing results: 1'

LIMIT=3 on_site 0 --encoders gte,adder,bdd,swc
equal "$(column out status)" "SAT SAT SAT SAT UNSAT UNSAT UNSAT UNSAT"
equal "$(awk '{ sum += $1 } END { print sum }' "$SITE/accepted")" 12
err_has 'submitted as room comes free'
JOB_COUNT=4 on_site 0 --encoders gte,adder
equal "$(xargs <"$SITE/accepted")" "3 1 3 1"
LIMIT=0 REASON=QOSMaxWallDurationPerJobLimit on_site 1
err_has 'QOSMaxWallDurationPerJobLimit'
equal "$(wc -l <"$SITE/sbatch")" 1

for option in mem-per-cpu=7G --mem-per-gpu=7G; do
  on_site 0 --sbatch-option="$option"
  solved
done
SBATCH_MEM_PER_CPU=7G on_site 0
solved
