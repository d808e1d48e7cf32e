# bash completion for barrel. The options are those that `barrel --help` lists.
_barrel() {
  local word=$2 previous=$3
  COMPREPLY=()
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
  [[ $word == = ]] && word=
  case $previous in
    -e | --level | --budget | --memory | --jobs) ;;
    --out-dir) mapfile -t COMPREPLY < <(compgen -d -- "$word") ;;
    --report) mapfile -t COMPREPLY < <(compgen -o plusdirs -f -X '!*.html' -- "$word") ;;
    *)
      if [[ $word == -* ]]; then
        local options
        options=$("${1/#\~/$HOME}" --help 2>/dev/null | grep -oE '^ +-[-a-z,]+' | tr , ' ')
        mapfile -t COMPREPLY < <(compgen -W "$options" -- "$word")
      else
        mapfile -t COMPREPLY < <(compgen -o plusdirs -f -X '!*.brl' -- "$word")
      fi
      ;;
  esac
}
complete -o filenames -F _barrel barrel
