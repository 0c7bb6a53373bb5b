# Completion for weir. It reads the flags and subcommands from --help, so it never falls behind the command.
_weir() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices=''
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $word != = ]] || word=''
    case $previous in
        -i | --af-packet | --pcap) choices=$(ls /sys/class/net 2>/dev/null) ;;
        -k) choices='all none' ;;
        --runmode) choices='single autofp workers' ;;
        --user) choices=$(compgen -u) ;;
        --group) choices=$(compgen -g) ;;
        *)
            local command=("$1")
            [[ $COMP_CWORD -eq 1 || ${COMP_WORDS[1]} == -* ]] || command+=("${COMP_WORDS[1]}")
            if [[ $word == -* ]]; then
                choices=$("${command[@]}" --help 2>/dev/null | grep -oE '^ {2,6}(-\w, )?-[-A-Za-z]+' | tr , ' ')
            elif [[ $COMP_CWORD -eq 1 ]]; then
                choices=$("$1" --help 2>/dev/null | sed -n '/^Subcommands/,$s/^  \([a-z]*\) .*/\1/p')
            fi
            ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _weir weir
