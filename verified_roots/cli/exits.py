"""The exit codes. 1, for a rejected certificate, is the checker's own."""

PROVED = 0
BAD_INPUT = 2
UNDECIDED = 3
# As a shell reports the signals SIGINT and SIGPIPE.
INTERRUPTED = 130
CLOSED_PIPE = 141
