"""The exit codes."""

PROVED = 0
REJECTED = 1
BAD_INPUT = 2
UNDECIDED = 3
# As a shell reports the signals SIGINT and SIGPIPE.
INTERRUPTED = 130
CLOSED_PIPE = 141
