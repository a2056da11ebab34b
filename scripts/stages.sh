# For scripts to source. `stage NAME COMMAND...` runs the command, and the script ends with each stage's time.
stage_times=
trap 'printf "\n== Times\n%s" "$stage_times"' EXIT

stage() {
    stage_name=$1 && shift
    echo "== $stage_name"
    stage_start=$(date +%s)
    stage_status=0
    "$@" || stage_status=$?
    stage_times="$stage_times$(printf '%-12s %4d s' "$stage_name" $(($(date +%s) - stage_start)))
"
    return $stage_status
}
