# shellcheck shell=bash disable=SC2154
# Checks of the one `program` that a test names.

# prints OUTPUT ARGUMENT...
prints() {
  local wanted=$1
  shift
  diff <(echo "$wanted") <("$program" "$@")
}

# refuses STATUS TEXT ARGUMENT...
refuses() {
  local wanted=$1 text=$2 status=0 message
  shift 2
  message=$("$program" "$@" 2>&1) || status=$?
  if ((status != wanted)) || [[ $message != *"$text"* ]]; then
    echo "expected status $wanted and '$text', got $status and '$message', from: $*"
    exit 1
  fi
}
