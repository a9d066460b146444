#!/usr/bin/env bash
# Mirrors a list of dump URLs into a folder. A file is fetched only if the server's copy changed,
# a broken download continues where it stopped, and a file gets its name only once it is whole.
set -euo pipefail

readonly exit_usage=64 exit_bad_list=65 exit_no_list=66 exit_unavailable=69 exit_locked=75

usage() {
  cat <<END
usage: ${0##*/} [--quiet] [--prune] [--tries N] LIST FOLDER

LIST has one HTTP or HTTPS URL a line, optionally followed by the name to save it under.
  --quiet     print only failures
  --prune     delete files that were fetched earlier and are no longer listed
  --tries N   attempts for each file (default: 5)

example: ${0##*/} dbpedia.urls /data/dbpedia
END
}

say() { $quiet || printf '%s\n' "$*" >&2; }
complain() { printf '%s: %s\n' "${0##*/}" "${*//[[:cntrl:]]/?}" >&2; }
die() {
  complain "$2"
  exit "$1"
}

# Prints the list as UTF-8 with plain line ends, however an editor or a CSV export saved it.
list_as_text() {
  local encoding=UTF-8
  case $(head -c 2 "$1" | od -An -tx1) in ' ff fe' | ' fe ff') encoding=UTF-16 ;; esac
  iconv -f "$encoding" -t UTF-8 "$1" | sed $'1s/^\xef\xbb\xbf//; s/\r$//' | tr '\r' '\n' | tr -d '"'
}

name_from_url() {
  local path=${1%%[?#]*}
  path=${path##*/}
  path=${path//\\/\\\\}
  printf '%b' "$(sed -E 's/%([[:xdigit:]]{2})/\\x\1/g' <<<"$path")"
}

# Fills `names` and `url_of`.
read_list() {
  local text url name line=0
  text=$(list_as_text "$list") || die $exit_bad_list "$list is not text; save it as UTF-8"
  while read -r url name; do
    line=$((line + 1))
    [[ -n $url && $url != '#'* ]] || continue
    [[ $url == http://* || $url == https://* ]] ||
      die $exit_bad_list "$list:$line: '$url' is not an HTTP or HTTPS URL"
    [[ -n $name && $name != '#'* ]] || name=$(name_from_url "$url")
    [[ -n $name && $name != .* && $name != *[/[:cntrl:]]* ]] ||
      die $exit_bad_list "$list:$line: cannot save as '$name'; write a file name after the URL"
    [[ ${url_of[$name]-} != "$url" ]] || continue
    [[ -z ${url_of[$name]-} ]] ||
      die $exit_bad_list "$list:$line: two URLs are named '$name'; write another after this URL"
    url_of[$name]=$url
    names+=("$name")
  done <<<"$text"
  ((${#names[@]} > 0)) || die $exit_bad_list "$list has no URL"
}

# header NAME FILE prints a header of the last response in FILE, that is, after any redirects.
header() {
  [[ -f $2 ]] || return 0
  tr -d '\r' <"$2" | awk -v name="$1:" '
    /^HTTP\// { value = "" }
    tolower($1) == name { sub(/^[^:]*:[ \t]*/, ""); value = $0 }
    END { print value }'
}

# Prints what names the version of the file in a response. A weak ETag cannot resume a download.
version_of() {
  local etag
  etag=$(header etag "$1")
  if [[ $etag == '"'* ]]; then printf '%s\n' "$etag"; else header last-modified "$1"; fi
}

is_web_page() { head -c 512 "$1" | grep -aiE '<!doctype html|<html[ >]' >/dev/null; }

# attempt NAME makes one request. It returns 0 when the file is up to date; otherwise it sets
# `problem`, and returns 1 if another attempt may help and 2 if not.
#
# Beside the partial download, the file's state folder keeps the URL and version that `part` and
# the finished file each came from.
attempt() {
  local target=$folder/$1 url=${url_of[$1]} state=$states/$1
  local request=() resuming=false from='' version='' status code=0
  if [[ -s $state/part && -f $state/part.origin ]]; then
    read -r from version <"$state/part.origin"
  fi
  if [[ $from == "$url" && -n $version ]]; then
    request=(--continue-at - --header "If-Range: $version") resuming=true
  else
    rm -f "$state/part" "$state/part.origin"
    if [[ -f $target && -f $state/origin ]]; then read -r from version <"$state/origin"; fi
    if [[ $from == "$url" && $version == '"'* ]]; then
      request=(--header "If-None-Match: $version")
    elif [[ $from == "$url" && -n $version ]]; then
      request=(--header "If-Modified-Since: $version")
    fi
  fi

  status=$(curl --silent --show-error --fail --location --globoff --proto '=http,https' \
    --connect-timeout 60 --speed-limit 1 --speed-time 300 "${request[@]}" \
    --dump-header "$state/headers" --output "$state/part" --write-out '%{http_code}' \
    --url "$url" 2>"$state/error") || code=$?
  problem=$(head -n 1 "$state/error")
  problem=${problem:-HTTP status $status}

  if [[ $status == 304 ]]; then
    say "unchanged  $1"
  elif $resuming && [[ $status == 200 || $status == 416 || $code == 33 ]]; then
    # The file changed on the server, or the server cannot resume.
    rm -f "$state/part"
    attempt "$1"
  elif [[ $code == 0 && $status == 20[06] ]]; then
    publish "$1"
  else
    if [[ $status == 200 ]]; then echo "$url $(version_of "$state/headers")" >"$state/part.origin"; fi
    [[ $status == 4* && $status != 408 && $status != 429 ]] && return 2
    return 1
  fi
}

publish() {
  local state=$states/$1
  if is_web_page "$state/part"; then
    rm -f "$state/part"
    problem='the server sent a web page instead of the file'
    return 2
  fi
  problem="cannot write $folder/$1"
  rm -f "$state/origin" "$state/part.origin"
  { sync "$state/part" && mv -fT "$state/part" "$folder/$1" && sync "$folder"; } || return 2
  echo "${url_of[$1]} $(version_of "$state/headers")" >"$state/origin"
  say "fetched    $1"
}

fetch() {
  local try outcome
  mkdir -p "$states/$1"
  for ((try = 1; try <= tries; ++try)); do
    sleep $(((try - 1) * (try - 1)))
    outcome=0
    attempt "$1" || outcome=$?
    ((outcome == 1)) || break
  done
  ((outcome == 0)) || complain "${url_of[$1]}: $problem"
  ((outcome == 0))
}

prune_unlisted() {
  local state name
  for state in "$states"/*/; do
    name=$(basename "$state")
    [[ -z ${url_of[$name]-} ]] || continue
    if [[ -f $state/origin ]]; then rm -f "$folder/$name" && say "removed    $name"; fi
    rm -r "$state"
  done
}

quiet=false prune=false tries=5 operands=()
while (($# > 0)); do
  case $1 in
    --quiet) quiet=true ;;
    --prune) prune=true ;;
    --tries) tries=${2-} && shift $(($# > 1)) ;;
    -h | --help) usage && exit ;;
    -*) die $exit_usage "unknown option $1; see --help" ;;
    *) operands+=("$1") ;;
  esac
  shift
done
[[ $tries =~ ^[1-9][0-9]*$ ]] || die $exit_usage "--tries takes a number from 1"
((${#operands[@]} == 2)) || { usage >&2 && exit $exit_usage; }
list=${operands[0]} folder=${operands[1]}
[[ -f $list && -r $list ]] || die $exit_no_list "cannot read the list $list"
command -v curl >/dev/null || die $exit_unavailable "curl is not installed"

names=()
declare -A url_of
read_list

states=$folder/.fetch # Hidden, so that a run over the folder passes it by.
mkdir -p "$states"
exec {lock}>"$states/.lock"
flock --nonblock "$lock" || die $exit_locked "another fetch into $folder is running"

failed=0
for name in "${names[@]}"; do fetch "$name" || failed=$((failed + 1)); done
((failed == 0)) ||
  die $exit_unavailable "$failed of ${#names[@]} files failed; run again to continue"
if $prune; then prune_unlisted; fi
