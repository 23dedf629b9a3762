# shellcheck shell=bash
# What check-package and check-arm share. Sourcing it makes the folder $work, which goes at exit with all that was started.

work=$(mktemp -d)
chmod 755 "$work"
started=()

stop_started() {
    for pid in "${started[@]}"; do
        kill "$pid" 2>/dev/null || true
        wait "$pid" 2>/dev/null || true
    done
    started=()
}

clean_up() {
    stop_started
    rm -rf "$work"
}
trap clean_up EXIT

step() {
    echo "== $*"
}

fail() {
    echo "FAILED: $*" >&2
    tail -n 20 "$work"/*.log >&2 || true
    exit 1
}

# Usage: start NAME COMMAND...; its output goes to $work/NAME.log.
start() {
    "${@:2}" >"$work/$1.log" 2>&1 &
    started+=($!)
}

# Usage: await NAME PATTERN; waits up to five minutes for a line in that log.
await() {
    for _ in $(seq 600); do
        if grep -qE "$2" "$work/$1.log"; then
            return
        fi
        sleep 0.5
    done
    fail "$1 never said '$2'"
}

# A broker of our own, on a port that was free, and a subscriber that logs selections.
start_broker() {
    port=$((20000 + RANDOM % 10000))
    printf 'listener %s 127.0.0.1\nallow_anonymous true\n' "$port" >"$work/mosquitto.conf"
    start broker "$(PATH=$PATH:/usr/sbin command -v mosquitto)" -c "$work/mosquitto.conf"
    await broker 'running|Error'
    grep -q running "$work/broker.log" || fail "the port $port is taken; run this again"
    start selections mosquitto_sub -h 127.0.0.1 -p "$port" -t check/selection
}

# Usage: write_config SERIAL_PORT STATE_DIR
write_config() {
    cat >"$work/occipi.yaml" <<YAML
amplifier: {type: cyton, port: $1, channels: [Oz, O1, O2, PO3, POz, PO7, PO8, PO4]}
stimulus: {driver: none, frequencies: [13, 17, 21]}
mqtt: {url: "tcp://127.0.0.1:$port", prefix: check}
web: {enabled: false}
state_dir: $2
YAML
}

await_every_target() {
    for hertz in 13 17 21; do
        await selections "\"frequency\": ?$hertz\\b"
    done
}
