# Completion for bash. Options and rules come from the program, so they cannot fall out of step with it.
_glslinspect() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} program=${COMP_WORDS[0]}
    local commands="inspect check header lock drivers explain" command=inspect choices= earlier
    for earlier in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ " $commands " == *" $earlier "* ]]; then
            command=$earlier
            break
        fi
    done

    case $before in
    --allow | --deny | explain) choices=$("$program" explain | sed -n 's/^\([a-z][a-z-]*\) .*/\1/p') ;;
    --driver) choices="auto none glfw egl llvmpipe softpipe zink" ;;
    -S | --stage) choices="vert tesc tese geom frag comp task mesh rgen rint rahit rchit rmiss rcall" ;;
    --format | --target | --color | --types)
        choices=$("$program" "$command" --help | sed -n "s/^ *$before \([a-z|]*\).*/\1/p" | tr '|' ' ')
        ;;
    *)
        if [[ $word == -* ]]; then
            choices=$("$program" "$command" --help | sed -n 's/^ *\(-[^ ]*\).*/\1/p' | tr , ' ')
        elif ((COMP_CWORD == 1)); then
            mapfile -t COMPREPLY < <(compgen -W "$commands" -- "$word"; compgen -f -- "$word")
            return
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -o filenames -F _glslinspect glslinspect
