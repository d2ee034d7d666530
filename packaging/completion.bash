# Completion for waystop in bash. It reads the command's own help, so the two cannot differ.

_waystop() {
  local word=${COMP_WORDS[COMP_CWORD]} choices=""
  if ((COMP_CWORD == 1)); then
    choices=$("$1" --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')
  elif [[ $word == -* ]]; then
    choices=$("$1" "${COMP_WORDS[1]}" --help | grep -oE '^  -[^ ]+' | grep -oE -- '--[a-z-]+')
  else
    case ${COMP_WORDS[COMP_CWORD - 1]} in
      --forecast) choices="auto none pooled trend" ;;
      --model) choices="auto saa mad wasserstein" ;;
      --method) choices="exact paper" ;;
      --simulate) choices="lognormal uniform correlated" ;;
      --kind) choices="random lehigh1 lehigh2 swap" ;;
      --size) choices="quick paper" ;;
      --server) choices="osrm valhalla" ;;
      --format) choices="mps lp" ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _waystop waystop
